/**
 * Watches folder trees. Node's own recursive watch on Linux enters every folder, `node_modules`
 * included, and watches each file too.
 */
import { type FSWatcher, lstatSync, watch } from "node:fs";
import { join } from "node:path";
import { isWithin, listDirectory } from "./disk.ts";

const SKIPPED = /^(\.(git|jj|hg|venv|cache|idea|bzldoc-.*)|node_modules|_site)$/;

/** The system's ways to say that it allows no more watchers. */
const EXHAUSTED = ["ENOSPC", "EMFILE"];

export class Watcher {
  /** By folder. */
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(
    /** A folder that comes or goes is a change too. */
    private readonly onChange: (path: string, isFolder: boolean) => void,
    private readonly onExhausted: (code: string) => void,
  ) {}

  /** Watches a folder and all below it, also those that are made later. */
  addTree(folder: string): void {
    if (!this.start(folder, true)) return;

    for (const entry of listDirectory(folder)) {
      if (entry.isDirectory() && !SKIPPED.test(entry.name)) this.addTree(join(folder, entry.name));
    }
  }

  /** Watches only the files that lie directly in a folder. */
  addFolder(folder: string): void {
    this.start(folder, false);
  }

  /** False if the folder is watched already, or cannot be. */
  private start(folder: string, isInTree: boolean): boolean {
    if (this.watchers.has(folder)) return false;

    try {
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (name === null || SKIPPED.test(name)) return;
        const path = join(folder, name);
        // Node calls it a rename whenever a name appears or disappears.
        const isFolder = isInTree && event === "rename" && this.followFolder(path);
        this.onChange(path, isFolder);
      });
      watcher.on("error", () => this.removeTree(folder));
      this.watchers.set(folder, watcher);
      return true;
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (EXHAUSTED.includes(code)) this.onExhausted(code);
      return false;
    }
  }

  /** Stops or starts watching at a path that came or went, and says whether a folder did. */
  private followFolder(path: string): boolean {
    const wasFolder = this.watchers.has(path);
    if (wasFolder) this.removeTree(path);

    const isFolder = isRealFolder(path);
    if (isFolder) this.addTree(path);
    return wasFolder || isFolder;
  }

  private removeTree(folder: string): void {
    for (const [path, watcher] of this.watchers) {
      if (!isWithin(folder, path)) continue;
      watcher.close();
      this.watchers.delete(path);
    }
  }
}

/** A link to a folder does not count. */
function isRealFolder(path: string): boolean {
  try {
    return lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}
