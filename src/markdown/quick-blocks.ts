/**
 * A parser for the plain Markdown that nearly all doc text is, many times faster than remark.
 *
 * It gives remark's very tree or gives up, and a property test holds it to that. So it knows only
 * the common form of each construct, and throws `UNSURE` at the first sign of another. Of positions
 * it gives only offsets, and only for fences, headings and inline nodes.
 *
 * A list item or a quote is parsed by cutting the marker and indentation off its lines, and parsing
 * those as a text of their own. `- a\n  b` becomes the lines `a` and `b`, each with its offset.
 */
import type { BlockContent, Code, Heading, List, ListItem, Root } from "mdast";
import { parseInline, UNSURE } from "./quick-inline.ts";
import { span } from "./source.ts";

/** A line without the markers and indentation of the lists and quotes around it. */
interface Line {
  readonly text: string;
  readonly offset: number;
  /** It lacks its list item's indentation, so it can only continue a paragraph. */
  readonly lazy?: boolean;
}

/** A block, and the index of the line after it. */
type Parsed<Node = BlockContent> = [node: Node, next: number];

const FENCE = /^( {0,3})(`{3,}|~{3,}) *(?:([\w+-]+)(?: ([\w =-]*\w))?)?$/;
const HEADING = /^( {0,3})(#{1,6}) +(?=[^ ])(?=.*[^#]$)/;
const QUOTE = /^ {0,3}> ?/;
const ITEM = /^ {0,3}(?:([-*+])|(\d{1,9})([.)])) {1,4}(?=[^ ])/;
const MAY_START_BLOCK = /^ {0,3}(?:```|~~~|[><]|(?:#+|[-*+]|\d+[.)])(?: |$))/;
const RULE_OR_TABLE = /^[|: ]*[-=*_][-=*_|: ]*$/;
const DEFINITION_OR_TASK = /^\[(?:[^\]]*\]:|[ xX\n]\])/;
/** Unusual white space, or a space at the end of a line. */
const ODD_SPACE = /[\t\r\0\ufeff\u2028\u2029]| $/m;
const CODE_INDENT = 4;
const DEEPEST = 8;

/** The tree, or undefined if the text needs the full parser. */
export function parseQuickly(markdown: string): Root | undefined {
  if (ODD_SPACE.test(markdown)) return undefined;

  const lines: Line[] = [];
  let offset = 0;
  for (const text of markdown.split("\n")) {
    lines.push({ text, offset });
    offset += text.length + 1;
  }

  try {
    return { type: "root", children: parseBlocks(lines, 0).blocks };
  } catch (error) {
    if (error === UNSURE) return undefined;
    throw error;
  }
}

/** `spread` says whether an empty line parts any two of the blocks. */
function parseBlocks(
  lines: readonly Line[],
  depth: number,
): { blocks: BlockContent[]; spread: boolean } {
  if (depth > DEEPEST) throw UNSURE;

  const blocks: BlockContent[] = [];
  let spread = false;
  let at = skipBlank(lines, 0);
  while (at < lines.length) {
    const [block, next] = parseBlock(lines, at, depth);
    // remark has rules of its own where indented code meets a list or a quote.
    const neighbours = [blocks.at(-1), block];
    if (neighbours.some(isIndentedCode) && neighbours.some(isContainer)) throw UNSURE;

    blocks.push(block);
    at = skipBlank(lines, next);
    spread ||= at > next && at < lines.length;
  }
  return { blocks, spread };
}

function isIndentedCode(block: BlockContent | undefined): boolean {
  return block?.type === "code" && !block.position;
}

function isContainer(block: BlockContent | undefined): boolean {
  return block?.type === "list" || block?.type === "blockquote";
}

function parseBlock(lines: readonly Line[], at: number, depth: number): Parsed {
  const line = lines[at] as Line;
  if (line.lazy) throw UNSURE;

  if (indentOf(line) >= CODE_INDENT) return indentedCode(lines, at);
  if (!MAY_START_BLOCK.test(line.text)) return paragraph(lines, at);
  if (ITEM.test(line.text)) return list(lines, at, depth);
  if (QUOTE.test(line.text)) return quote(lines, at, depth);
  return HEADING.test(line.text) ? [heading(line), at + 1] : fencedCode(lines, at);
}

function heading({ text, offset }: Line): Heading {
  const [opening = "", indent = "", hashes = ""] = HEADING.exec(text) ?? [];
  const titleOffset = offset + opening.length;
  const children = parseInline(text.slice(opening.length), (index) => titleOffset + index);
  const position = span(offset + indent.length, offset + text.length);
  return { type: "heading", depth: hashes.length as Heading["depth"], children, position };
}

function paragraph(lines: readonly Line[], start: number): Parsed {
  const first = lines[start] as Line;
  const own = [cut(first, indentOf(first))];
  let next = lines[start + 1];
  while (next?.text && !MAY_START_BLOCK.test(next.text)) {
    own.push(next);
    next = lines[start + own.length];
  }

  const text = own.map((line) => line.text).join("\n");
  if (opensOddList(next) || DEFINITION_OR_TASK.test(text)) throw UNSURE;
  if (own.some((line) => RULE_OR_TABLE.test(line.text))) throw UNSURE;
  return [{ type: "paragraph", children: parseInline(text, offsetsIn(own)) }, start + own.length];
}

