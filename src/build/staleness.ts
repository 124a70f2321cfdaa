/**
 * Decides which files of earlier runs a run may remove. A run speaks only for its formats, and for
 * the part of the workspace that it was asked about.
 *
 * After `bzldoc generate`, the run `bzldoc generate lib` removes the page of a deleted `a.bzl`, and
 * that of `lib/b.bzl` if it is now private. It leaves the pages of `go/def.bzl`, of the guide
 * `lib/README.md` and of the dependencies, since it did not look for them.
 */
import { dirname, join } from "node:path";
import { remembered } from "../base/memo.ts";
import { exists, findWorkspaceRoot, isFile, isWithin, realPath } from "../host/disk.ts";
import type { InventoryEntry } from "../output/inventory.ts";
import type { Origin } from "../output/plan.ts";
import type { GenerateSettings } from "../settings/options/generate.ts";
import { isPathInput } from "../settings/root.ts";
import { isStarlarkFile } from "../workspace/discover.ts";
import { parseDependencyInput } from "./dependencies/inputs.ts";
import type { Loaded } from "./load.ts";

type Documented = Pick<Loaded, "root" | "dependencies">;

/**
 * Gives what the inventory notes of a file's source. A later run takes the absence of a noted
 * source for its deletion, so one that is not in the workspace, such as a stored model's, is left
 * out.
 */
export function originsIn({ root, dependencies = [] }: Documented): (source: string) => Origin {
  const folders = new Set(dependencies.map(({ folder }) => folder));
  const known = new Map<string, Origin>();
  return (source) =>
    remembered(known, source, () => {
      const [folder = ""] = source.split("/");
      if (folders.has(folder)) return isStarlarkFile(source) ? { dependency: folder } : {};
      return isFile(join(root, source)) ? { source } : {};
    });
}

/** `given` has the options of this very run. Inputs from the configuration are the whole site. */
export function staleness(
  { inputs, format }: GenerateSettings,
  given: ReadonlySet<string>,
  { root, dependencies = [] }: Documented,
): (entry: InventoryEntry) => boolean {
  const named = inputs.map((input) => {
    return realPath(isPathInput(input) ? input : join(root, input)) ?? input;
  });
  const namesRoot = named.includes(root) || named.includes("//...");
  const isWholeSite = !given.has("include") && (!given.has("inputs") || namesRoot);
  const picksSymbols = given.has("symbol") || given.has("pages");

  const picksDependencyFiles = inputs.some((input) => parseDependencyInput(input)?.label);
  const wholeDependencies = picksDependencyFiles ? [] : dependencies.map(({ folder }) => folder);

  return (entry) => {
    const source = entry.source === undefined ? undefined : join(root, entry.source);
    if (source !== undefined && !exists(source)) return true;

    const isOfOtherFormat = entry.format !== undefined && !format.some((f) => f === entry.format);
    if (picksSymbols || isOfOtherFormat) return false;
    if (isWholeSite) return true;
    if (entry.dependency !== undefined) return wholeDependencies.includes(entry.dependency);
    if (source === undefined || given.has("include")) return false;
    return named.some((input) => isModuleOf(input, source));
  };
}

/** Whether a run on `input` has judged the file. It need not have entered a nested Bazel module. */
function isModuleOf(input: string, file: string): boolean {
  if (!isStarlarkFile(file) || !isWithin(input, file)) return false;
  return isWithin(findWorkspaceRoot(dirname(file)), input);
}
