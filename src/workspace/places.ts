/** The places on the disk where repositories may be, and the seal around them. */
import { join, resolve } from "node:path";
import { DEFAULT_LIMITS } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { ProblemError } from "../base/problem.ts";
import { BazelFolder, findExternalFolder } from "../host/bazel-folders.ts";
import { isDirectory, isRepositoryRoot, isWithin, realPath } from "../host/disk.ts";
import { decodeText, lineInOtherCodePage } from "../host/encoding.ts";
import { bazelrcValues } from "./bazelrc.ts";
import { Folder, refusal, type Seal } from "./folder.ts";
import type { WorkspaceOptions } from "./options.ts";

export class Places implements Seal {
  readonly fileSize: number;
  readonly main: Folder;
  private readonly folders = new Map<string, Folder>();
  private bazelFolders: BazelFolder[] | undefined;

  constructor(private readonly options: WorkspaceOptions) {
    this.fileSize = (options.limits ?? DEFAULT_LIMITS).fileSize;
    requireFolder(options.root, "the workspace", "--workspace");
    for (const [name, directory] of options.repos ?? [])
      requireFolder(directory, `the repository ${name}`, "--repo");
    if (options.vendorDir !== undefined)
      requireFolder(options.vendorDir, "the vendor directory", "--vendor-dir");
    this.main = this.folderAt(options.root);
  }

  allows(path: string): boolean {
    const given = [...(this.options.repos?.values() ?? [])].map(
      (directory) => this.folderAt(directory).root,
    );
    const filled = this.filledByBazel().map(({ directory }) => directory);
    return [this.main.root, ...given, ...filled].some((root) => isWithin(root, path));
  }

  inspect(folder: Folder, file: string, bytes: Buffer): void {
    const line =
      folder === this.main && /\.(bzl|scl|md|markdown)$/i.test(file)
        ? lineInOtherCodePage(bytes)
        : undefined;
    if (line === undefined) return;
    const message = "this line is not UTF-8, and is probably misread as Windows-1252";
    const position = { file, line, column: 1 };
    this.options.report({
      code: "unknown-encoding",
      severity: "warning",
      message,
      position,
      hint: "Save the file as UTF-8.",
    });
  }

  folderAt(directory: string): Folder {
    return remembered(this.folders, directory, () => new Folder(resolve(directory), this));
  }

  /** What the user gave under the first of these names. */
  given(names: readonly string[]): Folder | undefined {
    const directory = names
      .map((name) => this.options.repos?.get(name))
      .find((found) => found !== undefined);
    return directory === undefined ? undefined : this.folderAt(directory);
  }

  /**
   * A folder that the workspace's own files point to. Those are not trusted, so outside the workspace it has to be
   * the root of a Bazel repository.
   */
  declared(path: string, within = this.main.root): Folder | undefined {
    const real = realPath(resolve(this.main.root, path));
    if (real === undefined || !isDirectory(real)) return undefined;
    return isWithin(within, real) || isRepositoryRoot(real) ? this.folderAt(real) : undefined;
  }

  /** What Bazel has vendored or fetched under the first of these canonical names. */
  leftByBazel(names: readonly string[]): Folder | undefined {
    for (const folder of this.filledByBazel()) {
      for (const name of names) {
        const directory = folder.find(name);
        const found = directory && this.declared(directory, folder.directory);
        if (found) return found;
      }
    }
    return undefined;
  }

  /** An option's values in the workspace's .bazelrc. */
  bazelrc(option: string): string[] {
    return bazelrcValues((path) => this.readSetting(path), option);
  }

  /** One of Bazel's optional files of settings; one that may not be read counts as absent. */
  readSetting(path: string): string | undefined {
    try {
      const bytes = this.main.readBytes(path);
      return bytes && decodeText(bytes);
    } catch (error) {
      if (error instanceof ProblemError) return undefined;
      throw error;
    }
  }

  private filledByBazel(): BazelFolder[] {
    this.bazelFolders ??= [this.vendorDirectory(), findExternalFolder(this.main.root)].flatMap(
      (directory) => (directory === undefined ? [] : [new BazelFolder(directory)]),
    );
    return this.bazelFolders;
  }

  vendorDirectory(): string | undefined {
    if (this.options.vendorDir !== undefined) return realPath(this.options.vendorDir);
    const stated = this.bazelrc("vendor_dir").at(-1)?.replace("%workspace%", ".");
    const real = stated ? realPath(join(this.main.root, stated)) : undefined;
    return real !== undefined && isWithin(this.main.root, real) ? real : undefined;
  }
}

function requireFolder(directory: string, what: string, flag: string): void {
  if (isDirectory(directory)) return;
  throw refusal(
    "no-such-folder",
    `${what} is not a folder: ${directory}`,
    `Check the path given to ${flag}.`,
  );
}
