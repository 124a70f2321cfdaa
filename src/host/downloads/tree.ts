/** A module's files in memory, between its archive and the cache. Nothing reaches the disk until all is checked. */
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { parentOf } from "../../base/paths.ts";
import { FetchError } from "./download.ts";

/** A file's contents, or a symbolic link's target. */
export type Tree = Map<string, Buffer | string>;

/** The plain form of a path from an archive, patch or overlay, which must stay below the module's folder. */
export function safePath(path: string): string {
  if (/^([/\\]|[a-z]:)/i.test(path) || path.split(/[/\\]/).includes("..") || path.includes("\0")) {
    throw new FetchError(`the path '${path}' leads out of the module's folder`);
  }
  return path
    .split("/")
    .filter((part) => part !== "" && part !== ".")
    .join("/");
}

export function stripPrefix(tree: Tree, prefix: string): Tree {
  const start = `${safePath(prefix)}/`;
  if (start === "/") return tree;
  const kept = [...tree].filter(([path]) => path.startsWith(start));
  if (kept.length === 0) throw new FetchError(`the archive has no folder '${prefix}' to strip`);
  return new Map(kept.map(([path, entry]) => [path.slice(start.length), entry]));
}

export function writeTree(tree: Tree, directory: string): void {
  const links: [string, string][] = [];
  // All folders exist before any link does, so that nothing is ever written through a link.
  for (const [path, entry] of tree) {
    mkdirSync(dirname(join(directory, path)), { recursive: true });
    if (typeof entry === "string") links.push([path, entry]);
    else writeFileSync(join(directory, path), entry);
  }
  for (const [path, target] of links) {
    if (posix.isAbsolute(target) || posix.join(parentOf(path), target).startsWith("..")) continue;
    try {
      symlinkSync(target, join(directory, path));
    } catch {
      // The name is taken, or this system has no links; a load of the path will say that it is absent.
    }
  }
}
