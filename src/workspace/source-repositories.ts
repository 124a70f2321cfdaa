/**
 * The repositories that may have a MODULE.bazel, which says what their `@names` mean: the main
 * one, other modules, and those of WORKSPACE.
 */

import { remembered } from "../base/memo.ts";
import type { Loader, OpenableRepository } from "../bazel/loader.ts";
import type { Opened, Repository } from "../bazel/repository.ts";
import { missing, noRepositoryAt, openDeclared } from "./declared-repositories.ts";
import { Folder } from "./folder.ts";
import { failedWith } from "./generated/run.ts";
import type { Dependency, ModuleFile } from "./module-file.ts";
import type { ModuleHolder, RepositoryGraph, WantedModule } from "./repository-graph.ts";
import { withStandIns } from "./stand-in-files.ts";

/** For each apparent name, a function that gives its repository. Most are never asked for. */
type Mapping = Map<string, () => Repository>;

export abstract class SourceRepository implements OpenableRepository, ModuleHolder {
  private readonly resolved = new Map<string, Repository>();
  private moduleFile: ModuleFile | undefined;
  private knownMapping: Mapping | undefined;

  constructor(
    protected readonly graph: RepositoryGraph,
    readonly canonicalName: string,
    readonly displayName: string,
  ) {}

  abstract open(loader: Loader): Opened;

  /** Its files, if they are on the disk and can be found without running anything. */
  abstract folder(): Folder | undefined;

  resolve(apparentName: string): Repository {
    return remembered(this.resolved, apparentName, () => this.find(apparentName));
  }

  refuses(apparentName: string): boolean {
    return (
      !this.mapping().has(apparentName) &&
      this.module() !== undefined &&
      this.graph.needsModuleDeclaration(apparentName)
    );
  }

  module(): ModuleFile | undefined {
    const folder = this.folder();
    this.moduleFile ??= folder && this.graph.moduleIn(folder, this.displayName);
    return this.moduleFile;
  }

  mapped(apparentName: string): Repository | undefined {
    const mapping = this.mapping();
    const find = mapping.get(apparentName);
    if (!find) return undefined;

    // The name is taken out meanwhile, or this would never end:
    //   use_repo(use_extension("@x//:extension.bzl", "extension"), "x")
    mapping.delete(apparentName);
    const found = find();
    mapping.set(apparentName, () => found);
    return found;
  }

  /** All that its MODULE.bazel makes visible, in the order of the apparent names. */
  visible(): [string, Repository][] {
    const names = [...this.mapping().keys()].sort();
    return names.map((name) => [name, this.resolve(name)]);
  }

  protected find(apparentName: string): Repository {
    return this.mapped(apparentName) ?? this.graph.undeclared(apparentName);
  }

  protected dependency({ name, version }: Dependency): Repository {
    return this.graph.module(name, version);
  }

  /** Empty while the files are not at hand. They may be later, so that is not remembered. */
  private mapping(): Mapping {
    const module = this.module();
    if (module) this.knownMapping ??= this.mappingOf(module);
    return this.knownMapping ?? new Map();
  }

  private mappingOf(module: ModuleFile): Mapping {
    const { graph } = this;
    const mapping: Mapping = new Map();
    if (module.repoName) mapping.set(module.repoName, () => this);

    for (const dependency of module.dependencies) {
      if (dependency.repoName) mapping.set(dependency.repoName, () => this.dependency(dependency));
    }
    for (const usage of module.usages) {
      for (const [apparentName, name] of usage.imports) {
        mapping.set(apparentName, () => graph.extension(this, usage).repository(name));
      }
    }
    for (const use of module.ruleUses) {
      mapping.set(use.name, () => graph.ruleRepository(this, use));
    }
    return mapping;
  }
}

export class MainRepository extends SourceRepository {
  constructor(graph: RepositoryGraph) {
    super(graph, "", "");
  }

  folder(): Folder {
    return this.graph.places.main;
  }

  open(): Opened {
    return this.folder();
  }
}

/** A module other than the root. */
export class ModuleRepository extends SourceRepository implements WantedModule {
  private found: Folder | undefined;

  constructor(
    graph: RepositoryGraph,
    canonicalName: string,
    name: string,
    /** The version that was first asked for. */
    readonly version: string,
  ) {
    super(graph, canonicalName, name);
  }

  folder(): Folder | undefined {
    const { graph, canonicalName, displayName } = this;
    this.found ??=
      graph.suppliedModule(displayName, canonicalName) ??
      graph.places.leftByBazel([canonicalName, displayName]) ??
      graph.fetched(this);
    return this.found;
  }

  open(): Opened {
    const folder = this.folder();
    if (folder) return folder;

    const { graph, displayName: name } = this;
    const override = graph.root.overrides.get(name);
    if (override?.kind === "local") {
      return withStandIns(missing(name, noRepositoryAt(override.path)));
    }

    graph.wanted.add(this);
    const reason = "the module is not on this machine";
    const orFetch = graph.options.fetch ? "" : ", or --fetch";
    return withStandIns(missing(name, { reason, hint: `Pass --repo ${name}=DIR${orFetch}.` }));
  }
}

/** A repository in the one name space of WORKSPACE, where a name means the same to everyone. */
export class PlainRepository extends SourceRepository {
  private found: Opened | undefined;

  constructor(graph: RepositoryGraph, name: string) {
    super(graph, name, name);
    this.found = graph.places.given([name]);
  }

  folder(): Folder | undefined {
    return this.found instanceof Folder ? this.found : undefined;
  }

  open(loader: Loader): Opened {
    const opened = this.found ?? this.search(loader);
    // WORKSPACE may still be running and declare it later, so an absence is not remembered.
    if (!("read" in opened)) return withStandIns(opened);

    this.found = opened;
    return opened;
  }

  protected override find(apparentName: string): Repository {
    const { graph, canonicalName: name } = this;
    // WORKSPACE need not have run for a repository that the user gave, so it has no say there.
    if (graph.places.given([name])) return super.find(apparentName);

    const remapped = graph.workspaceFile.remapped(name, apparentName);
    return remapped === undefined ? super.find(apparentName) : graph.undeclared(remapped);
  }

  /** Outside the module graph, a dependency is whatever the workspace has under its name. */
  protected override dependency({ name, repoName = name }: Dependency): Repository {
    const { places } = this.graph;
    const isGivenAsModule = places.given([name]) && !places.given([repoName]);
    return this.graph.undeclared(isGivenAsModule ? name : repoName);
  }

  private search(loader: Loader): Opened {
    const { graph, canonicalName: name } = this;
    if (name === "bazel_tools") {
      const reason = "it is part of Bazel";
      const hint = "Pass --repo bazel_tools=DIR, with embedded_tools in `bazel info install_base`.";
      return graph.places.leftByBazel([name]) ?? missing(name, { reason, hint });
    }

    const declaration = graph.workspaceFile.declaration(name, loader);
    const { problem } = graph.workspaceFile;
    const reason = problem
      ? `WORKSPACE ${failedWith(problem)}`
      : "nothing that can be seen declares it";
    return openDeclared(graph, loader, this, declaration ?? { reason }, [name, `${name}+`]);
  }
}
