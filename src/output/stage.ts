/**
 * A hidden folder inside the output folder, where files are written in full before any is renamed
 * into place. So a failed or killed run, or a full disk, leaves no half-written file among the
 * pages.
 *
 * A stage is also its run's lock on the folder. Its name holds the process's id and the time, and
 * the run touches it as it works, so that others can tell a live stage from an abandoned one.
 */
import { chmodSync, mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { listDirectory } from "../host/disk.ts";
import { linkStatusOf } from "../host/files.ts";

/** The process's id, then the time in milliseconds and some random digits. */
const STAGE_NAME = /^\.bzldoc-stage-(\d+)-(\d{1,13})\d*$/;
const TOUCH_INTERVAL_MS = 1000;
/** A killed run's process id may belong to another program by now, so silence counts too. */
const LONGEST_SILENCE_MS = 30_000;
const PROCESS_START = Math.floor(Date.now() - process.uptime() * 1000);

export class Stage {
  readonly root: string;
  private readonly folders = new Set<string>();
  private readonly moves = new Set<string>();
  private lastTouch = Date.now();

  constructor(private readonly out: string) {
    const unique = Math.floor(Math.random() * 1e9);
    this.root = join(out, `.bzldoc-stage-${process.pid}-${Date.now()}${unique}`);
    mkdirSync(this.root, { recursive: true });
  }

  /** Shows other runs that this one is still at work. Cheap enough to call for every file. */
  touch(): void {
    const now = Date.now();
    if (now - this.lastTouch < TOUCH_INTERVAL_MS) return;
    this.lastTouch = now;
    utimesSync(this.root, now / 1000, now / 1000);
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

  /**
   * Gives a staged file the permissions of the one that it replaces, which git would see change.
   */
  keepMode(path: string, mode: number): void {
    chmodSync(join(this.root, path), mode);
  }

  /** The paths within the output folder that `commit` will move something to. */
  destinations(): string[] {
    return [...this.moves];
  }

  /** Moves the files in the order in which they came. */
  commit(): void {
    for (const path of this.moves) {
      this.touch();
      renameSync(join(this.root, path), join(this.out, path));
    }
    this.moves.clear();
  }

  remove(): void {
    removeTree(this.root);
  }
}

/** The stages in `out`: those of runs at work, and those that killed runs left. */
export function stagesIn(out: string): { live: string[]; abandoned: string[] } {
  const live: string[] = [];
  const abandoned: string[] = [];
  for (const entry of listDirectory(out)) {
    const [, pid, madeAt] = STAGE_NAME.exec(entry.name) ?? [];
    if (pid === undefined || !entry.isDirectory()) continue;
    const stage = join(out, entry.name);
    const isLive = isRunning(Number(pid), Number(madeAt)) && wasTouchedLately(stage);
    (isLive ? live : abandoned).push(stage);
  }
  return { live, abandoned };
}

export function removeTree(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

function isRunning(pid: number, madeAt: number): boolean {
  // In a container, every run may get the same id.
  if (pid === process.pid) return madeAt >= PROCESS_START;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function wasTouchedLately(stage: string): boolean {
  const touched = linkStatusOf(stage)?.mtimeMs ?? 0;
  return Math.abs(Date.now() - touched) < LONGEST_SILENCE_MS;
}
