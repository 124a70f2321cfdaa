/** What a repository may ask of the graph that it belongs to. `graph.ts` answers. */
import type { Opened, Repository, Workspace } from "../bazel/repository.ts";
import type { Folder } from "./folder.ts";
import type { Obstacle } from "./generated/run.ts";
import type { ModuleFile, Reference, RuleUse } from "./module-file.ts";
import type { WorkspaceOptions } from "./options.ts";
import type { Places } from "./places.ts";
import type { WorkspaceFile } from "./workspace-file.ts";

/** A repository that may have a MODULE.bazel. */
export interface ModuleHolder extends Repository {
  module(): ModuleFile | undefined;
  /** The repository that its MODULE.bazel calls so, if any. */
  mapped(apparentName: string): Repository | undefined;
}

/** A module that a load needed and did not find. */
export interface WantedModule extends Repository {
  /** The version that was first asked for. */
  readonly version: string;
}

/** The repositories that one module extension makes. */
export interface ExtensionRepositories {
  repository(name: string): Repository;
}

export interface RepositoryGraph extends Workspace {
  readonly main: ModuleHolder;
  readonly root: ModuleFile;
  readonly options: WorkspaceOptions;
  readonly places: Places;
  readonly workspaceFile: WorkspaceFile;
  readonly wanted: Set<WantedModule>;
  /** What each repository rule that has run came to. */
  readonly made: Map<Repository, Opened | Obstacle>;
  intern(canonicalName: string, make: () => Repository): Repository;
  module(name: string, version: string): Repository;
  undeclared(name: string): Repository;
  needsModuleDeclaration(name: string): boolean;
  extension(user: Repository, reference: Reference): ExtensionRepositories;
  ruleRepository(user: Repository, use: RuleUse): Repository;
  modulesAtHand(): ModuleHolder[];
  asSource(repository: Repository): ModuleHolder | undefined;
  suppliedModule(name: string, canonicalName?: string): Folder | undefined;
  fetched(repository: Repository): Folder | undefined;
  moduleIn(files: Pick<Folder, "read">, repository: string): ModuleFile;
}
