import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "./support/files.ts";

// The test runner forces colours, which would reach the output of the example.
const env = { ...process.env, FORCE_COLOR: "0" };
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

const TYPED_USE = `
import { type DocSymbol, extract, generate } from "bzldoc";
const symbols: readonly DocSymbol[] | undefined = (await extract({ repo: { a: "b" } })).documentation.modules[0]?.symbols;
// @ts-expect-error: there is no such format
await generate({ format: ["pdf"], symbol: symbols?.map(({ name }) => name) });
`;

test("the packed tarball works outside the checkout: the command, the manual's example and the types", () => {
  const project = folderWith({
    "package.json": '{"type": "module"}',
    "MODULE.bazel": 'module(name = "demo")',
    "defs.bzl": "my_rule = rule(implementation = lambda ctx: [])",
    "example.js": /```js\n(.*?)```/s.exec(readFileSync("docs/library.md", "utf8"))[1],
    "typed.ts": TYPED_USE,
  });
  const tsc = resolve("node_modules/.bin/tsc");
  run(".", tsc, "-p", "tsconfig.types.json");
  run(".", "npm", "pack", "--ignore-scripts", "--pack-destination", project);
  const filename = readdirSync(project).find((name) => name.endsWith(".tgz"));
  run(project, "npm", "install", "--offline", "--no-audit", "--no-fund", `./${filename}`);

  run(project, join(project, "node_modules/.bin/bzldoc"), "generate");
  assert.match(readFileSync(join(project, "_site/defs.html"), "utf8"), "my_rule");
  assert.match(
    run(project, process.execPath, "example.js"),
    /^@demo\/\/:defs\.bzl my_rule 1\n.*'defs\.md'/s,
  );
  assert.is(
    run(
      project,
      tsc,
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "typed.ts",
    ),
    "",
  );
});

test.run();
