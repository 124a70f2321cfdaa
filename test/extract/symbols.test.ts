import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract, member } from "../support/extract.ts";

const IMPL = "def _impl(ctx): pass\n";
const names = (members) => members.map(({ name }) => name);

test("a rule keeps what Stardoc drops", async () => {
  const { symbol } = await extract(`${IMPL}
Info = provider()
_flip = transition(implementation = _impl, inputs = [], outputs = ["//:x"])
jar = rule(
    _impl,
    doc = """
    Makes a café.
    """,
    attrs = {
        "mode": attr.string(default = "a", values = ["a", "b"]),
        "src": attr.label(allow_single_file = [".c"], cfg = _flip, providers = [[Info], [CcInfo]], mandatory = True),
        "_tool": attr.label(default = ":tool"),
    } | {"deps": attr.label_list(default = ["//lib:lib"], allow_empty = False)},
    outputs = {"jar": "%{name}.jar"},
    provides = [Info],
    toolchains = [config_common.toolchain_type("//:type", mandatory = False)],
)`);
  const rule = symbol("jar");
  assert.equal(rule.doc, {
    markdown: "Makes a café.",
    position: { file: "defs.bzl", line: 8, column: 5 },
  });
  assert.is(rule.position.line, 5);
  assert.equal(names(rule.attributes), ["name", "mode", "src", "deps"]);
  assert.equal(member(rule.attributes, "mode").values, ['"a"', '"b"']);
  const {
    allowFiles,
    singleFile,
    cfg,
    providers,
    default: absent,
  } = member(rule.attributes, "src");
  assert.equal(
    [allowFiles, singleFile, cfg, providers.map(names), absent],
    [[".c"], true, "_flip", [["Info"], ["CcInfo"]], undefined],
  );
  assert.is(member(rule.attributes, "deps").default, '["@demo//lib"]');
  assert.equal(rule.outputs, [{ key: "jar", template: "%{name}.jar" }]);
  assert.equal(rule.provides, [
    { name: "Info", origin: { name: "Info", file: "@demo//:defs.bzl" } },
  ]);
  assert.equal(rule.toolchains, [{ label: "@demo//:type", optional: true }]);
});

test("a child rule takes its parent's attributes first, and can change a default", async () => {
  const { symbol } = await extract(`${IMPL}
base_test = rule(_impl, test = True, attrs = {"tool": attr.label(doc = "Runs it.", default = ":a")})
child_test = rule(_impl, parent = base_test, attrs = {"own": attr.int(), "tool": attr.label(default = ":b")})
flag = rule(_impl, build_setting = config.string_list(flag = True))`);
  const child = symbol("child_test");
  assert.equal(names(child.attributes), ["name", "tool", "own"]);
  assert.equal([child.test, child.executable, child.parent.name], [true, true, "base_test"]);
  assert.equal(
    [child.attributes[1].doc.markdown, child.attributes[1].default],
    ["Runs it.", '"@demo//:b"'],
  );
  assert.equal(symbol("flag").buildSetting, { type: "string_list", flag: true });
});

test("a macro inherits attributes, with None as their default", async () => {
  const { symbol } = await extract(`${IMPL}
def _expand(name, visibility, **kwargs): pass
_base = rule(_impl, attrs = {"kept": attr.int(default = 3), "dropped": attr.int(), "must": attr.int(mandatory = True)})
m = macro(implementation = _expand, inherit_attrs = _base, attrs = {"dropped": None, "own": attr.bool(configurable = False)})`);
  const { attributes } = symbol("m");
  assert.equal(names(attributes.filter(({ native }) => !native)), ["name", "own", "kept", "must"]);
  assert.is(member(attributes, "must").default, undefined);
  assert.equal(
    [member(attributes, "kept").default, member(attributes, "own").nonconfigurable],
    ["None", true],
  );
  assert.ok(member(attributes, "tags").native);
});

