/**
 * Lays out text for a terminal: wraps it, indents it and colours it.
 *
 * All text passes through `paint`, which spells out control characters. So the only escape
 * sequences in the output are our own colours.
 */
import { printable } from "../../base/format-problem.ts";

const STYLES = { strong: "1", faint: "2", emphasis: "3", code: "36", warning: "1;33" } as const;

export type Style = keyof typeof STYLES;

export interface Span {
  readonly text: string;
  readonly style?: Style;
}

export const INDENT = "    ";

/** However deep the indentation, a line keeps room for a few words. */
const NARROWEST = 20;

/** Takes two columns, and a line may break beside it although no space is there. */
const WIDE = /[\u3000-\u30ff\u3400-\u9fff\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]/u;

/** A line break, other white space, one wide character, or a run of anything else. */
const PIECE = new RegExp(
  String.raw`\n|[ \t]+|${WIDE.source}|(?:(?!${WIDE.source})[^ \t\n])+`,
  "gu",
);

/** What stays together on a line, such as a piece of code with the comma after it. */
interface Word {
  readonly spans: Span[];
  width: number;
  /** What parts it from the word before: nothing, a space or a line break. */
  readonly after: string;
}

export class Layout {
  constructor(
    private readonly width: number,
    private readonly colour: boolean,
  ) {}

  /** The layout for what will be indented by `prefix`. */
  inside(prefix: string): Layout {
    return new Layout(Math.max(NARROWEST, this.width - prefix.length), this.colour);
  }

  paint({ text, style }: Span): string {
    const safe = printable(text);
    return this.colour && style && safe !== "" ? `\x1b[${STYLES[style]}m${safe}\x1b[0m` : safe;
  }

  /** Fills lines with words. A word that is too long, such as a label, is left whole. */
  wrap(spans: readonly Span[]): string[] {
    const lines: string[] = [];
    let line = "";
    let used = 0;
    for (const word of wordsOf(spans)) {
      const isFull = word.after === "\n" || used + word.after.length + word.width > this.width;
      if (used > 0 && isFull) {
        lines.push(line);
        line = "";
        used = 0;
      }
      const gap = used > 0 ? word.after : "";
      line += gap + word.spans.map((span) => this.paint(span)).join("");
      used += gap.length + word.width;
    }
    return used > 0 ? [...lines, line] : lines;
  }

  /** Keeps the lines of code as they are, so that they can be copied. */
  code(text: string): string[] {
    const lines = text.split("\n").map((line) => this.paint({ text: line, style: "code" }));
    return indented(lines);
  }
}

/** Empty lines stay empty. */
export function indented(lines: readonly string[], prefix = INDENT): string[] {
  return lines.map((line) => (line === "" ? line : prefix + line));
}

/** Joins blocks of lines with an empty line between them, leaving out those that have none. */
export function spaced(blocks: readonly (readonly string[])[]): string[] {
  const filled = blocks.filter((block) => block.length > 0);
  return filled.flatMap((block, index) => (index === 0 ? block : ["", ...block]));
}

function wordsOf(spans: readonly Span[]): Word[] {
  const words: Word[] = [];
  // Undefined while the next piece belongs to the last word.
  let gap: string | undefined = "";
  for (const { text, style } of spans) {
    for (const [piece] of printable(text).matchAll(PIECE)) {
      if (/^[ \t\n]/.test(piece)) {
        if (gap !== "\n") gap = piece === "\n" ? "\n" : " ";
        continue;
      }

      const isWide = WIDE.test(piece);
      if (gap !== undefined || isWide) words.push({ spans: [], width: 0, after: gap ?? "" });
      const word = words.at(-1) as Word;
      word.spans.push({ text: piece, style });
      word.width += isWide ? 2 : [...piece].length;
      gap = isWide ? "" : undefined;
    }
  }
  return words;
}
