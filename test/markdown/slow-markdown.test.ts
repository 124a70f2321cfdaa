import { test } from "uvu";
import * as assert from "uvu/assert";
import { whyTooSlow } from "../../src/markdown/cost.ts";
import { FORMATS, moduleOf, renderPages, ruleOf } from "../support/pages.ts";

const N = 20_000;
const SLOW = {
  "nested emphasis": `${"*a **a ".repeat(N)}b${" a** a*".repeat(N)}`,
  "nested brackets": `${"[".repeat(N)}a${"]".repeat(N)}`,
  "nested quotes": `${">".repeat(N)} a`,
  "nested lists": `${"- ".repeat(N)}a`,
  "nested tags": "<div>\n\n".repeat(2000),
  "open comments": "a <!--".repeat(N),
  "a table of empty cells": `${"a|".repeat(2000)}\n${"-|".repeat(2000)}\n${"a\n".repeat(2000)}`,
  "endless code spans": "`a` ".repeat(200_000).trim(),
  "many headings": "a\n=\n".repeat(N),
};

for (const format of FORMATS) {
  for (const [name, markdown] of Object.entries(SLOW)) {
    test(`${format}: ${name} are shown as plain text, with a warning`, async () => {
      const position = { file: "a.bzl", line: 3, column: 4 };
      const { files, problems } = await renderPages(format, [
        moduleOf("a.bzl", [], { doc: { markdown, position } }),
      ]);
      assert.equal(
        problems.map((problem) => [problem.code, problem.position]),
        [["slow-markdown", position]],
      );
      assert.ok(files[`a.${format}`].length > markdown.length);
    });
  }
}

for (const [name, textOf] of Object.entries({
  "one long text many times": () => "word ".repeat(2000),
  "many texts that are each nearly too slow": (index) => `${"*a **a ".repeat(160)}${index}`,
})) {
  test(`a module with ${name} is refused, and the others are written`, async () => {
    const attributes = Array.from({ length: 1000 }, (_, index) => ({
      name: `a${index}`,
      type: "int",
      doc: { markdown: textOf(index) },
    }));
    const { files, problems } = await renderPages("md", [
      moduleOf("a.bzl", [ruleOf("r", "", attributes)]),
      moduleOf("b.bzl"),
    ]);
    assert.equal(Object.keys(files), ["b.md", "index.md"]);
    assert.equal(
      problems.map(({ code, severity, position }) => [code, severity, position.file]),
      [["page-too-large", "error", "a.bzl"]],
    );
  });
}

test("long ordinary documents are not refused", () => {
  const item = "* **Fixed** [an issue](https://example.com/1) in `some_rule` (see <b>this</b>).\n";
  const row = "| `name` | **text** with [a link](#x) |\n";
  assert.is(
    whyTooSlow(`${item.repeat(2000)}\n| a | b |\n| - | - |\n${row.repeat(1000)}`),
    undefined,
  );
});

test.run();
