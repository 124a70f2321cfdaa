/**
 * Keeps downloads under names made from what decides their contents. An entry appears whole or not
 * at all.
 */
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { isDirectory } from "../disk.ts";
import { causeOf, FetchError } from "./fetch-error.ts";
import { type Tree, writeTree } from "./tree.ts";

const FORMAT_VERSION = "v1";

export class Cache {
  private readonly root: string;

  constructor(directory = defaultDirectory()) {
    this.root = join(directory, FORMAT_VERSION);
  }

  /** The folder for `key`, filled by `make` on first use. */
  async folder(key: string, make: () => Promise<Tree>): Promise<string> {
    const directory = this.pathOf("modules", key);
    if (!isDirectory(directory)) store(directory, await make());
    return directory;
  }

  /** The bytes for `key`, from `make` on first use. That there are none is not remembered. */
  async file(key: string, make: () => Promise<Buffer | undefined>): Promise<Buffer | undefined> {
    const directory = this.pathOf("files", key);
    if (isDirectory(directory)) return readFileSync(join(directory, "contents"));

    const bytes = await make();
    if (bytes) store(directory, new Map([["contents", bytes]]));
    return bytes;
  }

  private pathOf(kind: string, key: string): string {
    const hash = createHash("sha256").update(key).digest("hex");
    return join(this.root, kind, hash.slice(0, 40));
  }
}

function defaultDirectory(): string {
  const caches = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  return join(caches, "bzldoc");
}

/** Writes beside the entry's place, and then renames. */
function store(directory: string, tree: Tree): void {
  let temporary: string | undefined;
  try {
    mkdirSync(dirname(directory), { recursive: true });
    temporary = mkdtempSync(`${directory}.part-`);
    writeTree(tree, temporary);
    renameSync(temporary, directory);
  } catch (error) {
    if (temporary) rmSync(temporary, { recursive: true, force: true });
    // Another run may have stored the same entry meanwhile.
    if (isDirectory(directory)) return;
    throw new FetchError(`the cache cannot be written: ${causeOf(error)}`);
  }
}
