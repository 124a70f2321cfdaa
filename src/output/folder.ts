/** Looks into the output folder without following a symbolic link, so that nothing outside it is touched. */

import { dirname, join } from "node:path";
import { parentOf } from "../base/paths.ts";
import { UsageError } from "../base/problem.ts";
import { exists, isDirectory } from "../host/disk.ts";
import { linkStatusOf, readBytes, type Stats } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";

export type Found =
  /** `missing` is the file itself, or the first folder on the way to it that does not exist. */
  | { readonly kind: "absent"; readonly missing: string }
  | { readonly kind: "file"; readonly contents: Buffer }
  /** A symbolic link or special file, which can be replaced but not read. */
  | { readonly kind: "special" }
  | { readonly kind: "blocked"; readonly reason: string };

/** Steps that lead out of the folder, into git's files or onto our own bookkeeping. */
const UNSAFE = /(^|\/)(\.{0,2}|\.git[. ]*)(\/|$)|^\.bzldoc-|[\\\0]/i;

export function isSafePath(path: string): boolean {
  return !UNSAFE.test(path) && !(process.platform === "win32" && path.includes(":"));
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
    if (!isSafePath(path))
      return { kind: "blocked", reason: "that is not a safe path within the output folder" };
    if (path.length > 80 && path.split("/").some((name) => Buffer.byteLength(name) > 255)) {
      return { kind: "blocked", reason: "its name is too long" };
    }
    const obstacle = this.obstacle(parentOf(path));
    if (obstacle) return obstacle;
    const stats = this.stat(path);
    if (!stats) return { kind: "absent", missing: path };
    if (stats.isDirectory()) return { kind: "blocked", reason: "a folder has that name" };
    return stats.isFile()
      ? { kind: "file", contents: readBytes(join(this.root, path)) }
      : { kind: "special" };
  }

  /** Where names ignore case, two paths can be one file. */
  isSameFile(path: string, other: string): boolean {
    return this.stat(path)?.ino === this.stat(other)?.ino;
  }

  private obstacle(folder: string): Found | undefined {
    if (!this.obstacles.has(folder))
      this.obstacles.set(folder, this.obstacle(parentOf(folder)) ?? this.enter(folder));
    return this.obstacles.get(folder);
  }

  private enter(folder: string): Found | undefined {
    const stats = this.stat(folder);
    if (!stats) return { kind: "absent", missing: folder };
    if (stats.isDirectory()) return undefined;
    return {
      kind: "blocked",
      reason: `${folder} is ${stats.isSymbolicLink() ? "a symbolic link" : "not a folder"}`,
    };
  }

  private stat(path: string): Stats | undefined {
    return linkStatusOf(join(this.root, path));
  }
}