test("providers, aspects, repository rules, extensions, subrules and transitions", async () => {
  const source = `${IMPL}
def _init(size = 1): return {}
def _compile(ctx, srcs, *, _cc):
    """Compiles."""
Info, _new = provider("Doc.", fields = {"a": "First.", "_b": "Private."}, init = _init)
walk = aspect(_impl, attr_aspects = ["deps"], required_providers = [Info])
repo = repository_rule(_impl, environ = ["CC"])
ext = module_extension(_impl, tag_classes = {"use": tag_class({"name": attr.string()}, doc = "Uses.")})
compile = subrule(implementation = _compile, attrs = {"_cc": attr.label(default = ":cc")})
flip = transition(implementation = _impl, inputs = ["//:in"], outputs = [])`;
  const { symbol } = await extract(source);
  assert.equal(
    [names(symbol("Info").fields), symbol("Info").init.parameters[0].default],
    [["a"], "1"],
  );
  assert.equal(
    [symbol("walk").propagatesAlong, symbol("walk").requiredProviders.map(names)],
    [["deps"], [["Info"]]],
  );
  assert.equal([names(symbol("repo").attributes), symbol("repo").environ], [["name"], ["CC"]]);
  assert.is(symbol("ext").tagClasses[0].attributes[0].type, "name");
  assert.equal(
    [symbol("compile").doc.markdown, names(symbol("compile").parameters)],
    ["Compiles.", ["srcs"]],
  );
  assert.equal(symbol("flip").inputs, ["//:in"]);
  const older = await extract(source, { bazelVersion: "7.7.1" });
  assert.equal(names(older.symbol("repo").attributes), ["name", "repo_mapping"]);
});

test("structs are namespaces, and doc comments document constants", async () => {
  const { names: found, symbol } = await extract(`${IMPL}
def _join(a: str, *rest: str) -> str: pass
#: Paths.
#:
#: All of them.
paths = struct(z = _join, inner = struct(a = _join), _hidden = _join, number = 1, inline = rule(_impl))
LIMIT = 3  #: The most.
UNDOCUMENTED = 4
data = struct(number = 1)`);
  assert.equal(found, [
    "paths",
    "paths.inline",
    "paths.inner",
    "paths.inner.a",
    "paths.number",
    "paths.z",
    "LIMIT",
    "UNDOCUMENTED",
    "data",
  ]);
  assert.is(symbol("paths").doc.markdown, "Paths.\n\nAll of them.");
  assert.ok(symbol("paths.inline").skippedByBazel);
  assert.equal(
    [symbol("paths.z").parameters[1].type, symbol("paths.z").returns.type],
    ["str", "str"],
  );
  assert.equal(
    [symbol("LIMIT").type, symbol("LIMIT").value, symbol("LIMIT").doc.markdown],
    ["int", "3", "The most."],
  );
});

test("a re-export is documented at the public file and placed at its definition", async () => {
  const { modules, symbol } = await extract({
    "defs.bzl": 'load(":hop.bzl", _r = "r", _N = "N")\npublic = _r\nN = _N',
    "hop.bzl": 'load(":private/r.bzl", "inner", _N = "N")\nr = inner\nN = _N',
    "private/r.bzl": `${IMPL}inner = rule(_impl)\nN = 1  #: One.`,
  });
  assert.is(modules[0].label, "@demo//:defs.bzl");
  assert.equal(symbol("public").position, { file: "private/r.bzl", line: 2, column: 1 });
  assert.equal([symbol("N").doc.markdown, symbol("N").position.line], ["One.", 3]);
});

test("a wrapper with no docstring takes the description of its namesake only", async () => {
  const { symbol } = await extract(`${IMPL}_zip = rule(_impl, doc = "Makes a zip.")
def zip(**kwargs): _zip(**kwargs)
def jar(**kwargs): _zip(**kwargs)`);
  assert.equal(
    [symbol("zip").doc.markdown, symbol("zip").doc.bazelText, symbol("jar").doc],
    ["Makes a zip.", "", undefined],
  );
});

test("an attribute made by a helper is placed at its doc", async () => {
  const { symbol } = await extract({
    "defs.bzl": `load(":lib.bzl", "text")\n${IMPL}r = rule(_impl, attrs = {\n"a": text("What it says."),\n})`,
    "lib.bzl": "def text(doc): return attr.string(doc = doc)",
  });
  assert.equal(symbol("r").attributes[1].position, { file: "defs.bzl", line: 4, column: 12 });
});

test("Bazel misses a docstring that is the whole file, and we do not", async () => {
  const { markdown, bazelText } = (await extract('"""Moved."""')).modules[0].doc;
  assert.equal([markdown, bazelText], ["Moved.", ""]);
});

test("symbols can be chosen, private ones too, and a name that matches nothing is an error", async () => {
  const source = "def _private(): pass\ndef other(): pass\nns = struct(a = other, b = other)";
  assert.equal((await extract(source, { symbols: ["_private", "ns.b"] })).names, [
    "_private",
    "ns",
    "ns.b",
  ]);
  const [problem] = (await extract(source, { symbols: ["ohter"] })).problems;
  assert.equal([problem.severity, problem.hint], ["error", "Did you mean 'other'?"]);
});

