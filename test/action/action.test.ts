import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "yaml";
import { RELEASES } from "../build/versions/releases.ts";
import { folderWith } from "../support/files.ts";
import { addOrigin, GIT_ENV, git, repositoryWith } from "../support/git.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), "utf8");
const action = parse(read("action.yml"));
const workflow = parse(read(".github/workflows/ci.yml"));

/** Runs one step as GitHub's runner does for `shell: bash`. */
function runStep({ run, env }, cwd, inputs = {}, { home = ROOT, path = GIT_ENV.PATH } = {}) {
  const context = new Map([["github.action_path", home]]);
  for (const [name, input] of Object.entries(action.inputs))
    context.set(`inputs.${name}`, inputs[name] ?? input.default);
  const fill = (text) =>
    text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => context.get(name) ?? assert.unreachable(name));
  const variables = Object.fromEntries(
    Object.entries(env).map(([name, value]) => [name, fill(value)]),
  );
  const script = join(folderWith({ "step.sh": fill(run) }), "step.sh");
  const options = { cwd, env: { ...GIT_ENV, PATH: path, ...variables }, encoding: "utf8" };
  return spawnSync("bash", ["--noprofile", "--norc", "-eo", "pipefail", script], options);
}

function runAction(cwd, inputs) {
  const [built, ran] = action.runs.steps.map((step) => runStep(step, cwd, inputs));
  assert.is(built.status, 0, built.stderr);
  return ran;
}

function pathWith(name, script) {
  const folder = folderWith({ [name]: `#!/bin/sh\n${script}\n` });
  chmodSync(join(folder, name), 0o755);
  return folder + delimiter + GIT_ENV.PATH;
}

test("no expression is written into a script, and the workflow gives only inputs that exist", () => {
  const steps = Object.values(workflow.jobs).flatMap((job) => job.steps);
  for (const { run = "" } of [...action.runs.steps, ...steps]) assert.not.match(run, "${{");
  for (const step of action.runs.steps) assert.is(step.shell, "bash");
  for (const input of Object.keys(steps.find(({ uses }) => uses === "./").with))
    assert.ok(action.inputs[input], input);
});

test("with no inputs it writes _site", () => {
  const root = folderWith(RELEASES["v1.9"]);
  assert.is(runAction(root).status, 0);
  assert.ok(existsSync(join(root, "_site/defs.html")));
});

test("inputs stay text", () => {
  const root = folderWith(RELEASES["v1.9"]);
  const [out, title] = ["-o $(touch made) *", "Tea `touch made`; touch made \\n"];
  const args = `  --title=${title}\r\n\n--format\nhtml`;
  const { status, stderr } = runAction(root, { out, args, "base-url": "https://example.org/tea" });
  assert.is(status, 0, stderr);
  const page = readFileSync(join(root, out, "defs.html"), "utf8").replaceAll("&#x60;", "`");
  assert.match(page, title);
  assert.match(page, "https://example.org/tea/defs.html");
  assert.is(runAction(root, { command: "generate; touch made" }).status, 2);
  assert.not(existsSync(join(root, "made")));
});

test("it publishes, and fails when bzldoc does", () => {
  const root = repositoryWith(RELEASES);
  const origin = addOrigin(root);
  assert.is(runAction(root, { command: "publish", args: "--as-version=v2.0" }).status, 0);
  assert.match(git(origin, "show", "gh-pages:latest/defs.html"), "Makes tea.");
  assert.is(runAction(root, { command: "diff", args: "v1.10\n--fail-on=breaking" }).status, 1);
});

test("a fresh copy of the action builds itself in its own folder, or asks for a newer Node", () => {
  const [build] = action.runs.steps;
  const home = folderWith();
  assert.is(
    runStep(build, folderWith(), {}, { home, path: pathWith("npm", 'echo "$1" > called') }).status,
    0,
  );
  assert.is(readFileSync(join(home, "called"), "utf8"), "ci\n");
  const old = runStep(build, folderWith(), {}, { home, path: pathWith("node", "exit 1") });
  assert.is(old.status, 1);
  assert.match(old.stdout, "actions/setup-node");
});

test.run();
