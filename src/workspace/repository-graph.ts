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
  /** Undefined while its files are not at hand. */
  module(): ModuleFile | undefined;

  /** The repository that has this name in its MODULE.bazel, if any. */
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
  /** The main repository's MODULE.bazel, which declares nothing if the file is absent. */
  readonly root: ModuleFile;
  readonly options: WorkspaceOptions;
  readonly places: Places;
  readonly workspaceFile: WorkspaceFile;
  /** The modules that a load needed and did not find. */
  readonly wanted: Set<WantedModule>;
  /** The files that each repository rule has made, or what stopped it. */
  readonly ruleResults: Map<Repository, Opened | Obstacle>;

  /** The one object for a canonical name, which `make` gives on first use. */
  intern(canonicalName: string, make: () => Repository): Repository;

  /** The repository behind a `bazel_dep`. */
  module(name: string, version: string): Repository;

  /**
   * The likely meaning of a name that its user's MODULE.bazel does not explain. Bazel might refuse
   * it. We try the root's names, and then WORKSPACE.
   */
  undeclared(name: string): Repository;

  /** Whether nothing but a MODULE.bazel could give this name a meaning. */
  needsModuleDeclaration(name: string): boolean;

  /** The extension behind a `use_extension` in the MODULE.bazel of `user`. */
  extension(user: Repository, reference: Reference): ExtensionRepositories;

  /** The repository behind a call of a rule from `use_repo_rule`. */
  ruleRepository(user: Repository, use: RuleUse): Repository;

  /** The modules that can be reached through files on this machine, breadth first from the root. */
  modulesAtHand(): ModuleHolder[];

  /** The same repository, if it is of a kind that may have a MODULE.bazel. */
  asSource(repository: Repository): ModuleHolder | undefined;

  /** The folder that `--repo` or `local_path_override` gives for a module. */
  suppliedModule(name: string, canonicalName?: string): Folder | undefined;

  /** The folder into which a module was downloaded. */
  fetched(repository: Repository): Folder | undefined;

  /** Evaluates the MODULE.bazel among these files. Its problems are reported as warnings. */
  moduleIn(files: Pick<Folder, "read">, repository: string): ModuleFile;
}
