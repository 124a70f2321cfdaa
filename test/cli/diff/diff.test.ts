import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { RELEASES } from "../../build/versions/releases.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { bzldocWithGit as bzldoc, git, repositoryWith, stateOf } from "../../support/git.ts";

const tea = repositoryWith(RELEASES);

function changes(cwd, ...args) {
  const { stdout, stderr, status } = bzldoc(cwd, "diff", "--format=json", ...args);
  assert.is(status, 0, stderr);
  return JSON.parse(stdout).changes;
}

const briefly = (found) =>
  found.map(({ kind, symbol, member }) => [kind, symbol, member].filter(Boolean).join(" "));

test("two tags are compared without touching the working tree", () => {
  const root = writeFiles(repositoryWith(RELEASES), { "defs.bzl": "unsaved work (" });
  const before = stateOf(root);
  const { stdout, status } = bzldoc(root, "diff", "v1.9", "v1.10");
  assert.is(
    stdout,
    `Breaking (2)
  gone.bzl
    module removed
    gone: rule removed

Changed defaults (1)
  defs.bzl
    tea: attribute \`sugar\` defaults to \`2\`, not \`1\`

Added (2)
  defs.bzl
    biscuit: rule added
    tea: attribute \`milk\` added

5 changes from v1.9 to v1.10, 2 breaking.
`,
  );
  assert.is(status, 0);
  assert.equal(stateOf(root), before);
});

test("refs, the working tree, folders and JSON models give the same changes", () => {
  const [old, now] = [folderWith(RELEASES["v1.10"]), folderWith(RELEASES["v2.0"])];
  const expected = changes(tea, "v1.10", "v2.0");
  assert.equal(briefly(expected), ["removed tea sugar", "added", "moved stir", "moved"]);
  assert.equal(changes(tea, "HEAD~1"), expected);
  assert.equal(changes(folderWith(), old, now), expected);
  for (const root of [old, now]) bzldoc(root, "generate", "--format=json");
  assert.equal(changes(tea, join(old, "_site"), join(now, "_site")), expected);
  assert.equal(briefly(changes(tea, join(old, "_site/defs.json"), join(now, "_site/defs.json"))), [
    "removed stir",
    "removed tea sugar",
  ]);
});

test("--fail-on decides the exit code", () => {
  const status = (...args) => bzldoc(tea, "diff", "v1.9", "v1.10", ...args).status;
  assert.is(status("--fail-on=breaking"), 1);
  assert.is(status("defs.bzl", "--fail-on=breaking"), 0);
  assert.is(status("defs.bzl", "--fail-on=breaking,default"), 1);
});

test("a named file may be absent from one side, but not from both", () => {
  assert.equal(briefly(changes(tea, "v1.10", "v2.0", "spoon.bzl")), ["added", "added stir"]);
  const { status, stderr } = bzldoc(tea, "diff", "v1.10", "v2.0", "fork.bzl");
  assert.is(status, 1);
  assert.match(stderr, "fork.bzl does not exist");
});

test("a missing dependency breaks nothing, and a module that fails is not removed", () => {
  const rule = (attrs) => `r = rule(implementation = lambda ctx: [], attrs = ${attrs})\n`;
  const root = repositoryWith({
    a: { "MODULE.bazel": "", "r.bzl": rule('{"x": attr.int()}'), "s.bzl": rule("{}") },
    b: {
      "MODULE.bazel": "",
      "r.bzl": `load("@absent//:a.bzl", "ATTRS")\n${rule("ATTRS")}`,
      "s.bzl": rule("{}"),
    },
    c: { "MODULE.bazel": "", "r.bzl": rule('{"x": attr.int()}'), "s.bzl": "def (" },
  });
  assert.equal(
    changes(root, "a", "b", "--fail-on=any").map(({ member, uncertain }) => [member, uncertain]),
    [["x", true]],
  );
  const { stdout, stderr, status } = bzldoc(root, "diff", "a", "c");
  assert.match(stdout, "No API changes");
  assert.match(stderr, /s\.bzl:1:5.*in c: /s);
  assert.is(status, 1);
});