test("Bazel has no symbol for a private name, even if it is asked for", async () => {
  const source = "def _f(): pass\n_ns = struct(f = _f)\ndef g(): pass";
  const { modules } = await extract(source, { symbols: ["_f", "_ns", "g"] });
  assert.equal(names(modules[0].symbols.filter((symbol) => !symbol.skippedByBazel)), ["g"]);
});

test("a string after the loads describes the module, though not to Bazel", async () => {
  const docOf = async (source) => (await extract(source)).modules[0].doc;
  const late = await docOf('load("@x//:y.bzl", "z")\nvisibility("public")\n"""Jars."""\nA = 1');
  assert.equal([late.markdown, late.bazelText], ["Jars.", ""]);
  assert.is((await docOf('"""Jars."""\nA = 1')).bazelText, undefined);
  assert.is(await docOf('A = 1\n"""About A."""'), undefined);
});

test("a module is restricted unless its visibility is public", async () => {
  const isRestricted = async (source) => (await extract(source)).modules[0].restricted;
  assert.is(await isRestricted('visibility("//...")'), true);
  assert.is(await isRestricted('visibility(["public"])'), undefined);
});

test("a build setting must be given its default", async () => {
  const { symbol } = await extract(`${IMPL}heat = rule(_impl, build_setting = config.int())`);
  const { type, mandatory } = member(symbol("heat").attributes, "build_setting_default");
  assert.equal([type, mandatory], ["int", true]);
});

test("a wrapper that a factory makes takes the description of its namesake too", async () => {
  const { symbol } = await extract(`${IMPL}_zip = rule(_impl, doc = "Makes a zip.")
def _tagged(kind): return lambda **kwargs: kind(tags = ["a"], **kwargs)
zip = _tagged(_zip)
jar = zip`);
  assert.equal([symbol("zip").doc.markdown, symbol("jar").doc], ["Makes a zip.", undefined]);
});

test("JavaScript's special names are ordinary", async () => {
  const { symbol } = await extract(`${IMPL}
constructor = rule(_impl, attrs = {"constructor": attr.string_dict(default = {"__proto__": "x"})})
def toString(__proto__ = struct(__proto__ = 1)): pass`);
  assert.is(symbol("constructor").attributes[1].default, '{"__proto__": "x"}');
  assert.is(symbol("toString").parameters[0].default, "struct(__proto__ = 1)");
});

test("a text that occurs twice is placed where each attribute has it", async () => {
  const { symbol } = await extract(`r = rule(lambda ctx: [], attrs = {
    "a": attr.int(doc = "The same."),
    "b": attr.int(doc = "The same."),
})`);
  const lines = symbol("r")
    .attributes.slice(1)
    .map(({ doc }) => doc.position.line);
  assert.equal(lines, [2, 3]);
});

test("choosing a symbol chooses its members, and no name that only starts like it", async () => {
  const source = "def _f(): pass\npath = struct(join = _f)\npaths = struct(join = _f)";
  const { names } = await extract(source, { symbols: ["path"] });
  assert.equal(names, ["path", "path.join"]);
});

test("a provider's private fields are left out, and a variable in environ is listed once", async () => {
  const { symbol } = await extract(`Info = provider(fields = ["a", "_b"])
fetch = repository_rule(lambda ctx: None, environ = ["CC", "CC"])`);
  assert.equal(
    symbol("Info").fields.map(({ name }) => name),
    ["a"],
  );
  assert.equal(symbol("fetch").environ, ["CC"]);
});

test("a macro inherits what a native rule has in this version of Bazel", async () => {
  const source =
    "m = macro(implementation = lambda name, **kwargs: None, inherit_attrs = native.toolchain_type)";
  const inherited = async (bazelVersion: string) => {
    const { symbol } = await extract(source, { bazelVersion });
    return member(symbol("m").attributes, "no_match_error")?.type;
  };
  assert.equal([await inherited("8.0.0"), await inherited("9.0.0")], [undefined, "string"]);
});

test("only a named parameter without a default is mandatory", async () => {
  const { symbol } = await extract("def f(a, b = None, *rest, c, d = 1, **more): pass");
  const mandatory = symbol("f").parameters.filter((parameter) => parameter.mandatory);
  assert.equal(
    mandatory.map(({ name }) => name),
    ["a", "c"],
  );
});

test.run();
