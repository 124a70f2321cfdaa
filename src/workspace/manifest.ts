/**
 * A workspace inside a Bazel action, where every input is a symbolic link and generated files lie
 * apart from their sources. The rule lists each file under its label. Nothing else exists, and
 * nothing is searched for.
 */

import { resolve } from "node:path";
import { DEFAULT_LIMITS } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { childOf, parentOf } from "../base/paths.ts";
import type { OpenableRepository } from "../bazel/loader.ts";
import type { MissingRepository, Repository, RepositoryFiles } from "../bazel/repository.ts";
import { realPath } from "../host/disk.ts";
import { decodeSource, decodeText } from "../host/encoding.ts";
import { isGlobalName, shortNameOf } from "./canonical-names.ts";
import { readRegularFile, refusal } from "./folder.ts";
import type { IgnoredFolders, OpenWorkspace, WorkspaceOptions } from "./options.ts";
import { withStandIns } from "./stand-in-files.ts";

const FORMAT_VERSION = 1;

const CANONICAL_LABEL = /^@*([^/]*)\/\/([^:]*):(.*)$/s;

interface Manifest {
  readonly formatVersion: number;
  readonly name?: string;
  /** The canonical name of the repository to document, if it is not Bazel's main one. */
  readonly main?: string;
  /** The repository by whose names labels are shown, if that is not the documented one. */
  readonly viewer?: string;
  /** The path of a runfiles `_repo_mapping` file. */
  readonly repoMapping?: string;
  readonly files: readonly ListedFile[];
}

interface ListedFile {
  readonly label: string;
  readonly path: string;
}

/** One repository's files by their paths within it. */
type Listing = Map<string, { readonly package: string; readonly location: string }>;

/** Says that `@apparent` means the repository `target` in the repositories that it applies to. */
interface MappingRow {
  appliesTo(source: string): boolean;
  readonly apparent: string;
  readonly target: string;
}

export function openManifest(file: string, options: WorkspaceOptions): OpenWorkspace {
  return new ManifestWorkspace(readManifest(file), options);
}

class ManifestWorkspace implements OpenWorkspace {
  readonly root: string;
  readonly name: string | undefined;
  readonly main: Repository;
  readonly listedFiles: readonly string[];

  private readonly fileSize: number;
  /** Bazel's canonical name for the repository that is documented. */
  private readonly mainName: string;
  /** What that repository calls itself. */
  private readonly ownName: string | undefined;
  private readonly viewer: string;
  private readonly listings: ReadonlyMap<string, Listing>;
  private readonly mapping: readonly MappingRow[];
  private readonly repositories = new Map<string, OpenableRepository>();

  constructor(manifest: Manifest, options: WorkspaceOptions) {
    const root = realPath(options.root) ?? resolve(options.root);
    this.root = root;
    this.ownName = manifest.name || undefined;
    this.fileSize = (options.limits ?? DEFAULT_LIMITS).fileSize;
    this.mainName = manifest.main ?? "";
    this.listings = listFiles(manifest, root);
    this.mapping = manifest.repoMapping ? readMapping(resolve(root, manifest.repoMapping)) : [];

    this.viewer = manifest.viewer ?? this.mainName;
    this.name = this.viewer === this.mainName ? this.ownName : this.mainNameForViewer();

    this.main = this.repository(this.mainName);
    this.listedFiles = [...(this.listings.get(this.mainName)?.keys() ?? [])];
  }

  byCanonicalName(name: string): Repository {
    return this.repository(name || this.mainName);
  }

  apparentName({ canonicalName }: Repository): string | undefined {
    return this.nameForViewer(canonicalName);
  }

  readBytes(path: string): Buffer | undefined {
    return this.readListed(this.mainName, path);
  }

  readText(path: string): string | undefined {
    const bytes = this.readBytes(path);
    return bytes && decodeText(bytes);
  }

  ignoredFolders(): IgnoredFolders {
    return { paths: [], globs: [] };
  }

  async fetchWanted(): Promise<boolean> {
    return false;
  }

  private nameForViewer(canonicalName: string): string | undefined {
    const row = this.mapping.find(
      ({ target, appliesTo }) => target === canonicalName && appliesTo(this.viewer),
    );
    if (row) return row.apparent;
    return isGlobalName(canonicalName) ? canonicalName : undefined;
  }

