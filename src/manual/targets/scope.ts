/** Chooses the packages whose targets are documented. */
import { relative, resolve, sep } from "node:path";
import { isBelow, parentOf } from "../../base/paths.ts";
import { isDirectory, isWithin, realPath } from "../../host/disk.ts";
import { prepareDiscovery } from "../../workspace/discover.ts";
import type { Choice, OpenWorkspace } from "../../workspace/index.ts";
import { objectionToFolder } from "../rank/names.ts";
import type { ScannedFile, WorkspaceScan } from "../scan/index.ts";

export type Scope = Pick<Choice, "inputs" | "cwd" | "include" | "exclude">;

const PACKAGE_PATTERN = /^(?:@[^/]*)?\/\/(.*?)(?:\/?\.\.\.(?::all|:\*)?|:all|:\*)?$/;

/**
 * The BUILD files of the public packages within the folders that were asked for. Undefined if only
 * files were, since one who names a file wants its page alone.
 */
export async function publicBuildFiles(
  workspace: OpenWorkspace,
  scan: WorkspaceScan,
  { inputs = [], cwd = workspace.root, include = [], exclude }: Scope,
): Promise<ScannedFile[] | undefined> {
  const buildFiles = scan.files.filter(({ kind, root }) => kind === "build" && root === "");
  // The Bazel rule lists only what it was given.
  if (workspace.listedFiles) return buildFiles.length > 0 ? buildFiles : undefined;

  const asked = inputs.flatMap((input) => folderOf(input, workspace.root, cwd) ?? []);
  if (inputs.length > 0 && asked.length === 0) return undefined;

  const folders = asked.length > 0 ? asked : [""];
  const included = include.filter((glob) => !glob.startsWith("!")).map(fixedFolderOf);
  const { isExcluded } = await prepareDiscovery(workspace, { exclude, report: () => {} });
  return buildFiles.filter((file) => {
    const starts = included.length > 0 ? included : folders;
    const isAsked = folders.some((folder) => isBelow(folder, file.path));
    return isAsked && starts.some((start) => isPublicFrom(start, file)) && !isExcluded(file.path);
  });
}

/** The names of the folders that the user has spelt out do not count. */
function isPublicFrom(start: string, { path }: ScannedFile): boolean {
  if (!isBelow(start, path)) return false;
  const further = parentOf(path).slice(start.length).replace(/^\//, "");
  return objectionToFolder(further) === undefined;
}

/** The folder that an input names, as a path or as a pattern such as `//lib/...`. */
function folderOf(input: string, root: string, cwd: string): string | undefined {
  const path = PACKAGE_PATTERN.exec(input)?.[1];
  const candidates =
    path === undefined ? [resolve(cwd, input), resolve(root, input)] : [resolve(root, path)];
  const folder = candidates.map(realPath).find((real) => real !== undefined && isDirectory(real));
  if (folder === undefined || !isWithin(root, folder)) return undefined;
  return relative(root, folder).replaceAll(sep, "/");
}

/** `lib` for `lib/*.bzl`, `lib/defs.bzl` and `lib`. */
function fixedFolderOf(glob: string): string {
  const steps = glob.split("/").filter((step) => step !== "" && step !== ".");
  const firstOpen = steps.findIndex((step) => /[*?[{(]|\.(bzl|scl)$/.test(step));
  return steps.slice(0, firstOpen < 0 ? steps.length : firstOpen).join("/");
}
