/** All repositories of a workspace, each made when a label first names it, under the name that Bazel would give it. */

import { join } from "node:path";
import { DEFAULT_LIMITS, type Limits } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import type { Problem } from "../base/problem.ts";
import { Label, parseLabel } from "../bazel/label.ts";
import type { Loader } from "../bazel/loader.ts";
import type { Opened, Repository } from "../bazel/repository.ts";
import { isFile } from "../host/disk.ts";
import { bazelHas } from "../model/bazel-versions.ts";
import { toBytes, unlessItFails } from "../starlark/index.ts";
import { DeclaredRepository, Extension } from "./declared-repositories.ts";
import { evaluateModule } from "./evaluate-module.ts";
import { nearestAllowed } from "./fetch/versions.ts";
import type { Folder } from "./folder.ts";
import type { Declaration } from "./generated/declarations.ts";
import { declareDirectly, type Obstacle } from "./generated/run.ts";
import type { ModuleFile, Reference, RuleUse } from "./module-file.ts";
import type { WorkspaceOptions } from "./options.ts";
import type { Places } from "./places.ts";
import type { RepositoryGraph, WantedModule } from "./repository-graph.ts";
import {
  MainRepository,
  ModuleRepository,
  PlainRepository,
  SourceRepository,
} from "./source-repositories.ts";
import { WorkspaceFile } from "./workspace-file.ts";

/** Modules whose canonical name is just their name. */
const WELL_KNOWN = ["bazel_tools", "local_config_platform", "platforms"];

export class Graph implements RepositoryGraph {
  readonly main: MainRepository = new MainRepository(this);
  readonly root: ModuleFile;
  readonly name: string | undefined;
  readonly workspaceFile: WorkspaceFile;
  /** The modules that a load needed and did not find. */
  readonly wanted = new Set<WantedModule>();
  /** What each repository rule that has run came to. */
  readonly made = new Map<Repository, Opened | Obstacle>();
  private readonly limits: Limits;
  private readonly separator: string;
  private readonly repositories = new Map<string, Repository>([["", this.main]]);
  private readonly extensions = new Map<string, Extension>();
  private readonly prefixes = new Set<string>();
  private apparentNames: Map<Repository, string> | undefined;
  private usesOnlyModules: boolean | undefined;
  private workspaceName: string | undefined;

  constructor(
    readonly options: WorkspaceOptions,
    readonly places: Places,
    /** The folders of the modules that have been fetched, by canonical name. */
    private readonly downloads: ReadonlyMap<string, string | undefined>,
  ) {
    this.limits = options.limits ?? DEFAULT_LIMITS;
    this.separator = bazelHas(options.bazelVersion, "plusInCanonicalNames") ? "+" : "~";
    this.root = this.main.module() as ModuleFile;
    const usesModules = this.root.name !== "" || this.root.dependencies.length > 0;
    this.workspaceFile = new WorkspaceFile(places.main, usesModules, this.limits);
    this.name = this.root.name || this.nameInWorkspaceFile() || undefined;
  }

  byCanonicalName(name: string): Repository {
    if (!this.repositories.has(name)) {
      const [host = "", ...rest] = name.split(/[~+]/);
      const isModule = rest.length > 0 && host !== "" && host !== "_main";
      const module = isModule
        ? this.module(host, rest[0]?.replace(/^v(?=\d)/, "") ?? "")
        : this.main;
      if (isModule && rest.length === 1) return module;
      // Naming them all is the only way to learn which extension a canonical name speaks of.
      for (const source of [this.main, module]) source.visible();
    }
    return this.plain(name);
  }

  apparentName(repository: Repository): string | undefined {
    this.apparentNames ??= new Map(this.main.visible().map(([name, target]) => [target, name]));
    const isGlobal =
      repository instanceof PlainRepository && !/[~+]/.test(repository.canonicalName);
    return this.apparentNames.get(repository) ?? (isGlobal ? repository.canonicalName : undefined);
  }

  intern(canonicalName: string, make: () => Repository): Repository {
    return remembered(this.repositories, canonicalName, make);
  }

  module(name: string, version: string): SourceRepository {
    if (name === this.root.name) return this.main;
    const override = this.root.overrides.get(name);
    const allowed = override?.kind === "multiple" ? nearestAllowed(override.versions, version) : "";
    // Windows gives `~1` a meaning of its own, so Bazel puts a `v` between.
    const suffix = this.separator === "~" ? allowed.replace(/^(?=\d)/, "v") : allowed;
    const canonicalName = WELL_KNOWN.includes(name) ? name : name + this.separator + suffix;
    const make = (): Repository => new ModuleRepository(this, canonicalName, name, version);
    return (
      name === "bazel_tools" ? this.plain(name) : this.intern(canonicalName, make)
    ) as SourceRepository;
  }

