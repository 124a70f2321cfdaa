/** Unpacks zip and tar archives, and commits of git repositories, into memory. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { Parser } from "tar";
import { causeOf, FetchError } from "./download.ts";
import { safePath, type Tree, writeTree } from "./tree.ts";

const MAX_UNPACKED_BYTES = 2_000_000_000;

/** Node cannot undo these compressions, so the system's own tools do. By their first bytes, in hexadecimal. */
const DECOMPRESSORS = [
  ["fd377a585a00", "xz"],
  ["28b52ffd", "zstd"],
  ["425a68", "bzip2"],
] as const;

/** The kind of archive is told from its first bytes. */
export async function unpack(bytes: Buffer): Promise<Tree> {
  const magic = bytes.toString("hex", 0, 6);
  const tool = DECOMPRESSORS.find(([start]) => magic.startsWith(start))?.[1];
  try {
    if (magic.startsWith("504b0304")) return unzip(bytes);
    return await untar(tool ? run(tool, ["-dc"], bytes) : bytes);
  } catch (error) {
    throw error instanceof FetchError
      ? error
      : new FetchError(`the archive cannot be unpacked: ${causeOf(error)}`);
  }
}

export function checkOut(remote: string, revision: string): Promise<Tree> {
  const directory = mkdtempSync(join(tmpdir(), "bzldoc-git-"));
  const git = (...args: string[]): Buffer => run("git", ["--git-dir", directory, ...args]);
  try {
    git("init", "--quiet", "--bare");
    // Bazel gets a checkout, which has the files that an archive would leave out.
    writeTree(
      new Map([["info/attributes", Buffer.from("* -export-ignore -export-subst\n")]]),
      directory,
    );
    git("fetch", "--quiet", "--depth=1", "--", remote, revision);
    return unpack(git("archive", "--format=tar", "FETCH_HEAD"));
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

function run(command: string, args: readonly string[], input?: Buffer): Buffer {
  const env = {
    ...process.env,
    GIT_ALLOW_PROTOCOL: "https:http:ssh:git:file",
    GIT_TERMINAL_PROMPT: "0",
  };
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    input,
    env,
    maxBuffer: MAX_UNPACKED_BYTES,
  });
  if (error)
    throw new FetchError(
      `it needs the program '${command}', which failed to run (${error.message})`,
    );
  if (status !== 0) throw new FetchError(`${command} failed: ${stderr.toString().trim()}`);
  return stdout;
}

/** Counts the bytes that entries announce, before they are inflated. */
function sizeGuard(): (size: number) => void {
  let total = 0;
  return (size) => {
    total += size;
    if (total > MAX_UNPACKED_BYTES)
      throw new FetchError(`it unpacks to more than ${MAX_UNPACKED_BYTES} bytes`);
  };
}

function unzip(bytes: Buffer): Tree {
  const count = sizeGuard();
  const entries = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      count(originalSize);
      return safePath(name) !== "" && !name.endsWith("/");
    },
  });
  return new Map(
    Object.entries(entries).map(([name, data]) => [safePath(name), Buffer.from(data)]),
  );
}

function untar(bytes: Buffer): Promise<Tree> {
  const tree: Tree = new Map();
  const count = sizeGuard();
  return new Promise((resolve, reject) => {
    const parser = new Parser({ strict: true });
    parser.on("entry", (entry) => {
      try {
        const path = safePath(entry.path);
        count(entry.size);
        if (entry.type === "SymbolicLink") tree.set(path, entry.linkpath ?? "");
        if (entry.type === "Link")
          tree.set(path, tree.get(safePath(entry.linkpath ?? "")) ?? Buffer.alloc(0));
        const chunks: Buffer[] = [];
        if (entry.type.endsWith("File"))
          entry.on("end", () => tree.set(path, Buffer.concat(chunks)));
        entry.on("data", (chunk: Buffer) => chunks.push(chunk));
      } catch (error) {
        parser.abort(error as Error);
      }
    });
    parser.on("error", reject).on("end", () => resolve(tree));
    parser.end(bytes);
  });
}
