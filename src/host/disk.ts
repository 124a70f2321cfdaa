/**
 * Questions to the file system whose answer is "no" when a path is absent, unreadable or a loop of
 * links.
 */
import {
  accessSync,
  constants,
  type Dirent,
  readdirSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { dirname, join, resolve, sep } from "node:path";

export type { Dirent };

/** The files that mark the root of a Bazel repository. */
export const BOUNDARY_FILES = ["MODULE.bazel", "REPO.bazel", "WORKSPACE.bazel", "WORKSPACE"];

/**
 * The nearest folder at or above `directory` with a MODULE.bazel, REPO.bazel or WORKSPACE file,
 * else `directory`.
 */
export function findWorkspaceRoot(directory: string): string {
  for (let folder = resolve(directory); ; folder = dirname(folder)) {
    if (isRepositoryRoot(folder)) return folder;
    if (dirname(folder) === folder) return resolve(directory);
  }
}

export function isRepositoryRoot(directory: string): boolean {
  return BOUNDARY_FILES.some((name) => isFile(join(directory, name)));
}

export function exists(path: string): boolean {
  return stat(path) !== undefined;
}

export function isFile(path: string): boolean {
  return stat(path)?.isFile() ?? false;
}

export function isDirectory(path: string): boolean {
  return stat(path)?.isDirectory() ?? false;
}

function stat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The system's code for why a folder takes no new files: `EROFS`, `EACCES` or `EPERM`. */
export function whyUnwritable(folder: string): string | undefined {
  try {
    accessSync(folder, constants.W_OK);
    return undefined;
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    return ["EROFS", "EACCES", "EPERM"].includes(code) ? code : undefined;
  }
}

export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

export function listDirectory(path: string): Dirent[] {
  try {
    return readdirSync(path, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Whether one absolute, normalised path is the other or lies below it. */
export function isWithin(directory: string, path: string): boolean {
  return (
    path === directory || path.startsWith(directory.endsWith(sep) ? directory : directory + sep)
  );
}
