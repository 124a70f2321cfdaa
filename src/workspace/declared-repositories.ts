/**
 * The repositories that a repository rule makes, at the call of a module extension or of
 * MODULE.bazel itself.
 */

import { remembered } from "../base/memo.ts";
import type { Label } from "../bazel/label.ts";
import type { Loader, OpenableRepository } from "../bazel/loader.ts";
import type { MissingRepository, Opened, Repository } from "../bazel/repository.ts";
import { type Declaration, localPathOf } from "./generated/declarations.ts";
import type { ExtensionUser } from "./generated/module-context.ts";
import { type ExtensionResult, type Obstacle, runExtension, runRule } from "./generated/run.ts";
import type { ExtensionUsage } from "./module-file.ts";
import type { ExtensionRepositories, ModuleHolder, RepositoryGraph } from "./repository-graph.ts";
import { withStandIns } from "./stand-in-files.ts";

export class DeclaredRepository implements OpenableRepository {
  constructor(
    private readonly graph: RepositoryGraph,
    readonly canonicalName: string,
    readonly displayName: string,
    readonly resolve: (apparentName: string) => Repository,
    /** Finds the rule and its attributes, for which an extension may have to run. */
    private readonly declare: (loader: Loader) => Declaration | Obstacle,
    /** The output base may be that of another Bazel than the one which we take it to be. */
    private readonly otherNames: readonly string[] = [],
  ) {}

  open(loader: Loader): Opened {
    const { graph, canonicalName, displayName } = this;
    const apparentName = graph.apparentName(this) ?? displayName;
    const given = graph.places.given([canonicalName, apparentName, displayName]);
    if (given) return given;

    const declaration = this.declare(loader);
    const names = [canonicalName, ...this.otherNames, displayName];
    const opened = openDeclared(graph, loader, this, declaration, names);
    return "read" in opened ? opened : withStandIns(opened);
  }
}

/** A module extension. It runs at most once, when one of its repositories is first opened. */
export class Extension implements ExtensionRepositories {
  private result: ExtensionResult | undefined;
  private knownUsers: ExtensionUser[] | undefined;

  constructor(
    private readonly graph: RepositoryGraph,
    /** How the canonical names of its repositories begin. */
    private readonly prefix: string,
    private readonly file: Label,
    private readonly symbol: string,
  ) {}

  repository(name: string): Repository {
    const replacement = this.replacement(name);
    if (replacement) return replacement;

    const { graph } = this;
    const canonicalName = this.prefix + name;
    const resolve = (apparentName: string): Repository => this.resolve(apparentName);
    const declare = (loader: Loader): Declaration | Obstacle => this.declaration(name, loader);
    return graph.intern(
      canonicalName,
      () => new DeclaredRepository(graph, canonicalName, name, resolve, declare),
    );
  }

  /** The root module can put a repository of its own in the place of one of the extension's. */
  private replacement(name: string): Repository | undefined {
    const { root, main } = this.graph;
    for (const usage of root.usages) {
      const nameInRoot = usage.replacements.get(name);
      if (nameInRoot !== undefined && this.isUsedBy(main, usage)) return main.mapped(nameInRoot);
    }
    return undefined;
  }

  /** Its repositories see each other, and all that the extension's module sees. */
  private resolve(apparentName: string): Repository {
    const { result, file } = this;
    const isOwn = result?.declarations.has(apparentName) || this.replacement(apparentName);
    if (isOwn) return this.repository(apparentName);

    // If the extension did not run to its end, an unknown name is most likely one of its own.
    const ranToEnd = result !== undefined && !result.obstacle;
    const host = this.graph.asSource(file.repository);
    const isLikelyOwn = !ranToEnd && apparentName !== "bazel_tools" && !host?.mapped(apparentName);
    return isLikelyOwn ? this.repository(apparentName) : file.repository.resolve(apparentName);
  }

  private declaration(name: string, loader: Loader): Declaration | Obstacle {
    const { declarations, obstacle } = this.result ?? this.run(loader);
    const notMade = { reason: `the extension ${this.symbol} does not make it` };
    return declarations.get(name) ?? obstacle ?? notMade;
  }

  private run(loader: Loader): ExtensionResult {
    // This is the answer if the extension's own file loads from one of its repositories.
    this.result = {
      declarations: new Map(),
      obstacle: { reason: `the extension ${this.symbol} itself loads it` },
    };
    this.result = runExtension(loader, this.file, this.symbol, {
      root: () => this.asUser(this.graph.main),
      all: () => this.users(),
    });
    return this.result;
  }

  /** In Bazel's order: breadth first from the root. */
  private users(): ExtensionUser[] {
    if (this.knownUsers) return this.knownUsers;

    const { graph } = this;
    // Under WORKSPACE, no chain of dependencies leads to the extension's own module.
    const host = graph.asSource(this.file.repository) ?? graph.main;
    const modules = new Set([...graph.modulesAtHand(), host]);
    this.knownUsers = [...modules].flatMap((module) => this.asUser(module) ?? []);
    return this.knownUsers;
  }

  /** Undefined if this module does not use the extension. */
  private asUser(repository: ModuleHolder): ExtensionUser | undefined {
    const module = repository.module();
    if (!module) return undefined;

    const usages = module.usages.filter((usage) => this.isUsedBy(repository, usage));
    return usages.length > 0 ? { repository, module, usages } : undefined;
  }

  private isUsedBy(repository: Repository, usage: ExtensionUsage): boolean {
    return usage.symbol === this.symbol && this.graph.extension(repository, usage) === this;
  }
}

/**
 * A local repository is its folder. Any other is made in memory if it can be, which is never stale
 * and fits the chosen Bazel version. Failing that, Bazel may have left it on the disk under one of
 * `names`.
 */
export function openDeclared(
  graph: RepositoryGraph,
  loader: Loader,
  repository: Repository,
  declaration: Declaration | Obstacle,
  names: readonly string[],
): Opened {
  const result =
    "reason" in declaration ? declaration : makeOnce(graph, loader, repository, declaration);
  if ("read" in result) return result;

  return graph.places.leftByBazel(names) ?? missing(repository.displayName, result);
}

function makeOnce(
  graph: RepositoryGraph,
  loader: Loader,
  repository: Repository,
  declaration: Declaration,
): Opened | Obstacle {
  return remembered(graph.ruleResults, repository, () => {
    const path = localPathOf(declaration);
    if (path !== undefined) return graph.places.declared(path) ?? noRepositoryAt(path);

    // This is the answer for as long as the rule runs.
    graph.ruleResults.set(repository, { reason: "its own rule reads it" });
    return runRule(loader, repository, declaration);
  });
}

export function missing(name: string, { reason, hint }: Obstacle): MissingRepository {
  return { name, reason, hint: hint ?? `Pass --repo ${name}=DIR, or fetch it with Bazel first.` };
}

export function noRepositoryAt(path: string): Obstacle {
  return { reason: `there is no Bazel repository at ${path}` };
}
