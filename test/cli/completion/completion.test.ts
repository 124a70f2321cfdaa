import { spawnSync } from "node:child_process";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { projectWith, rulesLoom } from "../../build/dependencies/project.ts";
import { CLI } from "../../support/cli.ts";
import { folderWith } from "../../support/files.ts";

function inShell(SHELL, cwd, ...args) {
  const options = { cwd, env: { SHELL }, encoding: "utf8" };
  return spawnSync(process.execPath, [CLI, ...args], options).stdout;
}

/** What bash offers at the end of a line, through the script that `completion` prints. */
function offered(line, cwd = folderWith()) {
  const script = `bzldoc() { "$NODE" "$CLI" "$@"; }
eval "$(bzldoc completion)"
COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
_bzldoc_yargs_completions; echo "\${COMPREPLY[@]}"`;
  const env = { PATH: process.env.PATH, SHELL: "bash", NODE: process.execPath, CLI };
  const words = line.split(" ");
  return spawnSync("bash", ["-c", script, "_", ...words], { cwd, env })
    .stdout.toString()
    .trim();
}

test("bash completes commands, each command's own flags, and their choices", () => {
  assert.is(offered("bzldoc gen"), "generate");
  assert.is(offered("bzldoc serve --po"), "--port");
  assert.is(offered("bzldoc generate --po"), "");
  assert.is(offered("bzldoc generate --no-i"), "--no-inventory");
  assert.is(offered("bzldoc generate --manif"), "");
  assert.is(offered("bzldoc diff --format j"), "json");
});

test("a place for a file is left to the shell", () => {
  assert.is(offered("bzldoc generate "), "");
  assert.is(offered("bzldoc generate --out "), "");
});

test("show completes the names of the workspace and its dependencies", () => {
  const root = projectWith({ rules_loom: rulesLoom("1.4") });
  assert.is(offered("bzldoc show ", root), "ClothInfo scarf sew weave");
  assert.is(offered("bzldoc show ", folderWith({ "bzldoc.json": "{" })), "");
});

test("zsh gets its own script, and a description with each word", () => {
  const folder = folderWith({ "bzldoc.json": "{" });
  assert.match(inShell("/bin/zsh", folder, "completion"), /^#compdef bzldoc\n/);
  const words = inShell("/bin/zsh", folder, "--get-yargs-completions", "bzldoc", "serve", "--po");
  assert.match(words, /^--port:The port/);
});

test.run();
