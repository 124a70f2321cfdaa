/** A file's text. Syntax trees hold offsets into it, which become lines and columns on demand. */
import { fromBytes } from "../../base/byte-strings.ts";
import type { Position } from "../../base/position.ts";
import { type Problem, ProblemError } from "../../base/problem.ts";

/** A message may quote a value of any size. */
const LONGEST_MESSAGE = 4000;

export class Source {
  private lineStarts: number[] | undefined;

  constructor(
    /** UTF-8 bytes, one in each character, with LF line ends. */
    readonly text: string,
    readonly file: string,
    readonly repository?: string,
  ) {}

  /** The line that holds this offset, counted from 1. */
  line(offset: number): number {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  position(offset: number): Position {
    const line = this.line(offset);
    // A column counts characters, where an offset counts bytes.
    const before = this.text.slice(this.starts()[line - 1], offset);
    const column = fromBytes(before).length + 1;
    const { file, repository } = this;
    return repository ? { file, repository, line, column } : { file, line, column };
  }

  /** An error at `offset`. The message and hint may quote Starlark strings. */
  problem(offset: number, code: string, message: string, hint?: string): Problem {
    const position = this.position(offset);
    const lineStart = this.starts()[position.line - 1];
    const lineEnd = this.text.indexOf("\n", offset);
    const sourceLine = fromBytes(this.text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd));

    const isTooLong = message.length > LONGEST_MESSAGE;
    const shown = isTooLong ? `${message.slice(0, LONGEST_MESSAGE)} [...]` : message;
    const remedy = hint === undefined ? {} : { hint: fromBytes(hint) };
    return { code, severity: "error", message: fromBytes(shown), position, sourceLine, ...remedy };
  }

  /** Throws a syntax error. */
  refuse(offset: number, message: string, hint?: string): never {
    throw new ProblemError(this.problem(offset, "syntax", message, hint));
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) {
        this.lineStarts.push(at + 1);
      }
    }
    return this.lineStarts;
  }
}
