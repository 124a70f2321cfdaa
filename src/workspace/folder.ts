/** A repository on the disk. Every read goes through here, and none gets out of the workspace and its repositories. */

import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { limitMessage } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { parentOf } from "../base/paths.ts";
import { ProblemError } from "../base/problem.ts";
import type { RepositoryFiles } from "../bazel/repository.ts";
import { isDirectory, isFile, isWithin, listDirectory, realPath } from "../host/disk.ts";
import { decodeSource } from "../host/encoding.ts";
import { linkStatusOf, readBytes, resolveLinks, type Stats, statusOf } from "../host/files.ts";

/** The bounds that all folders of one workspace share. */
export interface Seal {
  readonly fileSize: number;
  /** Whether a symbolic link may lead to this real path outside its own repository. */
  allows(path: string): boolean;
  /** Sees each file that is read. */
  inspect(folder: Folder, path: string, bytes: Buffer): void;
}

const GIT_FOLDER = /[/\\]\.git([/\\]|$)/i;

interface Located {
  readonly real: string;
  readonly stats?: Stats;
}

export class Folder implements RepositoryFiles {
  /** The real path. */
  readonly root: string;
  private readonly realFolders = new Map<string, string>();
  private readonly packages = new Map<string, string>([["", ""]]);

  constructor(
    directory: string,
    private readonly seal: Seal,
  ) {
    this.root = realPath(directory) ?? directory;
  }

  read(path: string): string | undefined {
    const bytes = this.readBytes(path);
    return bytes && decodeSource(bytes);
  }

  readBytes(path: string): Buffer | undefined {
    const found = this.locate(path);
    const bytes = found && readRegularFile(path, found.real, this.seal.fileSize, found.stats);
    if (bytes) this.seal.inspect(this, path, bytes);
    return bytes;
  }

  /** The names in a folder, in order; undefined if there is no such folder. */
  list(path: string): string[] | undefined {
    const found = this.locate(path);
    const names =
      found && isDirectory(found.real)
        ? listDirectory(found.real).map(({ name }) => name)
        : undefined;
    return names?.sort();
  }

  private locate(path: string): Located | undefined {
    if (isAbsolute(path) || (path.includes("..") && !isWithin(this.root, join(this.root, path))))
      throw outside(path, "lies");
    // An accent is one character or two, depending on the system that named the file.
    const found =
      this.follow(path) ?? this.follow(path.normalize("NFC")) ?? this.follow(path.normalize("NFD"));
    if (!found) return undefined;
    const isInside = isWithin(this.root, found.real);
    if (!isInside && !this.seal.allows(found.real))
      throw outside(path, "is a symbolic link that leads");
    // Git keeps credentials there, most of all in CI.
    if (GIT_FOLDER.test(found.real.slice(isInside ? this.root.length : 0))) {
      throw outside(path, "is git's own, which counts as");
    }
    return found;
  }

  /** Resolving links costs a system call for each folder on the way, so it is done once for a folder's files. */
  private follow(path: string): Located | undefined {
    const parent = dirname(path);
    return unlessAbsent(path, () => {
      const folder = remembered(this.realFolders, parent, () =>
        resolveLinks(join(this.root, parent)),
      );
      const name = basename(path);
      const file = name.startsWith(".") ? join(folder, name) : folder + sep + name;
      const stats = linkStatusOf(file);
      if (stats?.isSymbolicLink()) return { real: resolveLinks(file) };
      return stats && { real: file, stats };
    });
  }

  packageOf(path: string): string {
    const folder = parentOf(path);
    let found = this.packages.get(folder);
    if (found === undefined) {
      const prefix = `${this.root}/${folder}`;
      found =
        isFile(`${prefix}/BUILD.bazel`) || isFile(`${prefix}/BUILD`)
          ? folder
          : this.packageOf(folder);
      this.packages.set(folder, found);
    }
    return found;
  }
}

/** Reads `file`, which messages call `path`. A folder, pipe or device counts as no file. */
export function readRegularFile(
  path: string,
  file: string,
  sizeLimit: number,
  known?: Stats,
): Buffer | undefined {
  const stats = known ?? unlessAbsent(path, () => statusOf(file));
  if (!stats?.isFile()) return undefined;
  if (stats.size > sizeLimit) {
    const message = `${path} has ${stats.size} bytes, more than the limit of ${sizeLimit}`;
    throw refusal("limit", message, limitMessage("fileSize", sizeLimit).hint);
  }
  return unlessAbsent(path, () => readBytes(file));
}

const ABSENT = ["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"];

function unlessAbsent<T>(path: string, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    if (ABSENT.includes(code)) return undefined;
    throw code === "ELOOP"
      ? refusal(
          "link-loop",
          `${path} is a loop of symbolic links`,
          "Remove the link, or point it at a file.",
        )
      : refusal(
          "unreadable-file",
          `${path} cannot be read (${code})`,
          "Check the file's permissions.",
        );
  }
}

function outside(path: string, verb: string): ProblemError {
  const hint = "Move the file into the workspace, or name its repository with --repo NAME=DIR.";
  return refusal(
    "outside-workspace",
    `${path} ${verb} outside the workspace and its repositories`,
    hint,
  );
}

export function refusal(code: string, message: string, hint: string): ProblemError {
  return new ProblemError({ code, severity: "error", message, hint });
}
