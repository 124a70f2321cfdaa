import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../support/extract.ts";
import { load } from "./load.ts";

test("loads follow packages, the module's own name and other repositories", async () => {
  const files = {
    "MODULE.bazel": 'module(name = "demo")\nbazel_dep(name = "other", repo_name = "alias")',
    "defs.bzl":
      'load("@demo//a:sub/b.bzl", _b = "b")\nload("@alias//:c.bzl", _c = "c")\nb = _b\nc = _c',
    "a/BUILD": "",
    "a/sub/b.bzl": 'load(":sub/inner.scl", "inner")\nb = inner',
    "a/sub/inner.scl": "def inner(): pass",
  };
  const { symbol, problems } = await extract(files, {
    repos: { other: { "c.bzl": "def c(): pass" } },
  });
  assert.equal(problems, []);
  assert.equal(symbol("b").origin, { name: "inner", file: "@demo//a:sub/inner.scl" });
  assert.equal(symbol("c").origin, { name: "c", file: "@alias//:c.bzl" });
});

test("a loaded value is frozen, and the error shows the chain of loads", async () => {
  const { problems } = await extract({
    "defs.bzl": '"""Doc."""\nload(":a.bzl", "a")',
    "a.bzl": 'load(":b.bzl", "items")\nitems.append(1)\na = 1',
    "b.bzl": "items = []",
  });
  assert.match(problems[0].message, "frozen list");
  assert.is(problems[0].position.file, "a.bzl");
  assert.equal(problems[0].chain, [
    { description: "loaded from", position: { file: "defs.bzl", line: 2, column: 6 } },
  ]);
});

test("a cycle is reported with its path, and other files are still documented", async () => {
  const files = {
    "a.bzl": 'load(":b.bzl", "b")\na = 1',
    "b.bzl": 'load(":a.bzl", "a")\nb = 1',
    "c.bzl": "",
  };
  const { problems, modules } = await extract(files, { paths: Object.keys(files) });
  assert.equal(
    problems.map(({ message }) => message),
    [
      "cycle in loads: //:a.bzl → //:b.bzl → //:a.bzl",
      "cycle in loads: //:b.bzl → //:a.bzl → //:b.bzl",
    ],
  );
  assert.equal(
    modules.map(({ path }) => path),
    ["c.bzl"],
  );
});

for (const [statement, expected] of [
  ['load(":lib.bzl", "helpre")', /does not contain symbol 'helpre'.*Did you mean 'helper'/],
  ['load(":lib.bzl", "inner")', /only loads it/],
  ['load("//:../outside.bzl", "a")', /invalid label/],
  ['load("//:BUILD", "a")', /ends in \.bzl/],
]) {
  test(`${statement} is an error`, async () => {
    const files = {
      "defs.bzl": statement,
      "lib.bzl": 'load(":inner.bzl", "inner")\nhelper = 1',
      "inner.bzl": "inner = 1",
    };
    const [problem] = (await extract(files)).problems;
    assert.match(`${problem.message} ${problem.hint}`, expected);
    assert.is(problem.position.file, "defs.bzl");
  });
}

test("Latin-1 is read, and a code page that would be misread gets a warning", async () => {
  const saved = (text) => ({ "defs.bzl": Buffer.from(`\n"""${text}"""`, "latin1") });
  const western = await extract(saved("Gr\xf6\xdfe"));
  assert.equal([western.modules[0].doc.markdown, western.problems], ["Größe", []]);
  const [problem] = (await extract(saved("\xcf\xf0\xe0\xe2\xe8\xeb\xee"))).problems;
  assert.equal(
    [problem.code, problem.severity, problem.position.line],
    ["unknown-encoding", "warning", 2],
  );
});

test("an .scl file lacks Bazel's names", async () => {
  const { problems } = await extract(
    { "a.scl": "s = struct()\np = provider()" },
    { paths: ["a.scl"] },
  );
  assert.is(problems[0].message, "name 'provider' is not defined");
});

test("a broken file in another repository costs only what came from it", async () => {
  const source = 'load("@other//:lib.bzl", "X")\ndef f(a = X): pass';
  const { symbol, problems } = await extract(source, {
    repos: { other: { "lib.bzl": "X = 1 // 0" } },
  });
  assert.is(symbol("f").parameters[0].default, "X");
  assert.equal(
    problems.map(({ code, severity }) => `${severity} ${code}`),
    ["warning broken-dependency"],
  );
  assert.match(problems[0].message, "@other//lib.bzl:1:7");
});

test("a file that fails on purpose is a warning if it was discovered, and an error if it was named", async () => {
  const severity = async (source, named) => (await extract(source, { named })).problems[0].severity;
  assert.is(await severity('fail("moved")', false), "warning");
  assert.is(await severity('fail("moved")', true), "error");
  assert.is(await severity("1 // 0", false), "error");
});

test('visibility("private") keeps out a discovered file only', async () => {
  assert.is((await extract('visibility("private")', { named: false })).modules.length, 0);
  assert.is((await extract('visibility("private")')).modules.length, 1);
  assert.is((await extract('visibility(["//a/..."])', { named: false })).modules.length, 1);
});

test("a mistake in a function is found when it runs, or when all bodies are checked", async () => {
  const source = "def broken():\n  return missing\nfine = 1\n";
  const lineOf = (loading) => loading.catch(({ problem }) => problem.position.line);
  assert.is((await load(source)).get("fine"), 1);
  assert.is(await lineOf(load(`${source}broken()`)), 2);
  assert.is(await lineOf(load(source, { checkBodies: true })), 2);
});

test("a chain of loads may be as long as the limit, in whichever order its files come", async () => {
  const files = {
    "a.bzl": "x = 1",
    "b.bzl": 'load(":a.bzl", _x = "x")\nx = _x',
    "c.bzl": 'load(":b.bzl", _x = "x")\nx = _x',
  };
  for (const paths of [["c.bzl"], ["a.bzl", "b.bzl", "c.bzl"]]) {
    const codes = async (loadDepth: number): Promise<string[]> => {
      const { problems } = await extract(files, { paths, limits: { loadDepth } });
      return problems.map(({ code }) => code);
    };
    assert.equal([await codes(3), await codes(2)], [[], ["limit"]]);
  }
});

test("without a BUILD file, a relative load finds the neighbour", async () => {
  const files = { "a/x.bzl": 'load(":y.bzl", _y = "y")\ny = _y', "a/y.bzl": "def y(): pass" };
  const { symbol, problems } = await extract(files, { paths: ["a/x.bzl"] });
  assert.equal([symbol("y").kind, problems], ["function", []]);
});

test("a file that another repository lacks costs only what came from it", async () => {
  const other = { "lib.bzl": 'load(":absent.bzl", "A")\nX = 1' };
  for (const file of ["lib.bzl", "absent.bzl"]) {
    const source = `load("@other//:${file}", "X")\ndef f(a = X): pass`;
    const { symbol, problems } = await extract(source, { repos: { other } });
    assert.is(symbol("f").parameters[0].default, "X");
    assert.match(problems[0].message, /a file of @other did not load.*no file absent\.bzl/);
  }
});

test.run();
