/** What the parts of the quick parser share. quick-blocks.ts describes the whole. */
import type { RootContent } from "mdast";
import { span } from "./source.ts";

/** Thrown at anything that the quick parser might read differently from remark. */
export const UNSURE = Symbol("unsure");

export const CODE_INDENT = 4;

/** A line without the markers and indentation of the lists and quotes around it. */
export interface Line {
  /** Without the spaces at its end, so that it is empty for a blank line. */
  readonly text: string;
  /** With those spaces. */
  readonly whole: string;
  readonly offset: number;
  /** It lacks its list item's indentation, so it can only continue a paragraph. */
  readonly lazy?: boolean;
}

/** A block, and the index of the line after it. */
export type Parsed<Node = RootContent> = [node: Node, next: number];

export function linesOf(markdown: string): Line[] {
  const lines: Line[] = [];
  let offset = 0;
  for (const whole of markdown.split("\n")) {
    lines.push({ text: withoutEndSpaces(whole), whole, offset });
    offset += whole.length + 1;
  }
  return lines;
}

/** `trimEnd` would also take spaces that are text to Markdown, such as one that does not break. */
export function withoutEndSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === " ") end--;
  return text.slice(0, end);
}

export function cut({ text, whole, offset }: Line, columns: number): Line {
  return { text: text.slice(columns), whole: whole.slice(columns), offset: offset + columns };
}

export function indentOf(line: Line | undefined): number {
  return line ? line.text.search(/[^ ]|$/) : 0;
}

export function skipBlank(lines: readonly Line[], start: number): number {
  let at = start;
  while (lines[at]?.text === "") at++;
  return at;
}

/** From the first character of one line that is no space, to the end of another. */
export function spanOfLines(first: Line, last = first): ReturnType<typeof span> {
  return span(first.offset + indentOf(first), last.offset + last.whole.length);
}
