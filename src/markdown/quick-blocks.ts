/**
 * A parser for the plain Markdown that nearly all doc text is, many times faster than remark.
 *
 * It gives remark's very tree or gives up, and a property test holds it to that. So it knows only
 * the common form of each construct, and throws `UNSURE` at the first sign of another. Doubt about
 * a block sends the whole text to remark, and doubt within a paragraph only that paragraph. Of
 * positions it gives only offsets, and none for paragraphs, lists, quotes, rows and indented code.
 *
 * A list item or a quote is parsed by cutting the marker and indentation off its lines, and parsing
 * those as a text of their own. `- a\n  b` becomes the lines `a` and `b`, each with its offset.
 */
import type { BlockContent, Heading, List, ListItem, Paragraph, Root, RootContent } from "mdast";
import { normalisedLabel } from "./outline.ts";
import { fencedCode, indentedCode } from "./quick-code.ts";
import { beginsDefinition, definition } from "./quick-definition.ts";
import { htmlBlock, interruptsAsHtml } from "./quick-html.ts";
import {
  CODE_INDENT,
  cut,
  indentOf,
  type Line,
  linesOf,
  type Parsed,
  skipBlank,
  spanOfLines,
  UNSURE,
  withoutEndSpaces,
} from "./quick-lines.ts";
import { Phrases, type Scope } from "./quick-phrases.ts";
import { mayBeTableRule, table } from "./quick-table.ts";

