/** Runs MODULE.bazel, REPO.bazel and WORKSPACE files, which matter for the calls that they make. */
import { type Problem, ProblemError } from "../base/problem.ts";
import { BzlModule } from "../bazel/bzl-module.ts";
import type { Label } from "../bazel/label.ts";
import type { Loader } from "../bazel/loader.ts";
import {
  compile,
  Module,
  type Source,
  type Thread,
  UNIVERSE,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import type { Load, Statement } from "../starlark/syntax/ast.ts";

export interface Script {
  readonly thread: Thread;
  /** Beside Starlark's own names. */
  readonly predeclared: ReadonlyMap<string, Value>;
  /** For a file that may have load statements. */
  readonly loading?: { readonly loader: Loader; readonly label: Label };
  onProblem(problem: Problem): void;
}

/**
 * Saves all that it can: a statement that fails costs only itself, and a function that Bazel may have gained since
 * does nothing.
 */
export function runScript(
  source: Source,
  { thread, predeclared, loading, onProblem }: Script,
): void {
  const dialect = { types: false, maxNesting: thread.limits.nesting, script: true };
  const options = { ...dialect, predeclared, onUndefined: () => true as const };
  const program = caught(() => compile(source, options), onProblem);
  if (!program) return;
  const current: Statement[] = [];
  const cause = {
    code: "unknown-builtin",
    message: `${source.file} uses something that bzldoc does not know`,
  };
  const lookUp = (name: string): Value => {
    const value = predeclared.get(name) ?? UNIVERSE.get(name);
    return value === undefined ? new Unknown(name, cause) : value;
  };
  const stepwise = { ...program, statements: current };
  const bzlModule = loading && new BzlModule(loading.label, stepwise, lookUp);
  const module = bzlModule ?? new Module(source.file, stepwise, lookUp);
  const load = (statement: Load) =>
    bzlModule ? loading.loader.follow(bzlModule, statement) : cause;
  for (const statement of program.statements) {
    current[0] = statement;
    caught(() => module.run(thread, load), onProblem);
    if (thread.steps > thread.limits.steps) return;
  }
}

/** The result of `work`, or undefined once `onProblem` has been told why there is none. */
export function caught<T>(work: () => T, onProblem: (problem: Problem) => void): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProblemError)) throw error;
    onProblem(error.problem);
    return undefined;
  }
}
