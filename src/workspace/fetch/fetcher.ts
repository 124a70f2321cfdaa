/** Selects versions for the whole module graph, which takes only small files, and downloads modules on demand. */

import { remembered } from "../../base/memo.ts";
import { ProblemError, type Report } from "../../base/problem.ts";
import { checkOut, unpack } from "../../host/downloads/archive.ts";
import { Cache } from "../../host/downloads/cache.ts";
import { downloadChecked, FetchError, shown } from "../../host/downloads/download.ts";
import { stripPrefix, type Tree } from "../../host/downloads/tree.ts";
import type { ArchiveSource, Dependency, GitSource, ModuleFile, Override } from "../module-file.ts";
import { type Patch, patchTree } from "./patch.ts";
import { Registry } from "./registry.ts";
import { type Selection, selectVersions } from "./selection.ts";
import { isValidVersion, nearestAllowed } from "./versions.ts";

const CENTRAL_REGISTRY = "https://bcr.bazel.build";

export interface FetchContext {
  readonly root: ModuleFile;
  readonly registries: readonly string[];
  readonly cacheDir: string | undefined;
  /** The text of MODULE.bazel.lock. */
  readonly lockFile: string | undefined;
  /** The MODULE.bazel of a module that the user supplies, which no registry is asked about. */
  localModule(name: string): ModuleFile | undefined;
  evaluate(name: string, contents: Buffer): ModuleFile;
  moduleIn(name: string, directory: string): ModuleFile;
  /** A file of the root module, by its label. */
  readPatch(label: string): Buffer | undefined;
  readonly report: Report;
  progress(message: string): void;
}

interface Published {
  readonly registry: Registry;
  readonly moduleFile: Buffer;
}

export class Fetcher {
  private readonly cache: Cache;
  private readonly registries = new Map<string, Registry>();
  private readonly published = new Map<string, Promise<Published>>();
  private readonly overridden = new Map<string, Promise<string>>();
  private selection: Promise<Selection> | undefined;

  constructor(private readonly context: FetchContext) {
    this.cache = new Cache(context.cacheDir);
  }

  /** The folder of the selected version, given one that was asked for. A failure is reported and gives undefined. */
  async fetch(name: string, asked: string): Promise<string | undefined> {
    const override = this.context.root.overrides.get(name);
    try {
      if (override?.kind === "archive" || override?.kind === "git")
        return await this.fetchOverride(name, override);
      this.selection ??= this.select();
      const selected = (await this.selection).versions.get(name)?.at(-1) ?? asked;
      const version =
        override?.kind === "multiple" ? nearestAllowed(override.versions, asked) : selected;
      return await this.fetchPublished(name, version, override);
    } catch (error) {
      this.reportFailure("error", `${name} cannot be fetched`, name, error);
      return undefined;
    }
  }

  private async select(): Promise<Selection> {
    const { root, localModule, report, progress } = this.context;
    progress("Selecting module versions");
    const failures: [string, string, unknown][] = [];
    const selection = await selectVersions({
      root,
      floors: lockedVersions(this.context.lockFile),
      isUnversioned: (name) =>
        !!localModule(name) || /archive|git|local/.test(root.overrides.get(name)?.kind ?? ""),
      read: (name, version) =>
        this.readModule(name, version).catch((error: unknown) => {
          failures.push([`${name}@${version}`, name, error]);
          return undefined;
        }),
    });
    const [first] = failures.sort(([a], [b]) => (a < b ? -1 : 1));
    if (first) {
      const others = failures.length > 1 ? ` and ${failures.length - 1} more` : "";
      this.reportFailure(
        "warning",
        `versions were selected without ${first[0]}${others}`,
        first[1],
        first[2],
      );
    }
    for (const name of selection.conflicts) {
      const versions = selection.versions.get(name)?.join(" and ");
      const message = `${name} is needed in the incompatible versions ${versions}; the highest is used`;
      report({
        code: "version-conflict",
        severity: "warning",
        message,
        hint: "Add a single_version_override.",
      });
    }
    return selection;
  }

  private async readModule(name: string, version: string): Promise<ModuleFile | undefined> {
    const { root, localModule, evaluate } = this.context;
    const override = root.overrides.get(name);
    const local = localModule(name);
    if (local || override?.kind === "local") return local;
    if (override?.kind === "archive" || override?.kind === "git") {
      return this.context.moduleIn(name, await this.fetchOverride(name, override));
    }
    const tree: Tree = new Map([
      ["MODULE.bazel", (await this.lookUp(name, version, override)).moduleFile],
    ]);
    for (const patch of this.patchesOf(override)) patchTree(tree, patch, "MODULE.bazel");
    return evaluate(name, Buffer.from(tree.get("MODULE.bazel") ?? ""));
  }