const HEADING = /^ {0,3}(#{1,6}) +(?=[^ ])(?=.*[^#]$)/;
const UNDERLINE = /^ {0,3}(?:=+|-+)$/;
const RULE = /^ {0,3}(?:-{3,}|\*{3,}|_{3,})$/;
const QUOTE = /^ {0,3}> ?/;
const ITEM = /^ {0,3}(?:([-*+])|(\d{1,9})([.)])) {1,4}(?=[^ ])/;
const FOOTNOTE = /^\[(\^([\w-]{1,99}))\]:(?: +|$)/;
const ANGLE_BRACKET = /^ {0,3}</;
const MAY_START_BLOCK = /^ {0,3}(?:```|~~~|[><]|\[\^[^\]]*\]:|(?:#+|[-*+]|\d+[.)])(?: |$))/;
const RULE_OR_TABLE = /^[|: ]*[-=*_][-=*_|: ]*$/;
const DEFINITION_OR_TASK = /^\[(?:(?:[^\]\\]|\\[\s\S])*\]:|[ xX\n]\])/;
const ODD_SPACE = /[\t\r\0\ufeff\u2028\u2029]/;
const DEEPEST = 8;

/** The tree, or undefined if the text needs the full parser. */
export function parseQuickly(markdown: string): Root | undefined {
  if (ODD_SPACE.test(markdown)) return undefined;

  try {
    const phrases = new Phrases(markdown);
    const { blocks } = parseBlocks(linesOf(markdown), { depth: 0, phrases });
    phrases.fill();
    return { type: "root", children: blocks };
  } catch (error) {
    if (error === UNSURE) return undefined;
    throw error;
  }
}

/** `spread` says whether an empty line parts any two of the blocks. */
function parseBlocks(
  lines: readonly Line[],
  scope: Scope,
): { blocks: BlockContent[]; spread: boolean } {
  if (scope.depth > DEEPEST) throw UNSURE;

  const blocks: BlockContent[] = [];
  let spread = false;
  let at = skipBlank(lines, 0);
  while (at < lines.length) {
    const [block, next] = parseBlock(lines, at, scope);
    // remark has rules of its own where indented code meets a list or a quote.
    const neighbours = [blocks.at(-1), block];
    if (neighbours.some(isIndentedCode) && neighbours.some(isContainer)) throw UNSURE;

    if (block.type === "table" || block.type === "html") scope.phrases.holdToLimits();
    blocks.push(block as BlockContent);
    at = skipBlank(lines, next);
    spread ||= at > next && at < lines.length;
  }
  return { blocks, spread };
}

function within({ depth, phrases }: Scope): Scope {
  return { depth: depth + 1, phrases };
}

function isIndentedCode(block: RootContent | undefined): boolean {
  return block?.type === "code" && !block.position;
}

function isContainer(block: RootContent | undefined): boolean {
  const type = block?.type;
  return type === "list" || type === "blockquote" || type === "footnoteDefinition";
}

function parseBlock(lines: readonly Line[], at: number, scope: Scope): Parsed {
  const line = lines[at] as Line;
  const { text } = line;
  if (line.lazy) throw UNSURE;

  if (indentOf(line) >= CODE_INDENT) return indentedCode(lines, at);
  if (RULE.test(text)) return [{ type: "thematicBreak", position: spanOfLines(line) }, at + 1];
  if (beginsDefinition(line)) return definition(lines, at, scope);
  if (!MAY_START_BLOCK.test(text)) return paragraphOrTable(lines, at, scope);
  if (ITEM.test(text)) return list(lines, at, scope);
  if (QUOTE.test(text)) return quote(lines, at, scope);
  if (FOOTNOTE.test(text)) return footnote(lines, at, scope);
  if (ANGLE_BRACKET.test(text)) return htmlBlock(lines, at) ?? paragraphOrTable(lines, at, scope);
  return HEADING.test(text) ? [heading(line, scope), at + 1] : fencedCode(lines, at);
}

function heading(line: Line, { phrases }: Scope): Heading {
  const [opening = "", hashes = ""] = HEADING.exec(line.text) ?? [];
  const depth = hashes.length as Heading["depth"];
  const node: Heading = { type: "heading", depth, children: [], position: spanOfLines(line) };
  const title = cut(line, opening.length);
  phrases.add(node, title.text, (index) => title.offset + index);
  return node;
}

function paragraphOrTable(lines: readonly Line[], start: number, scope: Scope): Parsed {
  const isTable = mayBeTableRule(lines[start + 1]);
  let end = start + 1;
  while (continuesText(lines[end]) && (isTable || !mayBeTableRule(lines[end + 1]))) end++;

  const own = lines.slice(start, end);
  const next = lines[end];
  // The head of a table directly below would be taken for code or HTML, if it begins like those.
  const touchesOddTable = continuesText(next) && /^(?: {4}| *<)/.test(next?.text ?? "");
  if (opensOddList(next) || touchesOddTable) throw UNSURE;

  const rows = isTable ? own.toSpliced(1, 1) : own;
  if (rows.some((line) => RULE_OR_TABLE.test(line.text))) throw UNSURE;
  if (!isTable) return paragraph(own, next, end, scope);

  // Whether a row that begins with a tag is HTML depends on what stands above it.
  if (rows.some((line) => ANGLE_BRACKET.test(line.text))) throw UNSURE;
  if (DEFINITION_OR_TASK.test(joined(own).trimStart())) throw UNSURE;
  return [table(own, scope.phrases), end];
}

/** It is a heading if `next`, the line at `end`, underlines it. */
function paragraph(
  own: readonly Line[],
  next: Line | undefined,
  end: number,
  { phrases }: Scope,
): Parsed {
  const first = own[0] as Line;
  const content = own.with(0, cut(first, indentOf(first)));
  const text = joined(content);
  if (DEFINITION_OR_TASK.test(text)) throw UNSURE;

  if (!next || next.lazy || !UNDERLINE.test(next.text)) {
    const node: Paragraph = { type: "paragraph", children: [] };
    phrases.add(node, text, offsetsIn(content));
    return [node, end];
  }

  if (own.length > 1) throw UNSURE;
  phrases.holdToLimits();
  const node = underlined(first, next);
  phrases.add(node, text, offsetsIn(content));
  return [node, end + 1];
}

function joined(lines: readonly Line[]): string {
  return withoutEndSpaces(lines.map((line) => line.whole).join("\n"));
}

function underlined(title: Line, underline: Line): Heading {
  // remark would be given this title after a `#`, where hashes at its end are no text.
  if (title.text.endsWith("#")) throw UNSURE;

  const depth = underline.text.endsWith("=") ? 1 : 2;
  return { type: "heading", depth, children: [], position: spanOfLines(title, underline) };
}

