/** A workspace in a folder on this machine. It holds the graph of repositories and the downloads. */
import { relative, sep } from "node:path";
import { pathOfLabel } from "../base/paths.ts";
import type { Report } from "../base/problem.ts";
import type { Repository } from "../bazel/repository.ts";
import { decodeSource, decodeText } from "../host/encoding.ts";
import type { Fetcher } from "./fetch/fetcher.ts";
import { Graph } from "./graph.ts";
import { ignoredFoldersOf } from "./ignored-folders.ts";
import type { IgnoredFolders, OpenWorkspace, WorkspaceOptions } from "./options.ts";
import { Places } from "./places.ts";

export class LocalWorkspace implements OpenWorkspace {
  readonly root: string;
  private readonly options: WorkspaceOptions;
  private readonly places: Places;
  /** A folder for each module that has been fetched, and none for each that could not be. */
  private readonly downloads = new Map<string, string | undefined>();
  /** Made anew after each round of fetching, since it remembers what it did not find. */
  private graph: Graph;
  private fetcher: Fetcher | undefined;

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

  async fetchWanted(): Promise<boolean> {
    const wanted = [...this.graph.wanted].filter(
      (module) => !this.downloads.has(module.canonicalName),
    );
    if (!this.options.fetch || wanted.length === 0) return false;

    this.fetcher ??= await this.makeFetcher();
    const { fetcher } = this;
    const downloads = wanted.map(async (module) => {
      const folder = await fetcher.fetch(module.displayName, module.version);
      this.downloads.set(module.canonicalName, folder);
    });
    await Promise.all(downloads);

    this.graph = new Graph(this.options, this.places, this.downloads);
    return true;
  }

  private async makeFetcher(): Promise<Fetcher> {
    const { graph, places, options } = this;
    const { Fetcher } = await import("./fetch/fetcher.ts");
    return new Fetcher({
      root: graph.root,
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
