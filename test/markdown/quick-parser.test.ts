import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseFully } from "../../src/markdown/full.ts";
import { parseQuickly } from "../../src/markdown/quick-blocks.ts";
import { readMarkdown } from "../../src/markdown/reader.ts";
import { rangeOf } from "../../src/markdown/source.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 4000);
const UNPLACED = /^(?:root|paragraph|list|listItem|blockquote|tableRow|tableCell)$/;

/** The tree with just the offsets that the quick parser promises. */
function comparable(node, markdown) {
  const { position, children, ...rest } = node;
  const start = position?.start.offset;
  const source = markdown.slice(start, position?.end.offset);
  const isIndentedCode = node.type === "code" && !(position && /^(?:```|~~~)/.test(source));
  const isPlaced = position && !UNPLACED.test(node.type) && !isIndentedCode;
  // After a line's end, the next line's markers and indentation may or may not be counted.
  const mayEndLine = /^(?:text|break|footnoteDefinition)$/.test(node.type);
  return {
    ...rest,
    place: isPlaced ? [start, mayEndLine ? source.replace(/ *\n[\n >]*$/, "") : source] : undefined,
    children: children?.map((child) => comparable(child, markdown)),
  };
}

function agrees(markdown) {
  const quick = parseQuickly(markdown);
  if (quick) assert.equal(comparable(quick, markdown), comparable(parseFully(markdown), markdown));
  return Boolean(quick);
}

const common = fc.constantFrom(
  ...[
    "a",
    "word",
    "x_y",
    " ",
    " ",
    " ",
    "`c`",
    "*",
    "**",
    "_",
    "[",
    "]",
    "(",
    ")",
    ".",
    ",",
    ":",
    "é",
    "中",
    "1",
  ],
  ...["[t](u)", "[`R`]", "](#a-b)", "*e*", "**s**", "https://a.b/c", "`"],
);
const rare = fc.constantFrom(
  ...[
    "``",
    "__",
    "***",
    "~",
    "~~",
    "\\",
    "\\`",
    "\\[",
    "&",
    "&amp;",
    ";",
    "<",
    ">",
    "!",
    "^",
    "|",
    "-",
    "=",
    "#",
    "@",
  ],
  ...[
    "www.",
    "http://",
    "a.b",
    "/",
    "?",
    "<https://a.b>",
    "<b>",
    "x",
    "“",
    "\u00a0",
    "😀",
    '"',
    "+",
    "\t",
    "%",
  ],
  ...["![", "![i](u)", '](u "t")', "](\nu)", "[a]", "[A][]", "[t][a]", "[^1]", "[^2]", "[]"],
  ...["</b>", '<a href="u">', "<br/>", "<!-- c -->", "<a_b>", "<1", "&lt;", "&nbsp;", "&copy;"],
  ...["&#45;", "<ab:c>", "http://a:80", '"https://a.b/c"', "[https://a.b ", "'"],
  ...["\\*", "\\_", "\\|", "***s***", "a@b.c", "a@b", "\n", " \n", "  \n", "\\\n"],
);
const inline = fc
  .array(fc.oneof({ arbitrary: common, weight: 7 }, rare), { minLength: 1, maxLength: 8 })
  .map((parts) => parts.join("").trim());
const indent = fc.constantFrom("", "", "", "", " ", "  ", "  ", "   ", "    ", "      ");
const marker = fc.constantFrom(
  "",
  "",
  "",
  "",
  "",
  "- ",
  "- ",
  "* ",
  "-   ",
  "1. ",
  "2. ",
  "10) ",
  "> ",
  ">",
  "## ",
  "[^1]: ",
);
const content = fc.oneof(
  { arbitrary: fc.constantFrom("a", "b c", "`d", "e`", "[f", "g](h)"), weight: 5 },
  { arbitrary: inline, weight: 2 },
  fc.constantFrom(
    "```",
    "```",
    "```py",
    "~~~",
    "````",
    "``` a b",
    "---",
    "=",
    "-|-",
    "a|b",
    "[x] a",
    "[a]: b",
    "- a",
    "",
  ),
  fc.constantFrom(
    ...["<div>", "</p> a", "<b>", "<b>a", "<pre>", "</pre>", "<!--", "-->", "<!-- c -->", "<?"],
    ...[
      "***",
      "_ _ _",
      "===",
      "```{a} b,c",
      "[a]: b",
      "[A b]: /c",
      "[a]:",
      "[a]:\n  b",
      "[a]: b 't'",
      "'t'",
      "[a] [^1]",
    ],
    ...["|a|b|", "|-|-|", "| :-: | -: |", "|", "||", "a|b\n-|-", "|a|\n|-|", "|a|\n  |-|"],
  ),
);
const endSpaces = fc.constantFrom("", "", "", "", "", "", " ", "  ", "     ");
const line = fc.oneof(endSpaces, {
  arbitrary: fc.tuple(indent, marker, content, endSpaces).map((parts) => parts.join("")),
  weight: 3,
});
const blocks = fc.array(line, { maxLength: 8 }).map((lines) => lines.join("\n"));
const labels = fc
  .tuple(fc.constantFrom("", "# ", "> ", "- "), inline)
  .map((parts) => `${parts.join("")}\n\n[a]: b\n\n[^1]: c`);
const row = fc
  .tuple(fc.constantFrom("", "|", "| ", " |"), inline, fc.constantFrom("|", " | ", "||"), inline)
  .map((parts) => parts.join(""));
const tables = fc
  .tuple(row, fc.constantFrom("-|-", "|:-|-:|", "| - | :-: | "), row, line)
  .map((lines) => lines.join("\n"));

const KINDS = { "inline text": inline, blocks, labels, tables };
for (const [name, arbitrary] of Object.entries(KINDS)) {
  test(`the quick parser gives remark's tree or gives up: ${name}`, () => {
    let taken = 0;
    const property = fc.property(arbitrary, (markdown) => {
      if (agrees(markdown)) taken++;
    });
    fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: RUNS });
    assert.ok(taken > RUNS / 4, `only ${taken} texts took the quick way`);
  });
}

