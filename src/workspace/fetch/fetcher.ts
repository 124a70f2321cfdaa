/**
 * Fetches modules. It selects versions for the whole module graph, which takes only small files,
 * and downloads a module's archive when that module is asked for.
 */

import { remembered } from "../../base/memo.ts";
import { type Problem, ProblemError, type Report } from "../../base/problem.ts";
import { unpack } from "../../host/downloads/archive.ts";
import { Cache } from "../../host/downloads/cache.ts";
import { downloadChecked } from "../../host/downloads/download.ts";
import { FetchError, shownAddress } from "../../host/downloads/fetch-error.ts";
import { checkOut } from "../../host/downloads/git.ts";
import { stripPrefix, type Tree } from "../../host/downloads/tree.ts";
import { bazelHas } from "../../model/bazel-versions.ts";
import type { ArchiveSource, Dependency, GitSource, ModuleFile, Override } from "../module-file.ts";
import { type Patch, patchTree } from "./patch.ts";
import { Registry, type RemoteSource } from "./registry.ts";
import { type Selection, selectVersions } from "./selection.ts";
import { isValidVersion, nearestAllowed } from "./versions.ts";

const CENTRAL_REGISTRY = "https://bcr.bazel.build";
const MODULE_NAME = /^[a-z]([a-z0-9._-]*[a-z0-9])?$/;
const LOCKED_SOURCE = /\/modules\/([^/"]+)\/([^/"]+)\/source\.json"/g;

/** What the fetcher needs of the workspace. */
export interface FetchContext {
  readonly root: ModuleFile;
  readonly bazelVersion: string;
  readonly registries: readonly string[];
  readonly cacheDir: string | undefined;
  /** The text of MODULE.bazel.lock. */
  readonly lockFile: string | undefined;
  /** The MODULE.bazel of a module that the user supplies, which no registry is asked about. */
  localModule(name: string): ModuleFile | undefined;
  /** Evaluates a MODULE.bazel that came from a registry. */
  evaluate(name: string, contents: Buffer): ModuleFile;
  /** Evaluates the MODULE.bazel in a downloaded folder. */
  moduleIn(name: string, directory: string): ModuleFile;
  /** A file of the root module, by its label. */
  readPatch(label: string): Buffer | undefined;
  readonly report: Report;
  progress(message: string): void;
}

/** What came of fetching a module: its folder, or the reason why there is none. */
export interface Download {
  readonly directory?: string;
  /** Present if it came from a registry. */
  readonly version?: string;
  readonly failure?: Problem;
}

/** One version of a module, in the first registry that has it. */
interface Published {
  readonly registry: Registry;
  readonly moduleFile: Buffer;
}

/** An override that says where to download a module, so that no registry is asked. */
type DownloadOverride = Extract<Override, { kind: "archive" | "git" }>;

/** A version whose MODULE.bazel could not be had. */
interface Unread {
  readonly name: string;
  /** Such as `rules_go@0.50.1`. */
  readonly key: string;
  readonly error: unknown;
}

export class Fetcher {
  private readonly cache: Cache;
  /** By address. */
  private readonly registries = new Map<string, Registry>();
  /** By `name@version`. */
  private readonly published = new Map<string, Promise<Published>>();
  /** The folders of the overridden modules, by name. */
  private readonly overridden = new Map<string, Promise<string>>();
  private selection: Promise<Selection> | undefined;

  constructor(private readonly context: FetchContext) {
    this.cache = new Cache(context.cacheDir);
  }

  /** Fetches the selected version of a module, given one that was asked for. */
  async fetch(name: string, asked: string): Promise<Download> {
    const override = this.overrideOf(name);
    try {
      if (isDownload(override)) return { directory: await this.fetchOverride(name, override) };

      const version = await this.selectedVersion(name, asked);
      return { directory: await this.fetchPublished(name, version), version };
    } catch (error) {
      return { failure: fetchProblem(`${name} cannot be fetched`, name, error) };
    }
  }

  private overrideOf(name: string): Override | undefined {
    return this.context.root.overrides.get(name);
  }

  private async selectedVersion(name: string, asked: string): Promise<string> {
    this.selection ??= this.select();
    const { versions } = await this.selection;

    const override = this.overrideOf(name);
    if (override?.kind === "multiple") return nearestAllowed(override.versions, asked);
    return versions.get(name)?.at(-1) ?? asked;
  }

  private async select(): Promise<Selection> {
    const { root, bazelVersion, lockFile, report, progress } = this.context;
    progress("Selecting module versions");

    const unread: Unread[] = [];
    const selection = await selectVersions({
      root,
      floors: lockedVersions(lockFile),
      usesCompatibilityLevels:
        bazelHas(bazelVersion, "compatibilityLevels") ||
        bazelHas(bazelVersion, "compatibilityLevelsInBazel9"),
      isUnversioned: (name) => this.isUnversioned(name),
      read: (name, version) =>
        this.readModule(name, version).catch((error: unknown) => {
          unread.push({ name, key: `${name}@${version}`, error });
          return undefined;
        }),
    });

    const warning = unreadWarning(unread);
    if (warning) report(warning);
    for (const name of selection.conflicts) {
      report(conflictWarning(name, selection.versions.get(name) ?? []));
    }
    return selection;
  }

  private isUnversioned(name: string): boolean {
    if (this.context.localModule(name)) return true;
    const override = this.overrideOf(name);
    return override?.kind === "local" || isDownload(override);
  }

