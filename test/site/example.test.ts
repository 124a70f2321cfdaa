/** The tutorial's rule set, and the tutorial's steps on it. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { ROOT } from "./support.ts";

const BAZEL =
  process.env.BAZEL || (spawnSync("bazel", ["--version"]).status === 0 ? "bazel" : undefined);

function copyOfExample() {
  const copy = folderWith();
  cpSync(join(ROOT, "site/example"), copy, { recursive: true });
  return copy;
}

function tutorialSnippets(language) {
  const fences = readFileSync(join(ROOT, "docs/tutorial.md"), "utf8").matchAll(
    /```(\w+)\n(.*?)```/gs,
  );
  return [...fences].filter((fence) => fence[1] === language).map((fence) => fence[2]);
}

test("the tutorial's steps do what it says", () => {
  const example = copyOfExample();
  const rules = join(example, "sql/private/rules.bzl");
  const original = readFileSync(rules, "utf8");
  const addAttribute = (line) =>
    writeFileSync(rules, original.replace('"_bundler":', `${line}"_bundler":`));
  const [undocumented, documented] = tutorialSnippets("starlark");

  assert.is(bzldoc(example, "generate", "--strict").status, 0);
  assert.ok(existsSync(join(example, "_site/sql/defs.html")));
  assert.not(existsSync(join(example, "_site/sql/private")));

  const page = (path) => readFileSync(join(example, "_site", path), "utf8");
  assert.match(page("index.md"), 'bazel_dep(name = "rules_sql", version = "1.1.0")');
  assert.match(page("sql/defs.md"), /demo\/BUILD\.bazel.*\n\n```starlark\nsql_schema\(/);
  assert.match(page("sql/targets.md"), "`--@rules_sql//sql:source_comments=false`");
  assert.match(page("sql/targets.md"), /in a comment\..*`True`.*sql_bundle/s);

  addAttribute(undocumented);
  assert.match(bzldoc(example, "lint").stdout, /sql\/private\/rules\.bzl:\d+.*header/);
  addAttribute(documented);
  assert.is(bzldoc(example, "lint", "--strict").status, 0);

  writeFileSync(join(example, "bzldoc.json"), tutorialSnippets("json")[0]);
  bzldoc(example, "generate");
  assert.match(readFileSync(join(example, "docs/sql/defs.md"), "utf8"), 'id="sql_schema-header"');
  assert.is(bzldoc(example, "generate", "--check").status, 0);
  writeFileSync(rules, original);
  assert.is(bzldoc(example, "generate", "--check").status, 1);
});

if (BAZEL) {
  test("Bazel builds the example's script, dependencies first", () => {
    const cwd = copyOfExample();
    const bazel = (...args) => spawnSync(BAZEL, args, { cwd, encoding: "utf8" });
    try {
      const { status, stderr } = bazel("build", "//...");
      assert.is(status, 0, stderr);
      const script = readFileSync(join(cwd, "bazel-bin/demo/shop.sqlite.sql"), "utf8");
      assert.match(script, /^BEGIN TRANSACTION;\n.*TABLE users.*TABLE orders.*COMMIT;\n$/s);
      assert.match(script, "-- demo/users.sql");

      assert.is(bazel("build", "//...", "--@rules_sql//sql:source_comments=false").status, 0);
      const bare = readFileSync(join(cwd, "bazel-bin/demo/shop.sqlite.sql"), "utf8");
      assert.not.match(bare, "--");
    } finally {
      bazel("clean", "--expunge");
    }
  });
} else
  console.log(
    "Skipped building the tutorial's example: no Bazel found. Put it on the PATH, or set BAZEL.",
  );

test.run();
