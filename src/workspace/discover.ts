/** Walks a folder for its public .bzl files. */

import { childOf } from "../base/paths.ts";
import { ProblemError, type Report } from "../base/problem.ts";
import { BOUNDARY_FILES, type Dirent } from "../host/disk.ts";
import { baseOf, type Matcher, matcherFor } from "./globs.ts";
import { listingOf } from "./listings.ts";
import type { Choice, OpenWorkspace } from "./options.ts";

/** Folders that by convention hold no public API. */
export const NOT_PUBLIC =
  /^(private|internal|tests?|test_?data|e2e|examples?|third[_-]?party|vendor(ed)?)$/i;

interface Include {
  readonly glob: string;
  /** The part before the first wildcard. */
  readonly base: string;
  readonly matches: Matcher;
  used: boolean;
}

export interface Discovery {
  readonly workspace: OpenWorkspace;
  readonly includes: readonly Include[];
  readonly isExcluded: Matcher;
  /** Bazel itself does not look in this folder. */
  readonly isIgnored: Matcher;
  readonly report: Report;
}

export function isStarlarkFile(path: string): boolean {
  return path.endsWith(".bzl") || path.endsWith(".scl");
}

export async function prepareDiscovery(
  workspace: OpenWorkspace,
  { include = [], exclude = [], report }: Choice,
): Promise<Discovery> {
  const { paths, globs } = workspace.ignoredFolders();
  const listed = new Set(paths);
  const matchesIgnoredGlob = await matcherFor(globs);

  const includes: Include[] = [];
  for (const glob of include) {
    includes.push({
      glob,
      base: await baseOf(glob),
      matches: await matcherFor([glob]),
      used: false,
    });
  }
  return {
    workspace,
    includes,
    isExcluded: await matcherFor(exclude),
    isIgnored: (path) => listed.has(path) || matchesIgnoredGlob(path),
    report,
  };
}

/** Links to folders are not followed, which keeps out `bazel-*`, duplicates and loops. */
export function discover(discovery: Discovery, start: string, packageOnly: boolean): string[] {
  const { workspace, includes } = discovery;
  const isBoundary = (folder: string, entries: readonly Dirent[]): boolean => {
    const isNestedModule = holds(entries, BOUNDARY_FILES) && !isSpeltOut(includes, folder);
    return isNestedModule || (packageOnly && holds(entries, ["BUILD", "BUILD.bazel"]));
  };

  const found: string[] = [];
  // The loop also visits what it adds to the list.
  const folders = [start];
  for (const folder of folders) {
    const entries = listingOf(workspace, folder);
    if (folder !== start && isBoundary(folder, entries)) continue;

    for (const entry of entries) {
      const path = childOf(folder, entry.name);
      if (entry.isDirectory()) {
        if (shouldEnter(discovery, path, entry.name)) folders.push(path);
      } else if (isWanted(discovery, path, entry.name)) {
        if (entry.isFile() || leadsToFile(discovery, path)) found.push(path);
      }
    }
  }
  return found;
}

function holds(entries: readonly Dirent[], names: readonly string[]): boolean {
  return entries.some((entry) => names.includes(entry.name) && !entry.isDirectory());
}

function shouldEnter({ includes, isIgnored }: Discovery, path: string, name: string): boolean {
  const isForeign = name.startsWith(".") || name === "node_modules" || isIgnored(path);
  if (isForeign) return isSpeltOut(includes, path);
  return includes.length > 0 || !NOT_PUBLIC.test(name);
}

/** Whether a glob names the folder before any wildcard. Only that opens what Bazel passes over. */
function isSpeltOut(includes: readonly Include[], folder: string): boolean {
  return includes.some(({ base }) => `${base}/`.startsWith(`${folder}/`));
}

function isWanted({ includes, isExcluded }: Discovery, path: string, name: string): boolean {
  // Editors and archivers leave files such as `.#defs.bzl` and `._defs.bzl` behind.
  if (!isStarlarkFile(name) || name.startsWith(".")) return false;
  const matching = includes.filter(({ matches }) => matches(path));
  for (const include of matching) include.used = true;

  const isIncluded = includes.length > 0 ? matching.length > 0 : name.endsWith(".bzl");
  return isIncluded && !isExcluded(path);
}

function leadsToFile({ workspace, report }: Discovery, path: string): boolean {
  try {
    return workspace.readBytes(path) !== undefined;
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    report({ ...error.problem, severity: "warning" });
    return false;
  }
}
