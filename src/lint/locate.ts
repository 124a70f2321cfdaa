/** Doc text is evaluated and dedented, so searching is the only way back to its source lines. */
import type { Position } from "../base/position.ts";

/** Where `text` stands in the source, from the line of `start` on and after `earlier` copies. */
export function locate(
  source: string | undefined,
  start: Position,
  text: string,
  earlier = 0,
): Position | undefined {
  if (source === undefined || text === "") return undefined;

  const linesAbove = source.split("\n", start.line - 1).join("\n");
  let offset = linesAbove.length - 1;
  for (let seen = 0; seen <= earlier; seen++) {
    offset = source.indexOf(text, offset + 1);
    if (offset < 0) return undefined;
  }

  const lines = source.slice(0, offset).split("\n");
  const column = (lines.at(-1)?.length ?? 0) + 1;
  return { ...start, line: lines.length, column };
}
