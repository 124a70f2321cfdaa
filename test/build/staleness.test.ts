import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, generate } from "../../src/index.ts";
import { INVENTORY_FILE } from "../../src/output/inventory.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { moduleWith } from "../support/output.ts";
import { projectWith, rulesLoom } from "./dependencies/project.ts";

const LIBRARY = {
  "MODULE.bazel": 'module(name = "demo")\n',
  "lib/a.bzl": moduleWith("a"),
  "lib/b.bzl": moduleWith("b"),
};

function runnerIn(workspace, common = {}) {
  const base = { workspace, out: join(workspace, "_site"), format: ["markdown"], ...common };
  return {
    removedBy: async (options) => (await generate({ ...base, ...options })).removed.toSorted(),
    stale: async () => (await check(base)).stale,
  };
}

test("a page goes with its source, whatever its address", async () => {
  const workspace = folderWith(LIBRARY);
  const options = { inputs: ["lib"], stripPrefix: "lib", format: ["markdown", "html"] };
  const { removedBy, stale } = runnerIn(workspace, options);
  await removedBy();
  rmSync(join(workspace, "lib/b.bzl"));
  assert.ok((await stale()).includes("b.md"));
  assert.equal(await removedBy(), ["b.html", "b.md"]);
});

test("a run on a folder leaves its guides and nested modules, until they are deleted", async () => {
  const workspace = folderWith({
    ...LIBRARY,
    "lib/guide.md": "# Guide",
    "lib/inner/MODULE.bazel": 'module(name = "inner")',
    "lib/inner/c.bzl": moduleWith("c"),
  });
  const { removedBy } = runnerIn(workspace);
  await removedBy({ inputs: ["lib", "lib/inner"], guide: ["lib/guide.md"] });
  assert.equal(await removedBy({ inputs: ["lib"] }), []);
  assert.equal(await removedBy({ inputs: ["lib"], include: ["lib/a.bzl"] }), []);
  rmSync(join(workspace, "lib/guide.md"));
  rmSync(join(workspace, "lib/inner"), { recursive: true });
  assert.equal(await removedBy({ inputs: ["lib/a.bzl"] }), ["lib/guide.md", "lib/inner/c.md"]);
});

test("a dependency's pages go only in a run that documents all of it, or the whole site", async () => {
  const workspace = projectWith({
    rules_loom: { ...rulesLoom("1.0"), "old.bzl": moduleWith("o") },
  });
  const [, loom] = /path = "(.*)"/.exec(readFileSync(join(workspace, "MODULE.bazel"), "utf8"));
  const { removedBy } = runnerIn(workspace);
  await removedBy({ deps: true });
  rmSync(join(loom, "old.bzl"));
  assert.equal(await removedBy({ inputs: ["shop.bzl"] }), []);
  assert.equal(await removedBy({ inputs: ["@loom//loom:defs.bzl"] }), []);
  assert.equal(await removedBy({ inputs: ["@loom"] }), ["rules_loom/old.md"]);
  assert.ok((await removedBy()).includes("rules_loom/loom/defs.md"));
});

test("the pages of a stored model outlive a run on one file", async () => {
  const other = folderWith({ "MODULE.bazel": "", "far.bzl": moduleWith("far") });
  await runnerIn(other, { format: ["json"] }).removedBy();
  const { removedBy } = runnerIn(folderWith(LIBRARY));
  await removedBy({ inputs: ["lib", join(other, "_site/far.json")] });
  assert.equal(await removedBy({ inputs: ["lib/a.bzl"] }), []);
});

test("an inventory that names no sources gains them, and a whole run still clears it", async () => {
  const workspace = folderWith({ ...LIBRARY, "lib/c.bzl": moduleWith("c") });
  const { removedBy } = runnerIn(workspace, { stripPrefix: "lib" });
  await removedBy();
  const inventory = join(workspace, "_site", INVENTORY_FILE);
  writeFileSync(inventory, readFileSync(inventory, "utf8").replace(/,"source":"[^"]*"/g, ""));
  rmSync(join(workspace, "lib/c.bzl"));
  assert.equal(await removedBy({ inputs: ["lib"] }), []);
  writeFiles(workspace, { "bzldoc.json": '{"exclude": ["lib/b.bzl"]}' });
  assert.equal(await removedBy({ inputs: ["lib"] }), ["b.md"]);
  assert.equal(await removedBy(), ["c.md"]);
});

test.run();
