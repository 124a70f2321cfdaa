/**
 * Finds, compiles and runs .bzl files, each once.
 *
 * A fault in the workspace's own files is an error for every file that loads them. What another
 * repository lacks or gets wrong only makes the loaded names unknown, so that no page is lost to
 * it.
 */

import { posix } from "node:path";
import { fullHeapMessage } from "../base/heap.ts";
import { DEFAULT_LIMITS, type Limits, limitMessage } from "../base/limits.ts";
import { remembered } from "../base/memo.ts";
import { formatPosition } from "../base/position.ts";
import { type Problem, ProblemError } from "../base/problem.ts";
import {
  fail,
  fromBytes,
  type Loaded,
  Module,
  Source,
  Thread,
  toBytes,
  type UnknownCause,
  wouldFillHeap,
} from "../starlark/index.ts";
import type { Load, StringLiteral } from "../starlark/syntax/ast.ts";
import { environmentFor } from "./api/predeclared.ts";
import { BzlModule } from "./bzl-module.ts";
import { fileLabel, parseLabel } from "./label.ts";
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

/**
 * A file that did not load. One that is `circumstantial` failed because of the files that were
 * loading it.
 */
class Failure {
  constructor(
    readonly problem: Problem,
    readonly circumstantial = false,
  ) {}
}

interface LoadedFile {
  readonly repository: Repository;
  readonly path: string;
}

const ABSENT = Symbol("absent");
/** A tree of nothing but names or empty lists is this many times as large as its text. */
const SYNTAX_BYTES_PER_BYTE = 40;
const LONGEST_CHAIN_SHOWN = 20;

type Outcome = Loaded | Failure | typeof ABSENT;

export class Loader {
  readonly workspace: Workspace;
  readonly bazelVersion: string;
  readonly limits: Limits;
  private readonly checkBodies: boolean;
  private readonly cache: ParseCache;
  private readonly progress: LoaderOptions["progress"];
  private readonly earlier: Loader | undefined;
  private readonly outcomes = new Map<string, Outcome>();
  private readonly prepared = new Map<string, BzlModule>();
  private readonly targets = new Map<string, LoadedFile>();
  private readonly causes = new Map<string, UnknownCause>();
  /** The files that are loading, outermost first. */
  private readonly loading = new Set<BzlModule>();

  constructor(options: LoaderOptions) {
    this.workspace = options.workspace;
    this.bazelVersion = options.bazelVersion;
    this.limits = options.limits ?? DEFAULT_LIMITS;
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
    if (outcome === ABSENT)
      throw new ProblemError({
        code: "missing-file",
        severity: "error",
        message: `there is no file ${path}`,
      });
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
    let outcome = this.outcomes.get(key) ?? this.earlier?.outcomes.get(key);
    if (outcome) return outcome;
    try {
      const module = this.prepared.get(key) ?? this.prepare(repository, path);
      if (module instanceof BzlModule) this.prepared.set(key, module);
      outcome = module instanceof BzlModule ? this.run(module) : module;
    } catch (error) {
      outcome = asFailure(error);
    }
    // A repository that is still being generated may have the file later.
    const isFinal =
      outcome instanceof Failure ? !outcome.circumstantial : outcome instanceof BzlModule;
    if (isFinal) {
      this.outcomes.set(key, outcome);
      // A module that was refused at a limit may hold most of the heap.
      this.prepared.delete(key);
    }
    return outcome;
  }

  private prepare(repository: Repository, path: string): BzlModule | UnknownCause | typeof ABSENT {
    const files = this.open(repository);
    if (!("read" in files)) return this.causeOf(files);
    this.progress?.(`Reading ${path}`);
    const text = files.read(path);
    if (text === undefined) return files.missing ? this.causeOf(files.missing) : ABSENT;
    if (wouldFillHeap(text.length * SYNTAX_BYTES_PER_BYTE)) {
      const { message, hint } = fullHeapMessage();
      const source = new Source(text, path, repository.displayName);
      throw new ProblemError(source.problem(0, "limit", message, hint));
    }
    const isStandIn = files.isStandIn?.(path) ?? false;
    const language = path.endsWith(".scl") ? "scl" : "bzl";
    const environment = environmentFor(this.bazelVersion, isStandIn ? "stand-in" : language);
    const program = this.cache.compile(new Source(text, path, repository.displayName), {
      environment,
      maxNesting: this.limits.nesting,
      deferBodies: !(this.checkBodies && repository === this.workspace.main),
    });
    const module = new BzlModule(
      fileLabel(this.workspace, repository, files.packageOf(path), path),
      program,
      environment.lookUp,
    );
    module.isStandIn = isStandIn;
    module.partial = files.missing && this.causeOf(files.missing);
    return module;
  }

