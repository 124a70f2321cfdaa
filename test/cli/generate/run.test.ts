import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bzldoc, CLI } from "../../support/cli.ts";
import { folderWith, writeFiles } from "../../support/files.ts";
import { filesIn, moduleWith } from "../../support/output.ts";

const MODULE = { "MODULE.bazel": 'module(name = "demo")\n' };

test("a bare run writes pages and a summary, and a broken module costs only its own", () => {
  const root = folderWith({
    ...MODULE,
    "README.md": "# Welcome aboard",
    "a.bzl": moduleWith("a"),
    "b.bzl": "x = nope\n",
  });
  const { status, stdout, stderr } = bzldoc(root, "generate");
  assert.equal([status, stdout], [1, ""]);
  assert.match(stderr, /^b\.bzl:1:5: error: .*\n {2}1 \| x = nope\n/);
  assert.match(
    stderr,
    /Documented 1 module: 1 function\.\nWrote \d+ files to _site\. Open _site\/index\.html\n1 error\.\n$/,
  );
  const site = filesIn(join(root, "_site"));
  assert.equal(
    Object.keys(site).filter((path) => /^[ab]\./.test(path)),
    ["a.html", "a.md"],
  );
  assert.match(site["index.html"], "Welcome aboard");
});

test("a warning fails the run only with --strict", () => {
  const root = folderWith({ ...MODULE, "a.bzl": moduleWith("a", "See [`missing`].") });
  assert.is(bzldoc(root, "generate", "--format", "markdown").status, 0);
  const { status, stderr } = bzldoc(root, "generate", "--format", "markdown", "--strict");
  assert.is(status, 1);
  assert.match(stderr, "1 warning, which --strict does not allow");
});

test("--check shows a diff and a command that really updates the pages, Stardoc's included", () => {
  const root = folderWith({
    ...MODULE,
    "a.bzl": moduleWith("a", "New."),
    "my docs/a.md": "<!-- Generated with Stardoc -->\n",
  });
  const args = ["generate", "--check", "--format", "stardoc", "--out", "my docs"];
  const before = filesIn(root);
  const { status, stdout, stderr } = bzldoc(root, ...args);
  assert.equal([status, filesIn(root)], [1, before]);
  assert.match(stdout, /^--- my docs\/a\.md.*^-<!-- Generated with Stardoc.*^\+New\./ms);
  const [, update] = /To update it, run: bzldoc (.*)/.exec(stderr);
  assert.is(
    spawnSync("sh", ["-c", `"$0" "$1" ${update}`, process.execPath, CLI], { cwd: root }).status,
    0,
  );
  assert.is(bzldoc(root, ...args).status, 0);
});

test("a write that the system cuts short leaves the old pages whole", () => {
  const root = folderWith({ ...MODULE, "a.bzl": moduleWith("a"), "z.bzl": moduleWith("z") });
  bzldoc(root, "generate", "--format", "json");
  const before = filesIn(join(root, "_site"));
  writeFiles(root, {
    "a.bzl": moduleWith("a", "Changed."),
    "z.bzl": moduleWith("z", "long ".repeat(5000)),
  });
  const script = 'ulimit -f 8; exec "$0" "$1" generate --format json';
  const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, CLI], {
    cwd: root,
    encoding: "utf8",
  });
  assert.match(stderr, /^error: EFBIG[^\n]*\n$/);
  assert.equal([status, filesIn(join(root, "_site"))], [1, before]);
});

test("an input finds its workspace from anywhere, and a subfolder finds the configuration", () => {
  const root = folderWith({
    ...MODULE,
    "bzldoc.json": '{"out": "api", "format": ["json"]}',
    "lib/a.bzl": moduleWith("a"),
  });
  const label = () =>
    JSON.parse(readFileSync(join(root, "api/lib/a.json"), "utf8")).modules[0].label;
  assert.is(bzldoc(folderWith(), "generate", join(root, "lib/a.bzl"), "--quiet").stderr, "");
  assert.is(label(), "@demo//:lib/a.bzl");
  assert.match(bzldoc(join(root, "lib"), "generate", "a.bzl").stderr, "1 unchanged");
});

test("the command that --check offers has no password or token", () => {
  const root = folderWith({ ...MODULE, "a.bzl": moduleWith("a") });
  const urls = [
    "--registry=https://me:hush@example.org/bcr",
    "--source-url",
    "https://example.org/{path}?private_token=hush&line={line}",
  ];
  const { stderr } = bzldoc(root, "generate", "--check", ...urls);
  assert.match(stderr, /--registry=https:\/\/example.org\/bcr .*&line=.*\n.*credentials/);
  assert.not.match(stderr, "hush");
});

test.run();
