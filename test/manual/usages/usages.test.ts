import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../../../src/index.ts";
import { kilnWith } from "../../support/targets.ts";

const RULES = {
  "private/pot.bzl": "pot = rule(lambda ctx: [])",
  "defs.bzl": `load("//private:pot.bzl", _pot = "pot")
pot = _pot
def _mix(name): pass
glazes = struct(mix = _mix)
ovens = module_extension(lambda ctx: None)
clay = repository_rule(lambda ctx: None)`,
};
const LOAD = 'load("@kiln//:defs.bzl", "pot")\n';

/** The usages of a symbol of `defs.bzl`. */
async function usagesOf(name, files, options = {}) {
  const workspace = kilnWith({ ...RULES, ...files });
  const { modules } = (await extract({ workspace, ...options })).documentation;
  const { symbols } = modules.find(({ path }) => path === "defs.bzl");
  return symbols.find((symbol) => symbol.name === name).usages;
}

async function codesOf(name, files) {
  return (await usagesOf(name, files))?.map(({ code }) => code);
}

test("a call is quoted in whole lines, with its place", async () => {
  const code = 'pot(\n    name = "théière",\n)  # The first.';
  const files = { "examples/tea/BUILD": `${LOAD}\n# Above.\n${code}\n`.replaceAll("\n", "\r\n") };
  assert.equal(await usagesOf("pot", files), [{ file: "examples/tea/BUILD", line: 4, code }]);
  assert.is(await usagesOf("pot", files, { usages: false }), undefined);
});

test("a name counts only where it is loaded from our symbol", async () => {
  const codes = await codesOf("pot", {
    "examples/a/BUILD": 'load("@other//:defs.bzl", "pot")\npot(foreign = 1)',
    "examples/b/MODULE.bazel": 'module(name = "b")',
    "examples/b/defs.bzl": "def pot(**kwargs): pass",
    "examples/b/BUILD": 'load("//:defs.bzl", "pot")\npot(own = 1)',
    "examples/c/BUILD": `${LOAD}pot(real = 1)\npot = print\npot(rebound = 1)`,
    "examples/d/BUILD": `TEXT = """\n${LOAD}"""\npot(unloaded = 1)`,
  });
  assert.equal(codes, ["pot(real = 1)"]);
});

test("loads are followed through re-exports and other names for the module", async () => {
  const codes = await codesOf("pot", {
    "examples/a/MODULE.bazel": 'bazel_dep(name = "kiln", repo_name = "k")',
    "examples/a/mine.bzl": 'load("@k//:defs.bzl", _pot = "pot")\nvase = _pot',
    "examples/a/BUILD": 'load(":mine.bzl", "vase")\nvase(a = 1)',
    "examples/b/WORKSPACE": 'local_repository(name = "up", path = "../..")',
    "examples/b/BUILD": 'load("@up//:defs.bzl", "pot")\npot(b = 1)',
    "examples/c/BUILD": 'load("//private:pot.bzl", "pot")\npot(c = 1)',
    ".bazelignore": "examples/a\nexamples/b\n",
  });
  assert.equal(codes, ["vase(a = 1)", "pot(b = 1)", "pot(c = 1)"]);
});

test("tests are quoted only where no example has a call", async () => {
  const inTests = { "tests/BUILD": `${LOAD}pot(test = 1)` };
  const inEndToEnd = { ...inTests, "e2e/BUILD": `${LOAD}pot(e2e = 1)` };
  const inExamples = { ...inEndToEnd, "examples/BUILD": `${LOAD}pot(example = 1)` };
  assert.equal(await codesOf("pot", inTests), ["pot(test = 1)"]);
  assert.equal(await codesOf("pot", inEndToEnd), ["pot(e2e = 1)"]);
  assert.equal(await codesOf("pot", inExamples), ["pot(example = 1)"]);
  assert.is(await codesOf("pot", { "tools/BUILD": `${LOAD}pot(tool = 1)` }), undefined);
});