/** Whether the line goes on with the paragraph or table above it. */
function continuesText(line: Line | undefined): boolean {
  if (!line?.text || UNDERLINE.test(line.text) || RULE.test(line.text)) return false;
  if (!MAY_START_BLOCK.test(line.text)) return true;
  return ANGLE_BRACKET.test(line.text) && !interruptsAsHtml(line);
}

/** Turns an index in the joined lines into an offset in the document. */
function offsetsIn(lines: readonly Line[]): (index: number) => number {
  const lengthOf = (row: number): number => (lines[row] as Line).whole.length + 1;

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

function footnote(lines: readonly Line[], start: number, scope: Scope): Parsed {
  const first = lines[start] as Line;
  const [marker = "", withCaret = "", label = ""] = FOOTNOTE.exec(first.text) ?? [];
  const isEmpty = marker === first.text;
  const own = isEmpty
    ? [cut(first, marker.length)]
    : itemLines(lines, start, marker.length, CODE_INDENT);
  const mayBeginBelow = isEmpty && indentOf(lines[skipBlank(lines, start + 1)]) > 0;
  // remark has rules of its own on whether a list in a footnote is loose.
  const mayHoldList = own.some((line) => ITEM.test(line.text.replace(/^[ >]+/, "")));
  if (scope.depth > 0 || mayBeginBelow || mayHoldList) throw UNSURE;

  scope.phrases.labels.add(normalisedLabel(withCaret));
  const identifier = normalisedLabel(label);
  const children = parseBlocks(own, within(scope)).blocks;
  const position = spanOfLines(first, own.at(-1));
  // The column tells how much indentation to take off a copy of the footnote.
  position.start.column = 1;
  return [
    { type: "footnoteDefinition", identifier, label, children, position },
    start + own.length,
  ];
}

function quote(lines: readonly Line[], start: number, scope: Scope): Parsed {
  const inner: Line[] = [];
  for (let line = lines[start]; line?.text; line = lines[start + inner.length]) {
    const marker = QUOTE.exec(line.whole);
    if (!marker || line.lazy) throw UNSURE;
    inner.push(cut(line, marker[0].length));
  }
  if (opensOddList(inner[0])) throw UNSURE;

  const children = parseBlocks(inner, within(scope)).blocks;
  return [{ type: "blockquote", children }, start + inner.length];
}

function list(lines: readonly Line[], start: number, scope: Scope): Parsed<List> {
  const markerAt = (at: number): RegExpExecArray | null => ITEM.exec(lines[at]?.text ?? "");
  const [, bullet, number, delimiter] = markerAt(start) ?? [];

  const children: ListItem[] = [];
  let spread = false;
  let at = start;
  let end = start;
  for (let marker = markerAt(at); marker; marker = markerAt(at)) {
    const isSameList = marker[1] === bullet && marker[3] === delimiter;
    if (!isSameList && opensOddList(lines[at])) throw UNSURE;
    if (!isSameList) break;

    const own = itemLines(lines, at, marker[0].length);
    if (RULE_OR_TABLE.test(marker.input) || opensOddList(own[0])) throw UNSURE;

    const item = parseBlocks(own, within(scope));
    children.push({ type: "listItem", spread: item.spread, checked: null, children: item.blocks });
    spread ||= at > end;
    end = at + own.length;
    at = skipBlank(lines, end);
  }

  const firstNumber = bullet ? null : Number(number);
  return [{ type: "list", ordered: !bullet, start: firstNumber, spread, children }, end];
}

/** `margin` is the width of the marker, and `indent` what the lines after the first must have. */
function itemLines(lines: readonly Line[], start: number, margin: number, indent = margin): Line[] {
  const own = [cut(lines[start] as Line, margin)];
  for (let at = start + 1; at < lines.length; at++) {
    const line = lines[at] as Line;
    const isIndented = indentOf(line) >= indent && !line.lazy;
    if (!line.text || isIndented) {
      own.push(cut(line, indent));
      continue;
    }

    if (!own.at(-1)?.text || !continuesText(line)) break;
    if (indentOf(line) >= CODE_INDENT || ANGLE_BRACKET.test(line.text)) throw UNSURE;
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
