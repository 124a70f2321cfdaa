/**
 * The list, kept in the output folder, of the files that bzldoc wrote there. Anyone may have edited it, so an
 * entry alone proves nothing: the file must also bear our mark or have the recorded digest.
 */
import { lstatSync, readFileSync } from "node:fs";
import { inPathOrder } from "../../model/module-path.ts";
import type { Report } from "../../model/problem.ts";
import { shownPath } from "../terminal/shown-path.ts";
import { isSafePath } from "./folder.ts";
import { hasOurMark } from "./mark.ts";

export const INVENTORY_FILE = ".bzldoc-inventory.json";
const FORMAT_VERSION = 1;

export interface Entry {
  readonly path: string;
  readonly format?: string;
  /** The module that the file documents. */
  readonly source?: string;
  /** Absent for a marked page, so that a checked-in inventory changes only when pages come or go. */
  readonly sha256?: string;
}

export function digestOf(contents: string | Uint8Array): string | undefined {
  return hasOurMark(contents) ? undefined : sha256(contents);
}

/** Whether these are contents that bzldoc wrote. */
export function isOurs(contents: Buffer, entries: readonly Entry[]): boolean {
  if (hasOurMark(contents)) return true;
  const has = (digest: string): boolean => entries.some((entry) => entry.sha256 === digest);
  return (
    entries.length > 0 && (has(sha256(contents)) || has(sha256(withoutCarriageReturns(contents))))
  );
}

/** Undoes what git does to a text file on Windows. */
export function withoutCarriageReturns(contents: Buffer): Buffer {
  return Buffer.from(contents.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

function sha256(contents: string | Uint8Array): string {
  return process.getBuiltinModule("node:crypto").hash("sha256", contents);
}

/** One entry a line, which keeps diffs and merges small. */
export function encodeInventory(entries: readonly Entry[]): string {
  const lines = entries
    .toSorted(inPathOrder)
    .map(
      ({ path, format, source, sha256 }) =>
        `    ${JSON.stringify({ path, format, source, sha256 })}`,
    );
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "files": [\n${lines.join(",\n")}\n  ]\n}\n`;
}

export function readInventory(file: string, report?: Report): Entry[] {
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return [];
  const entries = stats.isFile() ? decodeInventory(readFileSync(file, "utf8")) : undefined;
  if (!entries) {
    report?.({
      code: "unreadable-inventory",
      severity: "warning",
      message: `${shownPath(file)} is damaged or from a newer bzldoc, so stale pages of earlier runs stay`,
      hint: "Writing the pages replaces it. Delete any stale ones by hand.",
    });
  }
  return entries ?? [];
}

function decodeInventory(text: string): Entry[] | undefined {
  try {
    const { formatVersion, files } = JSON.parse(text.trimStart());
    return formatVersion === FORMAT_VERSION && Array.isArray(files)
      ? files.filter(isEntry)
      : undefined;
  } catch {
    return undefined;
  }
}

function isEntry(value: unknown): value is Entry {
  const { path, format = "", source = "", sha256 = "" } = Object(value);
  return (
    [path, format, source, sha256].every((field) => typeof field === "string") && isSafePath(path)
  );
}
