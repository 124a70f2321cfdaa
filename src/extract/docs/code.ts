/** Finds Markdown's code, in which no other markup counts. Both searches take linear time. */
import { backticksAround } from "../../markdown/code.ts";

const FENCE = /^ *(`{3,}|~{3,})(.*)/;

/**
 * Which lines belong to a fenced code block. A fence that is never closed opens none, and neither does
 * a directive such as "```{note}".
 */
export function fencedLines(lines: readonly string[]): boolean[] {
  const fences = lines.map(readFence);
  const closable = closableFences(fences);
  const directives: number[] = [];
  let open: string | undefined;
  return fences.map((fence, at) => {
    const bare = fence && !fence.info ? fence.marks : "";
    if (open) {
      if (bare.startsWith(open)) open = undefined;
      return true;
    }
    if (fence?.info.startsWith("{")) directives.push(fence.marks.length);
    else if (bare.length >= (directives.at(-1) ?? Infinity)) directives.pop();
    else if (closable[at]) open = fence?.marks;
    return open !== undefined;
  });
}

interface Fence {
  readonly marks: string;
  readonly info: string;
}

function readFence(line: string): Fence | undefined {
  const [, marks, info = ""] = FENCE.exec(line) ?? [];
  return marks && !(marks[0] === "`" && info.includes("`"))
    ? { marks, info: info.trim() }
    : undefined;
}

function closableFences(fences: readonly (Fence | undefined)[]): boolean[] {
  const longestBelow = new Map<string | undefined, number>();
  const closable = fences.toReversed().map((fence) => {
    if (!fence) return false;
    const longest = longestBelow.get(fence.marks[0]) ?? 0;
    if (!fence.info) longestBelow.set(fence.marks[0], Math.max(longest, fence.marks.length));
    return longest >= fence.marks.length;
  });
  return closable.reverse();
}

/** A paragraph in pieces: text at the even indices, and code spans with their backticks at the odd ones. */
export function splitCodeSpans(paragraph: string): string[] {
  const runs = [...paragraph.matchAll(/`+/g)];
  const closers: (number | undefined)[] = new Array(runs.length);
  const nearest = new Map<number, number>();
  for (let at = runs.length - 1; at >= 0; at--) {
    const length = runs[at]?.[0].length ?? 0;
    closers[at] = nearest.get(length);
    nearest.set(length, at);
  }
  const pieces: string[] = [];
  let done = 0;
  for (const [at, run] of runs.entries()) {
    const closer = runs[closers[at] ?? -1];
    if (!closer || run.index < done || paragraph[run.index - 1] === "\\") continue;
    const end = closer.index + closer[0].length;
    pieces.push(paragraph.slice(done, run.index), paragraph.slice(run.index, end));
    done = end;
  }
  pieces.push(paragraph.slice(done));
  return pieces;
}

export function codeBlock(lines: readonly string[], language: string): string[] {
  const marks = backticksAround(lines.join("\n"), 3);
  return [marks + language, ...lines, marks];
}
