/**
 * Looks into the output folder without following a symbolic link, so that nothing outside it is
 * touched.
 */

import { dirname, join } from "node:path";
import { remembered } from "../base/memo.ts";
import { parentOf } from "../base/paths.ts";
import { UsageError } from "../base/problem.ts";
import { exists, isDirectory } from "../host/disk.ts";
import { linkStatusOf, readBytes, type Stats } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";

export type Found =
  /** `missing` is the file itself, or the first folder on the way to it that does not exist. */
  | { readonly kind: "absent"; readonly missing: string }
  | { readonly kind: "file"; readonly contents: Buffer; readonly mode: number }
  /** A symbolic link or special file, which can be replaced but not read. */
  | { readonly kind: "special" }
  | { readonly kind: "blocked"; readonly reason: string };

const LONGEST_NAME_BYTES = 255;
/** An empty step, `.`, `..` or `.git`. Windows ignores a name's final dots and spaces. */
const UNSAFE_STEP = /(^|\/)(\.{0,2}|\.git[. ]*)(\/|$)/i;
const UNSAFE_CHARACTER = process.platform === "win32" ? /[\\\0:]/ : /[\\\0]/;
const OUR_BOOKKEEPING = /^\.bzldoc-/i;

/** Whether a path stays within the folder, and clear of git's files and of the inventory. */
export function isSafePath(path: string): boolean {
  return !UNSAFE_STEP.test(path) && !UNSAFE_CHARACTER.test(path) && !OUR_BOOKKEEPING.test(path);
}

/** Throws unless `out` is a folder, or can become one. */
export function checkIsFolder(out: string): void {
  for (let path = out; !isDirectory(path) && dirname(path) !== path; path = dirname(path)) {
    const isBrokenLink = !exists(path) && isDirectory(dirname(path)) && linkStatusOf(path);
    if (!exists(path) && !isBrokenLink) continue;

    const obstacle = isBrokenLink ? "a broken symbolic link" : "a file";
    const fault = path === out ? "is" : `cannot be made, as ${shownPath(path)} is`;
    throw new UsageError(`the output folder ${shownPath(out)} ${fault} ${obstacle}`, {
      hint: "Move it away, or choose another --out.",
    });
  }
}

export class OutputFolder {
  /** What stands in the way to a folder; undefined if nothing does. */
  private readonly obstacles = new Map<string, Found | undefined>([["", undefined]]);

  constructor(readonly root: string) {}

  look(path: string): Found {
    if (!isSafePath(path)) {
      return { kind: "blocked", reason: "that is not a safe path within the output folder" };
    }
    if (path.split("/").some((name) => Buffer.byteLength(name) > LONGEST_NAME_BYTES)) {
      return { kind: "blocked", reason: "its name is too long" };
    }

    const obstacle = this.obstacle(parentOf(path));
    if (obstacle) return obstacle;
    const stats = this.stat(path);
    if (!stats) return { kind: "absent", missing: path };
    if (stats.isDirectory()) return { kind: "blocked", reason: "a folder has that name" };
    if (!stats.isFile()) return { kind: "special" };
    return { kind: "file", contents: readBytes(join(this.root, path)), mode: stats.mode & 0o777 };
  }

  /** Where names ignore case, two paths can be one file. */
  isSameFile(path: string, other: string): boolean {
    return this.stat(path)?.ino === this.stat(other)?.ino;
  }

  private obstacle(folder: string): Found | undefined {
    return remembered(this.obstacles, folder, () => {
      return this.obstacle(parentOf(folder)) ?? this.enter(folder);
    });
  }

  private enter(folder: string): Found | undefined {
    const stats = this.stat(folder);
    if (!stats) return { kind: "absent", missing: folder };
    if (stats.isDirectory()) return undefined;
    const what = stats.isSymbolicLink() ? "a symbolic link" : "not a folder";
    return { kind: "blocked", reason: `${folder} is ${what}` };
  }

  private stat(path: string): Stats | undefined {
    return linkStatusOf(join(this.root, path));
  }
}
