/** Goes from the nodes of a tree back to the text that they were parsed from. */
import type { Nodes, Root } from "mdast";
import type { Position } from "../base/position.ts";

/** Replaces the text from `start` up to `end`. Where the two are equal, it inserts. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function rangeOf({ position }: Nodes): [start: number, end: number] {
  return [position?.start.offset ?? 0, position?.end.offset ?? 0];
}

/** A position with only offsets. unist's utilities ignore one whose line is 0. */
export function span(start: number, end: number): NonNullable<Nodes["position"]> {
  return {
    start: { line: 0, column: 0, offset: start },
    end: { line: 0, column: 0, offset: end },
  };
}

/** An edit that begins within an earlier one is left out. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < done) continue;
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}

/** The marks that would close the fence which the text leaves open, if it does. */
export function openFenceOf({ markdown, tree }: { markdown: string; tree: Root }): string {
  const last = tree.children.at(-1);
  if (last?.type !== "code") return "";

  const code = markdown.slice(...rangeOf(last)).trimEnd();
  const fence = /^(?:`{3,}|~{3,})/.exec(code)?.[0] ?? "";
  const isClosed = !fence || new RegExp(`\\n {0,3}${fence}+$`).test(code);
  return isClosed ? "" : fence;
}

/** Turns offsets in a text that begins at `start` into positions. It is quickest if they rise. */
export function positionsIn(text: string, start: Position): (offset: number) => Position {
  let line = 0;
  let lineStart = 0;
  return (offset) => {
    if (offset < lineStart) {
      line = 0;
      lineStart = 0;
    }

    let lineEnd = text.indexOf("\n", lineStart);
    while (lineEnd >= 0 && lineEnd < offset) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf("\n", lineStart);
    }

    const firstColumn = line === 0 ? start.column : 1;
    return { ...start, line: start.line + line, column: firstColumn + offset - lineStart };
  };
}
