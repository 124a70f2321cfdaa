/**
 * Watches folder trees. Node's own recursive watch on Linux enters every folder, `node_modules` included, and
 * watches each file too.
 */
import { type FSWatcher, lstatSync, watch } from "node:fs";
import { join } from "node:path";
import { isWithin, listDirectory } from "./disk.ts";

const SKIPPED = /^(\.(git|jj|hg|venv|cache|idea|bzldoc-.*)|node_modules|_site)$/;

export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(
    /** A folder that comes or goes is a change too. */
    private readonly onChange: (path: string, isFolder: boolean) => void,
    private readonly onFailure: (code: string) => void,
  ) {}

  addTree(folder: string): void {
    if (!this.addFolder(folder, true)) return;
    for (const entry of listDirectory(folder)) {
      if (entry.isDirectory() && !SKIPPED.test(entry.name)) this.addTree(join(folder, entry.name));
    }
  }

  /** False if it is watched already, or cannot be. */
  addFolder(folder: string, deep = false): boolean {
    if (this.watchers.has(folder)) return false;
    try {
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (name !== null && !SKIPPED.test(name))
          this.changed(join(folder, name), deep && event === "rename");
      });
      this.watchers.set(
        folder,
        watcher.on("error", () => this.removeTree(folder)),
      );
      return true;
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (code === "ENOSPC" || code === "EMFILE") this.onFailure(code);
      return false;
    }
  }

  private changed(path: string, mayBeFolder: boolean): void {
    const was = mayBeFolder && this.watchers.has(path);
    const is = mayBeFolder && isRealFolder(path);
    if (was) this.removeTree(path);
    if (is) this.addTree(path);
    this.onChange(path, was || is);
  }

  private removeTree(folder: string): void {
    for (const [path, watcher] of this.watchers) {
      if (!isWithin(folder, path)) continue;
      watcher.close();
      this.watchers.delete(path);
    }
  }
}

function isRealFolder(path: string): boolean {
  try {
    return lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}