  private lookUp(
    name: string,
    version: string,
    override: Override | undefined,
  ): Promise<Published> {
    const search = async (): Promise<Published> => {
      if (!/^[a-z]([a-z0-9._-]*[a-z0-9])?$/.test(name))
        throw new FetchError("that is not a valid module name");
      if (!isValidVersion(version)) throw new FetchError(`'${version}' is not a valid version`);
      const { registries } = this.context;
      const own = override && "registry" in override && override.registry;
      const urls = own ? [own] : registries.length > 0 ? registries : [CENTRAL_REGISTRY];
      for (const url of urls) {
        const registry = remembered(this.registries, url, () => new Registry(url, this.cache));
        const moduleFile = await registry.moduleFile(name, version);
        if (moduleFile) return { registry, moduleFile };
      }
      throw new FetchError(`version ${version} is not in ${urls.map(shown).join(" or ")}`);
    };
    return remembered(this.published, `${name}@${version}`, search);
  }

  private async fetchPublished(
    name: string,
    version: string,
    override: Override | undefined,
  ): Promise<string> {
    const { registry, moduleFile } = await this.lookUp(name, version, override);
    const source = await registry.source(name, version);
    if (source.kind === "local") return source.path;
    const ownPatches = this.patchesOf(override);
    return this.cache.folder(JSON.stringify([source, moduleFile, ownPatches]), async () => {
      this.context.progress(`Fetching ${name} ${version}`);
      const mirrored =
        source.kind === "archive"
          ? { ...source, urls: await registry.withMirrors(source.urls) }
          : source;
      const tree = await obtain(mirrored);
      for (const { path, url, integrity } of source.overlay)
        tree.set(path, await downloadChecked([url], integrity));
      for (const { path, url, integrity } of source.patches) {
        patchTree(tree, {
          name: path,
          contents: await downloadChecked([url], integrity),
          strip: source.patchStrip,
        });
      }
      tree.set("MODULE.bazel", moduleFile);
      for (const patch of ownPatches) patchTree(tree, patch);
      return tree;
    });
  }

  private fetchOverride(
    name: string,
    override: Override & (ArchiveSource | GitSource),
  ): Promise<string> {
    return remembered(this.overridden, name, async () => {
      const patches = this.patchesOf(override);
      return this.cache.folder(JSON.stringify([override, patches]), async () => {
        this.context.progress(`Fetching ${name}`);
        const tree = await obtain(override);
        for (const patch of patches) patchTree(tree, patch);
        return tree;
      });
    });
  }

  private patchesOf(override: Override | undefined): Patch[] {
    if (!override || !("patches" in override)) return [];
    return override.patches.map((name) => {
      const contents = this.context.readPatch(name);
      if (!contents) throw new FetchError(`the patch ${name} is not in the workspace`);
      return { name, contents, strip: override.patchStrip };
    });
  }

  private reportFailure(
    severity: "error" | "warning",
    what: string,
    name: string,
    error: unknown,
  ): void {
    if (!(error instanceof FetchError || error instanceof ProblemError)) throw error;
    const hint = `Check --registry and the network, or pass --repo ${name}=DIR.`;
    this.context.report({
      code: "fetch-failed",
      severity,
      message: `${what}: ${error.message}`,
      hint,
    });
  }
}

async function obtain(source: ArchiveSource | GitSource): Promise<Tree> {
  const tree =
    source.kind === "git"
      ? checkOut(source.remote, source.revision)
      : unpack(await downloadChecked(source.urls, source.integrity));
  return stripPrefix(await tree, source.stripPrefix);
}

/**
 * Bazel's own built-in module raises some versions too. The lock file knows the outcome: it lists the `source.json`
 * of just the selected versions.
 */
function lockedVersions(lockFile: string | undefined): Dependency[] {
  return [...(lockFile ?? "").matchAll(/\/modules\/([^/"]+)\/([^/"]+)\/source\.json"/g)].map(
    ([, name = "", version = ""]) => ({
      name,
      version,
      repoName: undefined,
      maxCompatibilityLevel: -1,
    }),
  );
}
