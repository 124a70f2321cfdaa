import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, extract, generate, ProblemError, render } from "../../src/index.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { filesIn, moduleWith } from "../support/output.ts";

function project(files) {
  const workspace = folderWith({ "MODULE.bazel": 'module(name = "demo")\n', BUILD: "", ...files });
  const out = join(workspace, "_site");
  const run = (options) => generate({ workspace, out, format: ["json"], ...options });
  return { workspace, out, run, pages: () => Object.keys(filesIn(out)) };
}

const THREE = {
  "a.bzl": moduleWith("a"),
  "lib/b.bzl": moduleWith("b"),
  "lib/c.bzl": moduleWith("c"),
};
const pathsOf = ({ documentation }) => documentation.modules.map(({ path }) => path);

test("a model can be changed between extract and render", async () => {
  const { workspace } = project(THREE);
  const { documentation, problems } = await extract({ workspace });
  const { files } = await render(
    { ...documentation, modules: documentation.modules.slice(0, 1) },
    { workspace, format: ["proto"] },
  );
  assert.equal([problems, files.map(({ path }) => path)], [[], ["a.binaryproto"]]);
});

test("a wrong option rejects with a problem", async () => {
  const error = await generate({ formats: ["json"] }).catch((thrown) => thrown);
  assert.instance(error, ProblemError);
  assert.is(error.problem.hint, "Did you mean 'format'?");
});

test("check lists what generate would change", async () => {
  const { workspace, out, run } = project(THREE);
  await run();
  writeFiles(workspace, { "a.bzl": moduleWith("renamed") });
  rmSync(join(workspace, "lib/c.bzl"));
  assert.equal((await check({ workspace, out, format: ["json"] })).stale, ["a.json", "lib/c.json"]);
});

test("a run for one file, symbol or format leaves the other pages", async () => {
  const { run, pages } = project(THREE);
  await run();
  for (const options of [
    { inputs: ["a.bzl"] },
    { inputs: ["//lib/..."] },
    { symbol: ["b"] },
    { include: ["a.bzl"] },
    { format: ["archive"] },
  ]) {
    assert.equal((await run(options)).removed, []);
  }
  assert.equal(pages(), ["a.json", "docs.tar.gz", "lib/b.json", "lib/c.json"]);
});

test("a page goes when its module is deleted or no longer chosen", async () => {
  const { workspace, run } = project({ ...THREE, "d.bzl": "" });
  await run();
  rmSync(join(workspace, "d.bzl"));
  assert.equal((await run({ inputs: ["a.bzl"] })).removed, ["d.json"]);
  assert.equal((await run({ inputs: [join(workspace, "lib")], exclude: ["lib/c.bzl"] })).removed, [
    "lib/c.json",
  ]);
  writeFiles(workspace, { "bzldoc.json": '{"inputs": ["a.bzl"]}' });
  assert.equal((await run()).removed, ["lib/b.json"]);
});

test("a module that breaks keeps its old page", async () => {
  const { workspace, run, pages } = project(THREE);
  await run();
  writeFiles(workspace, { "a.bzl": "def (" });
  assert.is((await run()).problems[0].severity, "error");
  assert.equal(pages(), ["a.json", "lib/b.json", "lib/c.json"]);
});

test("writing into the workspace itself loses no source, guide or image", async () => {
  const sources = {
    "a.bzl": moduleWith("a"),
    "docs/guide.md": "# Guide\n\n![x](x.png) [a](../a.bzl)\n",
    "docs/x.png": "image",
  };
  const { workspace, run } = project(sources);
  const options = { out: workspace, format: ["markdown", "html"] };
  await run({ ...options, guide: ["docs"], overwrite: true });
  // The guide is now found rather than named, and keeps its page.
  assert.equal((await run(options)).removed, []);
  const { removed } = await run({ ...options, findGuides: false });
  assert.equal(
    removed.filter((path) => path.startsWith("docs/g")),
    ["docs/guide.html"],
  );
  const after = filesIn(workspace);
  for (const [path, text] of Object.entries(sources)) assert.is(after[path], text);
});

test("guides come in the order given, never from outside, and never from earlier output", async () => {
  const { workspace, run } = project({
    "a.bzl": "",
    "docs/a.md": "# Alpha",
    "docs/z.md": "# Zulu",
  });
  symlinkSync(
    join(folderWith({ "secret.md": "# Secret" }), "secret.md"),
    join(workspace, "docs/link.md"),
  );
  const options = {
    out: join(workspace, "docs/api"),
    format: ["markdown", "html"],
    guide: ["docs/z.md", "docs/**/*.md", "nope.md"],
  };
  await run(options);
  const { problems, written } = await run(options);
  assert.equal(
    [problems.map(({ code }) => code), written],
    [["outside-workspace", "missing-guide"], []],
  );
  assert.match(filesIn(options.out)["index.html"], /Zulu.*Alpha/s);
});

test("a nested module keeps its labels, under its folder's path", async () => {
  const { workspace } = project({
    "sub/MODULE.bazel": 'module(name = "sub")',
    "sub/BUILD": "",
    "sub/a.bzl": moduleWith("a"),
    "sub/broken.bzl": "x = nope",
  });
  const { documentation, problems } = await extract({ workspace, inputs: ["sub"] });
  const [{ path, label, symbols }] = documentation.modules;
  assert.equal([path, label, symbols[0].position.file], ["sub/a.bzl", "@sub//:a.bzl", "sub/a.bzl"]);
  assert.is(problems[0].position.file, "sub/broken.bzl");
});