/** Turns an index in the joined lines into an offset in the document. */
function offsetsIn(lines: readonly Line[]): (index: number) => number {
  const lengthOf = (row: number): number => (lines[row] as Line).text.length + 1;

  // Indexes are asked for nearly in order, so the search starts at the line of the last one.
  let row = 0;
  let rowStart = 0;
  return (index) => {
    while (index < rowStart) {
      row--;
      rowStart -= lengthOf(row);
    }
    while (index >= rowStart + lengthOf(row)) {
      rowStart += lengthOf(row);
      row++;
    }
    return (lines[row] as Line).offset + index - rowStart;
  };
}

function fencedCode(lines: readonly Line[], start: number): Parsed<Code> {
  const first = lines[start] as Line;
  const [, indent = "", fence, lang = null, meta = null] = FENCE.exec(first.text) ?? [];
  if (!fence || meta?.startsWith(" ")) throw UNSURE;

  const body: string[] = [];
  for (let at = start + 1; ; at++) {
    const line = lines[at];
    if (!line || line.lazy) throw UNSURE;

    if (closesFence(line, fence)) {
      const position = span(first.offset + indent.length, line.offset + line.text.length);
      return [{ type: "code", lang, meta, value: body.join("\n"), position }, at + 1];
    }
    body.push(line.text.slice(Math.min(indentOf(line), indent.length)));
  }
}

function closesFence(line: Line, fence: string): boolean {
  const margin = indentOf(line);
  const hasMarks = margin < CODE_INDENT && line.text.startsWith(fence, margin);
  return hasMarks && /^ *(?:`+|~+)$/.test(line.text);
}

function indentedCode(lines: readonly Line[], start: number): Parsed<Code> {
  let end = start;
  for (let at = start; indentOf(lines[at]) >= CODE_INDENT; at = skipBlank(lines, end)) {
    if (lines[at]?.lazy) throw UNSURE;
    end = at + 1;
  }
  const body = lines.slice(start, end).map((line) => line.text.slice(CODE_INDENT));
  return [{ type: "code", lang: null, meta: null, value: body.join("\n") }, end];
}

function quote(lines: readonly Line[], start: number, depth: number): Parsed {
  const inner: Line[] = [];
  for (let line = lines[start]; line?.text; line = lines[start + inner.length]) {
    const marker = QUOTE.exec(line.text);
    if (!marker || line.lazy) throw UNSURE;
    inner.push(cut(line, marker[0].length));
  }
  if (opensOddList(inner[0])) throw UNSURE;

  const children = parseBlocks(inner, depth + 1).blocks;
  return [{ type: "blockquote", children }, start + inner.length];
}

function list(lines: readonly Line[], start: number, depth: number): Parsed<List> {
  const markerAt = (at: number): RegExpExecArray | null => ITEM.exec(lines[at]?.text ?? "");
  const [, bullet, number, delimiter] = markerAt(start) ?? [];

  const children: ListItem[] = [];
  let spread = false;
  let at = start;
  let end = start;
  for (let marker = markerAt(at); marker; marker = markerAt(at)) {
    const isSameList = marker[1] === bullet && marker[3] === delimiter;
    const own = itemLines(lines, at, marker[0].length);
    if (!isSameList || RULE_OR_TABLE.test(marker.input) || opensOddList(own[0])) throw UNSURE;

    const item = parseBlocks(own, depth + 1);
    children.push({ type: "listItem", spread: item.spread, checked: null, children: item.blocks });
    spread ||= at > end;
    end = at + own.length;
    at = skipBlank(lines, end);
  }

  const firstNumber = bullet ? null : Number(number);
  return [{ type: "list", ordered: !bullet, start: firstNumber, spread, children }, end];
}

function itemLines(lines: readonly Line[], start: number, indent: number): Line[] {
  const own = [cut(lines[start] as Line, indent)];
  for (let at = start + 1; at < lines.length; at++) {
    const line = lines[at] as Line;
    const isIndented = indentOf(line) >= indent && !line.lazy;
    if (!line.text || isIndented) {
      own.push(cut(line, indent));
      continue;
    }

    const continuesParagraph = own.at(-1)?.text && !MAY_START_BLOCK.test(line.text);
    if (!continuesParagraph) break;
    if (indentOf(line) >= CODE_INDENT) throw UNSURE;
    own.push({ ...line, lazy: true });
  }

  while (!own.at(-1)?.text) own.pop();
  return own;
}

/** Only remark decides whether a list that does not count from 1 may follow text or a marker. */
function opensOddList(line: Line | undefined): boolean {
  const number = ITEM.exec(line?.text ?? "")?.[2];
  return number !== undefined && number !== "1";
}

function cut({ text, offset }: Line, columns: number): Line {
  return { text: text.slice(columns), offset: offset + columns };
}

function indentOf(line: Line | undefined): number {
  return line ? line.text.search(/[^ ]|$/) : 0;
}

function skipBlank(lines: readonly Line[], start: number): number {
  let at = start;
  while (lines[at]?.text === "") at++;
  return at;
}
