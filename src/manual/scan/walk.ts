/** Lists the Starlark and Markdown files of a whole workspace, without reading any. */

import { childOf, parentOf } from "../../base/paths.ts";
import { BOUNDARY_FILES, type Dirent } from "../../host/disk.ts";
import { prepareDiscovery } from "../../workspace/discover.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";
import { listingOf } from "../../workspace/listings.ts";

export type FileKind = "build" | "module" | "workspace" | "bzl" | "markdown";

export interface FoundFile {
  readonly path: string;
  readonly kind: FileKind;
  /** The folder of the nearest repository around it; empty for the workspace's own. */
  readonly root: string;
}

const MAY_HOLD_EXAMPLES = /(^|\/)(examples?|samples?|demos?|e2e|docs?)(\/|$)/i;

/** Outer folders come before inner ones, and the names in a folder are in order. */
export async function findFiles(workspace: OpenWorkspace): Promise<FoundFile[]> {
  if (workspace.listedFiles) return listedFiles(workspace.listedFiles);

  const { isIgnored } = await prepareDiscovery(workspace, { report: () => {} });
  const found: FoundFile[] = [];
  // The loop also visits what it adds to the list.
  const folders = [{ folder: "", outerRoot: "" }];
  for (const { folder, outerRoot } of folders) {
    const { files, subfolders } = namesIn(listingOf(workspace, folder));
    if (files.includes("VENDOR.bazel")) continue;

    const root = BOUNDARY_FILES.some((name) => files.includes(name)) ? folder : outerRoot;
    const isIgnoredHere = (path: string): boolean => root === "" && isInIgnored(path, isIgnored);
    if (!isIgnoredHere(folder)) found.push(...filesOf(folder, files, root));

    // Nested modules are listed in .bazelignore only to keep them out of `bazel build //...`. So they
    // are sought right below an ignored folder, and at any depth among examples.
    const isTooDeep = isIgnoredHere(parentOf(folder)) && !MAY_HOLD_EXAMPLES.test(folder);
    if (isTooDeep) continue;
    for (const name of subfolders) folders.push({ folder: childOf(folder, name), outerRoot: root });
  }
  return found;
}

function isInIgnored(folder: string, isIgnored: (path: string) => boolean): boolean {
  return folder !== "" && (isIgnored(folder) || isInIgnored(parentOf(folder), isIgnored));
}

/** Links to folders are not followed, which keeps out `bazel-*`, duplicates and loops. */
function namesIn(entries: readonly Dirent[]): { files: string[]; subfolders: string[] } {
  const files: string[] = [];
  const subfolders: string[] = [];
  for (const entry of entries) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    (entry.isDirectory() ? subfolders : files).push(entry.name);
  }
  return { files: files.sort(), subfolders: subfolders.sort() };
}

function filesOf(folder: string, names: readonly string[], root: string): FoundFile[] {
  return names.flatMap((name) => {
    const kind = kindOf(name);
    const isOutranked = name === "BUILD" && names.includes("BUILD.bazel");
    return kind && !isOutranked ? { path: childOf(folder, name), kind, root } : [];
  });
}

function listedFiles(paths: readonly string[]): FoundFile[] {
  return paths.toSorted().flatMap((path) => {
    const kind = kindOf(path.slice(path.lastIndexOf("/") + 1));
    return kind ? { path, kind, root: "" } : [];
  });
}

function kindOf(name: string): FileKind | undefined {
  if (name === "BUILD" || name === "BUILD.bazel") return "build";
  if (name.endsWith(".bzl")) return "bzl";
  if (name.endsWith(".md")) return "markdown";
  if (name === "MODULE.bazel" || name.endsWith(".MODULE.bazel")) return "module";
  return name === "WORKSPACE" || name === "WORKSPACE.bazel" ? "workspace" : undefined;
}
