/**
 * remark takes time that grows with the square of some counts, such as that of the `*` in a
 * paragraph. The time is estimated beforehand rather than measured, so that the same text always
 * gives the same page.
 */

/** For either parser: a tree can take hundreds of times the room of its text. */
export const MOST_CHARACTERS = 400_000;
const MOST_LINES = 6_000;
/** What a text may cost. A paragraph costs the square of the number of its markers. */
const COST = { always: 250_000, perCharacter: 50, most: 3_000_000 };
const COST_OF_CELL = 20;

const DEEP_NESTING =
  /^(?:[ \t]*(?:>|[-*+][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]\n]{1,99}\]:)){32}|^[ \t]{160,}[-*+\d]/m;
const PARAGRAPH_BREAK = /\n(?:[ \t]*\n|(?= {0,3}[-*+] \S))/;
const TABLE = /^ {0,3}\|.*\n {0,3}\|[ :]*-[-|: ]*\n/;
const MARKER = /[*~\]<)]|(?<![a-z\d])_|_(?![a-z\d])/gi;

/** Why the full parser would take too long over this text, if it would. */
export function whyTooSlow(markdown: string): string | undefined {
  if (markdown.length > MOST_CHARACTERS) return `it has more than ${MOST_CHARACTERS} characters`;
  if (count(markdown, /\n/g) > MOST_LINES) return `it has more than ${MOST_LINES} lines`;
  if (DEEP_NESTING.test(markdown)) return "its lists or quotes are nested too deeply";

  const allowed = Math.min(COST.most, COST.always + COST.perCharacter * markdown.length);
  if (markerCost(markdown) <= allowed) return undefined;
  return "a paragraph or table in it has too many markup characters";
}

/** The cost beyond that of each character. A text that is too slow is not parsed, so it is free. */
export function parsingCost(markdown: string): number {
  return whyTooSlow(markdown) ? 0 : markerCost(markdown);
}

function markerCost(markdown: string): number {
  return markdown.split(PARAGRAPH_BREAK).reduce((sum, block) => sum + costOf(block), 0);
}

function costOf(block: string): number {
  const lines = block.trimEnd().split("\n");
  const widest = lines.reduce((most, line) => Math.max(most, count(line, /\|/g)), 0);
  const costOfCells = widest * lines.length * COST_OF_CELL;

  // Markers pair up only within one row of a table.
  const pieces = isPlainTable(block, lines) ? lines : [block];
  return pieces.reduce((sum, piece) => sum + count(piece, MARKER) ** 2, costOfCells);
}

function isPlainTable(block: string, lines: readonly string[]): boolean {
  const [head = "", rule = ""] = lines;
  if (!TABLE.test(block) || cellsOf(head) !== cellsOf(rule)) return false;
  return lines.every((line) => line.startsWith("|"));
}

function cellsOf(row: string): number {
  return count(row.trimEnd(), /(?<!\\)\|(?!$)/g);
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