  /** The MODULE.bazel of one version, after the root's patches. */
  private async readModule(name: string, version: string): Promise<ModuleFile | undefined> {
    const { context } = this;
    const override = this.overrideOf(name);
    const local = context.localModule(name);
    if (local || override?.kind === "local") return local;
    if (isDownload(override)) {
      return context.moduleIn(name, await this.fetchOverride(name, override));
    }

    const { moduleFile } = await this.lookUp(name, version);
    const tree: Tree = new Map([["MODULE.bazel", moduleFile]]);
    for (const patch of this.rootPatches(name)) patchTree(tree, patch, "MODULE.bazel");
    return context.evaluate(name, Buffer.from(tree.get("MODULE.bazel") ?? ""));
  }

  private lookUp(name: string, version: string): Promise<Published> {
    return remembered(this.published, `${name}@${version}`, () => this.search(name, version));
  }

  private async search(name: string, version: string): Promise<Published> {
    // Both become part of an address.
    if (!MODULE_NAME.test(name)) throw new FetchError("that is not a valid module name");
    if (!isValidVersion(version)) throw new FetchError(`'${version}' is not a valid version`);

    const urls = this.registriesFor(name);
    for (const url of urls) {
      const registry = remembered(this.registries, url, () => new Registry(url, this.cache));
      const moduleFile = await registry.moduleFile(name, version);
      if (moduleFile) return { registry, moduleFile };
    }
    const searched = urls.map(shownAddress).join(" or ");
    throw new FetchError(`version ${version} is not in ${searched}`);
  }

  private registriesFor(name: string): readonly string[] {
    const override = this.overrideOf(name);
    if (override && "registry" in override && override.registry) return [override.registry];

    const { registries } = this.context;
    return registries.length > 0 ? registries : [CENTRAL_REGISTRY];
  }

  private async fetchPublished(name: string, version: string): Promise<string> {
    const { registry, moduleFile } = await this.lookUp(name, version);
    const source = await registry.source(name, version);
    if (source.kind === "local") return source.path;

    const patches = this.rootPatches(name);
    return this.cache.folder(JSON.stringify([source, moduleFile, patches]), async () => {
      this.context.progress(`Fetching ${name} ${version}`);
      const tree = await downloadPublished(registry, source);
      tree.set("MODULE.bazel", moduleFile);
      for (const patch of patches) patchTree(tree, patch);
      return tree;
    });
  }

  private fetchOverride(name: string, override: DownloadOverride): Promise<string> {
    return remembered(this.overridden, name, async () => {
      const patches = this.rootPatches(name);
      return this.cache.folder(JSON.stringify([override, patches]), async () => {
        this.context.progress(`Fetching ${name}`);
        const tree = await downloadTree(override);
        for (const patch of patches) patchTree(tree, patch);
        return tree;
      });
    });
  }

  /** The patches that the root's override gives a module. */
  private rootPatches(name: string): Patch[] {
    const override = this.overrideOf(name);
    if (!override || !("patches" in override)) return [];

    return override.patches.map((label) => {
      const contents = this.context.readPatch(label);
      if (!contents) throw new FetchError(`the patch ${label} is not in the workspace`);
      return { name: label, contents, strip: override.patchStrip };
    });
  }
}

function isDownload(override: Override | undefined): override is DownloadOverride {
  return override?.kind === "archive" || override?.kind === "git";
}

async function downloadTree(source: ArchiveSource | GitSource): Promise<Tree> {
  const tree =
    source.kind === "git"
      ? await checkOut(source.remote, source.revision, source.submodules)
      : await unpack(await downloadChecked(source.urls, source.integrity));
  return stripPrefix(tree, source.stripPrefix);
}

/** A module's files, with the registry's overlay and then its patches. */
async function downloadPublished(registry: Registry, source: RemoteSource): Promise<Tree> {
  const mirrored =
    source.kind === "archive"
      ? { ...source, urls: await registry.withMirrors(source.urls) }
      : source;
  const tree = await downloadTree(mirrored);

  for (const { path, url, integrity } of source.overlay) {
    tree.set(path, await downloadChecked([url], integrity));
  }
  for (const { path, url, integrity } of source.patches) {
    const contents = await downloadChecked([url], integrity);
    patchTree(tree, { name: path, contents, strip: source.patchStrip });
  }
  return tree;
}

/**
 * Bazel's own built-in module raises some versions too. The lock file knows the outcome, since it
 * lists the `source.json` of just the selected versions.
 */
function lockedVersions(lockFile = ""): Dependency[] {
  return [...lockFile.matchAll(LOCKED_SOURCE)].map(([, name = "", version = ""]) => ({
    name,
    version,
    repoName: undefined,
    maxCompatibilityLevel: -1,
  }));
}

/** One warning for all, with the cause of the first by name. */
function unreadWarning(unread: readonly Unread[]): Problem | undefined {
  const [first, ...others] = unread.toSorted((a, b) => (a.key < b.key ? -1 : 1));
  if (!first) return undefined;

  const more = others.length > 0 ? ` and ${others.length} more` : "";
  const what = `versions were selected without ${first.key}${more}`;
  return { ...fetchProblem(what, first.name, first.error), severity: "warning" };
}

function conflictWarning(name: string, versions: readonly string[]): Problem {
  const listed = versions.join(" and ");
  return {
    code: "version-conflict",
    severity: "warning",
    message: `${name} is needed in the incompatible versions ${listed}; the highest is used`,
    hint: "Add a single_version_override.",
  };
}

/** Any other kind of error is a bug of ours, and is thrown again. */
function fetchProblem(what: string, name: string, error: unknown): Problem {
  if (!(error instanceof FetchError || error instanceof ProblemError)) throw error;
  return {
    code: "fetch-failed",
    severity: "error",
    message: `${what}: ${error.message}`,
    hint: `Check --registry and the network, or pass --repo ${name}=DIR.`,
  };
}
