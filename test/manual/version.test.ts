import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { extract } from "../../src/index.ts";
import { findVersion } from "../../src/manual/version.ts";
import { folderWith, writeFiles } from "../support/files.ts";
import { git, repositoryWith } from "../support/git.ts";
import { documented, ruleFile } from "../support/manual.ts";

const FILES = { "MODULE.bazel": 'module(name = "kiln", version = "0.0.0")\n', "mugs/BUILD": "" };

function taggedWith(...tags) {
  const root = repositoryWith({ first: FILES });
  for (const tag of tags) git(root, "tag", tag);
  return root;
}

function versionIn(directory, name = "kiln") {
  return findVersion({ name, declared: "", directory });
}

test("a declared version counts, and a placeholder does not", async () => {
  for (const declared of ["1.2.3", "0.0.1", "0.1", "20240101.0", "2.0.0-rc1", "1.0.bcr.1"]) {
    assert.is(await findVersion({ name: "kiln", declared }), declared);
  }
  const placeholders = ["", "0", "0.0.0", "0.0.0-x", "3.1-dev", "1.0-SNAPSHOT", "HEAD", "{TAG}"];
  for (const declared of [...placeholders, "999.0.0"]) {
    assert.is(await findVersion({ name: "kiln", declared }), undefined, declared);
  }
});

test("the newest release among the tags counts, loose or packed, from any work tree", async () => {
  const root = taggedWith("v1.9.0", "v1.10.0", "v2.0.0-rc1", "nightly", "other-v7.0");
  assert.is(await versionIn(root), "1.10.0");

  git(root, "pack-refs", "--all");
  const linked = join(folderWith(), "linked");
  git(root, "worktree", "add", "--detach", linked);
  assert.is(await versionIn(linked), "1.10.0");
  assert.is(await findVersion({ name: "kiln", declared: "1.0", directory: root }), "1.0");

  assert.is(await versionIn(taggedWith("v2.0.0-rc1")), "2.0.0-rc1");
  assert.is(await versionIn(taggedWith("kiln-v0.9.0", "v1.0.0")), "1.0.0");
  assert.is(await versionIn(taggedWith("v3", "20240101")), undefined);
});

test("a module in a subfolder takes its own tags, and plain ones only if .bcr lists it", async () => {
  const root = taggedWith("v5.0.0");
  const version = () => versionIn(join(root, "mugs"), "kiln_mugs");
  assert.is(await version(), undefined);

  writeFiles(root, { ".bcr/mugs/metadata.template.json": "{}" });
  assert.is(await version(), "5.0.0");
  git(root, "tag", "mugs/v1.1.0");
  assert.is(await version(), "1.1.0");
  git(root, "tag", "kiln_mugs-v1.2.0");
  assert.is(await version(), "1.2.0");
});

test("a copy of a ref has that ref's version or none, whatever clone lies around it", async () => {
  const directory = taggedWith("v5.0.0");
  const at = (ref) => findVersion({ name: "kiln", declared: "0.0.0", directory, ref });
  assert.equal([await at("v1.2.0"), await at("main")], ["1.2.0", undefined]);
});

test("the model has the module's name and version, which the configuration can replace", async () => {
  const workspace = writeFiles(taggedWith("v5.0.0"), { "defs.bzl": ruleFile("pot") });
  const modulesWith = async (options) =>
    (await extract({ workspace, ...options })).documentation.bazelModules;
  assert.equal(await modulesWith({}), [{ name: "kiln", version: "5.0.0", folder: "" }]);
  assert.is((await modulesWith({ moduleVersion: "6.0" }))[0].version, "6.0");
  assert.equal(await modulesWith({ moduleVersion: "" }), [{ name: "kiln", folder: "" }]);
});

test("a name in WORKSPACE is no Bazel module", async () => {
  const { name, bazelModules } = await documented({
    "MODULE.bazel": "",
    WORKSPACE: 'workspace(name = "kiln")\n',
    "defs.bzl": ruleFile("pot"),
  });
  assert.equal([name, bazelModules], ["kiln", undefined]);
});

test.run();
