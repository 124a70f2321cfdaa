/** Lists a clone's tags, from git's files where that can be done. */
import { join } from "node:path";
import { childOf } from "../../base/paths.ts";
import { isDirectory, listDirectory } from "../disk.ts";
import { gitFoldersAround, readGitFile } from "./folder.ts";

export interface Clone {
  /** The root of the work tree. */
  readonly top: string;
  readonly tags: readonly string[];
}

/** Undefined if the folder is in no clone. */
export async function cloneAround(folder: string): Promise<Clone | undefined> {
  const folders = gitFoldersAround(folder);
  if (!folders) return undefined;

  const { top, common } = folders;
  if (isDirectory(join(common, "reftable"))) return { top, tags: await tagsFromGit(top) };

  const packed = readGitFile(common, "packed-refs").match(/(?<= refs\/tags\/)\S+/g) ?? [];
  return { top, tags: [...packed, ...filesBelow(join(common, "refs", "tags"), "")] };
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
