/** Reads a clone's tags from its files, since starting git would double the time of a small run. */
import { dirname, join, resolve } from "node:path";
import { childOf } from "../../base/paths.ts";
import { exists, isDirectory, isFile, listDirectory } from "../disk.ts";
import { readUtf8 } from "../files.ts";

export interface Clone {
  /** The root of the work tree. */
  readonly top: string;
  readonly tags: readonly string[];
}

/** Undefined if the folder is in no clone. */
export async function cloneAround(folder: string): Promise<Clone | undefined> {
  let top = folder;
  while (!exists(join(top, ".git"))) {
    if (dirname(top) === top) return undefined;
    top = dirname(top);
  }

  const gitFolder = commonGitFolder(top);
  if (isDirectory(join(gitFolder, "reftable"))) return { top, tags: await tagsFromGit(top) };

  const packed = textOf(join(gitFolder, "packed-refs")).match(/(?<= refs\/tags\/)\S+/g) ?? [];
  return { top, tags: [...packed, ...filesBelow(join(gitFolder, "refs", "tags"), "")] };
}

/** In a submodule or a linked work tree, `.git` is a file that points to the real folder. */
function commonGitFolder(top: string): string {
  const pointer = /^gitdir: (.*)/.exec(textOf(join(top, ".git")))?.[1];
  const own = resolve(top, pointer?.trim() ?? ".git");
  return resolve(own, textOf(join(own, "commondir")).trim());
}

/** The reftable format is binary, so only git reads it. */
async function tagsFromGit(top: string): Promise<string[]> {
  const { GitRepository } = await import("./repository.ts");
  try {
    return new GitRepository(top).tags();
  } catch {
    return [];
  }
}

function filesBelow(root: string, folder: string): string[] {
  return listDirectory(join(root, folder)).flatMap((entry) => {
    const path = childOf(folder, entry.name);
    return entry.isDirectory() ? filesBelow(root, path) : path;
  });
}

function textOf(file: string): string {
  try {
    return isFile(file) ? readUtf8(file) : "";
  } catch {
    return "";
  }
}
