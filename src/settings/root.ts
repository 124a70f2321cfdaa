/** Tells the kinds of input apart, and finds the workspace that they belong to. */
import { dirname, isAbsolute, join, relative } from "node:path";
import { findWorkspaceRoot, isDirectory, isRepositoryRoot, isWithin } from "../host/disk.ts";
import { resolveLinks } from "../host/files.ts";

interface Location {
  readonly workspace: string | undefined;
  readonly inputs?: readonly string[];
}

/** Whether an input is a file that holds a finished model rather than Starlark. */
export function isStoredModel(input: string): boolean {
  return /\.(pb|binaryproto|json)$/.test(input) && !isDirectory(input);
}

/**
 * Whether an input names something on the disk, in which case it has been made absolute. The others
 * are labels, or relative to the workspace.
 */
export function isPathInput(input: string): boolean {
  return isAbsolute(input) && !input.startsWith("//");
}

/** The workspace around the current folder, unless the inputs plainly belong to another. */
export function workspaceRoot({ workspace, inputs = [] }: Location): string {
  if (workspace !== undefined) return workspace;

  const here = findWorkspaceRoot(process.cwd());
  const paths = inputs.filter(isPathInput);
  const [first] = paths.filter((path) => !isStoredModel(path)).sort();
  if (first === undefined) return here;

  const isInside = isWithin(here, first) || isWithin(here, resolveLinks(first));
  if (isInside && isRepositoryRoot(here)) return here;

  const there = findWorkspaceRoot(isDirectory(first) ? first : dirname(first));
  if (!isInside) return there;

  // The current folder is no workspace, as in `bzldoc generate rules_x/defs.bzl` beside a clone.
  const holdsAll = isRepositoryRoot(there) && paths.every((path) => isWithin(there, path));
  return holdsAll ? there : here;
}

/** The same settings for a copy of the workspace, such as an older release of it. */
export function relocate<S extends Required<Location>>(settings: S, copy: string): S {
  const root = workspaceRoot(settings);
  const inputs = settings.inputs.map((input) => {
    const isInWorkspace = isPathInput(input) && isWithin(root, input);
    return isInWorkspace ? join(copy, relative(root, input)) : input;
  });
  return { ...settings, workspace: copy, inputs };
}
