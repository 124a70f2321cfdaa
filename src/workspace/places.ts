/** The places on the disk where repositories may be, and the bounds on reading them. */
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { DEFAULT_LIMITS } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { BazelFolder, findExternalFolder } from "../host/bazel-folders.ts";
import { isDirectory, isRepositoryRoot, isWithin, realPath } from "../host/disk.ts";
import { lineInOtherCodePage } from "../host/encoding.ts";
import { bazelrcValues } from "./bazelrc.ts";
import { Folder, type ReadingRules, refusal } from "./folder.ts";
import type { WorkspaceOptions } from "./options.ts";

/** The files whose text reaches a page. */
const TEXT_FILE = /\.(bzl|scl|md|markdown)$/i;

export class Places implements ReadingRules {
  readonly fileSize: number;
  readonly main: Folder;
  private readonly folders = new Map<string, Folder>();
  private bazelFolders: BazelFolder[] | undefined;

  constructor(private readonly options: WorkspaceOptions) {
    requireFolder(options.root, "the workspace", "--workspace");
    for (const [name, directory] of options.repos ?? []) {
      requireFolder(directory, `the repository ${name}`, "--repo");
    }
    if (options.vendorDir !== undefined) {
      requireFolder(options.vendorDir, "the vendor directory", "--vendor-dir");
    }

    this.fileSize = (options.limits ?? DEFAULT_LIMITS).fileSize;
    this.main = this.folderAt(options.root);
  }

  allowsLinkTo(path: string): boolean {
    const given = [...(this.options.repos?.values() ?? [])];
    const roots = [
      this.main.root,
      ...given.map((directory) => this.folderAt(directory).root),
      ...this.filledByBazel().map((folder) => folder.directory),
    ];
    return roots.some((root) => isWithin(root, path));
  }

  /** Warns of a wrong encoding, but only in the user's own files. */
  onRead(folder: Folder, file: string, bytes: Buffer): void {
    if (folder !== this.main || !TEXT_FILE.test(file)) return;
    const line = lineInOtherCodePage(bytes);
    if (line === undefined) return;

    this.options.report({
      code: "unknown-encoding",
      severity: "warning",
      message: "this line is not UTF-8, and is probably misread as Windows-1252",
      position: { file, line, column: 1 },
      hint: "Save the file as UTF-8.",
    });
  }

  folderAt(directory: string): Folder {
    return remembered(this.folders, directory, () => new Folder(resolve(directory), this));
  }

  /** The folder that `--repo` gives under the first of these names. */
  given(names: readonly string[]): Folder | undefined {
    for (const name of names) {
      const directory = this.options.repos?.get(name);
      if (directory !== undefined) return this.folderAt(directory);
    }
    return undefined;
  }

  /**
   * A folder that the workspace's own files point to. Those are not trusted, so outside the folder
   * `within` it has to be the root of a Bazel repository.
   */
  declared(path: string, within = this.main.root): Folder | undefined {
    const real = realPath(resolve(this.main.root, path));
    if (real === undefined || !isDirectory(real)) return undefined;

    const isAllowed = isWithin(within, real) || isRepositoryRoot(real);
    return isAllowed ? this.folderAt(real) : undefined;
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

  /** The real path of `--vendor-dir`, else of the one in .bazelrc if it lies in the workspace. */
  vendorDirectory(): string | undefined {
    if (this.options.vendorDir !== undefined) return realPath(this.options.vendorDir);

    const stated = this.bazelrc("vendor_dir").at(-1);
    if (!stated) return undefined;
    const real = realPath(join(this.main.root, stated.replace("%workspace%", ".")));
    return real !== undefined && isWithin(this.main.root, real) ? real : undefined;
  }

  /** The addresses that `--registry` gives, else those in .bazelrc. There may be none. */
  registries(): readonly string[] {
    if (this.options.registries) return this.options.registries;

    const workspaceUrl = pathToFileURL(this.main.root).href;
    return this.bazelrc("registry").map((url) => url.replace(/^file:\/+%workspace%/, workspaceUrl));
  }

  private bazelrc(option: string): string[] {
    return bazelrcValues((path) => this.main.readSetting(path), option);
  }

  private filledByBazel(): BazelFolder[] {
    if (this.bazelFolders) return this.bazelFolders;

    // Finding them reads .bazelrc. If that is a link, judging it asks for these folders again.
    this.bazelFolders = [];
    this.bazelFolders = [this.vendorDirectory(), findExternalFolder(this.main.root)]
      .filter((directory) => directory !== undefined)
      .map((directory) => new BazelFolder(directory));
    return this.bazelFolders;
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
