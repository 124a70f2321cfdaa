/**
 * Reads and writes single files. A failure is thrown as the system's own error, which the caller
 * explains; for questions that never fail, see `disk.ts`.
 */
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { decodeText } from "./encoding.ts";

export type { Stats };

export function readBytes(file: string): Buffer {
  return readFileSync(file);
}

/** Reads a file that a person may have saved, in whatever encoding their editor chose. */
export function readText(file: string): string {
  return decodeText(readBytes(file));
}

/** Reads a file that a program wrote as UTF-8. */
export function readUtf8(file: string): string {
  return readBytes(file).toString();
}

/** Describes what a path leads to, after any symbolic links. */
export function statusOf(path: string): Stats {
  return statSync(path);
}

/** Describes the path itself, even if it is a symbolic link. Undefined if nothing is there. */
export function linkStatusOf(path: string): Stats | undefined {
  return lstatSync(path, { throwIfNoEntry: false });
}

/** The absolute path with every symbolic link resolved. */
export function resolveLinks(path: string): string {
  return realpathSync.native(path);
}

/** The absolute paths of all that lies below a folder, at any depth. */
export function listTree(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.map((entry) => join(entry.parentPath, entry.name));
}

export function makeFolder(folder: string): void {
  mkdirSync(folder, { recursive: true });
}

/** Writes a file, and the folders above it that are missing. */
export function writeFile(file: string, contents: string | Uint8Array): void {
  makeFolder(dirname(file));
  writeFileSync(file, contents);
}

/** Makes a new, empty folder whose name begins with `prefix`, and gives its real path. */
export function makeScratchFolder(prefix: string, parent = tmpdir()): string {
  return realpathSync(mkdtempSync(join(parent, prefix)));
}

/** Runs `work` with a new empty folder, and removes it afterwards. */
export async function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result> | Result,
): Promise<Result> {
  const folder = makeScratchFolder("bzldoc-");
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
