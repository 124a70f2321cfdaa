/** Tells whether a path stays within a repository once its symbolic links are followed. */
import { readlinkSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve, sep } from "node:path";
import {
  exists,
  findWorkspaceRoot,
  isDirectory,
  isWithin,
  listDirectory,
  realPath,
} from "./disk.ts";

const MOST_BROKEN_LINKS = 40;

export class Boundary {
  private readonly root: string;

  /** That of the git repository around `folder`; without one, that of the Bazel workspace. */
  constructor(folder: string) {
    const real = destinationOf(folder);
    this.root = gitRootAround(real) ?? findWorkspaceRoot(real);
  }

  /** Where a path really leads, if that is outside. So is `.git`, whose hooks are programs. */
  outsideDestination(path: string): string | undefined {
    const destination = destinationOf(path);
    if (!isWithin(this.root, destination)) return destination;
    const steps = destination.slice(this.root.length).toLowerCase().split(sep);
    return steps.includes(".git") ? destination : undefined;
  }

  /** Whether the way to a path passes through the repository, and only a link takes it out. */
  isLeftByLink(path: string): boolean {
    for (let step = path; dirname(step) !== step; step = dirname(step)) {
      if (this.outsideDestination(step) === undefined) return false;
      const isEntryOfRepository = this.outsideDestination(dirname(step)) === undefined;
      if (isEntryOfRepository) return linkTarget(step) !== undefined;
    }
    return false;
  }

  /** The links at any depth below a folder that lead outside. */
  linksLeaving(folder: string, visited = new Set<string>()): string[] {
    const real = destinationOf(folder);
    if (visited.has(real)) return [];
    visited.add(real);

    return listDirectory(folder).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink() && this.outsideDestination(path) !== undefined) return [path];
      return isDirectory(path) ? this.linksLeaving(path, visited) : [];
    });
  }
}

/** A home folder that is kept in git does not make all that lies in it one project. */
function gitRootAround(start: string): string | undefined {
  const home = realPath(homedir());
  for (let folder = start; dirname(folder) !== folder; folder = dirname(folder)) {
    if (folder === home && folder !== start) return undefined;
    if (exists(join(folder, ".git"))) return folder;
  }
  return undefined;
}

/**
 * The real path of a file that may not exist yet. Writing through a broken link makes its target.
 */
function destinationOf(path: string, brokenLinks = 0): string {
  const real = realPath(path);
  if (real !== undefined) return real;
  if (dirname(path) === path) return path;

  const parent = destinationOf(dirname(path), brokenLinks);
  const target = brokenLinks < MOST_BROKEN_LINKS ? linkTarget(path) : undefined;
  if (target === undefined) return join(parent, basename(path));
  return destinationOf(resolve(parent, target), brokenLinks + 1);
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}
