/** A workspace in a folder on this machine. */
import { posix, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { pathOfLabel } from "../base/paths.ts";
import type { Problem } from "../base/problem.ts";
import type { Repository } from "../bazel/repository.ts";
import { decodeSource, decodeText } from "../host/encoding.ts";
import { byName, keywordBuiltin, Source, Thread } from "../starlark/index.ts";
import type { Fetcher } from "./fetch/fetcher.ts";
import { Graph } from "./graph.ts";
import { texts } from "./module-overrides.ts";
import type { OpenWorkspace, WorkspaceOptions } from "./options.ts";
import { Places } from "./places.ts";
import { caught, runScript } from "./script.ts";

export class LocalWorkspace implements OpenWorkspace {
  readonly root: string;
  private readonly options: WorkspaceOptions;
  private readonly places: Places;
  /** A folder for each module that has been fetched, and none for each that could not be. */
  private readonly downloads = new Map<string, string | undefined>();
  private graph: Graph;
  private fetcher: Fetcher | undefined;

  constructor(options: WorkspaceOptions) {
    const reported = new Set<string>();
    // A MODULE.bazel is read again after each round of fetching.
    const report = (problem: Problem): void => {
      const key = JSON.stringify(problem);
      if (!reported.has(key)) options.report(problem);
      reported.add(key);
    };
    this.options = { ...options, report };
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

  ignoredFolders(): { paths: string[]; globs: string[] } {
    const lines = (this.places.readSetting(".bazelignore") ?? "")
      .split("\n")
      .map((line) => line.trim());
    const paths = lines
      .filter((line) => line && !line.startsWith("#"))
      .map((line) => posix.join(line, "x", ".."));
    const vendored = this.places.vendorDirectory();
    if (vendored !== undefined) paths.push(relative(this.root, vendored).replaceAll(sep, "/"));
    const globs: string[] = [];
    const ignore = keywordBuiltin("ignore_directories(dirs)", (arg) =>
      globs.push(...texts(arg, "dirs")),
    );
    const onProblem = (problem: Problem): void =>
      this.options.report({ ...problem, severity: "warning" });
    const text = caught(() => this.places.main.read("REPO.bazel"), onProblem);
    const script = {
      thread: new Thread(this.options.limits),
      predeclared: byName([ignore]),
      onProblem,
    };
    if (text) runScript(new Source(text, "REPO.bazel"), script);
    return { paths, globs };
  }

  async fetchWanted(): Promise<boolean> {
    const wanted = [...this.graph.wanted].filter(
      ({ canonicalName }) => !this.downloads.has(canonicalName),
    );
    if (!this.options.fetch || wanted.length === 0) return false;
    this.fetcher ??= await this.makeFetcher();
    const { fetcher } = this;
    const folders = await Promise.all(
      wanted.map(({ displayName, version }) => fetcher.fetch(displayName, version)),
    );
    for (const [index, { canonicalName }] of wanted.entries())
      this.downloads.set(canonicalName, folders[index]);
    this.graph = new Graph(this.options, this.places, this.downloads);
    return true;
  }

  private async makeFetcher(): Promise<Fetcher> {
    const { graph, places, options } = this;
    const { Fetcher } = await import("./fetch/fetcher.ts");
    const stated = places
      .bazelrc("registry")
      .map((url) => url.replace(/^file:\/+%workspace%/, pathToFileURL(this.root).href));
    return new Fetcher({
      root: graph.root,
      registries: options.registries ?? stated,
      cacheDir: options.cacheDir,
      lockFile: places.readSetting("MODULE.bazel.lock"),
      localModule: (name) => {
        const folder = graph.suppliedModule(name);
        return folder && graph.moduleIn(folder, name);
      },
      evaluate: (name, contents) =>
        graph.moduleIn(
          { read: (path) => (path === "MODULE.bazel" ? decodeSource(contents) : undefined) },
          name,
        ),
      moduleIn: (name, directory) => graph.moduleIn(places.folderAt(directory), name),
      readPatch: (label) => places.main.readBytes(pathOfLabel(label)),
      report: options.report,
      progress: (message) => options.progress?.(message),
    });
  }
}