test("the quick parser takes ordinary doc text", () => {
  const text = [
    "Packs **all** files of [`FooInfo`], as [the guide](../a.md#b) and https://example.com/x_y say.",
    "## Example",
    '```starlark\nfoo(name = "x")\n```',
    "* one\n  continued\n  1. inner\n* two\nlazily",
    "> [!NOTE]\n> Mind `a | b`.",
    "| Name | Size |\n| :- | -: |\n| `a` | 1 \\| 2<br>3 |",
    '<!-- A remark -->\n<div align="center">\n  <img src="a.png">\n</div>',
    "Title\n=====\n\n---",
    '***See*** ![a plan](a.png "Plan"), [the list][all] and a note.[^1]  \nNext &amp; last. ',
    'Use ["--url", "https://a.b/c/"] or http://localhost:80, not `` or &#45;.',
    "[wrapped]:\n  https://a.b",
    "[all]: ../all.md\n\n[^1]: A note\n    of two lines.",
  ];
  assert.ok(agrees(text.join("\n\n")));
});

test("remark reads a phrase in doubt alone, and it keeps its place and its labels", () => {
  const doubt = "~~old~~ [a][^1] me@example.com";
  const places = [`# ${doubt}`, `> - first\n>   ${doubt}`, `| a |\n| - |\n| ${doubt} \`\\|\` |`];
  assert.ok(agrees(`${places.join("\n\n")}\n\n[a]: b\n\n[^1]: c`));
});

test("a text with very many phrases in doubt is left to remark as a whole", () => {
  assert.ok(parseQuickly("~~old~~\n\n".repeat(200)));
  assert.is(parseQuickly("~~old~~\n\n".repeat(201)), undefined);
});

test("the quick parser is not misled where remark has rules of its own", () => {
  const texts = [
    "www. ",
    "a\n    b\n    |-",
    "[^1]: - a\n\n    - b",
    "a|a\n<b>\n-|-",
    "[^1]:\n    a",
  ];
  for (const text of texts) agrees(text);
});

test("indented code that a Markdown page must replace has a position", () => {
  const markdown = "a\n\n    {% endraw %}";
  const [, code] = readMarkdown(markdown).tree.children;
  assert.is(markdown.slice(...rangeOf(code)), "    {% endraw %}");
});

test.run();
