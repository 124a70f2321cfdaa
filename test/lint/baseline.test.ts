import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { applyBaseline, asKnown } from "../../src/lint/baseline.ts";
import { bzldoc } from "../support/cli.ts";
import { writeFiles } from "../support/files.ts";
import { workspaceWith } from "./support.ts";

const OLD = "def old():\n    pass\n";
const CONFIGURATION = JSON.stringify({ lint: { baseline: "known.json", strict: true } });
const project = (more) => workspaceWith({ "defs.bzl": OLD, "bzldoc.json": CONFIGURATION, ...more });
const baselineOf = (root) => readFileSync(join(root, "known.json"), "utf8");

test("known findings pass wherever their lines move, and new ones fail", () => {
  const root = project();
  assert.match(bzldoc(root, "lint").stderr, "Write it with --update-baseline");
  assert.is(bzldoc(root, "lint", "--update-baseline").status, 0);

  writeFiles(root, { "defs.bzl": `def fresh():\n    pass\n${OLD}` });
  const { status, stdout } = bzldoc(root, "lint");
  assert.is(status, 1);
  assert.match(stdout, "'fresh' is not documented");
  assert.not.match(stdout, "'old'");
  assert.match(stdout, "1 warning, besides 1 in the baseline");
});

test("a second copy of a known finding is new, and a mended one is counted", () => {
  const at = (line) => ({ code: "x", message: "m", position: { file: "a.bzl", line, column: 1 } });
  const baseline = [asKnown(at(1)), { file: "b.bzl", code: "x", message: "m" }];
  assert.equal(applyBaseline([at(5), at(9)], baseline), { fresh: [at(9)], known: 1, mended: 1 });
});

test("an update loses neither another file nor the findings of a module that fails", () => {
  const foreign = project({ "known.json": '{"name": "a package"}' });
  assert.match(bzldoc(foreign, "lint", "--update-baseline").stderr, "not a lint baseline");
  assert.is(baselineOf(foreign), '{"name": "a package"}');

  const root = project({ "other.bzl": OLD });
  bzldoc(root, "lint", "--update-baseline");
  const before = baselineOf(root);
  writeFiles(root, { "defs.bzl": "def (" });
  assert.is(bzldoc(root, "lint", "--update-baseline", "defs.bzl", "other.bzl").status, 1);
  assert.is(baselineOf(root), before);
});

test("a configuration cannot ask for the update", () => {
  const lint = { baseline: "known.json", updateBaseline: true };
  const root = project({ "bzldoc.json": JSON.stringify({ lint }) });
  assert.is(bzldoc(root, "lint").status, 2);
});

test.run();
