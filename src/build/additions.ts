/**
 * Finds what a folder stands for besides its public files: the private files that its maintainers
 * give to Stardoc, and the real Bazel modules that are nested in it.
 */
import { count } from "../base/format-problem.ts";
import { remembered } from "../base/memo.ts";
import { childOf, isBelow } from "../base/paths.ts";
import type { Reporter } from "../base/reporter.ts";
import type { NestedModule } from "../manual/nested.ts";
import type { StardocUse } from "../manual/rank/evidence.ts";
import type { StardocCall } from "../manual/stardoc/index.ts";
import { matcherFor } from "../workspace/globs.ts";
import { limitsOf, type Opened } from "./evaluate.ts";
import type { PartFile, Run } from "./part.ts";

export interface Additions {
  /** By the path of the file that Stardoc is given. */
  readonly stardoc: ReadonlyMap<string, StardocUse>;
  /** All nested modules, wanted or not. */
  readonly nested: readonly NestedModule[];
  /** Whether a file or folder lies in one of the inputs, and is not excluded. */
  isInScope(path: string): boolean;
  /** Adds Stardoc's inputs to the files of the module in `folder`, where their paths start. */
  completeFiles(folder: string, files: readonly PartFile[]): PartFile[];
}

export const NO_ADDITIONS: Additions = {
  stardoc: new Map(),
  nested: [],
  isInScope: () => false,
  completeFiles: (_folder, files) => [...files],
};

/** `folders` are the inputs that are folders. The workspace's root is the empty one. */
export async function findAdditions(
  opened: Opened,
  folders: readonly string[],
  { settings, evaluation }: Run,
): Promise<Additions> {
  // A run that names only files needs none of this code.
  const { scanWorkspace } = await import("../manual/scan/index.ts");
  const { listStardocCalls } = await import("../manual/stardoc/index.ts");
  const { findNestedModules } = await import("../manual/nested.ts");

  const scan = await scanWorkspace(opened.workspace);
  const { calls } = await listStardocCalls({
    ...opened,
    limits: limitsOf(settings),
    cache: evaluation.cache,
    quick: true,
  });
  const stardoc = usesOf(calls);

  const isExcluded = await matcherFor(settings.exclude);
  const isChosenByHand = settings.include.length > 0 || settings.symbol.length > 0;
  const mayAdd = !isChosenByHand && !evaluation.askedOnly;
  const isInScope = (path: string): boolean =>
    mayAdd && folders.some((folder) => isBelow(folder, path)) && !isExcluded(path);

  const completeFiles = (folder: string, files: readonly PartFile[]): PartFile[] => {
    // Not every glob can be rewritten to start at a nested module, so whole paths are tried too.
    const kept = files.filter(({ path, named }) => named || !isExcluded(childOf(folder, path)));
    const byPath = new Map(kept.map((file) => [file.path, file]));

    for (const input of stardoc.keys()) {
      const scanned = scan.file(input);
      if (scanned?.root !== folder || scanned.role || !isInScope(input)) continue;

      const path = folder === "" ? input : input.slice(folder.length + 1);
      const file = byPath.get(path) ?? { path, named: false, added: true };
      // This overrules `visibility("private")`, also in a file that was chosen already.
      byPath.set(path, { ...file, included: true });
    }
    return [...byPath.values()];
  };
  return { stardoc, nested: findNestedModules(opened.workspace, scan), isInScope, completeFiles };
}

function usesOf(calls: readonly StardocCall[]): Map<string, StardocUse> {
  const byInput = new Map<string, StardocCall[]>();
  for (const call of calls) remembered(byInput, call.input, () => []).push(call);

  const uses = new Map<string, StardocUse>();
  for (const [input, ofInput] of byInput) {
    const isLimited = ofInput.every(({ symbolNames }) => symbolNames !== undefined);
    const symbols = new Set(ofInput.flatMap(({ symbolNames = [] }) => symbolNames));
    uses.set(input, { witness: ofInput[0]?.position.file ?? "", ...(isLimited && { symbols }) });
  }
  return uses;
}

/** Names the modules that get no pages. Several in one folder are counted under its name. */
export function reportSkipped(skipped: readonly NestedModule[], { note, explain }: Reporter): void {
  if (skipped.length === 0) return;

  const byTopFolder = new Map<string, string[]>();
  for (const { folder, objection } of skipped.toSorted((a, b) => (a.folder < b.folder ? -1 : 1))) {
    explain?.(`The nested module ${folder} is skipped. ${objection}`);
    remembered(byTopFolder, folder.replace(/\/.*/s, ""), () => []).push(folder);
  }
  const names = [...byTopFolder].flatMap(([top, folders]) =>
    folders.length > 2 ? `${folders.length} in ${top}/` : folders,
  );
  note?.(
    `Skipped ${count(skipped.length, "nested module")}: ${names.join(", ")}. ` +
      "To add one, name its folder as well as '.'.",
  );
}
