import fc from "fast-check";
import rehypeStringify from "rehype-stringify";
import { unified } from "unified";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { convertQuickly } from "../../src/markdown/quick-convert.ts";
import { splitByRawHtml } from "../../src/markdown/raw-runs.ts";
import { readMarkdown } from "../../src/markdown/reader.ts";
import { clean, convert } from "../../src/markdown/rehype.ts";
import { toSafeTree } from "../../src/markdown/safe-tree.ts";
import { serialise } from "../../src/markdown/serialise.ts";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 1000);
const library = unified().use(rehypeStringify, {
  characterReferences: { useNamedReferences: true },
});

function agrees(markdown) {
  const parsed = readMarkdown(markdown);
  const converted = convert(parsed.tree);
  const expected = library.stringify(parsed.hasHtml ? clean(converted) : converted);
  assert.is(serialise(toSafeTree(parsed).children), expected);
}

const TAGS = ["b", "a", "div", "p", "li", "table", "tr", "td", "pre", "h2", "details"];
const piece = fc.constantFrom(
  ...["a", " ", "\n", "\n\n", "\n\n", "  \n", "&#32;", "` c `", "*e*", "**s**", "~~d~~", "& <"],
  ...["[t](u)", '[t](<é u> "\'`&")', "[<https://a.b>](u)", "![a](u 't')", "![](%4)", "[`R`]"],
  ...["\n- ", "\n  - ", "\n3. ", "\n- [x] ", "\n> ", "\n> [!NOTE]\n", "\n## ", "\n\n***\n"],
  ...["\n```py x\n<&\n```\n", "\n```\n```\n", "\n\n|a|b|\n|:-|-|\n", "|", "\n\n[a]: b\n\n", "[a]"],
  ...["[^1]", "\n\n[^1]: n", "<br>", "<!-- c -->", "<script>", "<img src=u alt='' width=1>"],
  ...["<details open>", '<td colspan="2">', "<ol start=x>", "<b>", "</b>", "<p>", "</div>"],
);
const { markdown } = fc.letrec((tie) => ({
  markdown: fc
    .array(fc.oneof({ maxDepth: 3 }, { arbitrary: piece, weight: 5 }, tie("enclosed")), {
      maxLength: 7,
    })
    .map((pieces) => pieces.join("")),
  enclosed: fc
    .tuple(fc.constantFrom(...TAGS), fc.constantFrom("", "\n\n"), tie("markdown"))
    .map(([tag, gap, inside]) => [`<${tag}>`, inside, `</${tag}>`].join(gap) + gap),
}));

test("the short ways to HTML give the same bytes as the libraries", () => {
  const property = fc.property(markdown, (text) => agrees(`${text}\n\nend`));
  fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: RUNS });
});

test("ordinary text is converted without the library", () => {
  const text = "# A\n\n- [b](c) `d`\n\n> e\n\n```py\nf\n```\n\n| g |\n| - |\n| <b>h</b> |";
  assert.ok(convertQuickly(readMarkdown(text).tree));
  agrees(text);
});

function plainRunsOf(text) {
  return splitByRawHtml(convert(readMarkdown(text).tree).children)?.map(({ isPlain }) => isPlain);
}

test("only the blocks that raw HTML encloses are parsed as HTML", () => {
  assert.equal(plainRunsOf("a\n\n<details>\n\n- b\n\n</details>\n\nc"), [true, false, true]);
});

test("a text whose tags are out of order is parsed as a whole", () => {
  assert.is(plainRunsOf("a <b>b\n\nc</b>"), undefined);
  assert.is(plainRunsOf("a\n\n<tr>\n</tr>"), undefined);
});

test.run();
