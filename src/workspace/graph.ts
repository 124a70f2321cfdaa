/**
 * Repository resolution: from the `@name` in a label to files.
 *
 * The idea. Bazel resolves the whole module graph and fetches it before it reads a .bzl file. We
 * cannot, since most dependencies are usually absent. So the work is split in two steps, and each
 * is done only when something asks for it.
 *
 * 1. Naming. `resolve("x")` on a repository says which repository `@x` means there. It takes only
 *    the asker's own MODULE.bazel, and gives an object under Bazel's canonical name whether or not
 *    any files exist. Most labels need no more.
 * 2. Opening. A `load` calls `open()`, which looks for the files. Each kind of repository has its
 *    own way: see `source-repositories.ts` for modules and WORKSPACE, and
 *    `declared-repositories.ts` for those that a repository rule makes.
 *
 * The invariants.
 *
 * - A graph has one object for each canonical name, so repositories compare with `===`.
 * - Naming never fails, runs no extension and downloads nothing.
 * - Opening gives files, or the reason why there are none and the flag that would supply them. An
 *   absent repository is never an error here; the names loaded from it become unknown values.
 * - Nothing waits for the network. A module that could be fetched is noted in `wanted`. The
 *   workspace downloads those between two evaluations, and then starts a new graph.
 * - Every file is read through a `Folder` or a `VirtualDisk`, which keep it inside the workspace
 *   and its repositories.
 *
 * An example. The root module says
 *
 *     bazel_dep(name = "rules_go", version = "0.50.1", repo_name = "go")
 *
 * and one of its files loads `@go//go:def.bzl`. The root's mapping has `go`, which names the
 * repository `rules_go+`. Opening it tries `--repo`, a local override, the vendor folder, Bazel's
 * output base and the downloads, in that order. Say that the output base has it. Its `def.bzl`
 * loads `@io_bazel_rules_nogo//:scope.bzl`, so now rules_go's own MODULE.bazel is read. That takes
 * the name from its extension `go_sdk`, which gives `rules_go++go_sdk+io_bazel_rules_nogo`. To
 * open this one, the extension and then the repository rule run in memory. Had the rule tried to
 * download, it would have been stopped, and the output base asked for what Bazel made of it.
 */

import { join } from "node:path";
import { DEFAULT_LIMITS, type Limits } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { Label, parseLabel } from "../bazel/label.ts";
import type { Loader } from "../bazel/loader.ts";
import type { Opened, Repository } from "../bazel/repository.ts";
import { isFile } from "../host/disk.ts";
import { toBytes, unlessItFails } from "../starlark/index.ts";
import { CanonicalNames, isGlobalName, parseCanonicalName } from "./canonical-names.ts";
import { DeclaredRepository, Extension } from "./declared-repositories.ts";
import { evaluateModule } from "./evaluate-module.ts";
import type { Download } from "./fetch/fetcher.ts";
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

/** All repositories of a workspace. `RepositoryGraph` describes the public members. */
export class Graph implements RepositoryGraph {
  readonly main: MainRepository = new MainRepository(this);
  readonly root: ModuleFile;
  readonly name: string | undefined;
  readonly workspaceFile: WorkspaceFile;
  readonly wanted = new Set<WantedModule>();
  readonly ruleResults = new Map<Repository, Opened | Obstacle>();

  private readonly limits: Limits;
  private readonly names: CanonicalNames;
  /** By canonical name. */
  private readonly repositories = new Map<string, Repository>([["", this.main]]);
  /** By the label of the file and the name in it. */
  private readonly extensions = new Map<string, Extension>();
  private readonly extensionPrefixes = new Set<string>();

  // These are worked out on first use.
  private apparentNames: Map<Repository, string> | undefined;
  private usesOnlyModules: boolean | undefined;
  private workspaceName: string | undefined;

  constructor(
    readonly options: WorkspaceOptions,
    readonly places: Places,
    /** By canonical name. */
    private readonly downloads: ReadonlyMap<string, Download>,
  ) {
    this.limits = options.limits ?? DEFAULT_LIMITS;
    this.names = new CanonicalNames(options.bazelVersion);
    this.root = this.main.module() as ModuleFile;

    const usesModules = this.root.name !== "" || this.root.dependencies.length > 0;
    this.workspaceFile = new WorkspaceFile(places.main, usesModules, this.limits);
    this.name = this.root.name || this.nameInWorkspaceFile() || undefined;
  }

  byCanonicalName(name: string): Repository {
    const known = this.repositories.get(name);
    if (known) return known;

    const { module, isModule } = parseCanonicalName(name);
    const host = module ? this.module(module.name, module.version) : this.main;
    if (isModule) return host;

    // Naming them all is the only way to learn which extension a canonical name speaks of.
    this.main.visible();
    host.visible();
    return this.plain(name);
  }

  apparentName(repository: Repository): string | undefined {
    this.apparentNames ??= new Map(this.main.visible().map(([name, target]) => [target, name]));
    const declared = this.apparentNames.get(repository);
    if (declared !== undefined) return declared;

    const { canonicalName } = repository;
    const isGlobal = repository instanceof PlainRepository && isGlobalName(canonicalName);
    return isGlobal ? canonicalName : undefined;
  }

