import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chooseFiles } from "../../src/workspace/index.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { evaluate, taking } from "./support.ts";

const DEP = 'bazel_dep(name = "dep", version = "1.0", repo_name = "alias")\n';
const saying = (text, folder = "") => ({
  [`${folder}x.bzl`]: `x = "${text}"`,
  [`${folder}MODULE.bazel`]: "",
});

function linkOutputBase(root, external) {
  const base = folderWith(
    Object.fromEntries(Object.entries(external).map(([path, text]) => [`external/${path}`, text])),
  );
  symlinkSync(join(base, "execroot/_main/bazel-out"), join(root, "bazel-out"));
}

test("a module is looked for in --repo, an override, the vendor directory and the output base, in that order", async () => {
  const root = folderWith({
    "MODULE.bazel": `${DEP}local_path_override(module_name = "dep", path = "local")`,
    ".bazelrc": "try-import %workspace%/more.bazelrc\nbuild:other --vendor_dir=wrong",
    "more.bazelrc": "common --vendor_dir 'my vendor' # here",
    "a.bzl": taking("@alias//:x.bzl"),
    ...saying("override", "local/"),
    ...saying("vendored", "my vendor/dep+/"),
  });
  linkOutputBase(root, saying("output base", "dep+/"));
  assert.is((await evaluate({}, { root, repos: { dep: saying("given") } })).x, "given");
  assert.is((await evaluate({}, { root, repos: { alias: saying("by alias") } })).x, "by alias");
  assert.is((await evaluate({}, { root })).x, "override");
  writeFiles(root, { "MODULE.bazel": DEP });
  assert.is((await evaluate({}, { root })).x, "vendored");
  assert.is(
    (await evaluate({}, { root, vendorDir: folderWith(saying("flag", "dep~/")) })).x,
    "flag",
  );
  rmSync(join(root, "my vendor"), { recursive: true });
  assert.is((await evaluate({}, { root })).x, "output base");
  rmSync(join(root, "bazel-out"));
  assert.match(
    (await evaluate({}, { root })).x,
    /^unknown: repository @dep .* --repo dep=DIR, or --fetch/,
  );
});

test("an output base is read whichever Bazel named its folders", async () => {
  const names = [
    ["dep~", "dep~~ext~made"],
    ["dep~1.0", "dep~1.0~ext~made"],
    ["dep+", "dep++ext+made"],
  ];
  for (const [module, generated] of names) {
    const root = folderWith({ "MODULE.bazel": DEP, "a.bzl": taking("@alias//:x.bzl") });
    linkOutputBase(root, {
      [`${module}/MODULE.bazel`]: 'use_repo(use_extension("//:ext.bzl", "ext"), "made")',
      [`${module}/ext.bzl`]: 'ext = module_extension(lambda ctx: ctx.download("x"))',
      [`${module}/x.bzl`]: taking("@made//:x.bzl"),
      [`${generated}/x.bzl`]: 'x = "downloaded"',
    });
    assert.is((await evaluate({}, { root })).x, "downloaded", module);
  }
});

test("a repository of use_repo_rule is found in the output base of any Bazel", async () => {
  const folders = ["_main~_repo_rules~tool", "+_repo_rules2+tool", "+http_archive+tool"];
  for (const folder of folders) {
    const root = folderWith({
      "MODULE.bazel": `get = use_repo_rule("@bazel_tools//tools/build_defs/repo:http.bzl", "http_archive")
get(name = "tool", urls = ["file:///absent.tar"])`,
      "a.bzl": taking("@tool//:x.bzl"),
    });
    linkOutputBase(root, { ...saying("found", `${folder}/`), ...saying("other", "+ext+tool/") });
    for (const bazelVersion of ["7.7.1", "8.4.0", "9.0.0"]) {
      assert.is((await evaluate({}, { root, bazelVersion })).x, "found", folder);
    }
  }
});

