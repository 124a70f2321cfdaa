/**
 * Finds, compiles and runs .bzl files, each once.
 *
 * What happens when a `load` fails depends on whose file it names:
 *
 * - A fault in one of the workspace's own files is an error for every file that loads it.
 * - An own file that is absent makes the loaded names unknown, as a clone may lack it.
 * - So does all that another repository lacks or gets wrong, so that no page is lost to it.
 */

import { posix } from "node:path";
import { fullHeapMessage } from "../base/heap.ts";
import { DEFAULT_LIMITS, type Limits } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { type Problem, ProblemError } from "../base/problem.ts";
import {
  fail,
  fromBytes,
  type Loaded,
  Module,
  Source,
  Thread,
  type UnknownCause,
  wouldFillHeap,
} from "../starlark/index.ts";
import type { Load, StringLiteral } from "../starlark/syntax/ast.ts";
import { Allowance } from "./allowance.ts";
import { environmentFor } from "./api/predeclared.ts";
import { BzlModule } from "./bzl-module.ts";
import { fileLabel, parseLabel } from "./label.ts";
import {
  absentOwnFile,
  brokenDependency,
  loadCycle,
  loadedFrom,
  missingFile,
  missingRepository,
  tooManyLoads,
} from "./load-failures.ts";
import { ParseCache } from "./parse-cache.ts";
import type { MissingRepository, Opened, Repository, Workspace } from "./repository.ts";

export interface LoaderOptions {
  readonly workspace: Workspace;
  readonly bazelVersion: string;
  readonly limits?: Limits | undefined;
  readonly cache?: ParseCache | undefined;
  /**
   * Compile every function of the workspace's own files. Otherwise a function is compiled when it
   * is first needed, and a mistake in one that never runs goes unnoticed.
   */
  readonly checkBodies?: boolean | undefined;
  readonly progress?: ((activity: string) => void) | undefined;
  /** A loader of the same workspace whose finished files need not run again. It stays unchanged. */
  readonly earlier?: Loader | undefined;
}

/** A repository as its workspace makes it. Labels know it only by its names, as a `Repository`. */
export interface OpenableRepository extends Repository {
  /** Finds the files, through `loader` if an extension has to write them first. */
  open(loader: Loader): Opened;
}

/** A file that did not load. */
class Failure {
  constructor(
    readonly problem: Problem,
    /** It failed because of the files that were loading it, and may load for another. */
    readonly dependsOnLoaders = false,
  ) {}
}

interface LoadedFile {
  readonly repository: Repository;
  readonly path: string;
}

const ABSENT = Symbol("absent");
/** A tree of nothing but names or empty lists is this many times as large as its text. */
const SYNTAX_BYTES_PER_BYTE = 40;

type Outcome = Loaded | Failure | typeof ABSENT;

export class Loader {
  readonly workspace: Workspace;
  readonly bazelVersion: string;
  readonly limits: Limits;
  /** Gives out the threads that evaluate and describe modules. */
  readonly allowance: Allowance;
  private readonly checkBodies: boolean;
  private readonly cache: ParseCache;
  private readonly progress: LoaderOptions["progress"];
  private readonly earlier: Loader | undefined;
  private readonly outcomes = new Map<string, Outcome>();
  /** Files that are compiled, and have no outcome to remember yet. */
  private readonly prepared = new Map<string, BzlModule>();
  private readonly targets = new Map<string, LoadedFile>();
  private readonly causes = new Map<string, UnknownCause>();
  /** The files that are loading, outermost first. */
  private readonly loading = new Set<BzlModule>();

  constructor(options: LoaderOptions) {
    this.workspace = options.workspace;
    this.bazelVersion = options.bazelVersion;
    this.limits = options.limits ?? DEFAULT_LIMITS;
    this.allowance = new Allowance(this.limits);
    this.checkBodies = options.checkBodies ?? false;
    this.cache = options.cache ?? new ParseCache();
    this.progress = options.progress;
    this.earlier = options.earlier;
  }

