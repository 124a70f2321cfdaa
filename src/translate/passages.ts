/** Cuts Markdown into the passages that a translator sees: paragraphs, headings, table cells. */
import { slug } from "github-slugger";
import type { Heading, Paragraph, PhrasingContent, TableCell } from "mdast";
import { SKIP, visit } from "unist-util-visit";
import { parseMarkdown } from "../markdown/positioned-tree.ts";
import { parseQuickly } from "../markdown/quick-blocks.ts";
import { endOf, MessageWriter, plainText, startOf } from "./markers.ts";

export interface Passage {
  readonly message: string;
  /** The Markdown behind each marker of the message: `{1}`, `<2>`, `</2>`. */
  readonly markers: ReadonlyMap<string, string>;
  /** It is a heading or a table cell, and so may be too short to have only one sense. */
  readonly isFragment: boolean;
  /** The offsets of the text that a translation replaces. */
  readonly start: number;
  readonly end: number;
  /** What follows a heading's translation, so that the heading keeps its anchor. */
  readonly suffix: string;
}

type Block = Paragraph | Heading | TableCell;

/** Markup that the parser leaves in the text: `[!NOTE]` at the start, `{#anchor}` at the end. */
const ALERT_MARK = /^\[![A-Z]+\][\s>]*/i;
const HEADING_ANCHOR = / \{#[^\s{}]+\}$/;

export function findPassages(markdown: string): Passage[] {
  const passages: Passage[] = [];
  visit(parseQuickly(markdown) ?? parseMarkdown(markdown), (node) => {
    if (node.type !== "paragraph" && node.type !== "heading" && node.type !== "tableCell") return;
    const passage = readPassage(node, markdown);
    if (passage) passages.push(passage);
    return SKIP;
  });
  return passages;
}

/** Undefined if the block has no word to translate. */
function readPassage(block: Block, markdown: string): Passage | undefined {
  const first = block.children[0];
  const last = block.children.at(-1);
  if (!first?.position || !last?.position) return undefined;
  const source = markdown.slice(startOf(first), endOf(last));
  const alertMark = ALERT_MARK.exec(source)?.[0] ?? "";
  const anchor = block.type === "heading" ? HEADING_ANCHOR.exec(source)?.[0] : undefined;

  const withoutMarks = (child: PhrasingContent): PhrasingContent => {
    if (child.type !== "text") return child;
    let { value } = child;
    if (child === first && alertMark) value = value.replace(ALERT_MARK, "");
    if (child === last && anchor) value = value.replace(HEADING_ANCHOR, "");
    return { ...child, value };
  };
  const writer = new MessageWriter(markdown);
  const written = writer.write(block.children.map(withoutMarks));
  const message = written.replace(/\s+/g, " ").trim().normalize();
  if (!/\p{L}/u.test(message)) return undefined;

  return {
    message,
    markers: writer.markers,
    isFragment: block.type !== "paragraph",
    start: startOf(first) + alertMark.length,
    end: endOf(last),
    suffix: block.type === "heading" ? (anchor ?? ` {#${slug(plainText(block))}}`) : "",
  };
}
