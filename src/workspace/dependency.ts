/**
 * Presents one dependency as a workspace, so that all which documents a workspace can document it.
 *
 * The dependency is the main repository of that view, but it stays in the project's graph. So it
 * loads the versions that the project selected, and extensions see the project as their root.
 */
import { Loader } from "../bazel/loader.ts";
import type { MissingRepository, Repository } from "../bazel/repository.ts";
import { decodeText } from "../host/encoding.ts";
import type { Download } from "./fetch/fetcher.ts";
import { compareVersions } from "./fetch/versions.ts";
import { Folder } from "./folder.ts";
import type { Graph } from "./graph.ts";
import { ignoredFoldersOf } from "./ignored-folders.ts";
import type { IgnoredFolders, Naming, OpenDependency, OpenWorkspace } from "./options.ts";
import { ModuleRepository } from "./source-repositories.ts";

/** What a dependency needs of the project's workspace. */
export interface DependencyHost {
  /** The present graph. Each round of fetching replaces it, with all its repositories. */
  graph(): Graph;
  downloadOf(repository: Repository): Download | undefined;
  fetchWanted(): Promise<boolean>;
}

/** Many modules leave this in their MODULE.bazel, and their registry puts in the real version. */
const PLACEHOLDER_VERSION = /^(0(\.0)*)?$/;

/** The repository that the project calls `name`, else the direct dependency of that module name. */
export function findDependency(graph: Graph, name: string): Repository {
  if (name.startsWith("@")) return graph.byCanonicalName(name.slice(1));

  const declared = graph.root.dependencies.find((dependency) => dependency.name === name);
  return graph.main.mapped(name) ?? graph.main.resolve(declared?.repoName ?? name);
}

export function viewDependency(
  host: DependencyHost,
  name: string,
  naming: Naming,
): OpenDependency | MissingRepository {
  const graph = host.graph();
  const repository = findDependency(graph, name);
  const download = host.downloadOf(repository);
  if (download?.failure) {
    const { message, hint = "" } = download.failure;
    const reason = message.replace(`${repository.displayName} `, "it ");
    return { name: repository.displayName, reason, hint };
  }

  const folder = folderOf(graph, repository);
  if (!(folder instanceof Folder)) return folder;

  const fetched = download?.version;
  return {
    name: repository.displayName,
    ...(fetched === undefined ? versionsOf(graph, repository, folder) : { version: fetched }),
    workspace: new DependencyView(host, name, folder, naming),
  };
}

function folderOf(graph: Graph, repository: Repository): Folder | MissingRepository {
  const { bazelVersion, limits } = graph.options;
  const opened = new Loader({ workspace: graph, bazelVersion, limits }).open(repository);
  if (opened instanceof Folder || !("read" in opened)) return opened;

  // Stand-ins serve loads, but are not the dependency's own text.
  const name = repository.displayName;
  const generated = {
    name,
    reason: "a repository rule writes its files",
    hint: `Pass --repo ${name}=DIR, with the folder that Bazel made of it.`,
  };
  return opened.missing ?? generated;
}

/** What the module says of itself, else what the project asked a registry for. */
function versionsOf(
  graph: Graph,
  repository: Repository,
  folder: Folder,
): Pick<OpenDependency, "version" | "laterVersion"> {
  const asked = askedVersion(graph, repository);
  const { version } = graph.moduleIn(folder, repository.displayName);
  if (PLACEHOLDER_VERSION.test(version)) return { version: asked };

  const isBehind = asked !== undefined && compareVersions(version, asked) < 0;
  return isBehind ? { version, laterVersion: asked } : { version };
}

function askedVersion({ root }: Graph, repository: Repository): string | undefined {
  if (!(repository instanceof ModuleRepository)) return undefined;

  // With a path, an archive or a commit, the version in `bazel_dep` means nothing.
  const override = root.overrides.get(repository.displayName);
  const isFromRegistry = override === undefined || "registry" in override;
  if (!isFromRegistry) return undefined;

  const pinned = override?.kind === "single" ? override.version : "";
  // Another module may have been the first to ask for it, with a version of its own.
  const direct = root.dependencies.find(({ name }) => name === repository.displayName);
  const version = override?.kind === "multiple" ? repository.version : direct?.version;
  return pinned || version || undefined;
}

class DependencyView implements OpenWorkspace {
  readonly root: string;
  /** What holds for the graph that was last seen. */
  private known: { graph: Graph; main: Repository; ownNames?: Map<Repository, string> } | undefined;

  constructor(
    private readonly host: DependencyHost,
    /** The name by which the dependency was asked for. */
    private readonly askedName: string,
    private readonly folder: Folder,
    private readonly naming: Naming,
  ) {
    this.root = folder.root;
  }

  get main(): Repository {
    return this.current().main;
  }

  get name(): string | undefined {
    const { graph, main } = this.current();
    const nameInProject = this.naming === "project" ? graph.apparentName(main) : undefined;
    return nameInProject ?? main.displayName;
  }

  byCanonicalName(name: string): Repository {
    return this.host.graph().byCanonicalName(name);
  }

  apparentName(repository: Repository): string | undefined {
    const current = this.current();
    const { graph, main } = current;
    if (this.naming === "project") return graph.apparentName(repository);
    if (this.naming === "module" && repository instanceof ModuleRepository) {
      return repository.displayName;
    }

    const visible = (): [string, Repository][] => graph.asSource(main)?.visible() ?? [];
    current.ownNames ??= new Map(visible().map(([name, target]) => [target, name]));
    return current.ownNames.get(repository) ?? graph.apparentName(repository);
  }

  readBytes(path: string): Uint8Array | undefined {
    return this.folder.readBytes(path);
  }

  readText(path: string): string | undefined {
    const bytes = this.readBytes(path);
    return bytes && decodeText(bytes);
  }

  ignoredFolders(): IgnoredFolders {
    // A fault in a dependency's REPO.bazel is nothing that the user could mend.
    const { limits } = this.host.graph().options;
    return ignoredFoldersOf(this.folder, { limits, report: () => {} });
  }

  fetchWanted(): Promise<boolean> {
    return this.host.fetchWanted();
  }

  private current(): NonNullable<DependencyView["known"]> {
    const graph = this.host.graph();
    if (this.known?.graph !== graph) {
      this.known = { graph, main: findDependency(graph, this.askedName) };
    }
    return this.known;
  }
}
