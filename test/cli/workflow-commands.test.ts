import { test } from "uvu";
import * as assert from "uvu/assert";
import { withoutWorkflowCommands } from "../../src/cli/workflow-commands.ts";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { moduleWith } from "../support/output.ts";

/** The lines that GitHub's runner would take for commands. */
const commandsIn = (text) => text.split(/[\r\n]/).filter((line) => /^\s*::|##\[\w/.test(line));

const root = folderWith({
  "MODULE.bazel": 'module(name = "demo")',
  "bad.bzl": 'fail("x\\n::error::forged ##[add-mask]forged")',
  "good.bzl": moduleWith("brew", "Brews.\n\n    ::error::forged ##[error]forged"),
  "::warning::forged.bzl": "def g():\n    pass\n",
});

test("no command prints source text or a file's name as a workflow command", () => {
  const runs = [["generate"], ["generate", "--check", "--out=new"], ["lint"], ["show", "brew"]];
  for (const args of runs) {
    const { stdout, stderr } = bzldoc(root, ...args);
    assert.match(stdout + stderr, "forged");
    assert.equal(commandsIn(stdout + stderr), [], args.join(" "));
  }
});

test("lint's own annotations stay commands, and its JSON keeps its values", () => {
  const annotations = commandsIn(bzldoc(root, "lint", "--format=github").stdout);
  assert.ok(annotations.length > 1);
  for (const line of annotations) assert.match(line, /^::(error|warning) file=[^:]*::/);

  const { stdout } = bzldoc(root, "lint", "--format=json");
  assert.equal(commandsIn(stdout), []);
  assert.ok(JSON.parse(stdout).findings.some(({ message }) => message.includes("##[add-mask]")));
});

test("any white space or line end counts, and other text is left alone", () => {
  assert.is(withoutWorkflowCommands("a\r\u00a0\t::debug::b"), "a\r\u00a0\t\\::debug::b");
  const harmless = "std::vector\n##[Link](a.md)";
  assert.is(withoutWorkflowCommands(harmless), harmless);
});

test.run();
