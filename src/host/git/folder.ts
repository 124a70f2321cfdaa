/** Finds and reads git's own files, since starting git would double the time of a small run. */
import { dirname, join, resolve } from "node:path";
import { exists, isFile } from "../disk.ts";
import { readUtf8 } from "../files.ts";

export interface GitFolders {
  /** The root of the work tree. */
  readonly top: string;
  /** Where the configuration and the refs are. */
  readonly common: string;
}

/** Undefined if the folder is in no clone. */
export function gitFoldersAround(folder: string): GitFolders | undefined {
  let top = folder;
  while (!exists(join(top, ".git"))) {
    if (dirname(top) === top) return undefined;
    top = dirname(top);
  }

  // In a submodule or a linked work tree, `.git` is a file that points to the real folder.
  const pointer = /^gitdir: (.*)/.exec(readGitFile(top, ".git"))?.[1];
  const own = resolve(top, pointer?.trim() ?? ".git");
  return { top, common: resolve(own, readGitFile(own, "commondir").trim()) };
}

/** Empty if there is no such file, or it cannot be read. */
export function readGitFile(folder: string, name: string): string {
  const file = join(folder, name);
  try {
    return isFile(file) ? readUtf8(file) : "";
  } catch {
    return "";
  }
}