test("a workspace may be one folder of its repository, and links do not lead out of a commit", () => {
  const inFolder = (files) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`é x/${path}`, text]));
  const root = repositoryWith({ a: inFolder(RELEASES["v1.10"]), b: inFolder(RELEASES["v2.0"]) });
  symlinkSync(
    join(folderWith({ "secret.bzl": "def secret(): pass" }), "secret.bzl"),
    join(root, "é x/link.bzl"),
  );
  git(root, "add", "--all");
  git(root, "commit", "--message=Link");
  const { stdout } = bzldoc(join(root, "é x"), "diff", "a", "HEAD");
  assert.match(stdout, "attribute `sugar` removed");
  assert.not.match(stdout, "secret");
});

test("refs are never options or shell code", () => {
  const [option, script] = ["--output=made", "$(>made);`true`"];
  const root = repositoryWith({ [option]: RELEASES["v1.10"], [script]: RELEASES["v2.0"] });
  assert.is(changes(root, "--", option, script).length, 4);
  for (const ref of ["--all", "--git-dir", "^HEAD", "HEAD~1..HEAD", "; touch made", ""]) {
    const { status, stderr } = bzldoc(root, "diff", "--", ref, "HEAD");
    assert.is(status, 2, ref);
    assert.match(stderr, "is not a git ref");
  }
  assert.not(existsSync(join(root, "made")));
});

test("an argument that names nothing, or two things, gets a remedy", () => {
  assert.match(bzldoc(tea, "diff", "1.10").stderr, "Did you mean 'v1.10'?");
  assert.match(bzldoc(folderWith(), "diff", "v1").stderr, "a git repository is needed");
  assert.match(bzldoc(tea, "diff", "v1.9", "defs.bzl").stderr, "is not a JSON model");
  const root = writeFiles(repositoryWith({ a: RELEASES["v1.9"] }), {
    "a/x.bzl": "",
    "broken.json": "{",
  });
  assert.match(bzldoc(root, "diff", "a").stderr, "both a path and a git ref");
  const broken = bzldoc(root, "diff", "broken.json");
  assert.equal([broken.status, broken.stdout], [1, ""]);
});

test("a range with two dots names both releases, and one with three is explained", () => {
  assert.equal(changes(tea, "v1.9..v1.10"), changes(tea, "v1.9", "v1.10"));
  const { status, stderr } = bzldoc(tea, "diff", "v1.9...v1.10");
  assert.is(status, 2);
  assert.match(stderr, "git merge-base v1.9 v1.10");
});

test("an accepted break is still listed, and no longer fails the check", () => {
  const gate = (...args) => bzldoc(tea, "diff", "v1.9", "v1.10", "--fail-on=breaking", ...args);
  const partly = gate("--accept", "gone.bzl%gone");
  assert.is(partly.status, 1);
  assert.match(partly.stderr, "The check fails on 1 change");

  const { status, stdout, stderr } = gate("--accept", "gone.bzl", "--accept", "coffee");
  assert.is(status, 0);
  assert.match(stdout, "gone: rule removed (accepted)");
  assert.match(stderr, "not among the changes: coffee");
});

test("a nested module's break fails a gate only if it is asked for", () => {
  const rule = (name, attrs) => `${name} = rule(lambda ctx: [], attrs = {${attrs}})`;
  const release = (attrs) =>
    folderWith({
      "MODULE.bazel": 'module(name = "rules_tea")',
      "defs.bzl": rule("tea", ""),
      "cups/MODULE.bazel": 'module(name = "rules_tea_cups")',
      "cups/defs.bzl": rule("cup", attrs),
    });
  const [before, after] = [release('"handle": attr.bool()'), release("")];
  const gate = (...args) => bzldoc(after, "diff", before, after, "--fail-on", "any", ...args);

  assert.match(gate().stdout, /^Extra modules \(1\).*\n {2}cups\/defs.bzl\n.*`handle` removed/);
  assert.is(gate().status, 0);
  assert.is(gate("--check-also", "extra-modules").status, 1);
  assert.is(gate(".", "cups").status, 1);
});

test.run();
