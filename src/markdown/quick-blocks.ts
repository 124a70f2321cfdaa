/**
 * A parser for the plain Markdown that nearly all doc text is, many times faster than remark and with nothing to
 * load. It gives remark's very tree or gives up, and a property test holds it to that.
 */
import type { BlockContent, Code, List, ListItem, Root } from "mdast";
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
const DEEPEST = 8;

/** The tree, or undefined if the text needs the full parser. */
export function parseQuickly(markdown: string): Root | undefined {
  if (/[\t\r\0\ufeff\u2028\u2029]| $/m.test(markdown)) return undefined;
  let end = 0;
  const lines = markdown.split("\n").map((text): Line => {
    end += text.length + 1;
    return { text, offset: end - text.length - 1 };
  });
  try {
    return { type: "root", children: parseBlocks(lines, 0).blocks };
  } catch (error) {
    if (error === UNSURE) return undefined;
    throw error;
  }
}

function parseBlocks(
  lines: readonly Line[],
  depth: number,
): { blocks: BlockContent[]; spread: boolean } {
  if (depth > DEEPEST) throw UNSURE;
  const blocks: BlockContent[] = [];
  let spread = false;
  for (let at = skipBlank(lines, 0); at < lines.length; ) {
    const [block, next] = parseBlock(lines, at, depth);
    // remark has rules of its own where indented code meets a list or a quote.
    if (isCodeBesideContainer(block, blocks.at(-1)) || isCodeBesideContainer(blocks.at(-1), block))
      throw UNSURE;
    blocks.push(block);
    at = skipBlank(lines, next);
    spread ||= at > next && at < lines.length;
  }
  return { blocks, spread };
}

function isCodeBesideContainer(code?: BlockContent, other?: BlockContent): boolean {
  return (
    code?.type === "code" &&
    !code.position &&
    (other?.type === "list" || other?.type === "blockquote")
  );
}

function parseBlock(lines: readonly Line[], at: number, depth: number): Parsed {
  const { text, offset, lazy } = lines[at] as Line;
  if (lazy) throw UNSURE;
  if (text.startsWith("    ")) return indentedCode(lines, at);
  if (!MAY_START_BLOCK.test(text)) return paragraph(lines, at);
  if (ITEM.test(text)) return list(lines, at, depth);
  if (QUOTE.test(text)) return quote(lines, at, depth);
  const [opening, indent = "", hashes = ""] = HEADING.exec(text) ?? [];
  if (!opening) return fencedCode(lines, at);
  const children = parseInline(
    text.slice(opening.length),
    (index) => offset + opening.length + index,
  );
  const position = span(offset + indent.length, offset + text.length);
  return [{ type: "heading", depth: hashes.length as 1, children, position }, at + 1];
}

function paragraph(lines: readonly Line[], start: number): Parsed {
  const own = [cut(lines[start] as Line, indentOf(lines[start]))];
  for (
    let line = lines[start + 1];
    line?.text && !MAY_START_BLOCK.test(line.text);
    line = lines[start + own.length]
  ) {
    own.push(line);
  }
  const text = own.map((line) => line.text).join("\n");
  if (opensOddList(lines[start + own.length])) throw UNSURE;
  if (DEFINITION_OR_TASK.test(text) || own.some((line) => RULE_OR_TABLE.test(line.text)))
    throw UNSURE;

  // Indexes are asked for nearly in order, so the search starts at the line of the last one.
  let [row, rowStart] = [0, 0];
  const lengthOf = (index: number): number => (own[index] as Line).text.length + 1;
  const offsetOf = (index: number): number => {
    while (index < rowStart) rowStart -= lengthOf(--row);
    while (index >= rowStart + lengthOf(row)) rowStart += lengthOf(row++);
    return (own[row] as Line).offset + index - rowStart;
  };
  return [{ type: "paragraph", children: parseInline(text, offsetOf) }, start + own.length];
}

function fencedCode(lines: readonly Line[], start: number): Parsed<Code> {
  const first = lines[start] as Line;
  const [, indent = "", fence, lang = null, meta = null] = FENCE.exec(first.text) ?? [];
  if (!fence || meta?.startsWith(" ")) throw UNSURE;
  const body: string[] = [];
  for (let at = start + 1, line = lines[at]; line && !line.lazy; line = lines[++at]) {
    const margin = indentOf(line);
    if (margin < 4 && line.text.startsWith(fence, margin) && /^ *(?:`+|~+)$/.test(line.text)) {
      const position = span(first.offset + indent.length, line.offset + line.text.length);
      return [{ type: "code", lang, meta, value: body.join("\n"), position }, at + 1];
    }
    body.push(line.text.slice(Math.min(margin, indent.length)));
  }
  throw UNSURE;
}

function indentedCode(lines: readonly Line[], start: number): Parsed<Code> {
  let end = start;
  for (let at = start; indentOf(lines[at]) >= 4; at = skipBlank(lines, end)) {
    if (lines[at]?.lazy) throw UNSURE;
    end = at + 1;
  }
  const body = lines.slice(start, end).map((line) => line.text.slice(4));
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
  return [
    { type: "blockquote", children: parseBlocks(inner, depth + 1).blocks },
    start + inner.length,
  ];
}

function list(lines: readonly Line[], start: number, depth: number): Parsed<List> {
  const markerAt = (at: number): RegExpExecArray | null => ITEM.exec(lines[at]?.text ?? "");
  const [, bullet, number, delimiter] = markerAt(start) ?? [];
  const children: ListItem[] = [];
  let [end, spread] = [start, false];
  for (
    let at = start, marker = markerAt(at);
    marker;
    at = skipBlank(lines, end), marker = markerAt(at)
  ) {
    if (marker[1] !== bullet || marker[3] !== delimiter) throw UNSURE;
    const own = itemLines(lines, at, marker[0].length);
    if (RULE_OR_TABLE.test(marker.input) || opensOddList(own[0])) throw UNSURE;
    const content = parseBlocks(own, depth + 1);
    children.push({
      type: "listItem",
      spread: content.spread,
      checked: null,
      children: content.blocks,
    });
    spread ||= at > end;
    end = at + own.length;
  }
  return [
    { type: "list", ordered: !bullet, start: bullet ? null : Number(number), spread, children },
    end,
  ];
}

function itemLines(lines: readonly Line[], start: number, indent: number): Line[] {
  const own = [cut(lines[start] as Line, indent)];
  for (let at = start + 1, line = lines[at]; line; line = lines[++at]) {
    if (!line.text || (indentOf(line) >= indent && !line.lazy)) own.push(cut(line, indent));
    else if (!own.at(-1)?.text || MAY_START_BLOCK.test(line.text)) break;
    else if (indentOf(line) < 4) own.push({ ...line, lazy: true });
    else throw UNSURE;
  }
  while (!own.at(-1)?.text) own.pop();
  return own;
}

/** Whether a list that is not numbered from 1 may begin right after text or a marker is left to remark. */
function opensOddList(line: Line | undefined): boolean {
  return (ITEM.exec(line?.text ?? "")?.[2] ?? "1") !== "1";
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
