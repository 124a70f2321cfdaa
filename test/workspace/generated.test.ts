import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEFAULT_LIMITS } from "../../src/base/limits.ts";
import { evaluate, taking } from "./support.ts";

const USE = 'ext = use_extension("//:e.bzl", "ext")\nuse_repo(ext, "made")\n';

/** The `x` of a repository whose rule has this body. */
async function made(body, files = {}, options = {}) {
  const rule = `def _impl(ctx):\n    ${body.replaceAll("\n", "\n    ")}\nr = repository_rule(_impl)`;
  const extension = `${files.loads ?? ""}\n${rule}\next = module_extension(lambda ctx: r(name = "made"))`;
  return (
    await evaluate(
      { "MODULE.bazel": USE, "e.bzl": extension, "a.bzl": taking("@made//:x.bzl"), ...files },
      options,
    )
  ).x;
}

const giving = (expression) => `ctx.file("x.bzl", "x = " + repr(str(${expression})))`;

test("a rule sees the chosen Bazel version, an empty environment and one fixed machine", async () => {
  const seen = giving(
    '[native.bazel_version, ctx.getenv("PATH", "none"), ctx.os.environ, ctx.os.name, ctx.name]',
  );
  assert.is(await made(seen), '["8.0.0", "none", {}, "linux", "+ext+made"]');
  assert.is(await made(giving("native.bazel_version"), {}, { bazelVersion: "8.x" }), "8.999.0");
});

test("a rule reads, fills in and links its module's files", async () => {
  const files = { "t/x.tpl": 'x = "{greeting}"', "t/x.bzl": 'x = "linked"', "t/é.txt": "née" };
  assert.is(
    await made('ctx.template("x.bzl", Label("//t:x.tpl"), {"{greeting}": "$& é"})', files),
    "$& é",
  );
  assert.is(await made(giving('ctx.read(Label("//t:é.txt"))'), files), "née");
  assert.is(await made('ctx.symlink(Label("//t:x.bzl"), "x.bzl")', files), "linked");
  assert.is(await made('ctx.symlink(ctx.path(Label("//t:x.bzl")).dirname, "")', files), "linked");
  const listing = giving('[p.basename for p in ctx.workspace_root.get_child("t").readdir()]');
  assert.is(await made(listing, files), '["x.bzl", "x.tpl", "é.txt"]');
});

test("an extension can tell whether the root needs it for more than development", async () => {
  const extension = `r = repository_rule(
    lambda ctx: ctx.file("x.bzl", "x = " + ctx.attr.text), attrs = {"text": attr.string()})
ext = module_extension(
    lambda ctx: r(name = "made", text = str(ctx.root_module_has_non_dev_dependency)))`;
  const files = { "e.bzl": extension, "a.bzl": taking("@made//:x.bzl") };
  const forDevelopment = USE.replace('"ext")', '"ext", dev_dependency = True)');
  assert.is((await evaluate({ ...files, "MODULE.bazel": USE })).x, "True");
  assert.is((await evaluate({ ...files, "MODULE.bazel": forDevelopment })).x, "False");
});

test("a rule works with its own files", async () => {
  const body = `ctx.file("d/a", "text")\nctx.rename("d/a", "d/b")\nctx.file("e/c")\nctx.delete("e")
${giving('[ctx.read("d/b"), ctx.path("d/a").exists, ctx.path("d").is_dir, ctx.path("e").exists]')}`;
  assert.is(await made(body), '["text", False, True, False]');
});

test("a rule that needs the machine or the network makes its repository unknown", async () => {
  const cases = {
    'ctx.download("https://example.invalid")': "downloads",
    'ctx.execute(["true"])': "runs a program",
    'ctx.which("cc")': "looks for a program",
    'ctx.read("/etc/passwd")': "looks at this machine's files",
    'ctx.read(ctx.workspace_root.get_child("../../../../etc/passwd"))':
      "looks at this machine's files",
    'ctx.symlink("/etc", "etc")': "looks at this machine's files",
    'ctx.read(Label("@other//:secret"))': "reads @other",
    'ctx.file("../outside")': "fails at e.bzl:4:",
    "[0 for _ in range(2000) for _ in range(2000)]": "fails at e.bzl:4:",
  };
  const options = {
    repos: { other: { secret: "" } },
    limits: { ...DEFAULT_LIMITS, steps: 100_000 },
  };
  for (const [statement, reason] of Object.entries(cases)) {
    const x = await made(`${giving("1")}\n${statement}`, {}, options);
    assert.match(x, `unknown: repository @made cannot be seen: the rule r ${reason}`, statement);
    assert.match(x, "--repo made=DIR");
  }
});

