/** What `rule()`, `macro()` and the `attr` functions make of their arguments. */
import { test } from "uvu";
import * as assert from "uvu/assert";
import { repr } from "../../src/starlark/index.ts";
import { load } from "./load.ts";

async function evaluated(source: string, name = "x") {
  const module = await load(`def _impl(ctx): pass\n${source}`);
  return module.get(name);
}

test("a child rule keeps its parent's default unless it gives one", async () => {
  const { schema } = await evaluated(`
base = rule(_impl, attrs = {"a": attr.label(default = "//:a"), "b": attr.label(default = "//:b")})
x = rule(_impl, parent = base, attrs = {"a": attr.label(), "b": attr.label(default = "//:new")})`);
  const defaults = [...schema.attributes.values()].map((attribute) => repr(attribute.default));
  assert.equal(defaults, ['Label("//:a")', 'Label("//:new")']);
});

test("a child rule has its parent's kind, providers, toolchains and outputs", async () => {
  const { schema } = await evaluated(`
base = rule(_impl, executable = True, provides = [CcInfo], toolchains = ["//:t"], outputs = {"o": "%{name}.o"})
x = rule(_impl, parent = base, provides = [CcInfo, PyInfo], toolchains = ["//:u"])`);
  assert.equal([schema.executable, schema.test], [true, false]);
  assert.equal(
    schema.provides.map(({ name }) => name),
    ["CcInfo", "PyInfo"],
  );
  assert.equal(
    schema.toolchains.map(({ label }) => label.name),
    ["t", "u"],
  );
  assert.equal([...schema.outputs], [["o", "%{name}.o"]]);
});

for (const [name, argument, isTest] of [
  ["x", "parent = native.sh_binary", false],
  ["x_test", "parent = native.sh_test", true],
  ["x_test", "analysis_test = True", true],
  ["x_test", "test = True", true],
]) {
  test(`a rule with ${argument} can be run`, async () => {
    const { schema } = await evaluated(`${name} = rule(_impl, ${argument})`, name);
    assert.equal([schema.executable, schema.test], [true, isTest]);
  });
}

for (const [call, field, expected] of [
  ["attr.bool(default = 1)", "default", true],
  ["attr.int()", "default", 0],
  ["attr.string()", "default", ""],
  ["attr.label()", "default", null],
  ["attr.string_list(True)", "mandatory", true],
  ["attr.label_list(False)", "allowEmpty", false],
  ["attr.output()", "configurable", false],
  ["attr.string()", "configurable", true],
  ['attr.label(allow_single_file = [".c"])', "allowFiles", [".c"]],
  ['attr.label(allow_single_file = [".c"])', "singleFile", true],
  ["attr.label(allow_single_file = False)", "singleFile", false],
  ["attr.label(allow_files = True)", "singleFile", false],
  ['attr.label(providers = ["a", "b", "a"])', "providers", [["a", "b"]]],
  ['attr.label(providers = [["a"], ["b"]])', "providers", [["a"], ["b"]]],
  ['attr.label(providers = [["a"], []])', "providers", []],
]) {
  test(`${call} has the ${field} ${JSON.stringify(expected)}`, async () => {
    assert.equal((await evaluated(`x = ${call}`))[field], expected);
  });
}

test("the labels within a default are resolved", async () => {
  const schema = await evaluated('x = attr.label_keyed_string_dict(default = {":a": ":b"})');
  assert.is(repr(schema.default), '{Label("//:a"): ":b"}');
});

for (const [call, expected] of [
  ["attr.bool(default = 2)", "got int, want bool"],
  ["attr.label_list(default = [1])", "got int, want Label or string"],
  ["attr.label(allow_files = True, allow_single_file = True)", "cannot specify both"],
  ["attr.label(providers = [1])", "got int, want Provider"],
  ["rule(1)", "got int, want function"],
  ["rule(_impl, test = True)", "test rules"],
  ["rule(_impl, parent = 1)", "got int, want rule"],
  ['rule(_impl, attrs = {"a-b": attr.int()})', "not a valid identifier"],
  ['rule(_impl, attrs = {"a": None})', "want the result of an attr function"],
  ['macro(implementation = _impl, attrs = {"visibility": attr.int()})', "named 'visibility'"],
  ['macro(implementation = _impl, inherit_attrs = "all")', 'a rule, a macro or "common"'],
  ['module_extension(_impl, tag_classes = {"a": 1})', "got int, want tag_class"],
]) {
  test(`${call} is refused`, async () => {
    const message = await evaluated(`x = ${call}`).catch(({ problem }) => problem.message);
    assert.match(message, expected);
  });
}

test("a macro inherits the doubts about an attribute, but for those about its default", async () => {
  const module = await load(`load("@gone//:a.bzl", "DEFAULT", "DOC")
_r = rule(lambda ctx: [], attrs = {"a": attr.string(default = DEFAULT, doc = DOC)})
x = macro(implementation = lambda name, **kwargs: None, inherit_attrs = _r)`);
  const doubted = module.get("x").argumentDoubts.map(({ unknown }) => unknown.expression);
  assert.equal(doubted, ["DOC"]);
});

test("feature tests find the language rules in `native` until Bazel 9", async () => {
  const finds = async (bazelVersion: string) => {
    const module = await load('x = hasattr(native, "cc_library")', { bazelVersion });
    return module.get("x");
  };
  assert.equal([await finds("8.5.0"), await finds("9.0.0")], [true, false]);
});

test.run();
