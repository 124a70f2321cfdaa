/** Applies a unified diff to files in memory. */
import { applyPatch, parsePatch, type StructuredPatch } from "diff";
import { causeOf, FetchError } from "../../host/downloads/download.ts";
import { safePath, type Tree } from "../../host/downloads/tree.ts";

export interface Patch {
  readonly name: string;
  readonly contents: Buffer;
  /** How many leading folders its paths lose. */
  readonly strip: number;
}

/** With `only`, what the patch does to other files is passed over. */
export function patchTree(tree: Tree, patch: Patch, only?: string): void {
  for (const change of parse(patch)) {
    const from = patchedPath(change.oldFileName, patch.strip);
    const to = patchedPath(change.newFileName, patch.strip);
    const moves = change.isRename || change.isCopy;
    if (change.hunks.length === 0 && !moves && !change.isCreate && !change.isDelete) continue;
    // A plain diff may compare `x.orig` with `x`: it means whichever exists.
    const source = moves || (from !== undefined && tree.has(from)) ? from : (to ?? from);
    const target = moves ? to : source;
    if (only !== undefined && source !== only) continue;
    const before = tree.get(source ?? "") ?? Buffer.alloc(0);
    const after = typeof before !== "string" && applyPatch(before.toString("latin1"), change);
    if (source === undefined || target === undefined || after === false) {
      throw new FetchError(
        `the patch ${patch.name} does not apply to ${source ?? change.oldFileName}`,
      );
    }
    if (!change.isCopy) tree.delete(source);
    if (to !== undefined && !change.isDelete) tree.set(target, Buffer.from(after, "latin1"));
  }
}

function parse({ name, contents }: Patch): StructuredPatch[] {
  try {
    // `git format-patch` ends with a signature that looks like a removed line.
    return parsePatch(
      contents.toString("latin1").replace(/^-- \r?\n\d+\.\d+.*\s*(?=^From |$(?!\n))/gm, ""),
    );
  } catch (error) {
    throw new FetchError(`the patch ${name} cannot be read: ${causeOf(error)}`);
  }
}

function patchedPath(name: string | undefined, strip: number): string | undefined {
  if (name === undefined || name === "/dev/null") return undefined;
  const decoded = Buffer.from(name, "latin1").toString();
  const path = decoded.includes("\uFFFD") ? name : decoded;
  return safePath(path.split("/").slice(strip).join("/")) || undefined;
}
