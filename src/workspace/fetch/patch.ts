/** Applies a unified diff to files in memory. */
import { applyPatch, parsePatch, type StructuredPatch } from "diff";
import { causeOf, FetchError } from "../../host/downloads/fetch-error.ts";
import { safePath, type Tree } from "../../host/downloads/tree.ts";

export interface Patch {
  readonly name: string;
  readonly contents: Buffer;
  /** How many leading folders its paths lose. */
  readonly strip: number;
}

/** Gives one character for each byte, so that text in any encoding comes through unchanged. */
const BYTES = "latin1";

/** Has the number of lines before and after the change. A number that is left out is 1. */
const HUNK_HEADER = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/;

/** With `only`, what the patch does to other files is passed over. */
export function patchTree(tree: Tree, patch: Patch, only?: string): void {
  for (const change of parse(patch)) {
    const oldPath = patchedPath(change.oldFileName, patch.strip);
    const newPath = patchedPath(change.newFileName, patch.strip);
    const moves = change.isRename || change.isCopy;
    const hasEffect = change.hunks.length > 0 || moves || change.isCreate || change.isDelete;
    if (!hasEffect) continue;

    // A plain diff may compare `x.orig` with `x`. It means whichever of them exists.
    const oldExists = oldPath !== undefined && tree.has(oldPath);
    const source = moves || oldExists ? oldPath : (newPath ?? oldPath);
    const target = moves ? newPath : source;
    if (only !== undefined && source !== only) continue;

    const patched = source === undefined ? undefined : patchedContents(tree, source, change);
    if (source === undefined || target === undefined || patched === undefined) {
      const file = source ?? change.oldFileName;
      throw new FetchError(`the patch ${patch.name} does not apply to ${file}`);
    }

    const deletes = newPath === undefined || change.isDelete;
    if (!change.isCopy) tree.delete(source);
    if (!deletes) tree.set(target, patched);
  }
}

/** Undefined if the change does not fit the file, or the file is a symbolic link. */
function patchedContents(tree: Tree, path: string, change: StructuredPatch): Buffer | undefined {
  const before = tree.get(path) ?? Buffer.alloc(0);
  if (typeof before === "string") return undefined;

  const after = applyPatch(before.toString(BYTES), change);
  return after === false ? undefined : Buffer.from(after, BYTES);
}

function parse({ name, contents }: Patch): StructuredPatch[] {
  try {
    return parsePatch(withoutStrayLines(contents.toString(BYTES)));
  } catch (error) {
    throw new FetchError(`the patch ${name} cannot be read: ${causeOf(error)}`);
  }
}

/**
 * Once a hunk has the lines that its header counts, Bazel passes over any more that look like part
 * of it. Patches in the registry rely on that, and so does the `-- ` that ends a mail from git.
 */
function withoutStrayLines(patch: string): string {
  const kept: string[] = [];
  let oldLinesLeft = 0;
  let newLinesLeft = 0;
  for (const line of patch.split("\n")) {
    if (oldLinesLeft > 0 || newLinesLeft > 0) {
      // An empty line is context whose space an editor has trimmed.
      if (!/^[+\\]/.test(line)) oldLinesLeft--;
      if (!/^[-\\]/.test(line)) newLinesLeft--;
      kept.push(line);
      continue;
    }

    const header = HUNK_HEADER.exec(line);
    if (header) {
      oldLinesLeft = Number(header[1] ?? 1);
      newLinesLeft = Number(header[2] ?? 1);
    }
    const isFileName = /^(---|\+\+\+) /.test(line);
    // The parser stops at an empty line, so a "No newline" mark after it is not the hunk's.
    kept.push(/^[-+ ]/.test(line) && !isFileName ? "" : line);
  }
  return kept.join("\n");
}

/** The path in the module for a name in the patch; undefined if the name stands for no file. */
function patchedPath(name: string | undefined, strip: number): string | undefined {
  if (name === undefined || name === "/dev/null") return undefined;

  // The parser has already decoded a name that git put in quotes.
  const decoded = Buffer.from(name, BYTES).toString();
  const path = decoded.includes("\uFFFD") ? name : decoded;
  return safePath(path.split("/").slice(strip).join("/")) || undefined;
}