  /** A repository for which the viewer has no name is written `@@canonical`. */
  private mainNameForViewer(): string | undefined {
    if (this.mainName === "") return this.nameForViewer("") || undefined;
    return this.nameForViewer(this.mainName) ?? `@${this.mainName}`;
  }

  private repository(name: string): Repository {
    return remembered(this.repositories, name, () => {
      const isMain = name === this.mainName;
      const files = this.filesOf(name);
      const resolved = new Map<string, Repository>();
      return {
        canonicalName: isMain ? "" : name,
        displayName: isMain ? "" : shortNameOf(name),
        resolve: (apparent) =>
          remembered(resolved, apparent, () => this.repository(this.targetOf(name, apparent))),
        open: () => files,
      };
    });
  }

  /** The canonical name that `@apparent` has in `source`. Without a mapping, names are matched. */
  private targetOf(source: string, apparent: string): string {
    const row = this.mapping.find((row) => row.apparent === apparent && row.appliesTo(source));
    if (row) return row.target;
    if (apparent === this.ownName) return this.mainName;

    const listed = [...this.listings.keys()];
    return listed.find((name) => shortNameOf(name) === apparent) ?? apparent;
  }

  private filesOf(name: string): RepositoryFiles {
    const missing: MissingRepository = {
      name: name === this.mainName ? (this.name ?? "") : shortNameOf(name),
      reason: "the file is not an input of the action",
      hint: "Add the bzl_library target, or the file itself, to deps.",
    };
    const standIns = withStandIns(missing);
    const readStandIn = (path: string): string | undefined =>
      "read" in standIns ? standIns.read(path) : undefined;
    return {
      missing,
      read: (path) => {
        const bytes = this.readListed(name, path);
        return bytes ? decodeSource(bytes) : readStandIn(path);
      },
      isStandIn: (path) => !this.listings.get(name)?.has(path) && readStandIn(path) !== undefined,
      packageOf: (path) => this.listings.get(name)?.get(path)?.package ?? parentOf(path),
    };
  }

  private readListed(repository: string, path: string): Buffer | undefined {
    const entry = this.listings.get(repository)?.get(path);
    return entry && readRegularFile(path, entry.location, this.fileSize);
  }
}

function readManifest(file: string): Manifest {
  const isWellFormed = ({ label, path }: ListedFile): boolean =>
    label.includes(":") && path.length > 0;
  try {
    const manifest: Manifest = JSON.parse(readWhole(file));
    const isKnownFormat = manifest.formatVersion === FORMAT_VERSION;
    if (isKnownFormat && manifest.files.every(isWellFormed)) return manifest;
  } catch {
    // Whether it is absent, not JSON or of another shape, the remedy is the same.
  }
  throw refusal(
    "bad-manifest",
    `${file} is not a manifest of format version ${FORMAT_VERSION}`,
    "Use the Bazel rules and the command from the same release of bzldoc.",
  );
}

/** Bazel wrote these files, so the limit on the size of a source file is not for them. */
function readWhole(file: string): string {
  return readRegularFile(file, file, Number.POSITIVE_INFINITY)?.toString() ?? "";
}

/** The listing of each repository, by its canonical name. */
function listFiles(manifest: Manifest, root: string): Map<string, Listing> {
  const listings = new Map<string, Listing>();
  for (const { label, path } of manifest.files) {
    const [, repository = "", folder = "", name = ""] = CANONICAL_LABEL.exec(label) ?? [];
    const listing = remembered(listings, repository, (): Listing => new Map());
    listing.set(childOf(folder, name), { package: folder, location: resolve(root, path) });
  }
  return listings;
}

/**
 * Reads lines of `source,apparent,target`. A source may end in `*`, and the main repository as a
 * target is `_main`.
 */
function readMapping(file: string): MappingRow[] {
  const lines = readWhole(file).split("\n").filter(Boolean);
  return lines.map((line) => {
    const [pattern = "", apparent = "", target = ""] = line.trim().split(",");
    const appliesTo = (source: string): boolean =>
      pattern.endsWith("*") ? source.startsWith(pattern.slice(0, -1)) : source === pattern;
    return { appliesTo, apparent, target: target === "_main" ? "" : target };
  });
}
