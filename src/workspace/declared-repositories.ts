/** Repositories that a repository rule makes, at the call of an extension or of MODULE.bazel itself. */

import { remembered } from "../base/memo.ts";
import type { Label } from "../bazel/label.ts";
import type { Loader, OpenableRepository } from "../bazel/loader.ts";
import type { MissingRepository, Opened, Repository } from "../bazel/repository.ts";
import { type Declaration, localPathOf } from "./generated/declarations.ts";
import {
  type ExtensionResult,
  type Obstacle,
  runExtension,
  runRule,
  type User,
} from "./generated/run.ts";
import type { ExtensionRepositories, ModuleHolder, RepositoryGraph } from "./repository-graph.ts";
import { withStandIns } from "./stand-in-files.ts";

export class DeclaredRepository implements OpenableRepository {
  constructor(
    private readonly graph: RepositoryGraph,
    readonly canonicalName: string,
    readonly displayName: string,
    readonly resolve: (apparentName: string) => Repository,
    private readonly declare: (loader: Loader) => Declaration | Obstacle,
  ) {}

  open(loader: Loader): Opened {
    const { graph, canonicalName, displayName } = this;
    const opened =
      graph.places.given([canonicalName, graph.apparentName(this) ?? displayName, displayName]) ??
      openDeclared(graph, loader, this, this.declare(loader), [canonicalName, displayName]);
    return "read" in opened ? opened : withStandIns(opened);
  }
}

export class Extension implements ExtensionRepositories {
  private result: ExtensionResult | undefined;
  private knownUsers: User[] | undefined;

  constructor(
    private readonly graph: RepositoryGraph,
    /** How the canonical names of its repositories begin. */
    private readonly prefix: string,
    private readonly file: Label,
    private readonly symbol: string,
  ) {}

  repository(name: string): Repository {
    const { graph } = this;
    const replacement = this.replacement(name);
    if (replacement) return replacement;
    const canonicalName = this.prefix + name;
    const [resolve, declare] = [this.resolve.bind(this), this.declaration.bind(this, name)];
    return graph.intern(
      canonicalName,
      () => new DeclaredRepository(graph, canonicalName, name, resolve, declare),
    );
  }

  /** The root module can put a repository of its own in the place of one of the extension's. */
  private replacement(name: string): Repository | undefined {
    const { graph } = this;
    const usage = graph.root.usages.find(
      (it) => it.replacements.has(name) && graph.extension(graph.main, it) === this,
    );
    return usage && graph.main.mapped(usage.replacements.get(name) ?? name);
  }

  /** Its repositories see each other, and all that the extension's module sees. */
  private resolve(apparentName: string): Repository {
    const host = this.graph.asSource(this.file.repository);
    const isOwn = this.result?.declarations.has(apparentName) || this.replacement(apparentName);
    if (isOwn) return this.repository(apparentName);
    // If the extension did not run to its end, an unknown name is most likely one of its own.
    const isOpen =
      apparentName !== "bazel_tools" &&
      (!this.result || this.result.obstacle) &&
      !host?.mapped(apparentName);
    return isOpen ? this.repository(apparentName) : this.file.repository.resolve(apparentName);
  }

  private declaration(name: string, loader: Loader): Declaration | Obstacle {
    if (!this.result) {
      this.result = {
        declarations: new Map(),
        obstacle: { reason: `the extension ${this.symbol} itself loads it` },
      };
      this.result = runExtension(loader, this.file, this.symbol, {
        root: () => this.userIn(this.graph.main)[0],
        all: () => this.users(),
      });
    }
    const { declarations, obstacle } = this.result;
    return (
      declarations.get(name) ??
      obstacle ?? { reason: `the extension ${this.symbol} does not make it` }
    );
  }

  /** In Bazel's order: breadth first from the root. */
  private users(): User[] {
    const { graph } = this;
    // Under WORKSPACE, no chain of dependencies leads to the extension's own module.
    const host = graph.asSource(this.file.repository) ?? graph.main;
    this.knownUsers ??= [...new Set([...graph.modulesAtHand(), host])].flatMap((source) =>
      this.userIn(source),
    );
    return this.knownUsers;
  }

  private userIn(repository: ModuleHolder): User[] {
    const module = repository.module();
    const usages = module?.usages.filter(
      (it) => it.symbol === this.symbol && this.graph.extension(repository, it) === this,
    );
    return module && usages?.length ? [{ repository, module, usages }] : [];
  }
}

/**
 * A local repository is its folder. Any other is made in memory if it can be, which is never stale and fits the chosen
 * Bazel version; failing that, Bazel may have left it on the disk under one of `names`.
 */
export function openDeclared(
  graph: RepositoryGraph,
  loader: Loader,
  repository: Repository,
  declaration: Declaration | Obstacle,
  names: readonly string[],
): Opened {
  const make = (found: Declaration): Opened | Obstacle => {
    const path = localPathOf(found);
    if (path !== undefined) return graph.places.declared(path) ?? noRepositoryAt(path);
    graph.made.set(repository, { reason: "its own rule reads it" });
    return runRule(loader, repository, found);
  };
  const made =
    "reason" in declaration
      ? declaration
      : remembered(graph.made, repository, () => make(declaration));
  if ("read" in made) return made;
  return graph.places.leftByBazel(names) ?? missing(repository.displayName, made);
}

export function missing(name: string, { reason, hint }: Obstacle): MissingRepository {
  return { name, reason, hint: hint ?? `Pass --repo ${name}=DIR, or fetch it with Bazel first.` };
}

export function noRepositoryAt(path: string): Obstacle {
  return { reason: `there is no Bazel repository at ${path}` };
}
