import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parseFully } from "../../src/markdown/full.ts";
import { parseQuickly } from "../../src/markdown/quick-blocks.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 4000);
const PLACED = new Set(["link", "inlineCode", "heading", "emphasis", "strong"]);

/** The tree with just the offsets that bzldoc uses: those of some kinds of node, and of a link's text. */
function comparable(node, inLink = false) {
  const { position, children, ...rest } = node;
  const offsets = PLACED.has(node.type) && [position?.start.offset, position?.end.offset];
  const inner = children?.map((child, index) =>
    comparable(child, node.type === "link" && index === children.length - 1),
  );
  return {
    ...rest,
    offsets,
    labelEnd: inLink && !node.value?.endsWith("\n") && position.end.offset,
    children: inner,
  };
}

function agrees(markdown) {
  const quick = parseQuickly(markdown);
  if (quick) assert.equal(comparable(quick), comparable(parseFully(markdown)));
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
);
const line = fc.oneof(fc.constant(""), {
  arbitrary: fc.tuple(indent, marker, content).map((parts) => parts.join("").trimEnd()),
  weight: 3,
});
const blocks = fc.array(line, { maxLength: 8 }).map((lines) => lines.join("\n"));

for (const [name, arbitrary] of Object.entries({ "inline text": inline, blocks })) {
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
  ];
  assert.ok(agrees(text.join("\n\n")));
});

test.run();
