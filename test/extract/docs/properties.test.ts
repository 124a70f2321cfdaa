import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { trimDocstring } from "../../../src/extract/docs/index.ts";
import { documented, marked } from "./support.ts";

const OPTIONS = { seed: 7, numRuns: 1000 };
const WORD = "WORD";

const LINES = [
  ...[
    "",
    "",
    "Args:",
    "Returns:",
    "Deprecated:",
    "Example:",
    "Note:",
    "Fields:",
    "a:",
    "```",
    ":::",
    "::::",
  ],
  ...[
    "WORD",
    "a: WORD",
    "b (WORD): WORD",
    "WORD: WORD",
    "**kwargs: WORD",
    "- WORD",
    "(WORD) WORD",
    "WORD(WORD)",
  ],
  ...[
    "Returns: WORD",
    "Deprecated: WORD",
    "Changed in 1: WORD",
    "{obj}`WORD` WORD",
    "{type}`WORD`",
    "`WORD",
  ],
  ...[
    ":::{note} WORD",
    "::::{other} WORD",
    ":::{versionadded} WORD",
    "```{tip}",
    ":::{field} WORD",
    ":::{code}",
  ],
  ":::{function} WORD(WORD: WORD) -> WORD",
];
const line = fc.tuple(fc.constantFrom(0, 0, 0, 1, 2, 4, 6), fc.constantFrom(...LINES));
const docstring = fc
  .array(line, { maxLength: 14, size: "max" })
  .map((lines) => lines.map(([indent, text]) => " ".repeat(indent) + text).join("\n"));

function read(text, name = "f") {
  const fn = documented("a, b, **kwargs", [trimDocstring(text)], { name });
  return marked([{ kind: "namespace", name: "T" }, fn]).symbols.filter(
    (symbol) => !symbol.name.endsWith("TYPEDEF"),
  );
}

test("no word is lost", () => {
  const property = fc.property(docstring, fc.constantFrom("f", "T.TYPEDEF"), (pattern, name) => {
    let count = 0;
    const text = pattern.replaceAll(WORD, () => `w${count++}x`);
    const shown = JSON.stringify(read(text, name), (key, value) =>
      /^(bazel|docstringF)/.test(key) ? undefined : value,
    );
    for (let index = 0; index < count; index++) assert.match(shown, `w${index}x`);
  });
  fc.assert(property, OPTIONS);
});

test("the full reading keeps all that Bazel extracts", () => {
  const view = (fn) =>
    [fn.doc, fn.returns?.doc, fn.deprecated, ...fn.parameters.map(({ doc }) => doc)].map(
      (doc) => doc?.bazelText ?? doc?.markdown ?? "",
    );
  const property = fc.property(docstring, (text) => {
    const quick = documented("a, b, **kwargs", [trimDocstring(text)], { bazelViewOnly: true });
    assert.equal(view(read(text)[1]), view(quick));
  });
  fc.assert(property, OPTIONS);
});

test("any text is read, and its faults lie within it", () => {
  const noise = fc.array(
    fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\n", "\t", "\r", ...LINES)),
  );
  const property = fc.property(noise, (pieces) => {
    const text = pieces.join("");
    const lines = trimDocstring(text).split("\n").length;
    for (const { position } of read(text)[1].docstringFaults ?? []) {
      assert.ok(position.line >= 10 && position.line < 10 + lines && position.column >= 1);
    }
  });
  fc.assert(property, OPTIONS);
});

test("deep nesting and long repetition give output in proportion", () => {
  for (const piece of [
    ":::{note}\n::::{tip}\n",
    "Args:\n  a: x\n",
    "{obj}`",
    "Note:\n x\n",
    "Returns:\n x\n",
  ]) {
    const text = piece.repeat(5000);
    assert.ok(JSON.stringify(read(text)[1].doc ?? "").length < text.length * 12);
  }
});

test.run();
