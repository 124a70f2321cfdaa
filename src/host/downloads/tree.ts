/**
 * A module's files in memory, between its archive and the cache. Nothing reaches the disk until all
 * is checked.
 */
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { parentOf } from "../../base/paths.ts";
import { FetchError } from "./fetch-error.ts";

/** By path, a file's contents or a symbolic link's target. */
export type Tree = Map<string, Buffer | string>;

export const MAX_TREE_BYTES = 2_000_000_000;

/**
 * The plain form of a path from an archive, patch or overlay. Throws if it would leave the module's
 * folder on any system.
 */
export function safePath(path: string): string {
  const isAbsolute = /^([/\\]|[a-z]:)/i.test(path);
  const climbs = path.split(/[/\\]/).includes("..");
  if (isAbsolute || climbs || path.includes("\0")) {
    throw new FetchError(`the path '${path}' leads out of the module's folder`);
  }

  const steps = path.split("/").filter((step) => step !== "" && step !== ".");
  return steps.join("/");
}

/** Only what lies in the folder `prefix`, with paths that start there. */
export function stripPrefix(tree: Tree, prefix: string): Tree {
  const folder = safePath(prefix);
  if (folder === "") return tree;

  const stripped: Tree = new Map();
  for (const [path, entry] of tree) {
    if (path.startsWith(`${folder}/`)) stripped.set(path.slice(folder.length + 1), entry);
  }
  if (stripped.size === 0) throw new FetchError(`the archive has no folder '${prefix}' to strip`);
  return stripped;
}

export function writeTree(tree: Tree, directory: string): void {
  for (const [path, entry] of tree) {
    const file = join(directory, path);
    mkdirSync(dirname(file), { recursive: true });
    if (typeof entry !== "string") writeFileSync(file, entry);
  }

  // All folders exist before any link does, so that nothing is ever written through a link.
  for (const [path, entry] of tree) {
    if (typeof entry === "string") writeLink(directory, path, entry);
  }
}

function writeLink(directory: string, path: string, target: string): void {
  const leadsOut = posix.isAbsolute(target) || posix.join(parentOf(path), target).startsWith("..");
  if (leadsOut) return;

  try {
    symlinkSync(target, join(directory, path));
  } catch {
    // The name is taken, or this system has no links. A load of the path will say that it is
    // absent.
  }
}