  /**
   * Gives a file's module, or why its repository cannot be seen. Throws a `ProblemError` if it
   * fails or is absent.
   */
  load(repository: Repository, path: string): BzlModule | UnknownCause {
    const outcome = this.outcome(repository, path);
    if (outcome === ABSENT) {
      const message = `there is no file ${path}`;
      throw new ProblemError({ code: "missing-file", severity: "error", message });
    }
    if (outcome instanceof Failure) throw new ProblemError(outcome.problem);
    return outcome as BzlModule | UnknownCause;
  }

  /**
   * Serves a load statement of a file that runs by itself, such as WORKSPACE. Throws a
   * `ProblemError`.
   */
  follow(from: BzlModule, statement: Load): Loaded {
    const result = this.dependency(from, statement);
    if (result instanceof Failure) throw new ProblemError(result.problem);

    // Such a file can stop at one statement, so it has no need of unknown names.
    if (!(result instanceof Module) && result.code === "missing-file") {
      throw new ProblemError(missingFile(from, statement, this.target(from, statement).path));
    }
    return result;
  }

  /** Finds a repository's files, or why they cannot be seen. */
  open(repository: Repository): Opened {
    return (repository as OpenableRepository).open(this);
  }

  private outcome(repository: Repository, path: string): Outcome {
    const key = `${repository.canonicalName}//${path}`;
    const known = this.outcomes.get(key) ?? this.earlier?.outcomes.get(key);
    if (known) return known;

    const outcome = this.evaluate(key, repository, path);
    if (isFinal(outcome)) {
      this.outcomes.set(key, outcome);
      // A module that was refused at a limit may hold most of the heap.
      this.prepared.delete(key);
    }
    return outcome;
  }

  private evaluate(key: string, repository: Repository, path: string): Outcome {
    try {
      const module = this.prepared.get(key) ?? this.prepare(repository, path);
      if (!(module instanceof BzlModule)) return module;
      this.prepared.set(key, module);
      return this.run(module);
    } catch (error) {
      if (error instanceof ProblemError) return new Failure(error.problem);
      throw error;
    }
  }

  /** Reads and compiles a file. */
  private prepare(repository: Repository, path: string): BzlModule | UnknownCause | typeof ABSENT {
    const files = this.open(repository);
    if (!("read" in files)) return this.causeOf(files);

    this.progress?.(`Reading ${path}`);
    const text = files.read(path);
    if (text === undefined) return files.missing ? this.causeOf(files.missing) : ABSENT;
    const source = new Source(text, path, repository.displayName);
    checkRoomForSyntax(source);

    const isStandIn = files.isStandIn?.(path) ?? false;
    const language = path.endsWith(".scl") ? "scl" : "bzl";
    const environment = environmentFor(this.bazelVersion, isStandIn ? "stand-in" : language);
    const program = this.cache.compile(source, {
      environment,
      maxNesting: this.limits.nesting,
      deferBodies: !(this.checkBodies && repository === this.workspace.main),
    });

    const label = fileLabel(this.workspace, repository, files.packageOf(path), path);
    const module = new BzlModule(label, program, environment.lookUp);
    module.isStandIn = isStandIn;
    module.partial = files.missing && this.causeOf(files.missing);
    return module;
  }

  private run(module: BzlModule): BzlModule | Failure {
    const { loading, limits } = this;
    if (loading.has(module)) return new Failure(loadCycle(module, [...loading]), true);
    if (loading.size >= limits.loadDepth) return new Failure(tooManyLoads(module, limits), true);

    loading.add(module);
    try {
      return this.runAfterItsLoads(module);
    } finally {
      loading.delete(module);
    }
  }

  private runAfterItsLoads(module: BzlModule): BzlModule | Failure {
    const loaded = new Map<Load, Loaded>();
    for (const statement of module.program.loads) {
      const result = this.dependency(module, statement);
      if (result instanceof Failure) return result;
      loaded.set(statement, result);
    }

    // The chain is measured from below too, or the order of the files would decide the verdict.
    if (module.height > this.limits.loadDepth)
      return new Failure(tooManyLoads(module, this.limits));

    this.allowance.spend((thread) => {
      module.run(thread, (statement) => loaded.get(statement) as Loaded);
      thread.frozen = true;
    });
    return module;
  }

