/**
 * A workspace in a folder on this machine. It holds the graph of repositories and the downloads.
 */
import { relative, sep } from "node:path";
import { pathOfLabel } from "../base/paths.ts";
import type { Problem, Report } from "../base/problem.ts";
import type { MissingRepository, Repository } from "../bazel/repository.ts";
import { decodeSource, decodeText } from "../host/encoding.ts";
import type { DependencyHost } from "./dependency.ts";
import type { Download, Fetcher } from "./fetch/fetcher.ts";
import { Graph } from "./graph.ts";
import { ignoredFoldersOf } from "./ignored-folders.ts";
import type { ModuleFile } from "./module-file.ts";
import type {
  Dependencies,
  IgnoredFolders,
  Naming,
  OpenDependency,
  OpenWorkspace,
  Release,
  WorkspaceOptions,
} from "./options.ts";
import { Places } from "./places.ts";
import type { WantedModule } from "./repository-graph.ts";
import { ModuleRepository } from "./source-repositories.ts";

export class LocalWorkspace implements OpenWorkspace {
  readonly root: string;
  readonly dependencies: Dependencies = {
    names: () => this.dependencyNames(),
    open: (name, naming) => this.openDependency(name, naming),
    localModules: () => this.localModules(),
    ofReleases: (releases) => this.dependOnReleases(releases),
  };

  private readonly options: WorkspaceOptions;
  private readonly places: Places;
  /** What came of each module that was wanted, by its canonical name. */
  private readonly downloads = new Map<string, Download>();
  /** Made anew after each round of fetching, since it remembers what it did not find. */
  private graph: Graph;
  private fetcher: Promise<Fetcher> | undefined;

  constructor(options: WorkspaceOptions) {
    // Each new graph reads the MODULE.bazel files again, and would repeat their problems.
    this.options = { ...options, report: withoutRepeats(options.report) };
    this.places = new Places(options);
    this.root = this.places.main.root;
    this.graph = new Graph(this.options, this.places, this.downloads);
  }

  get main(): Repository {
    return this.graph.main;
  }

  get name(): string | undefined {
    return this.graph.name;
  }

  get moduleFile(): ModuleFile {
    return this.graph.root;
  }

  byCanonicalName(name: string): Repository {
    return this.graph.byCanonicalName(name);
  }

  apparentName(repository: Repository): string | undefined {
    return this.graph.apparentName(repository);
  }

  readBytes(path: string): Uint8Array | undefined {
    return this.places.main.readBytes(path);
  }

  readText(path: string): string | undefined {
    const bytes = this.readBytes(path);
    return bytes && decodeText(bytes);
  }

  ignoredFolders(): IgnoredFolders {
    const { paths, globs } = ignoredFoldersOf(this.places.main, this.options);
    const vendorDirectory = this.places.vendorDirectory();
    if (vendorDirectory === undefined) return { paths, globs };

    const vendored = relative(this.root, vendorDirectory).replaceAll(sep, "/");
    return { paths: [...paths, vendored], globs };
  }

  fetchWanted(): Promise<boolean> {
    return this.fetchAllWanted("error");
  }

  private dependencyNames(): string[] {
    const { dependencies, name: ownName } = this.graph.root;
    const others = dependencies.filter(({ name }) => name !== ownName && name !== "bazel_tools");
    return others.flatMap(({ repoName }) => repoName ?? []);
  }

  private async openDependency(
    name: string,
    naming: Naming,
  ): Promise<OpenDependency | MissingRepository> {
    const { findDependency, viewDependency } = await import("./dependency.ts");
    const host: DependencyHost = {
      graph: () => this.graph,
      downloadOf: ({ canonicalName }) => this.downloads.get(canonicalName),
      // The project itself does not load these modules, so it is no error to lack one.
      fetchWanted: () => this.fetchAllWanted("warning"),
    };

    const repository = findDependency(this.graph, name);
    const isAbsentModule = repository instanceof ModuleRepository && !repository.folder();
    if (isAbsentModule && this.canFetch(repository)) await this.fetch([repository]);
    return viewDependency(host, name, naming);
  }

  private localModules(): Map<string, string> {
    const folders = new Map<string, string>();
    for (const [name, override] of this.graph.root.overrides) {
      const folder = override.kind === "local" ? this.graph.suppliedModule(name) : undefined;
      if (folder) folders.set(name, folder.root);
    }
    return folders;
  }

  private async dependOnReleases(releases: readonly Release[]): Promise<Dependencies> {
    const { projectForReleases } = await import("./releases.ts");
    const registries = this.places.registries();
    const project = await projectForReleases(releases, { ...this.options, registries });
    return new LocalWorkspace(project).dependencies;
  }

  /** Reports each failure with this severity, and says whether there was anything to fetch. */
  private async fetchAllWanted(severity: Problem["severity"]): Promise<boolean> {
    const wanted = [...this.graph.wanted].filter((module) => this.canFetch(module));
    if (wanted.length === 0) return false;

    for (const { failure } of await this.fetch(wanted)) {
      if (failure) this.options.report({ ...failure, severity });
    }
    return true;
  }

  private canFetch(module: WantedModule): boolean {
    if (!this.options.fetch || this.downloads.has(module.canonicalName)) return false;
    return this.graph.root.overrides.get(module.displayName)?.kind !== "local";
  }

  private async fetch(modules: readonly WantedModule[]): Promise<Download[]> {
    this.fetcher ??= this.makeFetcher();
    const fetcher = await this.fetcher;
    const downloads = await Promise.all(
      modules.map(async (module) => {
        const download = await fetcher.fetch(module.displayName, module.version);
        this.downloads.set(module.canonicalName, download);
        return download;
      }),
    );

    this.graph = new Graph(this.options, this.places, this.downloads);
    return downloads;
  }

  private async makeFetcher(): Promise<Fetcher> {
    const { graph, places, options } = this;
    const { Fetcher } = await import("./fetch/fetcher.ts");
    return new Fetcher({
      root: graph.root,
      bazelVersion: options.bazelVersion,
      registries: places.registries(),
      cacheDir: options.cacheDir,
      lockFile: places.main.readSetting("MODULE.bazel.lock"),
      localModule: (name) => {
        const folder = graph.suppliedModule(name);
        return folder && graph.moduleIn(folder, name);
      },
      evaluate: (name, contents) => {
        const read = (path: string): string | undefined =>
          path === "MODULE.bazel" ? decodeSource(contents) : undefined;
        return graph.moduleIn({ read }, name);
      },
      moduleIn: (name, directory) => graph.moduleIn(places.folderAt(directory), name),
      readPatch: (label) => places.main.readBytes(pathOfLabel(label)),
      report: options.report,
      progress: (message) => options.progress?.(message),
    });
  }
}

function withoutRepeats(report: Report): Report {
  const reported = new Set<string>();
  return (problem) => {
    const key = JSON.stringify(problem);
    if (reported.has(key)) return;
    reported.add(key);
    report(problem);
  };
}
