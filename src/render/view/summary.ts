/** The first sentence of a text, for lists and for a page's description. */

import type { Nodes } from "mdast";
import { remembered } from "../../base/memo.ts";
import { type ParsedText, plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import type { Phrase, PhrasePart } from "./types.ts";

const LONGEST_SUMMARY = 200;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=\s|$)|[。！？]/;

/** A symbol is in several lists. */
const summaries = new WeakMap<ParsedText, Phrase>();

/** It keeps code, but no links: a listing's one link is its name. */
export function summaryOf(markdown: string | undefined): Phrase {
  if (!markdown) return [];
  const parsed = readMarkdown(markdown);
  return remembered(summaries, parsed, () => firstSentenceOf(parsed));
}

function firstSentenceOf(parsed: ParsedText): Phrase {
  const block = openingBlock(parsed);
  if (!block) return [];

  const summary: PhrasePart[] = [];
  let room = LONGEST_SUMMARY;

  for (const { text, isCode } of partsOf(block)) {
    const end = isCode ? -1 : text.search(SENTENCE_END);
    const endsHere = end >= 0;
    const wanted = (endsHere ? text.slice(0, end + 1) : text).replace(/\s+/g, " ");

    const characters = charactersOf(wanted.slice(0, 2 * LONGEST_SUMMARY + 2));
    if (characters.length > room) {
      summary.push({ text: `${[...characters].slice(0, room).join("")}…`, isCode });
      break;
    }

    if (wanted) summary.push({ text: wanted, isCode });
    if (endsHere) break;
    room -= characters.length;
  }
  return summary;
}

/** Whole characters, so that a cut never splits a surrogate pair. */
function charactersOf(text: string): string | string[] {
  return /[\ud800-\udbff]/.test(text) ? [...text] : text;
}

/** The first paragraph that has text. Failing that, a heading at the very top will do. */
function openingBlock({ tree }: ParsedText): Nodes | undefined {
  const blocks = tree.children;
  const paragraph = blocks.find((block) => block.type === "paragraph" && plainText(block).trim());
  const block = paragraph ?? blocks[0];
  return block?.type === "paragraph" || block?.type === "heading" ? block : undefined;
}

function partsOf(node: Nodes): PhrasePart[] {
  if ("children" in node) return node.children.flatMap(partsOf);
  return [{ text: plainText(node), isCode: node.type === "inlineCode" }];
}