  /** What a load statement gives. */
  private dependency(from: BzlModule, statement: Load): Loaded | Failure {
    const target = this.target(from, statement);
    let outcome = this.outcome(target.repository, target.path);

    // Where BUILD files are missing, as in a sandbox, `:x.bzl` can only mean the neighbour.
    const label = statement.label.value;
    if (outcome === ABSENT && label.startsWith(":")) {
      const folder = posix.dirname(from.program.source.file);
      outcome = this.outcome(target.repository, posix.join(folder, fromBytes(label.slice(1))));
    }

    if (outcome === ABSENT) return this.afterAbsence(from, statement, target);
    if (outcome instanceof Failure) return this.afterFailure(from, statement, target, outcome);
    if (outcome instanceof BzlModule) noteDependency(from, statement, outcome);
    return outcome;
  }

  private afterAbsence(from: BzlModule, statement: Load, target: LoadedFile): Loaded | Failure {
    const { repository, path } = target;
    const problem = missingFile(from, statement, path);
    if (repository === this.workspace.main) {
      // A clone lacks what only a release archive or a git submodule has.
      from.absentLoad ??= problem;
      return this.shared(absentOwnFile(path, problem));
    }
    if (repository === from.label.repository) return new Failure(problem);
    return this.shared(brokenDependency(repository, problem));
  }

  /** A failure is passed on within its repository, and ends where another repository loads it. */
  private afterFailure(
    from: BzlModule,
    statement: Load,
    { repository }: LoadedFile,
    { problem, dependsOnLoaders }: Failure,
  ): Loaded | Failure {
    const isForeign = repository !== this.workspace.main && repository !== from.label.repository;
    if (isForeign && !dependsOnLoaders) return this.shared(brokenDependency(repository, problem));
    return new Failure(loadedFrom(problem, from, statement), dependsOnLoaders);
  }

  private target(from: BzlModule, { label }: Load): LoadedFile {
    const { repository, packageName } = from.label;
    const isScl = from.program.source.file.endsWith(".scl");
    // Most files load the same few, and only a relative label depends on the package.
    const isRelative = !/^[@/]/.test(label.value);
    const place = `${repository.canonicalName} ${isRelative ? packageName : ""}`;
    const key = `${place} ${isScl} ${label.value}`;
    return remembered(this.targets, key, () => this.parseTarget(from, label, isScl));
  }

  private parseTarget(from: BzlModule, label: StringLiteral, isScl: boolean): LoadedFile {
    // The thread gives errors their position.
    const thread = new Thread(this.limits);
    return thread.run(() => {
      thread.stack.push({ name: "", source: from.program.source, at: label.start });
      if (isScl && !/^\/\/.*\.scl$/.test(label.value)) {
        fail("an .scl file can only load .scl files, by labels that start with '//'");
      }
      if (!/\.(bzl|scl)$/.test(label.value)) {
        fail("the label must name a file that ends in .bzl or .scl");
      }
      const { repository, path } = parseLabel(label.value, from.label);
      return { repository, path };
    });
  }

  private causeOf(missing: MissingRepository): UnknownCause {
    return this.shared(missingRepository(missing));
  }

  /** Equal causes are one object, so that they are reported once. */
  private shared(cause: UnknownCause): UnknownCause {
    return remembered(this.causes, cause.message, () => cause);
  }
}

/** Absence is not final: a repository that is still being generated may have the file later. */
function isFinal(outcome: Outcome): boolean {
  if (outcome instanceof Failure) return !outcome.dependsOnLoaders;
  return outcome instanceof BzlModule;
}

function checkRoomForSyntax(source: Source): void {
  if (!wouldFillHeap(source.text.length * SYNTAX_BYTES_PER_BYTE)) return;
  const { message, hint } = fullHeapMessage();
  throw new ProblemError(source.problem(0, "limit", message, hint));
}

function noteDependency(from: BzlModule, statement: Load, loaded: BzlModule): void {
  from.dependencies.set(statement, loaded);
  from.height = Math.max(from.height, loaded.height + 1);
  if (loaded.absentLoad) from.absentLoad ??= loadedFrom(loaded.absentLoad, from, statement);
}
