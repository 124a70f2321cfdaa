/**
 * Finds the blocks of a text that an author's HTML can affect, so that only those are parsed.
 *
 * A run begins at a block with raw HTML and ends at the first block after which no tag is open. So
 * `<details>`, a list and `</details>` are one run, and the paragraph after them is plain. That is
 * sure only while each tag is closed in order. A browser mends other HTML in ways that reach
 * further, so such a text is not split. A block with raw HTML in it is never called plain.
 */
import type { RootContent } from "hast";
import { isVoidTag, tagsIn } from "./raw-html.ts";

export interface Run {
  readonly blocks: RootContent[];
  /** All of it was made from Markdown, and parsing it as HTML would change nothing. */
  readonly isPlain: boolean;
}

const PART_OF_TABLE = /^(?:caption|col|colgroup|tbody|td|tfoot|th|thead|tr)$/;
/** Parsing respells the attributes of footnotes and of a task's box. */
const RESPELLED = /^(?:input|section)$/;

/** Undefined if the text must be parsed as a whole. */
export function splitByRawHtml(blocks: readonly RootContent[]): Run[] | undefined {
  const runs: Run[] = [];
  const open: string[] = [];
  for (const block of blocks) {
    const last = runs.at(-1);
    const isEnclosed = open.length > 0;
    const isPlain = !isEnclosed && isOnlyMarkdown(block, false);
    if (!isPlain && !nestsInOrder(block, open)) return undefined;

    if (last?.isPlain === isPlain) last.blocks.push(block);
    else runs.push({ blocks: [block], isPlain });
  }
  return runs;
}

function isOnlyMarkdown(node: RootContent, inLink: boolean): boolean {
  if (node.type !== "element") return node.type === "text";

  // Parsing also takes a link out of another.
  const isLink = node.tagName === "a";
  if (RESPELLED.test(node.tagName) || (isLink && inLink)) return false;
  return node.children.every((child) => isOnlyMarkdown(child, inLink || isLink));
}

/** Keeps in `open` the tags that are open after the node. */
function nestsInOrder(node: RootContent, open: string[]): boolean {
  if (node.type === "raw") {
    return tagsIn(node.value).every(({ name, closing }) => {
      return closing ? open.pop() === name : enter(name, open);
    });
  }
  if (node.type !== "element" || node.children.length === 0) return true;

  open.push(node.tagName);
  return node.children.every((child) => nestsInOrder(child, open)) && open.pop() === node.tagName;
}

function enter(name: string, open: string[]): boolean {
  if (PART_OF_TABLE.test(name) && !open.includes("table")) return false;
  if (!isVoidTag(name)) open.push(name);
  return true;
}