test("what a rule writes after a guess is not taken for a fact", async () => {
  const x = await made(giving("1 if feature else 2"), {
    loads: 'load("@features//:f.bzl", "feature")',
  });
  assert.match(
    x,
    /^unknown: .*the rule r cannot run, as repository @features .* --repo features=DIR/,
  );
});

test("--repo supplies a generated repository", async () => {
  assert.is(await made("fail()", {}, { repos: { made: { "x.bzl": 'x = "given"' } } }), "given");
});

test("repositories that need themselves are unknown", async () => {
  assert.match(await made('ctx.read(Label("@made//:x.bzl"))'), /^unknown: .* there is no file/);
  assert.match(await made(giving("x"), { loads: 'load("@made//:x.bzl", "x")' }), /^unknown/);
  const circular = 'use_repo(use_extension("@made//:e.bzl", "ext"), "made")';
  assert.match(await made("pass", { "MODULE.bazel": circular }), /^unknown/);
  const direct = 'use_repo_rule("@made//:e.bzl", "r")(name = "made")';
  assert.match(await made("pass", { "MODULE.bazel": direct }), /^unknown: .*itself loads it/);
});

const WRITER = `write = repository_rule(
    lambda ctx: ctx.file("x.bzl", ctx.attr.text.format(ctx.attr.label)),
    attrs = {"text": attr.string(default = "x = '{}'"), "label": attr.label()},
)
`;

test("an extension sees the tags of all modules, the root first, with defaults and their own labels", async () => {
  const dep = {
    "MODULE.bazel": `module(name = "dep")\n${USE}ext.tag(file = "//:f")
use_extension("//:e.bzl", "ext", dev_dependency = True).tag(size = 9)`,
    "e.bzl": `${WRITER}
def _impl(ctx):
    seen = [(m.name, m.is_root, t.size, str(t.file), ctx.is_dev_dependency(t)) for m in ctx.modules for t in m.tags.tag]
    write(name = "made", text = "x = %r" % seen)
    return ctx.extension_metadata(reproducible = True)
ext = module_extension(_impl, tag_classes = {"tag": tag_class({"size": attr.int(default = 1), "file": attr.label()})})`,
  };
  const module = `module(name = "m")\nbazel_dep(name = "dep")
ext = use_extension("@dep//:e.bzl", "ext", dev_dependency = True)\next.tag(size = 2, file = "f")\nuse_repo(ext, mine = "made")`;
  const { x } = await evaluate(
    { "MODULE.bazel": module, "a.bzl": taking("@mine//:x.bzl") },
    { repos: { dep } },
  );
  assert.is(x, '[("m", True, 2, "@@//:f", True), ("dep", False, 1, "@@dep+//:f", False)]');
});

test("an extension's repositories see each other, and outlive its later download", async () => {
  const extension = `${WRITER}
def _impl(ctx):
    write(name = "made", text = ${JSON.stringify(taking("@sibling//:x.bzl"))})
    write(name = "sibling", label = "@made//:target")
    ctx.download("https://example.invalid")
ext = module_extension(_impl)`;
  const files = { "MODULE.bazel": USE, "e.bzl": extension, "a.bzl": taking("@made//:x.bzl") };
  assert.is((await evaluate(files)).x, "@@+ext+made//:target");
  const overridden = {
    ...files,
    "MODULE.bazel": `${USE}bazel_dep(name = "dep")\noverride_repo(ext, sibling = "dep")`,
  };
  assert.is((await evaluate(overridden, { repos: { dep: { "x.bzl": 'x = "dep"' } } })).x, "dep");
});

test("use_repo_rule and WORKSPACE run rules too", async () => {
  const files = { "e.bzl": WRITER, "a.bzl": taking("@made//:x.bzl") };
  const call = '(name = "made", label = "//p:q")';
  assert.is(
    (await evaluate({ ...files, "MODULE.bazel": `use_repo_rule("//:e.bzl", "write")${call}` })).x,
    "@@//p:q",
  );
  assert.is(
    (await evaluate({ ...files, WORKSPACE: `load(":e.bzl", "write")\nwrite${call}` })).x,
    "@@//p:q",
  );
});

test("an extension in a missing module names that module as the remedy", async () => {
  const module = 'bazel_dep(name = "dep")\nuse_repo(use_extension("@dep//:e.bzl", "ext"), "made")';
  assert.match(
    (await evaluate({ "MODULE.bazel": module, "a.bzl": taking("@made//:x.bzl") })).x,
    "--repo dep=DIR",
  );
});

test.run();
