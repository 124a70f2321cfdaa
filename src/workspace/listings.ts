/** Lists each folder of a workspace once, for the choice of files and for the scan alike. */
import { join } from "node:path";
import { remembered } from "../base/memo.ts";
import { type Dirent, listDirectory } from "../host/disk.ts";
import type { OpenWorkspace } from "./options.ts";

const OF_INTEREST = /\.(bzl|scl|md|bazel)$|^(BUILD|WORKSPACE)$/;

const listings = new WeakMap<OpenWorkspace, Map<string, readonly Dirent[]>>();

/**
 * A folder's subfolders, and its Starlark and Markdown files. The others may be millions, and so
 * are not kept. `folder` starts at the workspace's root.
 */
export function listingOf(workspace: OpenWorkspace, folder: string): readonly Dirent[] {
  const byFolder = remembered(listings, workspace, () => new Map());

  return remembered(byFolder, folder, () => {
    const entries = listDirectory(join(workspace.root, folder));
    return entries.filter((entry) => entry.isDirectory() || OF_INTEREST.test(entry.name));
  });
}
