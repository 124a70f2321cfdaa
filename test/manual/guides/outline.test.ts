import { test } from "uvu";
import * as assert from "uvu/assert";
import { readMkdocsNav, readSummary } from "../../../src/manual/guides/outline.ts";
import { readToctrees } from "../../../src/manual/guides/toctree.ts";

/** One line for each entry, indented by its depth. */
function lines(entries, indent = "") {
  return entries.flatMap(({ title = "-", path = "-", children }) => [
    `${indent}${title}: ${path}`,
    ...lines(children, `${indent}  `),
  ]);
}

test("a SUMMARY.md gives groups, nesting and paths from the workspace's root", () => {
  const text = `# Summary
Some words.

[Welcome](../README.md)

# Using it
- [First \`pot\`](./first%20pot.md#top)
    - [Glazes \\[all\\]](<more/all glazes.md>)

    - [To come]()
        * [Rules](../defs.bzl)
<!--
- [Hidden](hidden.md)
-->
- [Elsewhere](https://example.com/a.md)

---
[Thanks](thanks.md)
`.replaceAll("\n", "\r\n");
  assert.equal(lines(readSummary({ path: "docs/SUMMARY.md", text })), [
    "Welcome: README.md",
    "Using it: -",
    "  First pot: docs/first pot.md",
    "    Glazes [all]: docs/more/all glazes.md",
    "    To come: -",
    "      Rules: defs.bzl",
    "  Elsewhere: -",
    "Thanks: docs/thanks.md",
  ]);
});

test("a MkDocs nav starts at docs_dir, and Python's tags do no harm", async () => {
  const text = `docs_dir: pages
emoji: !!python/name:material.emoji.twemoji
nav:
  - index.md
  - Using it:
      - 2.0: v2.md
      - Issues: https://example.com/issues
  - Empty:
`;
  assert.equal(lines(await readMkdocsNav({ path: "docs/mkdocs.yml", text })), [
    "-: docs/pages/index.md",
    "Using it: -",
    "  2.0: docs/pages/v2.md",
    "  Issues: -",
    "Empty: -",
  ]);
  assert.equal(lines(await readMkdocsNav({ path: "mkdocs.yml", text: "nav: [a.md]" })), [
    "-: docs/a.md",
  ]);
});

test("toctrees nest from the outermost index, and list each page once", () => {
  const texts = new Map([
    ["docs/api/index.md", ":::{toctree}\n:glob:\n/index\n*\n:::\n"],
    ["docs/api/pots.md", ""],
    ["docs/faq.md", ""],
    [
      "docs/index.md",
      "```{toctree}\n:hidden:\nself\nQuestions <faq>\n```\n\n```{toctree}\n:caption: API\napi/index\nfaq.md\n```\n",
    ],
  ]);
  assert.equal(lines(readToctrees(texts)), [
    "-: docs/index.md",
    "Questions: docs/faq.md",
    "API: -",
    "  -: docs/api/index.md",
    "    -: docs/api/pots.md",
  ]);
  assert.equal(readToctrees(new Map([["docs/index.md", "# No tree\n"]])), []);
});

test.run();
