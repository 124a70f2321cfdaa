import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMMANDS } from "../../src/cli/commands.ts";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

test("--help lists the commands, and a command's --help its flags but not the hidden ones", () => {
  const overview = bzldoc(".", "--help");
  assert.is(overview.status, 0);
  for (const { name } of COMMANDS) assert.match(overview.stdout, `bzldoc ${name}`);
  const { status, stdout } = bzldoc(".", "generate", "--wrong", "-h");
  assert.is(status, 0);
  assert.match(stdout, /--repo NAME=DIR +Where a module/);
  assert.not.match(stdout, "--manifest");
});

test("--version is the package's", () => {
  assert.is(
    bzldoc(".", "--version").stdout.trim(),
    JSON.parse(readFileSync("package.json", "utf8")).version,
  );
});

test("wrong usage exits with 2, says why and writes nothing", () => {
  const root = folderWith({ "a.bzl": "", "bad.json": '{"formats": []}' });
  for (const [args, expected] of [
    [["generat"], "Did you mean 'generate'?"],
    [["generate", "--format", "markdown,stardoc"], "both write .md files"],
    [["generate", "--workspace", "absent"], "the workspace absent is not a folder"],
    [
      ["serve", "--port", "0", "--templates", "absent"],
      "the templates folder absent does not exist",
    ],
    [["generate", "--bazel-version", "latest"], "'latest' is not a Bazel version"],
    [["generate", "--out", "a.bzl"], "the output folder a.bzl is a file"],
    [["generate", "--config", "bad.json"], "bad.json:1:2: error: there is no option 'formats'"],
  ]) {
    const { status, stdout, stderr } = bzldoc(root, ...args);
    assert.match(stderr, expected);
    assert.equal([status, stdout], [2, ""]);
  }
  assert.equal(readdirSync(root).sort(), ["a.bzl", "bad.json"]);
});

test("a switch that is typed as a command is offered as a switch", () => {
  assert.match(bzldoc(folderWith(), "check").stderr, "Did you mean 'bzldoc generate --check'?");
});

test.run();
