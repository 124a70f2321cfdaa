/** The first sentence of a text, for lists and for a page's description. */

import type { Nodes } from "mdast";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import type { Phrase, PhrasePart } from "./types.ts";

const LONGEST_SUMMARY = 200;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=\s|$)|[。！？]/;

/** It keeps code, but no links: a listing's one link is its name. */
export function summaryOf(markdown: string | undefined): Phrase {
  const block = markdown ? openingBlock(markdown) : undefined;
  if (!block) return [];

  const summary: PhrasePart[] = [];
  let room = LONGEST_SUMMARY;

  for (const { text, isCode } of partsOf(block)) {
    const end = isCode ? -1 : text.search(SENTENCE_END);
    const endsHere = end >= 0;
    const wanted = (endsHere ? text.slice(0, end + 1) : text).replace(/\s+/g, " ");

    // Counted in whole characters, so that a cut never splits a surrogate pair.
    const characters = [...wanted.slice(0, 2 * LONGEST_SUMMARY + 2)];
    if (characters.length > room) {
      summary.push({ text: `${characters.slice(0, room).join("")}…`, isCode });
      break;
    }

    if (wanted) summary.push({ text: wanted, isCode });
    if (endsHere) break;
    room -= characters.length;
  }
  return summary;
}

/** The first paragraph that has text. Failing that, a heading at the very top will do. */
function openingBlock(markdown: string): Nodes | undefined {
  const blocks = readMarkdown(markdown).tree.children;
  const paragraph = blocks.find((block) => block.type === "paragraph" && plainText(block).trim());
  const block = paragraph ?? blocks[0];
  return block?.type === "paragraph" || block?.type === "heading" ? block : undefined;
}

function partsOf(node: Nodes): PhrasePart[] {
  if ("children" in node) return node.children.flatMap(partsOf);
  return [{ text: plainText(node), isCode: node.type === "inlineCode" }];
}
