/**
 * The file system that an extension or repository rule sees: a folder of its own in memory, and
 * read-only views of a few repositories. Paths are Starlark strings and look absolute, but no real
 * path is ever derived from one.
 */
import { posix } from "node:path";
import { childOf, parentOf } from "../../base/paths.ts";
import type { Loader } from "../../bazel/loader.ts";
import type { Repository, RepositoryFiles } from "../../bazel/repository.ts";
import { decodeSource } from "../../host/encoding.ts";
import { fail, fromBytes, spend, toBytes } from "../../starlark/index.ts";

/**
 * Stops an evaluation whose outcome depends on the machine or the network. The message goes on from
 * the name of the rule or extension, as in "downloads".
 */
export class OutOfReach extends Error {}

/** A file or folder in another repository. */
interface Elsewhere {
  readonly files: RepositoryFiles;
  readonly path: string;
}

export class VirtualDisk {
  /** Contents and links by their paths below `root`. */
  private readonly own = new Map<string, string | Elsewhere>();
  /** The repositories that a label has led to, by the paths of their roots. */
  private readonly repositories = new Map<string, Repository>();

  constructor(
    readonly root: string,
    private readonly loader: Loader,
    private readonly mayRead: (repository: Repository) => boolean,
  ) {}

  static rootOf({ canonicalName }: Repository): string {
    return `/external/${canonicalName || "_main"}`;
  }

  /** The path that stands for a file of a repository. Only such paths lead out of `root`. */
  pathIn(repository: Repository, path: string): string {
    const root = VirtualDisk.rootOf(repository);
    this.repositories.set(root, repository);
    return posix.resolve(root, path);
  }

  read(path: string): string | undefined {
    const found = this.find(path);
    if (typeof found !== "object") return found;

    const { files } = found;
    const contents = files.read(found.path);
    spend((contents?.length ?? 0) >> 5);
    // Where there are only stand-ins, a file that we lack may well exist.
    if (contents === undefined && files.missing) {
      throw new OutOfReach(`reads @${files.missing.name}`);
    }
    return contents;
  }

  /** The names in a folder; undefined if there is no such folder. */
  list(path: string): string[] | undefined {
    const found = this.find(path);
    if (typeof found === "object") return found.files.list?.(found.path)?.map(toBytes);

    // Only files are stored, so a folder exists through what lies in it.
    spend(this.own.size);
    const names = new Set<string>();
    for (const ownPath of this.own.keys()) {
      const [name] = pathBelow(path, `${this.root}/${ownPath}`)?.split("/") ?? [];
      if (name) names.add(name);
    }
    return names.size > 0 || path === this.root ? [...names].sort() : undefined;
  }

  write(path: string, contents: string): void {
    this.own.set(this.writable(path), contents);
  }

  link(target: string, path: string): void {
    const found = this.find(target);
    if (found === undefined) throw new OutOfReach("links to something that it has not written");
    this.own.set(this.writable(path), found);
  }

  /** Says whether there was anything to delete. */
  delete(path: string): boolean {
    this.writable(path);
    spend(this.own.size);

    const inside = [...this.own.keys()].filter(
      (ownPath) => pathBelow(path, `${this.root}/${ownPath}`) !== undefined,
    );
    for (const ownPath of inside) this.own.delete(ownPath);
    return inside.length > 0;
  }

  /** What has been written, as a repository. */
  files(): RepositoryFiles {
    const read = (path: string): string | undefined => {
      const contents = this.read(`${this.root}/${toBytes(path)}`);
      return contents && decodeSource(Buffer.from(contents, "latin1"));
    };
    const list = (path: string): string[] | undefined =>
      this.list(posix.resolve(this.root, toBytes(path)))?.map(fromBytes);

    const isPackage = (folder: string): boolean =>
      ["BUILD", "BUILD.bazel"].some((name) => read(childOf(folder, name)) !== undefined);
    const packageOf = (path: string): string => {
      const folder = parentOf(path);
      return folder === "" || isPackage(folder) ? folder : packageOf(folder);
    };
    return { read, list, packageOf };
  }

  /** The path below `root`. It fails for any other. */
  private writable(path: string): string {
    const ownPath = pathBelow(this.root, path);
    return ownPath ?? fail(`cannot write to ${path}, which is outside the repository`);
  }

  /** A file's contents, or the place in another repository that the path leads to. */
  private find(path: string): string | Elsewhere | undefined {
    const ownPath = pathBelow(this.root, path);
    if (ownPath === undefined) return this.findElsewhere(path);
    return this.own.get(ownPath) ?? this.findThroughLink(ownPath);
  }

  /** One of the folders above a path may be a link. */
  private findThroughLink(ownPath: string): Elsewhere | undefined {
    let folder = ownPath;
    while (folder !== "") {
      folder = parentOf(folder);
      const link = this.own.get(folder);
      if (typeof link !== "object") continue;

      const rest = folder === "" ? ownPath : ownPath.slice(folder.length + 1);
      return { files: link.files, path: childOf(link.path, fromBytes(rest)) };
    }
    return undefined;
  }

  private findElsewhere(path: string): Elsewhere {
    const root = path.split("/", 3).join("/");
    const repository = this.repositories.get(root);
    if (!repository) throw new OutOfReach("looks at this machine's files");

    const files = this.mayRead(repository) ? this.loader.open(repository) : undefined;
    if (!files || !("read" in files)) throw new OutOfReach(`reads @${repository.displayName}`);
    return { files, path: fromBytes(pathBelow(root, path) ?? "") };
  }
}

/** The rest of `path`, if it is `folder` or lies below it. */
function pathBelow(folder: string, path: string): string | undefined {
  return `${path}/`.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}
