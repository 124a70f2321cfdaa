import { relative } from "node:path";

/** An absolute path as messages show it: from the current folder, unless that is the longer way. */
export function shownPath(path: string): string {
  const fromHere = relative(process.cwd(), path) || ".";
  return fromHere.length <= path.length ? fromHere : path;
}