test("three short calls that differ are chosen", async () => {
  const codes = await codesOf("pot", {
    "examples/BUILD": `${LOAD}pot(name = "bare")
pot(name = "long",${"\n".repeat(12)}depth = 1)
pot(name = "a", lid = 1)
pot(name = "alike", lid = 2)
pot(name = "b",
    spout = 1)
pot(name = "c", handle = 1)`,
  });
  assert.equal(codes, [
    'pot(name = "a", lid = 1)',
    'pot(name = "c", handle = 1)',
    'pot(name = "b",\n    spout = 1)',
  ]);
});

test("a long call is quoted only for want of another, and a huge one never", async () => {
  const call = (keyword, lines) => `pot(${keyword} = 1${"\n".repeat(lines - 1)})\n`;
  const count = async (text) => (await codesOf("pot", { "examples/BUILD": LOAD + text }))?.length;
  assert.is(await count(call("a", 1) + call("b", 25)), 2);
  assert.is(await count(call("a", 1) + call("b", 26)), 1);
  assert.is(await count(call("b", 100)), 1);
  assert.is(await count(call("b", 101)), undefined);
});

const MEANT_TO_FAIL = {
  "its folder": { "test_expect_failure/a/BUILD": `${LOAD}pot(name = "a")` },
  "its name": { "tests/BUILD": `${LOAD}pot(name = "invalid_lid")` },
  "its tag": { "tests/BUILD": `${LOAD}pot(name = "a", tags = ["manual"])` },
  "its attribute": { "tests/BUILD": `${LOAD}pot(name = "a", expect_failure = "no lid")` },
  "its comment": { "tests/BUILD": `${LOAD}# This should fail.\npot(name = "a")` },
  "the test of it": {
    "examples/BUILD": `${LOAD}pot(name = "a")\nfailure_test(name = "t", target = ":a")`,
  },
};
for (const [sign, files] of Object.entries(MEANT_TO_FAIL)) {
  test(`a call is not quoted if ${sign} says that it is meant to fail`, async () => {
    assert.is(await codesOf("pot", files), undefined);
  });
}

test("an example may be tagged manual", async () => {
  const code = 'pot(name = "a", tags = ["manual"])';
  assert.equal(await codesOf("pot", { "examples/BUILD": LOAD + code }), [code]);
});

test("an extension is quoted with its tags, and a repository rule by its call", async () => {
  const snippet = `o = use_extension("@kiln//:defs.bzl", "ovens")
o.gas(name = "a")
use_repo(o, "a")`;
  const files = {
    "examples/a/MODULE.bazel": `bazel_dep(name = "kiln")\n${snippet}
register_toolchains("@a//:all")
clay = use_repo_rule("@kiln//:defs.bzl", "clay")
clay(name = "red")`,
    "examples/b/MODULE.bazel": `o = use_extension("@kiln//:defs.bzl", "ovens")
# An invalid size.
o.wood(size = -1)`,
  };
  assert.equal(await codesOf("ovens", files), [snippet]);
  assert.equal(await codesOf("clay", files), ['clay(name = "red")']);
});

test("a struct's member is quoted, also from within a comprehension", async () => {
  const code = '[glazes.mix(name = n) for n in ["a"]]';
  const files = { "examples/BUILD": `load("//:defs.bzl", "glazes")\n${code}` };
  assert.equal(await codesOf("glazes.mix", files), [code]);
});

test("the calls stand at the home, whichever export they load", async () => {
  const workspace = kilnWith({
    ...RULES,
    "old.bzl": 'load(":defs.bzl", _pot = "pot")\npot = _pot',
    "examples/a/BUILD": `${LOAD}pot(a = 1)`,
    "examples/b/BUILD": 'load("//:old.bzl", "pot")\npot(b = 1)',
  });
  const { modules } = (await extract({ workspace })).documentation;
  const pots = modules.flatMap(({ symbols }) => symbols.filter(({ name }) => name === "pot"));
  const counts = pots.map(({ home, usages }) => [home === undefined, usages?.length]);
  assert.equal(counts.sort(), [
    [false, undefined],
    [true, 2],
  ]);
});

test.run();
