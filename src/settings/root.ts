import { dirname, isAbsolute, join, relative } from "node:path";
import { findWorkspaceRoot, isDirectory, isRepositoryRoot, isWithin } from "../host/disk.ts";
import { resolveLinks } from "../host/files.ts";

interface Location {
  readonly workspace: string | undefined;
  readonly inputs?: readonly string[];
}

/** Files that hold a finished model rather than Starlark. */
export function isStoredModel(input: string): boolean {
  return /\.(pb|binaryproto|json)$/.test(input) && !isDirectory(input);
}

/** Whether an input names something on the disk. The others are labels, or relative to the workspace. */
export function isPathInput(input: string): boolean {
  return isAbsolute(input) && !input.startsWith("//");
}

/** The workspace around the current folder, unless the inputs plainly belong to another. */
export function workspaceRoot({ workspace, inputs = [] }: Location): string {
  if (workspace !== undefined) return workspace;
  const here = findWorkspaceRoot(process.cwd());
  const [first] = inputs.filter((input) => isPathInput(input) && !isStoredModel(input)).sort();
  if (first === undefined) return here;
  const inside = isWithin(here, first) || isWithin(here, resolveLinks(first));
  if (inside && isRepositoryRoot(here)) return here;
  const there = findWorkspaceRoot(isDirectory(first) ? first : dirname(first));
  const holdsAll = inputs.filter(isPathInput).every((input) => isWithin(there, input));
  return inside && !(isRepositoryRoot(there) && holdsAll) ? here : there;
}

/** The same settings for a copy of the workspace, such as an older release of it. */
export function relocate<S extends Required<Location>>(settings: S, copy: string): S {
  const root = workspaceRoot(settings);
  const moved = (input: string): string =>
    isPathInput(input) && isWithin(root, input) ? join(copy, relative(root, input)) : input;
  return { ...settings, workspace: copy, inputs: settings.inputs.map(moved) };
}
