import { test } from "uvu";
import * as assert from "uvu/assert";
import { readGuideMarkup } from "../../../src/extract/docs/index.ts";
import { converted } from "./support.ts";

const FENCE = "```";

for (const [what, lines, expected] of [
  [
    "an indented fence is a fence",
    ["Call it, like this:", "", `    ${FENCE}starlark`, "    f(", "        a,", `    ${FENCE}`],
    ["Call it, like this:", "", `${FENCE}starlark`, "f(", "    a,", FENCE],
  ],
  [
    "a fence stays in its list item",
    ["- One.", "", `        ${FENCE}`, "        f()", `        ${FENCE}`],
    ["- One.", "", `  ${FENCE}`, "  f()", `  ${FENCE}`],
  ],
  [
    "a fence ends in spite of a break after its marks",
    ["Run", FENCE, "make", `${FENCE}<br><br>`, "Then rest."],
    ["Run", FENCE, "make", FENCE, "Then rest."],
  ],
  [
    "three words make a sentence",
    ["Builds.", "", "    Takes no sources.", "", "Shared."],
    ["Builds.", "", "Takes no sources.", "", "Shared."],
  ],
  [
    "prose stays prose beside a line at the margin",
    ["Builds.", "", "    This is prose with `code` in it.", "", "Shared."],
    ["Builds.", "", "This is prose with `code` in it.", "", "Shared."],
  ],
]) {
  test(what, () => {
    assert.is(converted(lines).markdown, expected.join("\n"));
  });
}

test("indented code, and a sample of output, stay code", () => {
  for (const lines of [
    ["Builds.", "", '    f(name = "The best of all.")'],
    ["On failure it then prints:", "", "    The build has failed today."],
    ["Builds.", "", "    Two words."],
  ]) {
    assert.is(converted(lines).markdown, lines.join("\n"));
  }
});

test("only a paragraph that begins with its word gives a badge", () => {
  const isBadged = (...lines) => converted(lines).experimental === true;
  assert.ok(isBadged("Builds.", "", "EXPERIMENTAL: may change."));
  assert.ok(isBadged("**Experimental**: may change."));
  assert.not(isBadged("It is no longer", "experimental."));
  assert.not(isBadged("Writes:", "", `${FENCE}yaml`, "", "experimental: false", FENCE));
});

const guide = (...lines) => {
  const context = { readInclude: () => "Included.", report: assert.unreachable };
  return readGuideMarkup({ path: "docs/g.md", markdown: lines.join("\n") }, context);
};

test("a guide's MyST is read as a docstring's, but its notices stay in place", () => {
  const text = guide(
    ...["(setup)=", "# Setup", "% A comment.", "See {obj}`brew`.", ""],
    ...[":::{note}", "Mind.", ":::", ":::{versionadded} 1.2", ":::", ":::{include} a.md", ":::"],
    ...["(other)=", "Text.", `${FENCE}{toctree}`, "One <a>", FENCE],
  );
  const paragraphs = [
    ...["# Setup {#setup}", "See [`brew`](bzl:?brew).", "> [!NOTE]\n> Mind.", "**Added in 1.2.**"],
    ...["Included.", '<a id="other"></a>\nText.', "- [One](bzl:?a)\n"],
  ];
  assert.is(text, paragraphs.join("\n\n"));
});

test("a line in braces names the text below it, and a project link leads there", () => {
  assert.is(converted(["{#api}", "Text."]).markdown, '<a id="api"></a>\nText.');
  assert.is(
    guide("{#use}", "# Use", "", "{.wide}", "See <project:#use>."),
    "# Use {#use}\n\nSee [use](bzl:?use).\n",
  );
});

test("a guide that only shows MyST in its code is left as it is", () => {
  const lines = ["% of all", "``{obj}`a` ``", "", "", FENCE, ":::{note}", ":::", FENCE];
  assert.is(guide(...lines), lines.join("\n"));
});

test.run();