test("a folder with only modules in it stands for them, and one with nothing is a warning", async () => {
  const module = (folder) => ({
    [`${folder}/MODULE.bazel`]: "",
    [`${folder}/a.bzl`]: moduleWith(folder.at(-1)),
  });
  const { workspace } = project({
    ...module("rules/x"),
    ...module("rules/y"),
    ...module("e2e/smoke"),
    "empty/BUILD": "",
  });
  for (const inputs of [[], ["rules"]]) {
    assert.equal(pathsOf(await extract({ workspace, inputs })), ["rules/x/a.bzl", "rules/y/a.bzl"]);
  }
  assert.equal(pathsOf(await extract({ workspace, exclude: ["rules/x"] })), ["rules/y/a.bzl"]);
  const { documentation, problems } = await extract({
    workspace,
    symbol: ["x", "y", "z"],
    inputs: ["rules"],
  });
  assert.equal(
    [documentation.modules.length, problems.map(({ message }) => message)],
    [2, ["--symbol z matches nothing"]],
  );
  assert.is((await extract({ workspace, inputs: ["empty"] })).problems[0].code, "no-modules");
});

test("JSON and proto output are inputs too, and a damaged one costs only itself", async () => {
  const { workspace, out, run } = project(THREE);
  await run({ format: ["json", "proto"] });
  writeFiles(out, { "bad.json": "{", "bad.binaryproto": "\x0a\x7f", "bad.pb": "\x0a\x7f" });
  const inputs = [
    "a.json",
    "lib/b.binaryproto",
    "bad.json",
    "bad.binaryproto",
    "bad.pb",
    "absent.json",
  ];
  const result = await extract({ workspace, inputs: inputs.map((name) => join(out, name)) });
  assert.equal([pathsOf(result), result.problems.length], [["a.bzl", "lib/b.bzl"], 4]);
  const chosen = await extract({
    workspace,
    inputs: [join(out, "a.json"), join(out, "lib/c.json")],
    symbol: ["c", "aa"],
  });
  assert.equal(
    [pathsOf(chosen), chosen.problems.map(({ hint }) => hint)],
    [["lib/c.bzl"], ["Did you mean 'a'?"]],
  );
});

test(".bazelversion and limits reach the evaluator", async () => {
  const { workspace } = project({
    ".bazelversion": "# pinned\r\nfork/7.4.1\r\n",
    "a.bzl": "X = [i for i in range(1000)]",
  });
  const result = await extract({ workspace });
  assert.equal([result.documentation.bazelVersion, pathsOf(result)], ["7.4.1", ["a.bzl"]]);
  assert.equal(pathsOf(await extract({ workspace, limit: { steps: 100 } })), []);
});

test("output and problems are the same for any order of inputs", async () => {
  const modules = {
    "a.bzl":
      'load(":info.bzl", "Info")\nr = rule(implementation = lambda ctx: [], provides = [Info], doc = "Like [`m`].")',
    "info.bzl": 'Info = provider(doc = "From [`r`], not [`nothing`].")',
    "index.bzl": 'load(":a.bzl", "r")\nalias = r\ndef m(**kwargs):\n    r(**kwargs)',
    "loop1.bzl": 'load(":loop2.bzl", "y")\nx = 1',
    "loop2.bzl": 'load(":loop1.bzl", "x")\ny = 1',
    "lib/unknown.bzl": 'load("@absent//:x.bzl", "x")\nshown = x',
  };
  const { workspace, run } = project({
    ...modules,
    "sub/MODULE.bazel": "",
    "sub/s.bzl": moduleWith("s"),
  });
  const inputs = [...Object.keys(modules), "lib", "//:a.bzl", "sub"];
  const outcome = async (order) => {
    const out = folderWith();
    const { problems } = await run({
      workspace,
      out,
      inputs: order,
      format: ["markdown", "html", "json", "proto", "archive"],
    });
    return { problems, files: filesIn(out) };
  };
  const expected = await outcome(inputs);
  assert.match(expected.files["info.md"], "From [`r`]");
  const orders = fc.shuffledSubarray(inputs, { minLength: inputs.length });
  await fc.assert(
    fc.asyncProperty(orders, async (order) => assert.equal(await outcome(order), expected)),
    { seed: 1, numRuns: 12 },
  );
});

test("render takes the home page from the model's workspace, and never from a stranger's", async () => {
  const { workspace } = project({ ...THREE, "README.md": "# The rules" });
  const { documentation } = await extract({ workspace });
  const homeFrom = async (folder, model) => {
    const start = process.cwd();
    process.chdir(folder);
    const { files } = await render(model, { format: ["html"] }).finally(() => process.chdir(start));
    return /The (rules|app)/.exec(files.find(({ path }) => path === "index.html").contents)?.[0];
  };
  const app = folderWith({ "README.md": "# The app" });
  const filtered = { ...documentation, modules: documentation.modules.slice(1) };
  assert.is(await homeFrom(app, filtered), "The rules");
  assert.is(await homeFrom(app, structuredClone(documentation)), undefined);
  assert.is(await homeFrom(workspace, structuredClone(documentation)), "The rules");
});

test.run();
