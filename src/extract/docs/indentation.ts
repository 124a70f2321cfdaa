/**
 * Takes away indentation that Markdown would read as a code block, where its author meant none.
 *
 * Two things cause it. Authors indent a fence below the sentence that leads to it. And trimming
 * takes only the margin that all lines share, so one line at the margin, as from
 * `"""…""".format(SHARED)`, leaves all the other paragraphs indented.
 *
 * A fence whose last line goes on with `<br>` is mended too, since Markdown would never end it.
 */
import { fencedLines, splitCodeSpans } from "./code.ts";
import { commonIndent, indentOf } from "./trim.ts";

export interface StrayIndentation {
  readonly kind: "fence" | "fenceEnd" | "prose";
  /** Counts from 0. */
  readonly line: number;
}

/** This many columns beyond the text around it make a line code. */
const CODE_INDENT = 4;
const LIST_MARKER = /^ *(?:[-*+]|\d{1,9}[.)]|\[\^[^\]]+\]:) {1,4}(?=\S)/;

const SENTENCE_START = /^(?:(?:[-*]|\d+\.) +)?(?:\*\*)?(?:[A-Z][a-z ]|[A-Z]+ [a-z]|[`[])/;
const SENTENCE_END = /[.:!?][)*"]*$/;
const PLAIN_WORD = /^[("*]*\p{L}[\p{L}'’-]*[.,:;!?)"*]*$/u;
const SIGN_OF_CODE = /[={}$|\\]|\w\(/;
const LINK_DESTINATION = /\]\([^()\s]*\)/g;
const FEWEST_WORDS = 3;
const BREAK_AFTER_FENCE = /^( *`{3,})(?:<br ?\/?>)+$/;

export function mayHaveStrayIndentation(text: string): boolean {
  return text.includes("\n    ") || text.includes("```<br");
}

/** The lines stay as many as they were. */
export function mendIndentation(source: readonly string[]): {
  lines: string[];
  found: StrayIndentation[];
} {
  const lines = source.map((line) => line.replace(BREAK_AFTER_FENCE, "$1"));
  const found = lines.flatMap((mended, line): StrayIndentation[] => {
    return mended === source[line] ? [] : [{ kind: "fenceEnd", line }];
  });
  const fenced = fencedLines(lines);
  /** Where the text begins in each list item that is open. */
  const listMargins: number[] = [];

  let at = 0;
  while (at < lines.length) {
    const line = lines[at] ?? "";
    const followsText = Boolean(lines[at - 1]) && !fenced[at - 1];
    const marker = fenced[at] ? undefined : LIST_MARKER.exec(line)?.[0];
    // However it is indented, such a line goes on with the paragraph above.
    if (!line || (followsText && !fenced[at] && !marker)) {
      at++;
      continue;
    }

    while ((listMargins.at(-1) ?? 0) > indentOf(line)) listMargins.pop();
    const margin = listMargins.at(-1) ?? 0;
    if (indentOf(line) < margin + CODE_INDENT || (followsText && marker)) {
      if (marker) listMargins.push(marker.length);
      at = fenced[at] ? endOfFence(fenced, at) : at + 1;
      continue;
    }

    const end = fenced[at] ? endOfFence(fenced, at) : endOfBlock(lines, fenced, at, margin);
    const block = readBlock(lines, fenced, at, end);
    if (!block) {
      at = end;
      continue;
    }

    // The loop comes to these lines again, for the lists and the deeper fences among them.
    found.push({ kind: block.kind, line: at });
    shiftLeft(lines, at, end, block.indent - margin);
  }
  return { lines, found };
}

function endOfFence(fenced: readonly boolean[], start: number): number {
  const end = fenced.indexOf(false, start);
  return end < 0 ? fenced.length : end;
}

/** The end of what Markdown reads as one block of indented code, with its fences whole. */
function endOfBlock(
  lines: readonly string[],
  fenced: readonly boolean[],
  start: number,
  margin: number,
): number {
  let end = start + 1;
  for (; end < lines.length; end++) {
    const line = lines[end];
    const isWithinFence = fenced[end] && fenced[end - 1];
    if (line && !isWithinFence && indentOf(line) < margin + CODE_INDENT) break;
  }
  return end;
}

/** What an indented block really is, and how far it is indented. Undefined if it is code. */
function readBlock(
  lines: readonly string[],
  fenced: readonly boolean[],
  start: number,
  end: number,
): { kind: StrayIndentation["kind"]; indent: number } | undefined {
  if (fenced[start]) return { kind: "fence", indent: indentOf(lines[start] ?? "") };

  const isOutsideFence = (at: number): boolean => !fenced[at] || !fenced[at - 1];
  const indent = commonIndent(
    lines.slice(start, end).filter((_, at) => isOutsideFence(start + at)),
  );
  const isIntroduced = lastTextBefore(lines, start).endsWith(":");

  for (let at = start; at < end; at++) {
    // What is indented further may be the docstring of a function in an example.
    const line = lines[at];
    if (!line || !isOutsideFence(at) || indentOf(line) !== indent) continue;

    if (fenced[at]) return { kind: "fence", indent };
    const beginsParagraph = at === start || !lines[at - 1];
    if (beginsParagraph && isProse(paragraphAt(lines, fenced, at), isIntroduced)) {
      return { kind: "prose", indent };
    }
  }
  return undefined;
}

function lastTextBefore(lines: readonly string[], start: number): string {
  let at = start - 1;
  while (lines[at] === "") at--;
  return lines[at] ?? "";
}

function paragraphAt(lines: readonly string[], fenced: readonly boolean[], start: number): string {
  let end = start;
  while (lines[end] && !fenced[end]) end++;
  return lines.slice(start, end).join(" ").trim();
}

/** After "It prints:", a sentence is a sample of output, unless it has Markdown of its own. */
function isProse(paragraph: string, isIntroduced: boolean): boolean {
  if (!SENTENCE_START.test(paragraph)) return false;

  const outsideCode = splitCodeSpans(paragraph).filter((_, at) => at % 2 === 0);
  const text = outsideCode.join("").replace(LINK_DESTINATION, "");
  const hasMarkup = text !== paragraph;
  const isComplete = SENTENCE_END.test(paragraph) && !isIntroduced;
  if (SIGN_OF_CODE.test(text) || !(hasMarkup || isComplete)) return false;

  const words = text.split(/ +/);
  const plainWords = words.filter((word) => PLAIN_WORD.test(word));
  return plainWords.length >= FEWEST_WORDS && plainWords.length > words.length / 2;
}

function shiftLeft(lines: string[], start: number, end: number, columns: number): void {
  for (let at = start; at < end; at++) {
    const line = lines[at] ?? "";
    lines[at] = line.slice(Math.min(columns, indentOf(line)));
  }
}
