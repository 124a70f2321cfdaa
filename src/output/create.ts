/** Writes new files that are then the user's, and never replaces one. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ProblemError } from "../base/problem.ts";
import { shownPath } from "../host/shown-path.ts";
import { OutputFolder } from "./folder.ts";

export interface NewFile {
  /** The folder that the file must stay within, whatever symbolic links there are. */
  readonly root: string;
  /** From `root`, with forward slashes. */
  readonly path: string;
  readonly text: string;
}

export function locationOf({ root, path }: NewFile): string {
  return join(root, path);
}

/** Writes all of the files or, if some exist, none. Gives those that exist. */
export function createFiles(files: readonly NewFile[]): NewFile[] {
  const taken = files.filter(isTaken);
  if (taken.length > 0) return taken;

  for (const file of files) {
    mkdirSync(dirname(locationOf(file)), { recursive: true });
    writeFileSync(locationOf(file), file.text, { flag: "wx" });
  }
  return [];
}

function isTaken(file: NewFile): boolean {
  const found = new OutputFolder(file.root).look(file.path);
  if (found.kind !== "blocked") return found.kind !== "absent";
  throw new ProblemError({
    code: "blocked-output",
    severity: "error",
    message: `cannot write ${shownPath(locationOf(file))}: ${found.reason}`,
    hint: "Move it away, or copy the file from what --dry-run prints.",
  });
}
