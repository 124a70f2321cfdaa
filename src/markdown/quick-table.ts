/** The quick parser's tables. */
import type { AlignType, Table, TableCell, TableRow } from "mdast";
import {
  CODE_INDENT,
  indentOf,
  type Line,
  spanOfLines,
  UNSURE,
  withoutEndSpaces,
} from "./quick-lines.ts";
import type { Phrases } from "./quick-phrases.ts";

const ONLY_RULE_MARKS = /^[-|: ]+$/;
const CELL_OF_RULE = /^:?-+:?$/;
/** Up to the next `|` that is not escaped. */
const CELL = /( *)((?:[^|\\]|\\.?)*)\|?/y;

interface Cell {
  readonly text: string;
  readonly offset: number;
}

/** Whether the line may be the row of dashes below a table's head. */
export function mayBeTableRule(line: Line | undefined): boolean {
  if (!line || !ONLY_RULE_MARKS.test(line.text)) return false;
  return line.text.includes("|") && line.text.includes("-");
}

/** `lines` are the head, the row of dashes and the body. */
export function table(lines: readonly Line[], phrases: Phrases): Table {
  if (lines.some((line) => line.lazy || indentOf(line) >= CODE_INDENT)) throw UNSURE;

  const [head = [], rule = [], ...body] = lines.map(cellsOf);
  if (head.length !== rule.length) throw UNSURE;

  const align = rule.map(alignmentOf);
  const children = [head, ...body].map((cells) => row(cells, phrases));
  const position = spanOfLines(lines[0] as Line, lines.at(-1));
  return { type: "table", align, children, position };
}

function row(cells: readonly Cell[], phrases: Phrases): TableRow {
  const children = cells.map(({ text, offset }) => {
    const cell: TableCell = { type: "tableCell", children: [] };
    if (text) phrases.add(cell, text, (index) => offset + index);
    return cell;
  });
  return { type: "tableRow", children };
}

function cellsOf(line: Line): Cell[] {
  const indent = indentOf(line);
  const cells: Cell[] = [];
  let at = line.text[indent] === "|" ? indent + 1 : indent;
  while (at < line.text.length) {
    CELL.lastIndex = at;
    const [source = "", padding = "", text = ""] = CELL.exec(line.text) ?? [];
    cells.push({ text: withoutEndSpaces(text), offset: line.offset + at + padding.length });
    at += source.length;
  }
  if (cells.length === 0) throw UNSURE;
  return cells;
}

function alignmentOf({ text }: Cell): AlignType {
  if (!CELL_OF_RULE.test(text)) throw UNSURE;
  if (text.startsWith(":")) return text.endsWith(":") ? "center" : "left";
  return text.endsWith(":") ? "right" : null;
}
