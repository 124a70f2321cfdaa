import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";

/** What a strict and quiet run prints. It must pass. */
function warningsOf(line, files = {}) {
  const root = folderWith({ "MODULE.bazel": "", "lib/a.bzl": "def f():\n    pass\n", ...files });
  const { status, stderr } = bzldoc(root, "generate", "--strict", "--quiet", ...line.split(" "));
  assert.is(status, 0, stderr);
  return { root, stderr };
}

test("--strip-prefix moves no Stardoc page, and the run says what would", () => {
  const { root, stderr } = warningsOf("--format stardoc --strip-prefix lib");
  assert.match(stderr, /--strip-prefix has no effect on --format stardoc.*--pages FILE=MODULE/s);
  assert.ok(existsSync(join(root, "_site/lib/a.md")));
});

for (const [line, warning] of [
  ["--toc", /--toc has no effect on --format markdown,html.*It is for stardoc/s],
  ["--format json --title T", /--title has no effect.*html or markdown/s],
  ["--format markdown --base-url https://example.com", /--base-url has no effect/],
  ["--format stardoc --main lib/a.bzl", /--main has no effect/],
  ["--format proto --language de", /--language has no effect/],
  ["--format html --pages a.md=lib/a.bzl", /--pages has no effect/],
  ["--format stardoc --pages a.md=lib/a.bzl --symbol f", /--symbol has no effect, since the page/],
  ["--format stardoc --out docs/a.md", /--out names a folder/],
]) {
  test(`${line} is told of`, () => assert.match(warningsOf(line).stderr, warning));
}

test("nothing is said of a flag that one format reads, of an empty one, or of a key", () => {
  assert.is(warningsOf("--format stardoc,html --title T --toc").stderr, "");
  assert.is(warningsOf("--format json --home= --no-toc").stderr, "");
  assert.is(warningsOf("--format json", { "bzldoc.json": '{"title": "T"}' }).stderr, "");
  assert.is(warningsOf("--pages a.md=lib/a.bzl --symbol f").stderr, "");
});

test.run();
