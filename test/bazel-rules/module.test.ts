import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
const read = (...path) => readFileSync(join(...path), "utf8");

test("the Bazel module has the package's version", () => {
  assert.match(
    read(CHECKOUT, "MODULE.bazel"),
    `version = "${JSON.parse(read(CHECKOUT, "package.json")).version}"`,
  );
});

test("the rules' reference page is up to date", () => {
  const out = folderWith();
  const args = [
    "generate",
    "bazel/defs.bzl",
    "--format=markdown",
    "--no-config",
    "--home=",
    "--source-url=",
    "--issues-url=",
    "--strict",
  ];
  const { status, stderr } = bzldoc(CHECKOUT, ...args, "--out", out);
  assert.is(status, 0, stderr);
  const remedy = `run: node dist/cli.js ${args.join(" ")} --out build/rules && cp build/rules/bazel/defs.md bazel/`;
  assert.fixture(read(CHECKOUT, "bazel/defs.md"), read(out, "bazel/defs.md"), remedy);
});

test.run();
