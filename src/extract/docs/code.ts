/** Finds Markdown's code, in which no other markup counts. Both searches take linear time. */
import { backticksAround } from "../../markdown/code.ts";

const FENCE = /^ *(`{3,}|~{3,})(.*)/;

interface Fence {
  readonly marks: string;
  /** What follows the marks. A fence that has any cannot close a block. */
  readonly info: string;
}

/**
 * Which lines belong to a fenced code block. A fence that is never closed opens none, and neither
 * does a directive such as "```{note}".
 */
export function fencedLines(lines: readonly string[]): boolean[] {
  if (!lines.some((line) => FENCE.test(line))) return lines.map(() => false);

  const fences = lines.map(readFence);
  const closable = closableFences(fences);
  /** The length of each open directive's fence. */
  const directives: number[] = [];
  let openMarks: string | undefined;

  return fences.map((fence, at) => {
    const closingMarks = fence && !fence.info ? fence.marks : "";
    if (openMarks) {
      if (closingMarks.startsWith(openMarks)) openMarks = undefined;
      return true;
    }

    const closesDirective = closingMarks.length >= (directives.at(-1) ?? Infinity);
    if (fence?.info.startsWith("{")) directives.push(fence.marks.length);
    else if (closesDirective) directives.pop();
    else if (closable[at]) openMarks = fence?.marks;
    return openMarks !== undefined;
  });
}

function readFence(line: string): Fence | undefined {
  const [, marks, info = ""] = FENCE.exec(line) ?? [];
  if (!marks) return undefined;

  const isCodeSpan = marks[0] === "`" && info.includes("`");
  return isCodeSpan ? undefined : { marks, info: info.trim() };
}

/** For each fence, whether some line below it could close it. */
function closableFences(fences: readonly (Fence | undefined)[]): boolean[] {
  const longestBelow = new Map<string, number>();
  const closable = fences.toReversed().map((fence) => {
    if (!fence) return false;
    const character = fence.marks.charAt(0);
    const longest = longestBelow.get(character) ?? 0;
    if (!fence.info) longestBelow.set(character, Math.max(longest, fence.marks.length));
    return longest >= fence.marks.length;
  });
  return closable.reverse();
}

/** A paragraph in pieces: text at the even indices, and code spans with their backticks between. */
export function splitCodeSpans(paragraph: string): string[] {
  const runs = [...paragraph.matchAll(/`+/g)];
  const closers = nextRunsOfSameLength(runs);

  const pieces: string[] = [];
  let done = 0;
  for (const run of runs) {
    const closer = closers.get(run);
    const isEscaped = paragraph[run.index - 1] === "\\";
    if (!closer || run.index < done || isEscaped) continue;

    const end = closer.index + closer[0].length;
    pieces.push(paragraph.slice(done, run.index), paragraph.slice(run.index, end));
    done = end;
  }
  pieces.push(paragraph.slice(done));
  return pieces;
}

function nextRunsOfSameLength(
  runs: readonly RegExpExecArray[],
): Map<RegExpExecArray, RegExpExecArray | undefined> {
  const next = new Map<RegExpExecArray, RegExpExecArray | undefined>();
  const nearestByLength = new Map<number, RegExpExecArray>();
  for (const run of runs.toReversed()) {
    next.set(run, nearestByLength.get(run[0].length));
    nearestByLength.set(run[0].length, run);
  }
  return next;
}

export function codeBlock(lines: readonly string[], language: string): string[] {
  const marks = backticksAround(lines.join("\n"), 3);
  return [marks + language, ...lines, marks];
}