test("under multiple_version_override, each module gets the version that it asked for", async () => {
  const root = folderWith({
    "MODULE.bazel": `bazel_dep(name = "dep", version = "1.0")
bazel_dep(name = "dep", version = "2.0", repo_name = "dep2")
multiple_version_override(module_name = "dep", versions = ["1.1", "2.0"])`,
    "a.bzl":
      'load("@dep//:x.bzl", "x")\nload("@dep2//:x.bzl", y = "x")\nboth = x + y + str(Label("@dep//:t"))',
  });
  linkOutputBase(root, { ...saying("one ", "dep~v1.1/"), ...saying("two ", "dep~v2.0/") });
  assert.is((await evaluate({}, { root, bazelVersion: "7.7.1" })).both, "one two @@dep~v1.1//:t");
  assert.is((await evaluate({}, { root })).both, "one two @@dep+1.1//:t");
});

test("each module's names mean what its own MODULE.bazel says", async () => {
  const files = {
    "MODULE.bazel": `${DEP}bazel_dep(name = "one", repo_name = "lib")`,
    "a.bzl": taking("@alias//:x.bzl"),
  };
  const dep = {
    "MODULE.bazel": `module(name = "dep", repo_name = "me")
bazel_dep(name = "two", repo_name = "lib")
bazel_dep(name = "one", repo_name = "lib", dev_dependency = True)`,
    "x.bzl": taking("@me//:y.bzl"),
    "y.bzl": taking("@lib//:x.bzl"),
  };
  assert.is(
    (await evaluate(files, { repos: { dep, one: saying("one"), two: saying("two") } })).x,
    "two",
  );
});

test("canonical names are those of the chosen Bazel version", async () => {
  const files = {
    "MODULE.bazel": `module(name = "m")\n${DEP}bazel_dep(name = "platforms")
use_repo(use_extension("//:e.bzl", "ext"), "own")
use_repo(use_extension("@alias//:e.bzl", "ext"), theirs = "made")
use_repo_rule("//:e.bzl", "rule")(name = "direct")`,
    "a.bzl": `x = " ".join([Label("@%s//:a" % name).repo_name for name in
      ["alias", "own", "theirs", "direct", "platforms", "bazel_tools", "@z", "m"]])`,
  };
  const names = async (bazelVersion) => (await evaluate(files, { bazelVersion })).x;
  assert.is(
    await names("7.7.1"),
    "dep~ _main~ext~own dep~~ext~made _main~_repo_rules~direct platforms bazel_tools z ",
  );
  assert.is(
    await names("8.4.0"),
    "dep+ +ext+own dep++ext+made +_repo_rules+direct platforms bazel_tools z ",
  );
  assert.is(
    await names("9.0.0"),
    "dep+ +ext+own dep++ext+made +rule+direct platforms bazel_tools z ",
  );
});

test("extensions of one name in one module are numbered from the second on", async () => {
  const use = (name) => `use_repo(use_extension("//:${name}.bzl", "ext"), "${name}")\n`;
  const { x } = await evaluate({
    "MODULE.bazel": ["p", "q", "r"].map(use).join(""),
    "a.bzl": 'x = " ".join([Label("@%s//:a" % name).repo_name for name in "pqr".elems()])',
  });
  assert.is(x, "+ext+p +ext2+q +ext3+r");
});

test("a name is known to be refused by Bazel only where no WORKSPACE file could declare it", async () => {
  const files = { "MODULE.bazel": DEP, "a.bzl": "" };
  const refused = async (more) => {
    const { main } = (await evaluate({ ...files, ...more }, { repos: { given: {} } })).workspace;
    return ["alias", "dep", "given", "bazel_tools"].filter((name) => main.refuses(name));
  };
  assert.equal(await refused({}), ["dep"]);
  assert.equal(await refused({ WORKSPACE: "" }), []);
});

test("a canonical label finds the same repository as an apparent one", async () => {
  const files = { "MODULE.bazel": DEP, "a.bzl": taking("@@dep+//:x.bzl") };
  const { x, workspace } = await evaluate(files, { repos: { dep: saying("dep") } });
  assert.is(x, "dep");
  assert.is(workspace.apparentName(workspace.byCanonicalName("dep+")), "alias");
});