  /** A name that its user's MODULE.bazel does not explain. Bazel might refuse it; we look where it may well be. */
  undeclared(name: string): Repository {
    const mapped = this.main.mapped(name);
    if (mapped || name === "bazel_tools") return mapped ?? this.plain(name);
    return name === this.root.name || name === this.nameInWorkspaceFile()
      ? this.main
      : this.plain(name);
  }

  /** Whether nothing but a MODULE.bazel could give this name a meaning. */
  needsModuleDeclaration(name: string): boolean {
    const isBuiltIn = name === "bazel_tools" || name === "local_config_platform";
    this.usesOnlyModules ??=
      isFile(join(this.places.main.root, "MODULE.bazel")) && !this.workspaceFile.exists();
    return this.usesOnlyModules && !isBuiltIn && !this.places.given([name]);
  }

  extension(user: Repository, reference: Reference): Extension {
    const file = this.fileOf(user, reference);
    return remembered(this.extensions, `${file.str()}%${reference.symbol}`, () => {
      // Extensions of one name in one module are told apart by a number.
      let prefix = this.prefix(file.repository, reference.symbol);
      for (let n = 2; this.prefixes.has(prefix); n++)
        prefix = this.prefix(file.repository, reference.symbol + n);
      this.prefixes.add(prefix);
      return new Extension(this, prefix, file, reference.symbol);
    });
  }

  ruleRepository(user: Repository, use: RuleUse): Repository {
    const named = bazelHas(this.options.bazelVersion, "repoRuleNameInCanonicalNames");
    const canonicalName = this.prefix(user, named ? use.symbol : "_repo_rules") + use.name;
    const rest = { attributes: use.attributes, base: new Label(this, user, "", "MODULE.bazel") };
    let declaration: Declaration | Obstacle | undefined;
    const declare = (loader: Loader): Declaration | Obstacle => {
      if (declaration) return declaration;
      declaration = { reason: `the rule ${use.symbol} itself loads it` };
      declaration = declareDirectly(loader, this.fileOf(user, use), use.symbol, rest);
      return declaration;
    };
    const resolve = user.resolve.bind(user);
    return this.intern(
      canonicalName,
      () => new DeclaredRepository(this, canonicalName, use.name, resolve, declare),
    );
  }

  /** The modules whose files are here, breadth first from the root. */
  modulesAtHand(): SourceRepository[] {
    const found = new Set<SourceRepository>([this.main]);
    for (const source of found) {
      for (const { repoName } of source.module()?.dependencies ?? []) {
        const next = repoName === undefined ? undefined : this.asSource(source.resolve(repoName));
        if (next) found.add(next);
      }
    }
    return [...found];
  }

  asSource(repository: Repository): SourceRepository | undefined {
    return repository instanceof SourceRepository ? repository : undefined;
  }

  /** The folder that `--repo` or `local_path_override` gives for a module. */
  suppliedModule(name: string, canonicalName = name): Folder | undefined {
    const apparentName =
      this.root.dependencies.find((dependency) => dependency.name === name)?.repoName ?? name;
    const override = this.root.overrides.get(name);
    const given = this.places.given([canonicalName, name, apparentName]);
    return given ?? (override?.kind === "local" ? this.places.declared(override.path) : undefined);
  }

  fetched({ canonicalName }: Repository): Folder | undefined {
    const directory = this.downloads.get(canonicalName);
    return directory === undefined ? undefined : this.places.folderAt(directory);
  }

  moduleIn(files: Pick<Folder, "read">, repository: string): ModuleFile {
    const onProblem = (problem: Problem): void =>
      this.options.report({ ...problem, severity: "warning" });
    return evaluateModule({
      repository,
      read: (path) => files.read(path),
      limits: this.limits,
      onProblem,
    });
  }

  private plain(name: string): Repository {
    return this.intern(name, () => new PlainRepository(this, name));
  }

  private nameInWorkspaceFile(): string {
    this.workspaceName ??= this.workspaceFile.name() ?? "";
    return this.workspaceName;
  }

  private prefix({ canonicalName }: Repository, extension: string): string {
    const host = canonicalName || (this.separator === "~" ? "_main" : "");
    return host + this.separator + extension + this.separator;
  }

  /** A malformed label names a file that will not be found. */
  private fileOf(user: Repository, { file }: Reference): Label {
    const base = new Label(this, user, "", "MODULE.bazel");
    return (
      unlessItFails(() => parseLabel(toBytes(file), base)) ??
      new Label(this, user, "", toBytes(file))
    );
  }
}
