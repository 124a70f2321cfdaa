/**
 * Moves files between commits and scratch folders, byte for byte, past the index, the working tree
 * and all filters.
 */

import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parentOf } from "../../base/paths.ts";
import { withScratchFolder } from "../files.ts";
import { failure, type GitRepository } from "./repository.ts";

interface TreeEntry {
  readonly mode: string;
  readonly id: string;
  readonly size: number;
  readonly path: string;
}

/** What `ls-tree --long` prints of a file: its mode, id, size and path. */
const FILE_RECORD = /^(\d+) blob (\w+) +(\d+)\t(.+)$/s;
const SYMBOLIC_LINK = "120000";
const BYTES_PER_BATCH = 32_000_000;

/** Writes the files of a commit, given by its id, into `folder`. Submodules are left out. */
export function exportCommit(repository: GitRepository, commit: string, folder: string): void {
  const links: [path: string, target: Buffer][] = [];
  for (const batch of inBatches(listFiles(repository, commit))) {
    const blobs = repository.bytes(["cat-file", "--batch"], {
      input: batch.map(({ id }) => `${id}\n`).join(""),
    });
    let offset = 0;
    for (const { mode, size, path } of batch) {
      // Each file comes as a line about it, its contents and a line end.
      const start = blobs.indexOf("\n", offset) + 1;
      const contents = blobs.subarray(start, start + size);
      offset = start + size + 1;
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      if (mode === SYMBOLIC_LINK) links.push([join(folder, path), Buffer.from(contents)]);
      else writeFileSync(join(folder, path), contents);
    }
  }
  // Links come last, so that nothing is written through one.
  for (const [path, target] of links) {
    try {
      symlinkSync(target, path);
    } catch {
      // Where links cannot be made, as on Windows, the file is as absent as a dangling link's.
    }
  }
}

function listFiles(repository: GitRepository, commit: string): TreeEntry[] {
  const records = repository
    .text(["ls-tree", "-r", "-z", "--long", "--full-tree", commit])
    .split("\0");
  return records.flatMap((record) => {
    const [, mode, id, size, path] = FILE_RECORD.exec(record) ?? [];
    if (!mode || !id || !path) return [];
    if (path.split(/[/\\]/).some((part) => part === ".." || part.toLowerCase() === ".git")) {
      throw failure(
        "unsafe-path",
        `commit ${commit} has a file at ${JSON.stringify(path)}, which git would refuse too.`,
      );
    }
    return [{ mode, id, size: Number(size), path }];
  });
}

function* inBatches(entries: readonly TreeEntry[]): Generator<TreeEntry[]> {
  let batch: TreeEntry[] = [];
  let bytes = 0;
  for (const entry of entries) {
    batch.push(entry);
    bytes += entry.size;
    if (bytes < BYTES_PER_BATCH) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length) yield batch;
}

export interface TreeEdit {
  /** Holds the files to write. */
  readonly folder: string;
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

/**
 * Stores the tree of `parent` with these edits, and gives its id. All other files stay as they are.
 */
export function storeTree(
  repository: GitRepository,
  parent: string | undefined,
  { folder, written, removed }: TreeEdit,
): Promise<string> {
  return withScratchFolder((scratch) => {
    const env = { GIT_INDEX_FILE: join(scratch, "index") };
    const onIndex = (args: string[], input?: string): string =>
      repository.text(["-c", "core.sparseCheckout=false", "-c", "core.splitIndex=false", ...args], {
        env,
        input,
      });
    const empty = onIndex(["mktree"], "");
    onIndex(["read-tree", parent ?? empty]);
    const ids = repository
      .text(["hash-object", "-w", "--no-filters", "--stdin-paths"], {
        input: written.map((path) => `${quoted(join(folder, path))}\n`).join(""),
      })
      .split("\n");
    // The mode 0 takes a path out of the index.
    const records = [
      ...removed.map((path) => `0 ${"0".repeat(empty.length)}\t${path}\0`),
      ...written.map((path, index) => `100644 ${ids[index]}\t${path}\0`),
    ];
    onIndex(["update-index", "-z", "--index-info"], records.join(""));
    return onIndex(["write-tree"]);
  });
}

/** git's quoting for a path on a line of its own. */
function quoted(path: string): string {
  return `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/**
 * The files of a commit, by their paths from `repository.folder`. Symbolic links are not followed.
 */
export class CommittedFiles {
  private readonly ids = new Map<string, string>();
  private readonly folders = new Set<string>();

  constructor(
    private readonly repository: GitRepository,
    commit: string,
  ) {
    const prefix = repository.prefix();
    for (const { mode, id, path } of listFiles(repository, commit)) {
      if (mode === SYMBOLIC_LINK || !path.startsWith(prefix)) continue;
      const own = path.slice(prefix.length);
      this.ids.set(own, id);
      for (let folder = parentOf(own); !this.folders.has(folder); folder = parentOf(folder)) {
        this.folders.add(folder);
      }
    }
  }

  read(path: string): Buffer | undefined {
    const id = this.ids.get(path);
    return id === undefined ? undefined : this.repository.bytes(["cat-file", "blob", id]);
  }

  isFolder(path: string): boolean {
    return this.folders.has(path.replace(/\/$/, ""));
  }
}
