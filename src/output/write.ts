/**
 * Brings an output folder up to date, and loses nothing on the way.
 *
 * The folder may be `docs/` in somebody's repository, full of their own files. So the writer first
 * decides (`plan.ts`), then writes into a hidden folder (`stage.ts`), and only then changes what
 * readers see. `--check` (`check.ts`) makes the same plan and shows it instead.
 *
 * Invariants:
 * - A file is replaced or removed only if it proves to be ours, by our mark (`mark.ts`) or by its
 *   digest in the inventory (`inventory.ts`). `overwrite` allows replacing, but never removing.
 * - Only files that the inventory lists are removed, and the run's own inputs are never touched.
 * - Nothing is written outside the folder, or through a symbolic link in it (`folder.ts`).
 * - One run writes at a time (`turn.ts`).
 * - A run that is killed leaves each file whole, either old or new, and the next run finishes the
 *   work.
 *
 * For example, the inventory lists `a.md`, `b.md` and `c.md`, and a run makes `a.md` and
 * `notes.md`:
 *
 *     a.md      has our mark, and differs      staged, then renamed into place
 *     notes.md  is there, and has no mark      kept, with an error that offers --overwrite
 *     b.md      has our mark, was not made     removed, if `isStale` agrees
 *     c.md      lost its mark, was not made    kept, with a warning, and leaves the inventory
 */
import { rmdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { count } from "../base/format-problem.ts";
import { heapWatch } from "../base/heap.ts";
import { parentOf } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import { isFile } from "../host/disk.ts";
import { readUtf8 } from "../host/files.ts";
import { checkIsFolder } from "./folder.ts";
import { encodeInventory, INVENTORY_FILE } from "./inventory.ts";
import { hasStardocMark } from "./mark.ts";
import { type Files, type OutputOptions, Plan } from "./plan.ts";
import { readOnlyError } from "./read-only.ts";
import { removeTree, type Stage } from "./stage.ts";
import { takeTurn } from "./turn.ts";

const FOREIGN_FILES_SHOWN = 10;

/** Paths within the output folder. */
export interface Written {
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
}

export interface WriteOptions extends OutputOptions {
  /** False leaves no inventory, for a folder that is always written from nothing. */
  readonly inventory?: boolean;
  /** Tells why the run has to wait. */
  readonly note?: (text: string) => void;
}

export async function writeOutput(
  out: string,
  files: Files,
  options: WriteOptions,
): Promise<Written> {
  checkIsFolder(out);
  const readOnly = readOnlyError(out);
  if (readOnly) return confirmUnchanged(new Plan(out, options), files, readOnly);

  const stage = await takeTurn(out, options.note);
  try {
    const plan = new Plan(out, options);
    const { written, unchanged } = await stageFiles(files, plan, stage, options);
    const removed = plan.staleFiles();
    // The inventory moves last. Until then it tells the next run what a killed run had moved.
    if (options.inventory !== false) stageInventory(out, plan, stage);
    checkWritable(out, [...stage.destinations(), ...removed]);

    for (const path of removed) unlinkSync(join(out, path));
    stage.commit();
    for (const path of removed) removeEmptyFolders(out, parentOf(path));
    plan.abandonedStages.forEach(removeTree);
    return { written, unchanged, removed };
  } finally {
    stage.remove();
  }
}

async function stageFiles(
  files: Files,
  plan: Plan,
  stage: Stage,
  { progress, report }: WriteOptions,
): Promise<Omit<Written, "removed">> {
  const written: string[] = [];
  const unchanged: string[] = [];
  const foreign: string[] = [];
  let areAllStardocs = true;
  const watchHeap = heapWatch(report);

  for await (const file of files) {
    progress?.(`Writing ${file.path}`);
    stage.touch();
    watchHeap();
    const step = plan.stepFor(file);
    if (step.action === "create") {
      stage.add(file.path, file.contents, step.missing);
      written.push(file.path);
    } else if (step.action === "replace") {
      stage.add(file.path, file.contents);
      if (step.mode !== undefined) stage.keepMode(file.path, step.mode);
      written.push(file.path);
    } else if (step.action === "keep") {
      unchanged.push(file.path);
    } else if (step.action === "foreign") {
      foreign.push(plan.shown(file.path));
      areAllStardocs &&= hasStardocMark(step.old ?? "");
    }
  }

  if (foreign.length > 0) report(foreignFiles(foreign, areAllStardocs));
  return { written, unchanged };
}

/** A read-only folder is no fault as long as it is up to date. */
async function confirmUnchanged(plan: Plan, files: Files, readOnly: Error): Promise<Written> {
  const unchanged: string[] = [];
  for await (const file of files) {
    const { action } = plan.stepFor(file);
    if (action === "keep") unchanged.push(file.path);
    else if (action !== "skip") throw readOnly;
  }
  if (plan.staleFiles().length > 0) throw readOnly;
  return { written: [], unchanged, removed: [] };
}

/** One read-only folder among the pages would otherwise stop the run with half of them moved. */
function checkWritable(out: string, paths: readonly string[]): void {
  for (const folder of new Set(paths.map(parentOf))) {
    const error = readOnlyError(join(out, folder));
    if (error) throw error;
  }
}

function stageInventory(out: string, { entries }: Plan, stage: Stage): void {
  const file = join(out, INVENTORY_FILE);
  const text = encodeInventory(entries);
  const isOutdated = isFile(file) ? readUtf8(file) !== text : entries.length > 0;
  if (isOutdated) stage.add(INVENTORY_FILE, text);
}

function removeEmptyFolders(out: string, innermost: string): void {
  try {
    for (let folder = innermost; folder !== ""; folder = parentOf(folder)) {
      rmdirSync(join(out, folder));
    }
  } catch {
    // It holds other files, or is gone already.
  }
}

function foreignFiles(paths: readonly string[], areAllStardocs: boolean): Problem {
  const lines = paths.slice(0, FOREIGN_FILES_SHOWN);
  if (paths.length > lines.length) lines.push(`… and ${paths.length - lines.length} more`);

  const kept = `kept ${count(paths.length, "file")} that bzldoc did not write`;
  return {
    code: "foreign-file",
    severity: "error",
    message: `${kept}, or that someone has edited:\n${lines.join("\n")}`,
    hint: areAllStardocs
      ? "These are Stardoc's pages. Run once with --overwrite to take them over."
      : "Choose another --out, or run once with --overwrite to replace them.",
  };
}
