/**
 * The list, kept in the output folder, of the files that bzldoc wrote there. Anyone may have edited
 * it, so an entry alone proves nothing: the file must also bear our mark or have the recorded
 * digest.
 */

import type { Report } from "../base/problem.ts";
import { linkStatusOf, readUtf8 } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import { inPathOrder } from "../model/module-path.ts";
import { isSafePath } from "./folder.ts";
import { hasOurMark } from "./mark.ts";

export const INVENTORY_FILE = ".bzldoc-inventory.json";
const FORMAT_VERSION = 1;

export interface InventoryEntry {
  readonly path: string;
  readonly format?: string;
  /** The file of the workspace that it was made from. */
  readonly source?: string;
  /** In place of `source`, the folder of the dependency whose module it documents. */
  readonly dependency?: string;
  /**
   * Absent for a marked page, so that a checked-in inventory changes only when pages come or go.
   */
  readonly sha256?: string;
}

export function digestOf(contents: string | Uint8Array): string | undefined {
  return hasOurMark(contents) ? undefined : sha256(contents);
}

/** Whether these are contents that bzldoc wrote. */
export function isOurs(contents: Buffer, entries: readonly InventoryEntry[]): boolean {
  if (hasOurMark(contents)) return true;
  if (entries.length === 0) return false;

  const isListed = (digest: string): boolean => entries.some((entry) => entry.sha256 === digest);
  return isListed(sha256(contents)) || isListed(sha256(withoutCarriageReturns(contents)));
}

/** Undoes what git does to a text file on Windows. */
export function withoutCarriageReturns(contents: Buffer): Buffer {
  return Buffer.from(contents.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

function sha256(contents: string | Uint8Array): string {
  return process.getBuiltinModule("node:crypto").hash("sha256", contents);
}

/** One entry a line, which keeps diffs and merges small. */
export function encodeInventory(entries: readonly InventoryEntry[]): string {
  const lines = entries
    .toSorted(inPathOrder)
    .map(({ path, format, source, dependency, sha256 }) => {
      return `    ${JSON.stringify({ path, format, source, dependency, sha256 })}`;
    });
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "files": [\n${lines.join(",\n")}\n  ]\n}\n`;
}

export function readInventory(file: string, report?: Report): InventoryEntry[] {
  const stats = linkStatusOf(file);
  if (!stats) return [];
  const entries = stats.isFile() ? decodeInventory(readUtf8(file)) : undefined;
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

function decodeInventory(text: string): InventoryEntry[] | undefined {
  try {
    const { formatVersion, files } = JSON.parse(text.trimStart());
    const isReadable = formatVersion === FORMAT_VERSION && Array.isArray(files);
    return isReadable ? files.filter(isEntry) : undefined;
  } catch {
    return undefined;
  }
}

function isEntry(value: unknown): value is InventoryEntry {
  const { path, format = "", source = "", dependency = "", sha256 = "" } = Object(value);
  const fields = [path, format, source, dependency, sha256];
  return fields.every((field) => typeof field === "string") && isSafePath(path);
}
