import type { Position } from "../base/position.ts";

/**
 * Where a piece of text stands in the source, looking from `start` on and skipping `earlier` occurrences. Doc text
 * is evaluated and dedented, so searching is the only way back to its lines.
 */
export function locate(
  source: string | undefined,
  start: Position,
  text: string,
  earlier = 0,
): Position | undefined {
  if (source === undefined || text === "") return undefined;
  let offset = source.split("\n", start.line - 1).join("\n").length - 1;
  for (let seen = 0; seen <= earlier; seen++) {
    offset = source.indexOf(text, offset + 1);
    if (offset < 0) return undefined;
  }
  const lines = source.slice(0, offset).split("\n");
  return { ...start, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
