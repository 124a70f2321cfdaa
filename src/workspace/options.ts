/** What a caller says to open a workspace, and what it gets back. */
import type { Limits } from "../base/limits.ts";
import type { Report } from "../base/problem.ts";
import type { MissingRepository, Workspace } from "../bazel/repository.ts";
import type { ModuleFile } from "./module-file.ts";

export interface WorkspaceOptions {
  readonly root: string;
  /** Such as `8.4.0`. It decides the form of canonical repository names. */
  readonly bazelVersion: string;
  /** Folders by module name, apparent name or canonical name. */
  readonly repos?: ReadonlyMap<string, string>;
  /** What `bazel vendor` filled; by default the `--vendor_dir` of the workspace's .bazelrc. */
  readonly vendorDir?: string;
  /** Download the modules that are found nowhere else. */
  readonly fetch?: boolean;
  /** By default those of the workspace's .bazelrc, else the Bazel Central Registry. */
  readonly registries?: readonly string[];
  /** Where downloads are kept; by default `bzldoc` in the user's cache folder. */
  readonly cacheDir?: string;
  /** A file in which the Bazel rule lists all inputs. Nothing else is then read. */
  readonly manifest?: string;
  readonly limits?: Limits;
  readonly report: Report;
  readonly progress?: (message: string) => void;
}

/** A workspace as commands see it. Paths start at its root and have forward slashes. */
export interface OpenWorkspace extends Workspace {
  /** The real, absolute path. */
  readonly root: string;

  /** With a manifest, all files of the main repository. */
  readonly listedFiles?: readonly string[];

  /** Absent with a manifest, and for a workspace that is itself a dependency. */
  readonly dependencies?: Dependencies;

  /** What its MODULE.bazel says. Absent where `dependencies` is. */
  readonly moduleFile?: ModuleFile;

  /**
   * Undefined if there is no such file. Throws a `ProblemError` if it is too large or lies outside
   * the workspace.
   */
  readBytes(path: string): Uint8Array | undefined;

  /** Like `readBytes`, and decodes the text from whatever encoding it was saved in. */
  readText(path: string): string | undefined;

  /** The folders that Bazel does not look in. */
  ignoredFolders(): IgnoredFolders;

  /**
   * Evaluation is synchronous, so it only notes the modules that it lacks and that fetching could
   * supply. This downloads them, and says whether there were any. If so, evaluate again.
   */
  fetchWanted(): Promise<boolean>;
}

/** The repositories that a workspace depends on. */
export interface Dependencies {
  /** The name after `@` of each direct `bazel_dep`, in the order of MODULE.bazel. */
  names(): string[];

  /**
   * Finds the repository that the workspace calls `@name`, and downloads it if that is allowed.
   * A module's own name will do too.
   */
  open(name: string, naming: Naming): Promise<OpenDependency | MissingRepository>;

  /** The folder of each module that the workspace overrides with a local path, by its name. */
  localModules(): Map<string, string>;

  /** What a project would have that used the same registries, and depended on just these. */
  ofReleases(releases: readonly Release[]): Promise<Dependencies>;
}

/** One version of a module in a registry. */
export interface Release {
  readonly name: string;
  readonly version: string;
}

/**
 * Which names the labels of a dependency give to repositories: those of the `project` that uses it,
 * its `own`, or each `module`'s name.
 */
export type Naming = "project" | "own" | "module";

export interface OpenDependency {
  /** The module's name, or the repository's if it is no module. */
  readonly name: string;
  readonly version: string | undefined;
  /** The version that the project asks for, if the files at hand are of an earlier one. */
  readonly laterVersion?: string;
  /** Has the dependency as its main repository. What that loads is still the project's choice. */
  readonly workspace: OpenWorkspace;
}

export interface IgnoredFolders {
  readonly paths: readonly string[];
  readonly globs: readonly string[];
}

/** Which files of a workspace the user asked for. */
export interface Choice {
  /** Files, folders and labels; none means the whole workspace. */
  readonly inputs?: readonly string[];
  /** The folder that relative inputs start from; by default the workspace's root. */
  readonly cwd?: string;
  /**
   * Globs from the workspace's root. When given, they decide what is public, in place of the
   * folders' names.
   */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly report: Report;
}
