/**
 * The file system that an extension or repository rule sees: a folder of its own in memory, and read-only views of a
 * few repositories. Paths are Starlark strings and look absolute, but no real path is ever derived from one.
 */
import { posix } from "node:path";
import { childOf, parentOf } from "../../base/paths.ts";
import type { Loader } from "../../bazel/loader.ts";
import type { Repository, RepositoryFiles } from "../../bazel/repository.ts";
import { decodeSource } from "../../host/encoding.ts";
import { fail, fromBytes, spend, toBytes } from "../../starlark/index.ts";

/** Stops an evaluation whose outcome depends on the machine or the network. The message follows "it". */
export class OutOfReach extends Error {}

/** A file or folder in another repository. */
interface Elsewhere {
  readonly files: RepositoryFiles;
  readonly path: string;
}

export class VirtualDisk {
  /** Contents and links by their paths below `root`. */
  private readonly own = new Map<string, string | Elsewhere>();
  private readonly repositories = new Map<string, Repository>();

  constructor(
    readonly root: string,
    private readonly loader: Loader,
    private readonly mayRead: (repository: Repository) => boolean,
  ) {}

  static rootOf({ canonicalName }: Repository): string {
    return `/external/${canonicalName || "_main"}`;
  }

  pathIn(repository: Repository, path: string): string {
    const root = VirtualDisk.rootOf(repository);
    this.repositories.set(root, repository);
    return posix.resolve(root, path);
  }

  read(path: string): string | undefined {
    const found = this.find(path);
    if (typeof found !== "object") return found;
    const contents = found.files.read(found.path);
    spend((contents?.length ?? 0) >> 5);
    if (contents === undefined && found.files.missing)
      throw new OutOfReach(`reads @${found.files.missing.name}`);
    return contents;
  }

  list(path: string): string[] | undefined {
    const found = this.find(path);
    if (typeof found === "object") return found.files.list?.(found.path)?.map(toBytes);
    spend(this.own.size);
    const inside = [...this.own.keys()].flatMap(
      (name) => below(path, `${this.root}/${name}`)?.split("/", 1) ?? [],
    );
    const names = [...new Set(inside)].filter(Boolean).sort();
    return names.length > 0 || path === this.root ? names : undefined;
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
    const doomed = [...this.own.keys()].filter(
      (name) => below(path, `${this.root}/${name}`) !== undefined,
    );
    for (const name of doomed) this.own.delete(name);
    return doomed.length > 0;
  }

  /** What has been written, as a repository. */
  files(): RepositoryFiles {
    const read = (path: string): string | undefined => {
      const contents = this.read(`${this.root}/${toBytes(path)}`);
      return contents && decodeSource(Buffer.from(contents, "latin1"));
    };
    const isPackage = (folder: string): boolean =>
      ["BUILD", "BUILD.bazel"].some((name) => read(childOf(folder, name)) !== undefined);
    const packageOf = (path: string): string => {
      const folder = parentOf(path);
      return folder === "" || isPackage(folder) ? folder : packageOf(folder);
    };
    return {
      read,
      packageOf,
      list: (path) => this.list(posix.resolve(this.root, toBytes(path)))?.map(fromBytes),
    };
  }

  private writable(path: string): string {
    return (
      below(this.root, path) ?? fail(`cannot write to ${path}, which is outside the repository`)
    );
  }

  private find(path: string): string | Elsewhere | undefined {
    const ownPath = below(this.root, path);
    if (ownPath === undefined) return this.findElsewhere(path);
    const entry = this.own.get(ownPath);
    for (let folder = ownPath; entry === undefined && folder !== ""; ) {
      folder = parentOf(folder);
      const link = this.own.get(folder);
      const rest = fromBytes(ownPath.slice(folder ? folder.length + 1 : 0));
      if (typeof link === "object") return { files: link.files, path: childOf(link.path, rest) };
    }
    return entry;
  }

  private findElsewhere(path: string): Elsewhere {
    const root = path.split("/", 3).join("/");
    const repository = this.repositories.get(root);
    if (!repository) throw new OutOfReach("looks at this machine's files");
    const files = this.mayRead(repository) ? this.loader.open(repository) : undefined;
    if (!files || !("read" in files)) throw new OutOfReach(`reads @${repository.displayName}`);
    return { files, path: fromBytes(below(root, path) ?? "") };
  }
}

/** The rest of `path`, if it is `folder` or lies below it. */
function below(folder: string, path: string): string | undefined {
  return `${path}/`.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}
