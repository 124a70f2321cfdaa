/**
 * Finds the runfiles of a Bazel target. They are a tree of links around the current folder or, as
 * on Windows, only lines in a manifest.
 */
import { join, posix } from "node:path";
import { childOf } from "../base/paths.ts";
import { exists, isDirectory, listDirectory } from "./disk.ts";
import { readUtf8 } from "./files.ts";

/** The main repository's folder among the runfiles, under Bzlmod. */
const MAIN_REPOSITORY = "_main";

const ESCAPED: Readonly<Record<string, string>> = { s: " ", n: "\n", b: "\\" };

export interface Runfile {
  /** From the folder that was asked for. Empty if that was this very file. */
  readonly path: string;
  /** Where to read it. */
  readonly location: string;
}

/** Lists the files at or below a path, which starts at the main repository. */
export type ListRunfiles = (path: string) => Runfile[];

export const runfilesInTree: ListRunfiles = (path) => (exists(path) ? filesAt(path, "") : []);

export function runfilesInManifest(manifest: string): ListRunfiles {
  const entries = readUtf8(manifest).split(/\r?\n/).map(parseLine);
  return (path) => {
    const wanted = posix.join(MAIN_REPOSITORY, path).replace(/\/$/, "");
    return entries.flatMap(({ name, location }) => {
      const isWanted = name === wanted || name.startsWith(`${wanted}/`);
      // A generated folder may have one line for all its files.
      return isWanted ? filesAt(location, name.slice(wanted.length + 1)) : [];
    });
  };
}

/**
 * A line is `name location`. One that begins with a space has escapes, such as `\s` for a space.
 */
function parseLine(line: string): { name: string; location: string } {
  const [, hasEscapes, name = "", location = ""] = /^( ?)([^ ]*) (.*)$/.exec(line) ?? [];
  if (!hasEscapes) return { name, location };

  const decode = (text: string): string =>
    text.replace(/\\([snb])/g, (_, letter: string) => ESCAPED[letter] ?? "");
  return { name: decode(name), location: decode(location) };
}

function filesAt(location: string, path: string): Runfile[] {
  if (!isDirectory(location)) return [{ path, location }];
  return listDirectory(location).flatMap(({ name }) => {
    return filesAt(join(location, name), childOf(path, name));
  });
}
