/** Unpacks zip and tar archives into memory. */
import { unzipSync } from "fflate";
import { Parser, type ReadEntry } from "tar";
import { causeOf, FetchError } from "./fetch-error.ts";
import { runProgram } from "./program.ts";
import { MAX_TREE_BYTES, safePath, type Tree } from "./tree.ts";

/** A file's kind shows in its first bytes, which are given here in hexadecimal. */
const ZIP_START = "504b0304";

/** Node cannot undo these compressions, so the system's own programs do. */
const DECOMPRESSORS = [
  { start: "fd377a585a00", program: "xz" },
  { start: "28b52ffd", program: "zstd" },
  { start: "425a68", program: "bzip2" },
];

export async function unpack(bytes: Buffer): Promise<Tree> {
  const firstBytes = bytes.toString("hex", 0, 6);
  try {
    if (firstBytes.startsWith(ZIP_START)) return unzip(bytes);

    // The tar parser undoes gzip by itself.
    const decompressor = DECOMPRESSORS.find(({ start }) => firstBytes.startsWith(start));
    const tar = decompressor ? runProgram(decompressor.program, ["-dc"], bytes) : bytes;
    return await untar(tar);
  } catch (error) {
    if (error instanceof FetchError) throw error;
    throw new FetchError(`the archive cannot be unpacked: ${causeOf(error)}`);
  }
}

/** Adds up the sizes that entries announce, so that too much is refused before it is inflated. */
function sizeCounter(): (size: number) => void {
  let total = 0;
  return (size) => {
    total += size;
    if (total > MAX_TREE_BYTES) {
      throw new FetchError(`it unpacks to more than ${MAX_TREE_BYTES} bytes`);
    }
  };
}

function unzip(bytes: Buffer): Tree {
  const count = sizeCounter();
  const files = unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      count(originalSize);
      const isFolder = safePath(name) === "" || name.endsWith("/");
      return !isFolder;
    },
  });

  const tree: Tree = new Map();
  for (const [name, data] of Object.entries(files)) tree.set(safePath(name), Buffer.from(data));
  return tree;
}

function untar(bytes: Buffer): Promise<Tree> {
  const tree: Tree = new Map();
  const count = sizeCounter();
  return new Promise((resolve, reject) => {
    const parser = new Parser({ strict: true });
    parser.on("entry", (entry: ReadEntry) => {
      try {
        count(entry.size);
        addEntry(tree, entry);
      } catch (error) {
        parser.abort(error as Error);
      }
    });
    parser.on("error", reject);
    parser.on("end", () => resolve(tree));
    parser.end(bytes);
  });
}

function addEntry(tree: Tree, entry: ReadEntry): void {
  const path = safePath(entry.path);
  const target = entry.linkpath ?? "";
  const chunks: Buffer[] = [];

  if (entry.type === "SymbolicLink") {
    tree.set(path, target);
  } else if (entry.type === "Link") {
    // A hard link repeats a file that came earlier in the archive.
    tree.set(path, tree.get(safePath(target)) ?? Buffer.alloc(0));
  } else if (entry.type.endsWith("File")) {
    entry.on("end", () => tree.set(path, Buffer.concat(chunks)));
  }

  // The parser goes on only once an entry of any kind has been read.
  entry.on("data", (chunk: Buffer) => chunks.push(chunk));
}