  private run(module: BzlModule): BzlModule | Failure {
    const refuse = (
      code: string,
      message: string,
      hint: string,
      circumstantial: boolean,
    ): Failure => {
      const { source, loads } = module.program;
      return new Failure(
        source.problem(loads[0]?.start ?? 0, code, toBytes(message), hint),
        circumstantial,
      );
    };
    const tooDeep = limitMessage("loadDepth", this.limits.loadDepth);
    if (this.loading.has(module)) {
      const files = [...this.loading];
      const cycle = [...files.slice(files.indexOf(module)), module].map(({ name }) =>
        fromBytes(name),
      );
      return refuse(
        "load-cycle",
        `cycle in loads: ${cycle.join(" → ")}`,
        "Move what they share to a file of its own.",
        true,
      );
    }
    if (this.loading.size >= this.limits.loadDepth)
      return refuse("limit", tooDeep.message, tooDeep.hint, true);

    const loaded = new Map<Load, Loaded>();
    this.loading.add(module);
    try {
      for (const statement of module.program.loads) {
        const result = this.dependency(module, statement);
        if (result instanceof Failure) return result;
        loaded.set(statement, result);
      }
      // Counted from below too, so that the verdict does not depend on which files were loaded
      // before.
      if (module.height > this.limits.loadDepth)
        return refuse("limit", tooDeep.message, tooDeep.hint, false);
      const thread = new Thread(this.limits);
      module.run(thread, (statement) => loaded.get(statement) as Loaded);
      thread.frozen = true;
      return module;
    } finally {
      this.loading.delete(module);
    }
  }

  private dependency(from: BzlModule, statement: Load): Loaded | Failure {
    const { source } = from.program;
    const { repository, path } = this.target(from, statement);
    let outcome = this.outcome(repository, path);
    // Where BUILD files are missing, as in a sandbox, `:x.bzl` can only mean the neighbour.
    if (outcome === ABSENT && statement.label.value.startsWith(":")) {
      outcome = this.outcome(
        repository,
        posix.join(posix.dirname(source.file), fromBytes(statement.label.value.slice(1))),
      );
    }
    if (outcome instanceof BzlModule) {
      from.dependencies.set(statement, outcome);
      from.height = Math.max(from.height, outcome.height + 1);
      from.absentLoad ??= outcome.absentLoad && loadedFrom(outcome.absentLoad, from, statement);
    }
    if (outcome !== ABSENT && !(outcome instanceof Failure)) return outcome;

    const problem = outcome === ABSENT ? missingFile(from, statement, path) : outcome.problem;
    const circumstantial = outcome !== ABSENT && outcome.circumstantial;
    const isOwn = repository === this.workspace.main;
    if (!isOwn && repository !== from.label.repository && !circumstantial) {
      return this.brokenDependency(repository, problem);
    }
    if (outcome !== ABSENT)
      return new Failure(loadedFrom(problem, from, statement), circumstantial);
    if (!isOwn) return new Failure(problem);

    // A clone lacks what only a release archive or a git submodule has.
    from.absentLoad ??= problem;
    return this.absentFile(path, problem);
  }

  private target(from: BzlModule, { label }: Load): LoadedFile {
    const { repository, packageName } = from.label;
    const isScl = from.program.source.file.endsWith(".scl");
    // Most files load the same few, and only a relative label depends on the package.
    const key = `${repository.canonicalName} ${/^[@/]/.test(label.value) ? "" : packageName} ${isScl} ${label.value}`;
    return remembered(this.targets, key, () => this.parseTarget(from, label, isScl));
  }

  private parseTarget(from: BzlModule, label: StringLiteral, isScl: boolean): LoadedFile {
    const { source } = from.program;
    const thread = new Thread(this.limits);
    return thread.run(() => {
      thread.stack.push({ name: "", source, at: label.start });
      if (isScl && !/^\/\/.*\.scl$/.test(label.value))
        fail("an .scl file can only load .scl files, by labels that start with '//'");
      if (!/\.(bzl|scl)$/.test(label.value))
        fail("the label must name a file that ends in .bzl or .scl");
      const { repository, path } = parseLabel(label.value, from.label);
      return { repository, path };
    });
  }

  private causeOf({ name, reason, hint }: MissingRepository): UnknownCause {
    return this.shared({
      code: "missing-repository",
      message: `repository @${name} cannot be seen: ${reason}`,
      hint,
      repository: name,
    });
  }

  private brokenDependency(
    { displayName }: Repository,
    { position, message }: Problem,
  ): UnknownCause {
    return this.shared({
      code: "broken-dependency",
      message: `a file of @${displayName} did not load: ${position ? `${formatPosition(position)}: ` : ""}${message}`,
      hint: `Give the version that this project uses with --repo ${displayName}=DIR, or check --bazel-version.`,
      repository: displayName,
    });
  }

  private absentFile(path: string, { position }: Problem): UnknownCause {
    return this.shared({
      code: "missing-file",
      message: `there is no file ${path}`,
      hint: "Check the label. If a release step or a git submodule supplies the file, add it first.",
      ...(position && { position }),
    });
  }

  private shared(cause: UnknownCause): UnknownCause {
    return remembered(this.causes, cause.message, () => cause);
  }
}

function missingFile(from: BzlModule, { label }: Load, path: string): Problem {
  const message = `cannot load '${label.value}': there is no file ${toBytes(path)}`;
  const hint = "Check the label's package and name.";
  return from.program.source.problem(label.start, "missing-file", message, hint);
}

/** A loaded file's problem, with one more step in the chain of loads that led to it. */
function loadedFrom(problem: Problem, from: BzlModule, { label }: Load): Problem {
  const chain = problem.chain ?? [];
  if (chain.length >= LONGEST_CHAIN_SHOWN) return problem;

  const position = from.program.source.position(label.start);
  return { ...problem, chain: [...chain, { description: "loaded from", position }] };
}

function asFailure(error: unknown): Failure {
  if (error instanceof ProblemError) return new Failure(error.problem);
  throw error;
}
