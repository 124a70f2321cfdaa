import { test } from "uvu";
import * as assert from "uvu/assert";
import { trimDocstring } from "../../../src/extract/docs/index.ts";
import { documented, marked } from "./support.ts";

const texts = (fn) => fn.parameters.map((parameter) => parameter.doc?.markdown);
const refusedLines = (fn) => (fn.docstringFaults ?? []).map((fault) => fault.position.line - 10);

test("trims as Bazel does", () => {
  assert.is(trimDocstring("  one  "), "one");
  assert.is(trimDocstring(" one\r\n\n      deep \r    two\n    "), "one\n\n  deep\ntwo");
  assert.is(trimDocstring("\n\tone\tx\n        two\n"), "one     x\ntwo");
  assert.is(trimDocstring("\u00a0kept\u00a0\x1f"), "\u00a0kept\u00a0");
});

const ACCEPTED = [
  "Sums.",
  "",
  "More.",
  "",
  "Args:",
  "    a (int): The first (or only): one.",
  "      Goes on.",
  "    kwargs: Lacks its stars.",
  "",
  "Returns:",
  "    The sum,",
  "    rounded.",
  "",
  "Deprecated:",
  "  Use g.",
];

test("gives Bazel's exact text, quirks included", () => {
  const fn = documented("a, **kwargs", ACCEPTED, { bazelViewOnly: true });
  assert.is(fn.doc.markdown, "Sums.\n\nMore.\n");
  assert.equal(texts(fn), ["one.\nGoes on.", undefined]);
  assert.is(fn.returns.doc.markdown, "The sum,\n  rounded.");
  assert.is(fn.deprecated.markdown, "Use g.");
});

test("shows the text as it was meant, and keeps Bazel's beside it", () => {
  const [fn] = marked([documented("a, **kwargs", ACCEPTED)]).symbols;
  const pairs = [fn.doc, ...fn.parameters.map(({ doc }) => doc), fn.returns.doc, fn.deprecated];
  assert.equal(
    pairs.map((doc) => [doc.markdown, doc.bazelText]),
    [
      ["Sums.\n\nMore.", "Sums.\n\nMore.\n"],
      ["The first (or only): one.\nGoes on.", "one.\nGoes on."],
      ["Lacks its stars.", ""],
      ["The sum,\nrounded.", "The sum,\n  rounded."],
      ["Use g.", undefined],
    ],
  );
  assert.is(fn.docstringFaults, undefined);
});

test("knows where each text begins", () => {
  const fn = documented("a, **kwargs", ACCEPTED, { margin: 4 });
  const places = [fn.doc, fn.parameters[0].doc, fn.returns.doc].map(({ position }) => [
    position.line,
    position.column,
  ]);
  assert.equal(places, [
    [10, 8],
    [15, 18],
    [20, 9],
  ]);
});

for (const [flaw, lines, refused] of [
  ["a summary of two lines", ["One", "two.", "", "Args:", "  a: A.", "  b: B."], [1]],
  ["sections out of order", ["S.", "", "Returns:", "  R.", "", "Args:", "  a: A.", "  b: B."], [5]],
  ["a repeated section", ["S.", "", "Args:", "  a: A.", "", "Args:", "  b: B."], [5]],
  ["text after a section", ["S.", "", "Args:", "  a: A.", "  b: B.", "", "Afterwards."], [6]],
  ["no blank line", ["S.", "", "Text.", "Args:", "  a: A.", "  b: B."], [3]],
  ["text on the next line", ["S.", "", "Args:", "  a:", "    A.", "  b: B."], [3]],
  ["uneven entries", ["S.", "", "Args:", "    a: A.", "  b: B."], [4]],
  ["entries that are not indented", ["S.", "", "Args:", "a: A.", "", "b: B."], [2, 3]],
  ["a heading for a summary", ["Args:", "a: A.", "b: B."], [1]],
  ["no-break spaces", ["S.", "", "Args:", "  a\u00a0(int):\u00a0A.", "  b: B."], [3]],
  ["entries as a list", ["S.", "", "Args:", "  - `a`: A.", "  - `b`: B."], [3, 4]],
  ["an entry that is indented too far", ["S.", "", "Args:", "  a: A.", "   b: B."], []],
]) {
  test(`reads ${flaw}`, () => {
    const fn = documented("a, b", lines);
    assert.equal(texts(fn), ["A.", "B."]);
    assert.equal(refusedLines(fn), refused);
  });
}

test("keeps text that follows the sections, and a result on its heading's line", () => {
  const fn = documented("a", [
    "S.",
    "",
    "Args:",
    "  a: A.",
    "",
    "Returns: A thing",
    "  of worth.",
    "",
    "Last words.",
  ]);
  assert.is(fn.doc.markdown, "S.\n\nLast words.");
  assert.is(fn.returns.doc.markdown, "A thing\nof worth.");
});

test("finds no sections or entries in code", () => {
  const lines = [
    "S.",
    "",
    "Args:",
    "  a: Such as",
    "  ```",
    "  b: 1",
    "  ```",
    "",
    "```",
    "Returns:",
    "  x",
    "```",
  ];
  const fn = documented("a, b", lines);
  assert.equal(texts(fn), ["Such as\n```\nb: 1\n```", undefined]);
  assert.is(fn.returns, undefined);
});

test("keeps an entry that names no parameter", () => {
  const lines = ["S.", "", "Args:", "  srsc: Files.", "  deps: Libraries."];
  const plain = documented("srcs", lines);
  assert.is(plain.doc.markdown, "S.\n\n- `srsc`: Files.\n- `deps`: Libraries.");
  assert.equal(refusedLines(plain), [3, 4]);

  const open = documented("srcs, **kwargs", lines);
  assert.is(open.parameters[1].doc.markdown, "- `srsc`: Files.\n- `deps`: Libraries.");
  assert.equal(refusedLines(open), [3]);
  assert.match(open.docstringFaults[0].message, "Did you mean 'srcs'?");
});

test("reads types, positional-only parameters and shown defaults", () => {
  const lines = [
    "S.",
    "",
    "Args:",
    '  a (dict[str, int] | None, positional-only, default = ", "): A.',
    "  b (unused): B.",
    "  c: ([`list`] of `File`) C.",
    "  d: {type}`int` D.",
    "  e: (Optional) E.",
    "",
    "Returns:",
    "  (actions): R.",
  ];
  const [fn] = marked([documented("a=None, b, c, d, e", lines)]).symbols;
  assert.equal(texts(fn), ["A.", "(unused) B.", "C.", "D.", "(Optional) E."]);
  assert.equal(
    [...fn.parameters, fn.returns].map(({ type }) => type),
    ["dict[str, int] | None", undefined, "list of File", "int", undefined, "actions"],
  );
  const [{ kind, default: shown, bazelDefault }] = fn.parameters;
  assert.equal([kind, shown, bazelDefault], ["positionalOnly", '", "', "None"]);
});

test.run();
