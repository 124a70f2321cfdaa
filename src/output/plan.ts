/**
 * Decides what becomes of each file in the output folder. Writing carries the plan out; `--check`
 * shows it.
 */

import { join } from "node:path";
import type { Problem, Report } from "../base/problem.ts";
import { realPath } from "../host/disk.ts";
import { shownPath } from "../host/shown-path.ts";
import type { OutputFile } from "../render/renderer.ts";
import { checkIsFolder, OutputFolder } from "./folder.ts";
import {
  digestOf,
  INVENTORY_FILE,
  type InventoryEntry,
  isOurs,
  readInventory,
  withoutCarriageReturns,
} from "./inventory.ts";
import { stagesIn } from "./stage.ts";

export type Files = Iterable<FileToWrite> | AsyncIterable<FileToWrite>;
export type FileToWrite = OutputFile & Pick<InventoryEntry, "format">;
export type Origin = Pick<InventoryEntry, "source" | "dependency">;

export interface OutputOptions {
  readonly report: Report;
  readonly progress?: (activity: string) => void;
  /** Replace files that bzldoc did not write. */
  readonly overwrite?: boolean;
  /**
   * Whether to remove a file of an earlier run that this one did not make. Asked last; by default,
   * yes.
   */
  readonly isStale?: (entry: InventoryEntry) => boolean;
  /** What the inventory notes of a file's source, for a later `isStale`. By default, nothing. */
  readonly originOf?: (source: string) => Origin;
  /** The real paths of the run's inputs, which nothing replaces. */
  readonly inputs?: ReadonlySet<string>;
}

export type Step =
  | { readonly action: "create"; readonly missing: string }
  /** A `foreign` file is one that bzldoc did not write and may not replace. */
  | { readonly action: "replace" | "foreign"; readonly old?: Buffer; readonly mode?: number }
  | { readonly action: "keep" | "skip" };

export class Plan {
  /** The inventory as it will be. */
  readonly entries: InventoryEntry[] = [];
  /** What killed runs left in the folder. */
  readonly abandonedStages: readonly string[];
  private readonly folder: OutputFolder;
  /** The entries of earlier runs for the files that no step has dealt with yet. */
  private readonly earlier = new Map<string, InventoryEntry[]>();

  constructor(
    private readonly out: string,
    private readonly options: OutputOptions,
  ) {
    checkIsFolder(out);
    this.folder = new OutputFolder(realPath(out) ?? out);
    this.abandonedStages = stagesIn(out).abandoned;

    // A run that was killed may have moved some of its files into place.
    const killed = this.abandonedStages.flatMap((stage) => {
      return readInventory(join(stage, INVENTORY_FILE));
    });
    for (const entry of [...readInventory(join(out, INVENTORY_FILE), options.report), ...killed]) {
      this.earlier.set(entry.path, [...(this.earlier.get(entry.path) ?? []), entry]);
    }
  }

  stepFor(file: FileToWrite): Step {
    const { path, contents, format, source } = file;
    const { step, owned } = this.decide(file);
    if (owned) {
      const origin = source === undefined ? undefined : this.options.originOf?.(source);
      this.entries.push({ path, format, ...origin, sha256: digestOf(contents) });
    }
    this.earlier.delete(path);
    return step;
  }

  /** The files to remove. Call it once, after the last step. */
  staleFiles(): string[] {
    const { isStale = () => true } = this.options;
    const stale: string[] = [];
    const currentByLowerCase = new Map(this.entries.map(({ path }) => [path.toLowerCase(), path]));

    for (const [path, entries] of this.earlier) {
      const found = this.folder.look(path);
      const latest = entries.at(-1);
      if (found.kind !== "file" || !latest || this.isInput(path)) continue;

      // Where names ignore case, removing `Old.md` would remove the new `old.md`.
      const namesake = currentByLowerCase.get(path.toLowerCase());
      if (namesake !== undefined && this.folder.isSameFile(path, namesake)) continue;

      const proof = entries.findLast((entry) => isOurs(found.contents, [entry]));
      if (!isStale(latest)) {
        this.entries.push(proof ?? latest);
      } else if (proof) {
        stale.push(path);
      } else {
        this.options.report(editedOutput(this.shown(path)));
      }
    }
    return stale;
  }

  shown(path: string): string {
    return shownPath(join(this.out, path));
  }

  /** A file that is `owned` goes into the inventory. */
  private decide({ path, contents }: FileToWrite): { step: Step; owned?: boolean } {
    const { overwrite = false, report } = this.options;
    const found = this.folder.look(path);
    if (found.kind === "absent") {
      return { step: { action: "create", missing: found.missing }, owned: true };
    }
    if (found.kind === "blocked") {
      report(blockedOutput(path, this.shown(""), found.reason));
      return { step: { action: "skip" } };
    }

    const { contents: old, mode } = found.kind === "file" ? found : {};
    const isUnchanged = old !== undefined && isSame(old, contents);
    if (this.isInput(path)) {
      if (!isUnchanged) report(outputIsInput(this.shown(path)));
      return { step: { action: "skip" } };
    }

    // A file that merely equals ours stays its owner's, or a later run could remove it as stale.
    const owned = overwrite || (old !== undefined && isOurs(old, this.earlier.get(path) ?? []));
    if (isUnchanged) return { step: { action: "keep" }, owned };
    return { step: { action: owned ? "replace" : "foreign", old, mode }, owned };
  }

  private isInput(path: string): boolean {
    return this.options.inputs?.has(join(this.folder.root, path)) ?? false;
  }
}

/** Line ends that git made CRLF are no change. */
function isSame(old: Buffer, contents: string | Uint8Array): boolean {
  if (typeof contents !== "string") return old.equals(contents);
  const bytes = Buffer.from(contents);
  return old.equals(bytes) || (old.includes("\r\n") && withoutCarriageReturns(old).equals(bytes));
}

function editedOutput(file: string): Problem {
  return {
    code: "edited-output",
    severity: "warning",
    message: `${file} is no longer generated, but stays because it was edited`,
    hint: "Delete it if you do not need it.",
  };
}

function blockedOutput(path: string, out: string, reason: string): Problem {
  return {
    code: "blocked-output",
    severity: "error",
    message: `cannot write ${path} in ${out}: ${reason}`,
    hint: "Move it away, or choose another --out.",
  };
}

function outputIsInput(file: string): Problem {
  return {
    code: "output-is-input",
    severity: "warning",
    message: `${file} is an input, so its page is not written over it`,
    hint: "Choose another --out.",
  };
}
