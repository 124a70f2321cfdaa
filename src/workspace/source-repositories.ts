/** Repositories that may have a MODULE.bazel, which says what their `@names` mean. */

import { remembered } from "../base/memo.ts";
import type { Loader, OpenableRepository } from "../bazel/loader.ts";
import type { Opened, Repository } from "../bazel/repository.ts";
import { missing, noRepositoryAt, openDeclared } from "./declared-repositories.ts";
import { Folder } from "./folder.ts";
import { failedWith } from "./generated/run.ts";
import type { Dependency, ModuleFile } from "./module-file.ts";
import type { ModuleHolder, RepositoryGraph, WantedModule } from "./repository-graph.ts";
import { withStandIns } from "./stand-in-files.ts";

export abstract class SourceRepository implements OpenableRepository, ModuleHolder {
  private readonly resolved = new Map<string, Repository>();
  private moduleFile: ModuleFile | undefined;
  private mapping: Map<string, () => Repository> | undefined;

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
      !this.entries().has(apparentName) &&
      this.module() !== undefined &&
      this.graph.needsModuleDeclaration(apparentName)
    );
  }

  module(): ModuleFile | undefined {
    const folder = this.folder();
    this.moduleFile ??= folder && this.graph.moduleIn(folder, this.displayName);
    return this.moduleFile;
  }

  /** The repository that its MODULE.bazel calls so, if any. */
  mapped(apparentName: string): Repository | undefined {
    const mapping = this.entries();
    const find = mapping.get(apparentName);
    if (!find) return undefined;
    // An extension's file could be said to lie in a repository that the extension itself makes.
    mapping.delete(apparentName);
    const found = find();
    mapping.set(apparentName, () => found);
    return found;
  }

  /** All that its MODULE.bazel makes visible. */
  visible(): [string, Repository][] {
    return [...this.entries().keys()].sort().map((name) => [name, this.resolve(name)]);
  }

  protected find(apparentName: string): Repository {
    return this.mapped(apparentName) ?? this.graph.undeclared(apparentName);
  }

  protected dependency({ name, version }: Dependency): Repository {
    return this.graph.module(name, version);
  }

  private entries(): Map<string, () => Repository> {
    const module = this.module();
    if (this.mapping || !module) return this.mapping ?? new Map();
    const mapping = new Map<string, () => Repository>();
    if (module.repoName) mapping.set(module.repoName, () => this);
    for (const dependency of module.dependencies) {
      if (dependency.repoName) mapping.set(dependency.repoName, () => this.dependency(dependency));
    }
    for (const usage of module.usages) {
      for (const [apparentName, name] of usage.imports) {
        mapping.set(apparentName, () => this.graph.extension(this, usage).repository(name));
      }
    }
    for (const use of module.ruleUses)
      mapping.set(use.name, () => this.graph.ruleRepository(this, use));
    this.mapping = mapping;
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
    const name = this.displayName;
    const override = this.graph.root.overrides.get(name);
    if (override?.kind === "local")
      return withStandIns(missing(name, noRepositoryAt(override.path)));
    this.graph.wanted.add(this);
    const hint = `Pass --repo ${name}=DIR${this.graph.options.fetch ? "" : ", or --fetch"}.`;
    return withStandIns(missing(name, { reason: "the module is not on this machine", hint }));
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
    if ("read" in opened) this.found = opened;
    return "read" in opened ? opened : withStandIns(opened);
  }

  protected override find(apparentName: string): Repository {
    const { places, workspaceFile } = this.graph;
    // WORKSPACE need not have run for a repository that the user gave, so it has no say there.
    const name = this.canonicalName;
    const remapped = places.given([name]) ? undefined : workspaceFile.remapped(name, apparentName);
    return remapped === undefined ? super.find(apparentName) : this.graph.undeclared(remapped);
  }

  /** Outside the module graph, a dependency is whatever the workspace has under its name. */
  protected override dependency({ name, repoName = name }: Dependency): Repository {
    const { places } = this.graph;
    return this.graph.undeclared(
      places.given([name]) && !places.given([repoName]) ? name : repoName,
    );
  }

  private search(loader: Loader): Opened {
    const { graph, canonicalName: name } = this;
    if (name === "bazel_tools") {
      const hint = "Pass --repo bazel_tools=DIR, with embedded_tools in `bazel info install_base`.";
      return (
        graph.places.leftByBazel([name]) ?? missing(name, { reason: "it is part of Bazel", hint })
      );
    }
    const declaration = graph.workspaceFile.declaration(name, loader);
    const { problem } = graph.workspaceFile;
    const reason = problem
      ? `WORKSPACE ${failedWith(problem)}`
      : "nothing that can be seen declares it";
    return openDeclared(graph, loader, this, declaration ?? { reason }, [name, `${name}+`]);
  }
}
