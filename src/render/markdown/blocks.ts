/** Finds where the blocks of a text begin and what they leave open, for laying them out. */
import type { Nodes } from "mdast";
import type { ParsedText } from "../../markdown/outline.ts";
import { filterHtml, trackNesting } from "../../markdown/raw-html.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { type Edit, rangeOf } from "../../markdown/source.ts";

const FENCE = /^(?:```|~~~)/m;
const OPENS_ITS_LINE = /^ {0,3}(?:[-*+>|]|\d+[.)]|```|~~~)/;

/** Jekyll and MkDocs run a list, a table or a fence together with a paragraph that touches it. */
export function blankLinesBetween({ markdown, tree }: ParsedText): Edit[] {
  return tree.children.flatMap((block, at) => {
    const followsParagraph = tree.children[at - 1]?.type === "paragraph";
    const offset = followsParagraph ? firstOffsetIn(block) : undefined;
    if (offset === undefined) return [];

    const start = markdown.lastIndexOf("\n", offset) + 1;
    const lineAbove = markdown.slice(markdown.lastIndexOf("\n", start - 2) + 1, start);
    const touches = /\S/.test(lineAbove) && OPENS_ITS_LINE.test(markdown.slice(start, start + 16));
    // The quick parser gives a quote no position, and its first text may be on a later line.
    const isWithinQuote = /^ *>/.test(lineAbove);
    return touches && !isWithinQuote ? { start, end: start, text: "\n" } : [];
  });
}

/** Where the first fence begins that stands in no list, quote or tag. */
export function firstFenceIn(text: string): number | undefined {
  if (!FENCE.test(text)) return undefined;
  const { markdown, tree, refusal } = readMarkdown(text);
  if (refusal || markdown !== text) return undefined;

  const open: string[] = [];
  for (const block of tree.children) {
    const [start] = rangeOf(block);
    const isAtMargin = block.position && (start === 0 || text[start - 1] === "\n");
    const isFence = block.type === "code" && isAtMargin && FENCE.test(text.slice(start, start + 3));
    if (isFence && open.length === 0) return start;
    openTagsIn(block, open);
  }
  return undefined;
}

/** Adds to `open` the tags that are still open after the node. */
export function openTagsIn(node: Nodes, open: string[] = []): string[] {
  if (node.type === "html") filterHtml(node.value, (tag) => trackNesting(open, tag));
  for (const child of "children" in node ? node.children : []) openTagsIn(child, open);
  return open;
}

function firstOffsetIn(node: Nodes): number | undefined {
  const first = "children" in node ? node.children[0] : undefined;
  return node.position?.start.offset ?? (first && firstOffsetIn(first));
}