  intern(canonicalName: string, make: () => Repository): Repository {
    return remembered(this.repositories, canonicalName, make);
  }

  module(name: string, version: string): SourceRepository {
    if (name === this.root.name) return this.main;
    if (name === "bazel_tools") return this.plain(name) as SourceRepository;

    const override = this.root.overrides.get(name);
    const oneOfSeveral =
      override?.kind === "multiple" ? nearestAllowed(override.versions, version) : "";
    const canonicalName = this.names.ofModule(name, oneOfSeveral);
    const make = (): Repository => new ModuleRepository(this, canonicalName, name, version);
    return this.intern(canonicalName, make) as SourceRepository;
  }

  undeclared(name: string): Repository {
    const knownToRoot = this.main.mapped(name);
    if (knownToRoot) return knownToRoot;
    if (name === "bazel_tools") return this.plain(name);

    const isRoot = name === this.root.name || name === this.nameInWorkspaceFile();
    return isRoot ? this.main : this.plain(name);
  }

  needsModuleDeclaration(name: string): boolean {
    this.usesOnlyModules ??=
      isFile(join(this.places.main.root, "MODULE.bazel")) && !this.workspaceFile.exists();
    const isBuiltIn = name === "bazel_tools" || name === "local_config_platform";
    return this.usesOnlyModules && !isBuiltIn && !this.places.given([name]);
  }

  extension(user: Repository, reference: Reference): Extension {
    const { symbol } = reference;
    const file = this.fileOf(user, reference);
    return remembered(this.extensions, `${file.str()}%${symbol}`, () => {
      const prefix = this.takeExtensionPrefix(file.repository, symbol);
      return new Extension(this, prefix, file, symbol);
    });
  }

  ruleRepository(user: Repository, use: RuleUse): Repository {
    const { name, symbol, attributes } = use;
    const base = this.moduleFileLabel(user);

    let declaration: Declaration | Obstacle | undefined;
    const declare = (loader: Loader): Declaration | Obstacle => {
      if (declaration) return declaration;
      // This is the answer if the rule's own file loads from the repository.
      declaration = { reason: `the rule ${symbol} itself loads it` };
      declaration = declareDirectly(loader, this.fileOf(user, use), symbol, { attributes, base });
      return declaration;
    };

    const { canonicalName, otherName } = this.names.ofRuleRepository(
      user.canonicalName,
      symbol,
      name,
    );
    const resolve = (apparentName: string): Repository => user.resolve(apparentName);
    return this.intern(
      canonicalName,
      () => new DeclaredRepository(this, canonicalName, name, resolve, declare, [otherName]),
    );
  }

  modulesAtHand(): SourceRepository[] {
    // The loop also visits what it adds to the set.
    const found = new Set<SourceRepository>([this.main]);
    for (const source of found) {
      for (const { repoName } of source.module()?.dependencies ?? []) {
        if (repoName === undefined) continue;
        const next = this.asSource(source.resolve(repoName));
        if (next) found.add(next);
      }
    }
    return [...found];
  }

  asSource(repository: Repository): SourceRepository | undefined {
    return repository instanceof SourceRepository ? repository : undefined;
  }

  suppliedModule(name: string, canonicalName = name): Folder | undefined {
    const dependency = this.root.dependencies.find((candidate) => candidate.name === name);
    const given = this.places.given([canonicalName, name, dependency?.repoName ?? name]);
    if (given) return given;

    const override = this.root.overrides.get(name);
    return override?.kind === "local" ? this.places.declared(override.path) : undefined;
  }

  fetched({ canonicalName }: Repository): Folder | undefined {
    const directory = this.downloads.get(canonicalName)?.directory;
    return directory === undefined ? undefined : this.places.folderAt(directory);
  }

  moduleIn(files: Pick<Folder, "read">, repository: string): ModuleFile {
    return evaluateModule({
      repository,
      read: (path) => files.read(path),
      limits: this.limits,
      onProblem: (problem) => this.options.report({ ...problem, severity: "warning" }),
    });
  }

  private plain(name: string): Repository {
    return this.intern(name, () => new PlainRepository(this, name));
  }

  private nameInWorkspaceFile(): string {
    this.workspaceName ??= this.workspaceFile.name() ?? "";
    return this.workspaceName;
  }

  /** Extensions of one name in one module are told apart by a number. */
  private takeExtensionPrefix({ canonicalName }: Repository, symbol: string): string {
    let prefix = this.names.extensionPrefix(canonicalName, symbol);
    for (let number = 2; this.extensionPrefixes.has(prefix); number++) {
      prefix = this.names.extensionPrefix(canonicalName, symbol + number);
    }
    this.extensionPrefixes.add(prefix);
    return prefix;
  }

  private moduleFileLabel(repository: Repository): Label {
    return new Label(this, repository, "", "MODULE.bazel");
  }

  /** A malformed label names a file that will not be found. */
  private fileOf(user: Repository, reference: Reference): Label {
    const text = toBytes(reference.file);
    const parsed = unlessItFails(() => parseLabel(text, this.moduleFileLabel(user)));
    return parsed ?? new Label(this, user, "", text);
  }
}
