import type { Position } from "./position.ts";

const SPACE = /[ \t\r\n]*/y;
const STRING = /"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"/y;
const OTHER_SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const MAX_DEPTH = 500;

/**
 * Where the value at `path` begins in a JSON text. With no path, or past a syntax error, it is
 * where the text stops being JSON, which `JSON.parse` does not always say.
 */
export function positionInJson(
  text: string,
  file: string,
  path?: readonly (string | number)[],
): Position {
  let offset = 0;

  function take(token: RegExp | string): string | undefined {
    if (token !== SPACE) take(SPACE);
    if (typeof token !== "string") token.lastIndex = offset;
    const found =
      typeof token === "string" ? text.startsWith(token, offset) && token : token.exec(text)?.[0];
    if (!found) return undefined;
    offset += found.length;
    return found;
  }

  /** False if it stopped early: at the wanted value, or at an error. */
  function skipValue(depth: number, onPath: boolean): boolean {
    take(SPACE);
    if ((onPath && depth === path?.length) || depth > MAX_DEPTH) return false;
    const close = take("{") ? "}" : take("[") ? "]" : undefined;
    if (!close) return !!(take(STRING) ?? take(OTHER_SCALAR));
    if (take(close)) return true;
    let index = 0;
    do {
      const key = close === "]" ? String(index++) : take(STRING);
      if (!key || (close === "}" && !take(":"))) return false;
      if (!skipValue(depth + 1, onPath && String(JSON.parse(key)) === String(path?.[depth])))
        return false;
    } while (take(","));
    return !!take(close);
  }

  if (skipValue(0, path !== undefined)) take(SPACE);
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
