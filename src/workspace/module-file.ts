/** What a MODULE.bazel file says, as plain data. */
import type { Submodules } from "../host/downloads/git.ts";
import type { NamedArguments } from "../starlark/index.ts";

/** Development dependencies are in it only for the root module. */
export interface ModuleFile {
  readonly name: string;
  readonly version: string;
  readonly repoName: string;
  readonly compatibilityLevel: number;
  readonly dependencies: readonly Dependency[];
  /** By module name; only the root module's count. */
  readonly overrides: ReadonlyMap<string, Override>;
  readonly usages: readonly ExtensionUsage[];
  readonly ruleUses: readonly RuleUse[];
}

/** An exported value of a .bzl file, whose label is as the module wrote it. */
export interface Reference {
  readonly file: string;
  readonly symbol: string;
}

/** One `use_extension`, with all that was done with its result. */
export interface ExtensionUsage extends Reference {
  readonly isDev: boolean;
  readonly tags: Tag[];
  /** From `use_repo`: the extension's name for each repository, by the module's. */
  readonly imports: Map<string, string>;
  /**
   * From `override_repo` and `inject_repo`: the module's name for each repository, by the
   * extension's.
   */
  readonly replacements: Map<string, string>;
}

/** One call such as `go_sdk.download(…)`. */
export interface Tag {
  readonly className: string;
  readonly attributes: NamedArguments;
}

/** One call of a rule from `use_repo_rule`. */
export interface RuleUse extends Reference {
  readonly name: string;
  readonly isDev: boolean;
  readonly attributes: NamedArguments;
}

/** One `bazel_dep`. */
export interface Dependency {
  readonly name: string;
  readonly version: string;
  /** Absent for `repo_name = None`, which only raises the version of what others need. */
  readonly repoName: string | undefined;
  readonly maxCompatibilityLevel: number;
  readonly isDev?: boolean;
}

/** Patch files, as labels in the root module. */
export interface Patched {
  readonly patches: readonly string[];
  readonly patchStrip: number;
}

export interface ArchiveSource {
  readonly kind: "archive";
  readonly urls: readonly string[];
  /** As in Subresource Integrity; empty if none is stated. */
  readonly integrity: string;
  readonly stripPrefix: string;
}

export interface GitSource {
  readonly kind: "git";
  readonly remote: string;
  /** A commit, which may be abbreviated, a tag or a branch. */
  readonly revision: string;
  readonly submodules: Submodules;
  readonly stripPrefix: string;
}

/** What the root module says of where another module comes from. */
export type Override =
  | { readonly kind: "local"; readonly path: string }
  | ({ readonly kind: "single"; readonly version: string; readonly registry: string } & Patched)
  | { readonly kind: "multiple"; readonly versions: readonly string[]; readonly registry: string }
  | (ArchiveSource & Patched)
  | (GitSource & Patched);
