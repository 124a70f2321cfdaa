/**
 * A repository on the disk. Every read goes through here, and none gets out of the workspace and
 * its repositories.
 */

import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { limitMessage } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { parentOf } from "../base/paths.ts";
import { ProblemError } from "../base/problem.ts";
import type { RepositoryFiles } from "../bazel/repository.ts";
import { isDirectory, isFile, isWithin, listDirectory, realPath } from "../host/disk.ts";
import { decodeSource, decodeText } from "../host/encoding.ts";
import { linkStatusOf, readBytes, resolveLinks, type Stats, statusOf } from "../host/files.ts";

/** The rules that all folders of one workspace share. */
export interface ReadingRules {
  /** The most bytes that a file may have. */
  readonly fileSize: number;

  /** Whether a symbolic link may lead to this real path outside its own repository. */
  allowsLinkTo(path: string): boolean;

  /** Is called with each file that is read. */
  onRead(folder: Folder, path: string, bytes: Buffer): void;
}

const GIT_FOLDER = /[/\\]\.git([/\\]|$)/i;

/** The system's ways to say that there is no such file. */
const ABSENCE_CODES = ["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"];

interface Located {
  /** The absolute path with every link resolved. */
  readonly real: string;
  /** Present if finding the file has already told them. */
  readonly stats?: Stats;
}

export class Folder implements RepositoryFiles {
  /** The real path. */
  readonly root: string;
  /** Undefined for a folder that is absent. */
  private readonly realFolders = new Map<string, string | undefined>();
  /** The package that each folder belongs to. */
  private readonly packages = new Map<string, string>([["", ""]]);

  constructor(
    directory: string,
    private readonly rules: ReadingRules,
  ) {
    this.root = realPath(directory) ?? directory;
  }

  read(path: string): string | undefined {
    const bytes = this.readBytes(path);
    return bytes && decodeSource(bytes);
  }

  readBytes(path: string): Buffer | undefined {
    const bytes = this.readUnnoticed(path);
    if (bytes) this.rules.onRead(this, path, bytes);
    return bytes;
  }

  /** Like `read`, for a look at a file whose text is not shown. Its encoding gets no warning. */
  skim(path: string): string | undefined {
    const bytes = this.readUnnoticed(path);
    return bytes && decodeSource(bytes);
  }

  /** One of Bazel's optional files of settings. One that may not be read counts as absent. */
  readSetting(path: string): string | undefined {
    try {
      const bytes = this.readBytes(path);
      return bytes && decodeText(bytes);
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }

  /** The names in a folder, in order; undefined if there is no such folder. */
  list(path: string): string[] | undefined {
    const found = this.locate(path);
    if (!found || !isDirectory(found.real)) return undefined;

    const names = listDirectory(found.real).map((entry) => entry.name);
    return names.sort();
  }

  packageOf(path: string): string {
    const folder = parentOf(path);
    const known = this.packages.get(folder);
    if (known !== undefined) return known;

    const prefix = `${this.root}/${folder}`;
    const isPackage = isFile(`${prefix}/BUILD.bazel`) || isFile(`${prefix}/BUILD`);
    const found = isPackage ? folder : this.packageOf(folder);
    this.packages.set(folder, found);
    return found;
  }

  private readUnnoticed(path: string): Buffer | undefined {
    const found = this.locate(path);
    return found && readRegularFile(path, found.real, this.rules.fileSize, found.stats);
  }

  /** Finds a path's real place, and throws if that may not be read. */
  private locate(path: string): Located | undefined {
    const climbsOut = path.includes("..") && !isWithin(this.root, join(this.root, path));
    if (isAbsolute(path) || climbsOut) throw outside(`${path} lies`);

    const found = this.follow(path) ?? this.followOtherSpellings(path);
    if (!found) return undefined;

    const isInside = isWithin(this.root, found.real);
    if (!isInside && !this.rules.allowsLinkTo(found.real)) {
      throw outside(`${path} is a symbolic link that leads`);
    }

    // Git keeps credentials there, most of all in CI.
    const belowRoot = isInside ? found.real.slice(this.root.length) : found.real;
    if (GIT_FOLDER.test(belowRoot)) throw outside(`${path} is git's own, which counts as`);
    return found;
  }

  /** An accent is one character or two, depending on the system that named the file. */
  private followOtherSpellings(path: string): Located | undefined {
    for (const spelling of [path.normalize("NFC"), path.normalize("NFD")]) {
      const found = spelling === path ? undefined : this.follow(spelling);
      if (found) return found;
    }
    return undefined;
  }

  /**
   * Resolving links costs a system call for each folder on the way, so it is done once for all the
   * files of a folder.
   */
  private follow(path: string): Located | undefined {
    const parent = dirname(path);
    const name = basename(path);
    const folder = remembered(this.realFolders, parent, () =>
      unlessAbsent(path, () => resolveLinks(join(this.root, parent))),
    );
    if (folder === undefined) return undefined;

    return unlessAbsent(path, () => {
      // `join` is slow, and only `.` and `..` need it.
      const file = name.startsWith(".") ? join(folder, name) : folder + sep + name;

      const stats = linkStatusOf(file);
      if (stats?.isSymbolicLink()) return { real: resolveLinks(file) };
      return stats && { real: file, stats };
    });
  }
}

/** Reads `file`, which messages call `path`. A folder, pipe or device counts as no file. */
export function readRegularFile(
  path: string,
  file: string,
  sizeLimit: number,
  knownStats?: Stats,
): Buffer | undefined {
  const stats = knownStats ?? unlessAbsent(path, () => statusOf(file));
  if (!stats?.isFile()) return undefined;

  if (stats.size > sizeLimit) {
    const message = `${path} has ${stats.size} bytes, more than the limit of ${sizeLimit}`;
    throw refusal("limit", message, limitMessage("fileSize", sizeLimit).hint);
  }
  return unlessAbsent(path, () => readBytes(file));
}

/** Gives undefined if `action` finds no file, and turns its other failures into problems. */
function unlessAbsent<T>(path: string, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    if (ABSENCE_CODES.includes(code)) return undefined;

    if (code === "ELOOP") {
      const hint = "Remove the link, or point it at a file.";
      throw refusal("link-loop", `${path} is a loop of symbolic links`, hint);
    }
    const hint = "Check the file's permissions.";
    throw refusal("unreadable-file", `${path} cannot be read (${code})`, hint);
  }
}

/** `beginning` is the start of the message, such as `a.bzl lies`. */
function outside(beginning: string): ProblemError {
  return refusal(
    "outside-workspace",
    `${beginning} outside the workspace and its repositories`,
    "Move the file into the workspace, or name its repository with --repo NAME=DIR.",
  );
}

export function refusal(code: string, message: string, hint: string): ProblemError {
  return new ProblemError({ code, severity: "error", message, hint });
}
