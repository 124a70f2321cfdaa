import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, generate } from "../../src/index.ts";
import { bzldoc } from "../support/cli.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { repositoryWith } from "../support/git.ts";
import { filesIn, moduleWith } from "../support/output.ts";

const PROJECT = {
  "MODULE.bazel": 'module(name = "demo")\n',
  "lib/defs.bzl": moduleWith("brew"),
  "guide.md": "# Guide\n",
};

test("a run that documents no module changes nothing, and fails with the cause", () => {
  const root = folderWith(PROJECT);
  const run = (...args) => bzldoc(root, "generate", "--format=markdown", ...args);
  run();
  const before = filesIn(join(root, "_site"));
  const typos = [
    [["lib/def.bzl"], "lib/def.bzl does not exist"],
    [["--include=lbi/**", "--guide=guide.md"], "'lbi/**' matches no .bzl file"],
    [["--include=lbi/**", "--check"], "'lbi/**' matches no .bzl file"],
    [["--symbol=brw"], "brw"],
  ];
  for (const [args, cause] of typos) {
    const { status, stdout, stderr } = run(...args);
    assert.equal([status, stdout, filesIn(join(root, "_site"))], [1, "", before]);
    assert.match(stderr, cause);
    assert.match(stderr, "no module was documented");
  }
});

test("a versioned site is refused if its newest version is empty, but not for an early one", () => {
  const root = repositoryWith({ v1: { "MODULE.bazel": "" }, v2: PROJECT });
  const run = (...args) => bzldoc(root, "generate", "--format=markdown", "--versions=v*", ...args);
  assert.match(run("--include=lbi/**").stderr, "no module was documented in v2");
  assert.not(existsSync(join(root, "_site")));
  assert.is(run().status, 0);
});

test("the library rejects with the cause", async () => {
  const workspace = folderWith(PROJECT);
  const out = join(workspace, "out");
  for (const call of [generate, check]) {
    const error = await call({ workspace, out, include: ["lbi/**"] }).catch((thrown) => thrown);
    assert.is(error.problem.code, "nothing-documented");
    assert.match(error.message, "'lbi/**' matches no .bzl file");
  }
  assert.not(existsSync(out));
});

test("a site of named guides alone is written, unless its only module is broken", () => {
  const root = folderWith({ "MODULE.bazel": "", "guide.md": "# Guide\n" });
  const run = () => bzldoc(root, "generate", "--format=html", "--guide=guide.md");
  assert.is(run().status, 0);
  assert.ok(existsSync(join(root, "_site/guide.html")));
  writeFiles(root, { "defs.bzl": "def (" });
  assert.match(run().stderr, "no module was documented");
});

test.run();
