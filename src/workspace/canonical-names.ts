/**
 * Makes and reads the names that Bazel gives repositories, and prints after `@@`.
 *
 *   A module                          rules_go+             rules_go~
 *   One of its several versions       rules_go+0.50.1       rules_go~v0.50.1
 *   A repository of its extension     rules_go++go_sdk+go   rules_go~~go_sdk~go
 *   One of the root's extension       +tools+protoc         _main~tools~protoc
 *
 * The right column is Bazel 7's spelling.
 */
import type { Repository, Workspace } from "../bazel/repository.ts";
import { bazelHas } from "../model/bazel-versions.ts";

/** The canonical name of each of these modules is just its name. */
const WELL_KNOWN_MODULES = ["bazel_tools", "local_config_platform", "platforms"];

const SEPARATOR = /[~+]/;

export class CanonicalNames {
  private readonly separator: "+" | "~";

  constructor(private readonly bazelVersion: string) {
    this.separator = bazelHas(bazelVersion, "plusInCanonicalNames") ? "+" : "~";
  }

  /** `version` is empty unless the graph may hold several versions of the module. */
  ofModule(name: string, version: string): string {
    if (WELL_KNOWN_MODULES.includes(name)) return name;

    // Windows gives `~1` a meaning of its own, so Bazel puts a `v` between.
    const suffix = this.separator === "~" ? version.replace(/^(?=\d)/, "v") : version;
    return name + this.separator + suffix;
  }

  /** How the names begin of the repositories that an extension of the repository `host` makes. */
  extensionPrefix(host: string, extension: string): string {
    const nameOfRoot = this.separator === "~" ? "_main" : "";
    return (host || nameOfRoot) + this.separator + extension + this.separator;
  }

  /**
   * The repository `name` that the module `user` declares with a rule from `use_repo_rule`. Its
   * `otherName` is the one that it has in the remaining versions of Bazel.
   */
  ofRuleRepository(
    user: string,
    rule: string,
    name: string,
  ): { canonicalName: string; otherName: string } {
    const afterRule = this.extensionPrefix(user, rule) + name;
    const generic = this.extensionPrefix(user, "_repo_rules") + name;
    return bazelHas(this.bazelVersion, "repoRuleNameInCanonicalNames")
      ? { canonicalName: afterRule, otherName: generic }
      : { canonicalName: generic, otherName: afterRule };
  }
}

export interface ParsedName {
  /** The module that the repository is, or that made it. Absent for the root and for WORKSPACE. */
  readonly module?: { readonly name: string; readonly version: string };
  /** The repository is that module itself. */
  readonly isModule: boolean;
}

export function parseCanonicalName(canonicalName: string): ParsedName {
  const [name = "", version, ...rest] = canonicalName.split(SEPARATOR);
  if (version === undefined || name === "" || name === "_main") return { isModule: false };

  return {
    module: { name, version: version.replace(/^v(?=\d)/, "") },
    isModule: rest.length === 0,
  };
}

/**
 * Whether a name has no parts, as those of WORKSPACE do, which mean the same in every repository.
 */
export function isGlobalName(canonicalName: string): boolean {
  return !SEPARATOR.test(canonicalName);
}

/** The module's name in `rules_x+`, and the repository's own in `rules_x++extension+name`. */
export function shortNameOf(canonicalName: string): string {
  const parts = canonicalName.split(SEPARATOR);
  const name = parts.length > 2 ? parts.at(-1) : parts[0];
  return name ?? canonicalName;
}

/**
 * The root module's repository, whose canonical name is empty. It is not the workspace's `main`
 * while a dependency is being documented.
 */
export function rootOf(workspace: Workspace): Repository {
  return workspace.byCanonicalName("");
}
