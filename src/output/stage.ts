/**
 * A hidden folder inside the output folder, where files are written in full before any is renamed into place. So a
 * failed or killed run, or a full disk, leaves no half-written file among the pages.
 */
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listDirectory } from "../host/disk.ts";

const STAGE_NAME = /^\.bzldoc-stage-(\d+)-\d+$/;
const inUse = new Set<string>();
let stagesMade = 0;

export class Stage {
  private readonly root: string;
  private readonly folders = new Set<string>();
  private readonly moves = new Set<string>();

  constructor(private readonly out: string) {
    const name = `.bzldoc-stage-${process.pid}-${Date.now()}${stagesMade++}`;
    this.root = join(out, name);
    inUse.add(this.root);
  }

  /** `missing` is the new folder that holds the file, if any: it then moves as one. */
  add(path: string, contents: string | Uint8Array, missing = path): void {
    const file = `${this.root}/${path}`;
    const folder = dirname(file);
    if (!this.folders.has(folder)) mkdirSync(folder, { recursive: true });
    this.folders.add(folder);
    writeFileSync(file, contents);
    this.moves.add(missing);
  }

  /** Moves the files in the order in which they came. */
  commit(): void {
    for (const path of this.moves) renameSync(join(this.root, path), join(this.out, path));
    this.moves.clear();
  }

  remove(): void {
    if (this.folders.size > 0) removeTree(this.root);
    inUse.delete(this.root);
  }
}

/** The stages that runs which are no longer alive left in `out`. */
export function abandonedStages(out: string): string[] {
  return listDirectory(out).flatMap((entry) => {
    const pid = STAGE_NAME.exec(entry.name)?.[1];
    const stage = join(out, entry.name);
    if (pid === undefined || !entry.isDirectory()) return [];
    return (Number(pid) === process.pid ? inUse.has(stage) : isAlive(Number(pid))) ? [] : [stage];
  });
}

export function removeTree(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
