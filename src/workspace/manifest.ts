/**
 * A workspace inside a Bazel action, where every input is a symbolic link and generated files lie apart from their
 * sources. The rule lists each file under its label; nothing else exists and nothing is searched for.
 */

import { resolve } from "node:path";
import { DEFAULT_LIMITS } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { childOf, parentOf } from "../base/paths.ts";
import type { OpenableRepository } from "../bazel/loader.ts";
import type { MissingRepository, Repository, RepositoryFiles } from "../bazel/repository.ts";
import { realPath } from "../host/disk.ts";
import { decodeSource, decodeText } from "../host/encoding.ts";
import { readRegularFile, refusal } from "./folder.ts";
import type { OpenWorkspace, WorkspaceOptions } from "./options.ts";
import { withStandIns } from "./stand-in-files.ts";

const FORMAT_VERSION = 1;

interface Manifest {
  readonly formatVersion: number;
  readonly name?: string;
  /** The canonical name of the repository to document, if it is not Bazel's main one. */
  readonly main?: string;
  /** The path of a runfiles `_repo_mapping` file. */
  readonly repoMapping?: string;
  readonly files: readonly { readonly label: string; readonly path: string }[];
}

/** One repository's files by their paths within it. */
type Listing = Map<string, { readonly package: string; readonly location: string }>;

export function openManifest(file: string, options: WorkspaceOptions): OpenWorkspace {
  const root = realPath(options.root) ?? resolve(options.root);
  const { fileSize } = options.limits ?? DEFAULT_LIMITS;
  const manifest = readManifest(file);
  const mainName = manifest.main ?? "";
  const listings = listFiles(manifest, root);
  const mapping = manifest.repoMapping ? readMapping(resolve(root, manifest.repoMapping)) : [];
  const repositories = new Map<string, OpenableRepository>();

  const readBytes = (repository: string, path: string): Buffer | undefined => {
    const entry = listings.get(repository)?.get(path);
    return entry && readRegularFile(path, entry.location, fileSize);
  };

  const filesOf = (name: string): RepositoryFiles => {
    const shown = name === mainName ? (manifest.name ?? "") : shortName(name);
    const hint = "Add the bzl_library target, or the file itself, to deps.";
    const missing: MissingRepository = {
      name: shown,
      reason: "the file is not an input of the action",
      hint,
    };
    const standIns = withStandIns(missing);
    return {
      missing,
      read: (path) => {
        const bytes = readBytes(name, path);
        return bytes ? decodeSource(bytes) : "read" in standIns ? standIns.read(path) : undefined;
      },
      packageOf: (path) => listings.get(name)?.get(path)?.package ?? parentOf(path),
    };
  };

  const targetOf = (source: string, apparent: string): string =>
    mapping.find((row) => row.apparent === apparent && row.appliesTo(source))?.target ??
    (apparent === manifest.name
      ? mainName
      : [...listings.keys()].find((name) => shortName(name) === apparent)) ??
    apparent;

  const repository = (name: string): Repository =>
    remembered(repositories, name, () => {
      const files = filesOf(name);
      const seen = new Map<string, Repository>();
      return {
        canonicalName: name === mainName ? "" : name,
        displayName: name === mainName ? "" : shortName(name),
        resolve: (apparent) =>
          remembered(seen, apparent, () => repository(targetOf(name, apparent))),
        open: () => files,
      };
    });

  return {
    root,
    name: manifest.name || undefined,
    main: repository(mainName),
    listedFiles: [...(listings.get(mainName)?.keys() ?? [])],
    byCanonicalName: (name) => repository(name || mainName),
    apparentName: ({ canonicalName }) =>
      mapping.find((row) => row.target === canonicalName && row.appliesTo(mainName))?.apparent ??
      (/[~+]/.test(canonicalName) ? undefined : canonicalName),
    readBytes: (path) => readBytes(mainName, path),
    readText: (path) => {
      const bytes = readBytes(mainName, path);
      return bytes && decodeText(bytes);
    },
    ignoredFolders: () => ({ paths: [], globs: [] }),
    fetchWanted: async () => false,
  };
}

function readManifest(file: string): Manifest {
  try {
    const manifest: Manifest = JSON.parse(readListing(file));
    const isEntry = ({ label, path }: Manifest["files"][number]): boolean =>
      label.includes(":") && path.length > 0;
    if (manifest.formatVersion === FORMAT_VERSION && manifest.files.every(isEntry)) return manifest;
  } catch {
    // Absent, not JSON or of another shape: the remedy is the same.
  }
  const hint = "Use the Bazel rules and the command from the same release of bzldoc.";
  throw refusal(
    "bad-manifest",
    `${file} is not a manifest of format version ${FORMAT_VERSION}`,
    hint,
  );
}

function readListing(file: string): string {
  return readRegularFile(file, file, Number.POSITIVE_INFINITY)?.toString() ?? "";
}

function listFiles(manifest: Manifest, root: string): Map<string, Listing> {
  const listings = new Map<string, Listing>();
  for (const { label, path } of manifest.files) {
    const [, repository = "", folder = "", name = ""] =
      /^@*([^/]*)\/\/([^:]*):(.*)$/s.exec(label) ?? [];
    const listing = remembered(listings, repository, (): Listing => new Map());
    listing.set(childOf(folder, name), { package: folder, location: resolve(root, path) });
  }
  return listings;
}

interface MappingRow {
  appliesTo(source: string): boolean;
  readonly apparent: string;
  readonly target: string;
}

/** Lines of `source,apparent,target`. A source may end in `*`, and the main repository as a target is `_main`. */
function readMapping(file: string): MappingRow[] {
  const lines = readListing(file).split("\n");
  return lines.filter(Boolean).map((line) => {
    const [from = "", apparent = "", target = ""] = line.trim().split(",");
    return {
      appliesTo: (source) =>
        from.endsWith("*") ? source.startsWith(from.slice(0, -1)) : source === from,
      apparent,
      target: target === "_main" ? "" : target,
    };
  });
}

/** The module's name in `rules_x+`, and the repository's own in `rules_x++extension+name`. */
function shortName(canonicalName: string): string {
  const parts = canonicalName.split(/[~+]/);
  return (parts.length > 2 ? parts.at(-1) : parts[0]) ?? canonicalName;
}
