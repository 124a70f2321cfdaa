import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { bzldoc } from "../support/cli.ts";
import { folderWith } from "../support/files.ts";
import { brokenLinks } from "../support/links.ts";
import { ROOT } from "./support.ts";

const out = folderWith();
const page = (path) => readFileSync(join(out, path), "utf8");

test("the site builds with no warning and no broken link", () => {
  const { status, stderr } = bzldoc(ROOT, "generate", "--strict", "--out", out);
  assert.is(status, 0, stderr);
  assert.equal(brokenLinks(out), []);
});

test("load lines are the ones that users write", () => {
  assert.match(
    page("rules_python/python/packaging.md"),
    'load("@rules_python//python:packaging.bzl", "py_wheel")',
  );
  assert.match(page("example/sql/defs.md"), 'load("@rules_sql//sql:defs.bzl", "sql_bundle")');
  assert.match(page("bazel/defs.md"), 'load("@bzldoc//bazel:defs.bzl", "bzldoc")');
  assert.not.match(page("builtins/ctx.md"), "load(");
});

test("pages say what the site is, and link to the official reference", () => {
  for (const path of ["index.html", "builtins/ctx.html", "builtins/ctx.md"]) {
    assert.match(page(path), "An independent reference for Bazel 9", path);
    assert.match(page(path), "https://bazel.build/rules/lib/overview", path);
  }
});

test("the navigation begins with the reference, under the names that people look for", () => {
  const html = page("builtins/ctx.html");
  const places = [">attr<", ">DefaultInfo<", ">py_library<", ">Tutorial<"].map((text) =>
    html.indexOf(text),
  );
  assert.ok(places[0] > 0);
  assert.equal(
    places,
    places.toSorted((a, b) => a - b),
  );
});

test("the Markdown index says that the site is independent and model-written", () => {
  assert.match(page("index.md"), /not published or endorsed.*its text is model-written/);
});

test("types lead to our own pages, and `any` leads nowhere", () => {
  assert.match(page("builtins/cc_common.html"), 'href="cc_info.html#CcInfo">CcInfo<');
  assert.match(page("rules_python/python/py_library.html"), 'href="py_info.html#PyInfo"');
  assert.match(page("builtins/attr.html"), "any");
  assert.not.match(page("builtins/attr.html"), />any<\/a>/);
});

test("everything is documented, and every runnable example gives its stated results", () => {
  const { status, stdout, stderr } = bzldoc(ROOT, "lint", "--strict", "--min-coverage", "100");
  assert.is(status, 0, stdout + stderr);
});

for (const [name, right, wrong] of [
  ["attr", "attr.label(executable = True)  #", "attr.label()  #"],
  ["string", '# => "Release notes"', '# => "Release Notes"'],
  ["dict", '# => ("first", 1)', '# => ("second", 2)'],
]) {
  test(`a wrong example on the ${name} page is caught`, () => {
    const source = readFileSync(join(ROOT, `site/builtins/${name}.bzl`), "utf8");
    const copy = folderWith({ [`${name}.bzl`]: source.replace(right, wrong) });
    assert.match(bzldoc(copy, "lint").stdout, "example-result");
  });
}

test.run();