test("MODULE.bazel is evaluated, with its includes and with what a later Bazel may add", async () => {
  const files = {
    "MODULE.bazel":
      'module(name = "m", novelty = 1)\nnewer_directive(x = 1)\ninclude("//deps:x.MODULE.bazel")',
    "deps/x.MODULE.bazel": '[bazel_dep(name = n, repo_name = n.upper()) for n in ["dep"]]',
    "a.bzl": taking("@DEP//:x.bzl"),
  };
  const { x, problems, workspace } = await evaluate(files, { repos: { dep: saying("dep") } });
  assert.equal([x, workspace.name, problems], ["dep", "m", []]);
});

test("a fault in MODULE.bazel is a positioned warning that costs one statement", async () => {
  const files = {
    "MODULE.bazel": `bazel_dep(name = 1)\ninclude("//:MODULE.bazel")\ninclude("//:none.MODULE.bazel")\n${DEP}`,
    "a.bzl": taking("@alias//:x.bzl"),
  };
  const { x, problems } = await evaluate(files, { repos: { dep: saying("dep") } });
  assert.is(x, "dep");
  const places = problems.map(({ severity, position }) => `${severity} ${position.line}`);
  assert.equal(places, ["warning 1", "warning 2", "warning 3"]);
});

test("a WORKSPACE project has its name, local repositories, macros and repo_mapping", async () => {
  const { x, own, workspace } = await evaluate({
    WORKSPACE: `workspace(name = "old")
load("@absent//:deps.bzl", "deps")
deps()
fail("this costs only itself")
local_repository(name = "first", path = "one", repo_mapping = {"@second": "@renamed"})
load("@first//:deps.bzl", "declare")
declare()
load("//:a.bzl", "x")`,
    "one/deps.bzl": `load("@bazel_tools//tools/build_defs/repo:utils.bzl", "maybe")
load("@bazel_tools//tools/build_defs/repo:local.bzl", "new_local_repository")
def declare():
    maybe(new_local_repository, name = "renamed", path = "two")
    maybe(native.local_repository, name = "renamed", path = "wrong")`,
    "one/x.bzl": taking("@second//:x.bzl"),
    ...saying("two", "two/"),
    "a.bzl": `${taking("@first//:x.bzl")}own = Label("@old//:a")`,
  });
  assert.equal([x, own, workspace.name], ["two", "@@//:a", "old"]);
});

test("WORKSPACE can find its own folder, as a declared repository or by name", async () => {
  const { x, y } = await evaluate({
    WORKSPACE: `workspace(name = "loom")
load("//:parts.bzl", "parts")
parts()
local_repository(name = "weft", path = __workspace_dir__ + "/weft")`,
    "parts.bzl": `def parts():
    own = native.existing_rules()["loom"]
    if own["kind"] == "local_repository":
        native.local_repository(name = "warp", path = own["path"] + "/warp")`,
    ...saying("warp", "warp/"),
    ...saying("weft", "weft/"),
    "a.bzl": `load("@weft//:x.bzl", _y = "x")\n${taking("@warp//:x.bzl")}y = _y`,
  });
  assert.equal([x, y], ["warp", "weft"]);
});

test("under WORKSPACE, a given module still gets the repositories of its own extensions", async () => {
  const dep = {
    "MODULE.bazel": 'use_repo(use_extension("//:e.bzl", "ext"), "made")',
    "e.bzl": `r = repository_rule(lambda ctx: ctx.file("x.bzl", "x = 'made'"))
ext = module_extension(lambda ctx: [r(name = "made") for _ in ctx.modules])`,
    "x.bzl": taking("@made//:x.bzl"),
  };
  assert.is(
    (await evaluate({ WORKSPACE: "", "a.bzl": taking("@dep//:x.bzl") }, { repos: { dep } })).x,
    "made",
  );
});

test("REPO.bazel's ignore_directories keeps folders from being chosen", async () => {
  const root = folderWith({
    "REPO.bazel": 'repo(x = 1)\nignore_directories(["**/gen"])',
    "a.bzl": "",
    "b/gen/c.bzl": "",
  });
  const { workspace } = await evaluate({}, { root });
  assert.equal(
    (await chooseFiles(workspace, { report: assert.unreachable })).map(({ path }) => path),
    ["a.bzl"],
  );
});

test.run();
