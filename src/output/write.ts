/** Brings an output folder up to date, and loses nothing on the way. */

import { rmdirSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { count } from "../base/format-problem.ts";
import { parentOf } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import { isFile } from "../host/disk.ts";
import { readUtf8 } from "../host/files.ts";
import { encodeInventory, INVENTORY_FILE } from "./inventory.ts";
import { hasStardocMark } from "./mark.ts";
import { type Files, type OutputOptions, Plan } from "./plan.ts";
import { abandonedStages, removeTree, Stage } from "./stage.ts";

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
}

export async function writeOutput(
  out: string,
  files: Files,
  options: WriteOptions,
): Promise<Written> {
  const plan = new Plan(out, options);
  const stage = new Stage(out);
  const written: string[] = [];
  const unchanged: string[] = [];
  const foreign: string[] = [];
  let allStardocs = true;
  try {
    for await (const file of files) {
      options.progress?.(`Writing ${file.path}`);
      const step = plan.stepFor(file);
      if (step.action === "create" || step.action === "replace") {
        stage.add(file.path, file.contents, step.action === "create" ? step.missing : file.path);
        written.push(file.path);
      } else if (step.action === "keep") {
        unchanged.push(file.path);
      } else if (step.action === "foreign") {
        foreign.push(plan.shown(file.path));
        allStardocs &&= hasStardocMark(step.old ?? "");
      }
    }
    if (foreign.length > 0) options.report(foreignFiles(foreign, allStardocs));
    const removed = plan.staleFiles();
    // The inventory moves last: until then it tells the next run, from the stage, what a killed run had moved.
    if (options.inventory !== false) stageInventory(out, plan, stage);
    for (const path of removed) unlinkSync(join(out, path));
    stage.commit();
    for (const path of removed) removeEmptyFolders(out, parentOf(path));
    abandonedStages(out).forEach(removeTree);
    return { written, unchanged, removed };
  } finally {
    stage.remove();
  }
}

function stageInventory(out: string, { entries }: Plan, stage: Stage): void {
  const file = join(out, INVENTORY_FILE);
  const text = encodeInventory(entries);
  if (isFile(file) ? readUtf8(file) !== text : entries.length > 0) stage.add(INVENTORY_FILE, text);
}

function removeEmptyFolders(out: string, innermost: string): void {
  try {
    for (let folder = innermost; folder !== ""; folder = parentOf(folder))
      rmdirSync(join(out, folder));
  } catch {
    // It holds other files, or is gone already.
  }
}

function foreignFiles(paths: readonly string[], allStardocs: boolean): Problem {
  const more = paths.length - FOREIGN_FILES_SHOWN;
  const list = [
    ...paths.slice(0, FOREIGN_FILES_SHOWN),
    ...(more > 0 ? [`… and ${more} more`] : []),
  ];
  return {
    code: "foreign-file",
    severity: "error",
    message: `kept ${count(paths.length, "file")} that bzldoc did not write, or that someone has edited:\n${list.join("\n")}`,
    hint: allStardocs
      ? "These are Stardoc's pages. Run once with --overwrite to take them over."
      : "Choose another --out, or run once with --overwrite to replace them.",
  };
}
