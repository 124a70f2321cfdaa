/** Runs MODULE.bazel, REPO.bazel and WORKSPACE files, which matter for the calls that they make. */
import { type Problem, ProblemError } from "../base/problem.ts";
import { BzlModule } from "../bazel/bzl-module.ts";
import type { Label } from "../bazel/label.ts";
import type { Loader } from "../bazel/loader.ts";
import {
  compile,
  type Loaded,
  Module,
  type Program,
  type Source,
  type Thread,
  UNIVERSE,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import type { Load, Statement } from "../starlark/syntax/ast.ts";

export interface Script {
  readonly thread: Thread;
  /** The names that the file has besides Starlark's own. */
  readonly predeclared: ReadonlyMap<string, Value>;
  /** For a file that may have load statements. */
  readonly loading?: { readonly loader: Loader; readonly label: Label };
  onProblem(problem: Problem): void;
}

/**
 * Saves all that it can: a statement that fails costs only itself, and a function that Bazel may
 * have gained since does nothing.
 */
export function runScript(source: Source, script: Script): void {
  const { thread, predeclared, onProblem } = script;
  const options = {
    types: false,
    script: true,
    maxNesting: thread.limits.nesting,
    predeclared,
    onUndefined: () => true as const,
  };
  const program = caught(() => compile(source, options), onProblem);
  if (!program) return;

  // The module runs again and again with the same globals, each time with one statement.
  const current: Statement[] = [];
  const { module, load } = prepareModule({ ...program, statements: current }, script);
  for (const statement of program.statements) {
    current[0] = statement;
    caught(() => module.run(thread, load), onProblem);
    if (thread.steps > thread.limits.steps) return;
  }
}

/** Makes the module in which a script runs, and the function that serves its load statements. */
function prepareModule(
  program: Program,
  { predeclared, loading }: Script,
): { module: Module; load: (statement: Load) => Loaded } {
  const { file } = program.source;
  const cause = {
    code: "unknown-builtin",
    message: `${file} uses something that bzldoc does not know`,
  };
  const lookUp = (name: string): Value => {
    const value = predeclared.get(name) ?? UNIVERSE.get(name);
    return value === undefined ? new Unknown(name, cause) : value;
  };
  if (!loading) return { module: new Module(file, program, lookUp), load: () => cause };

  const module = new BzlModule(loading.label, program, lookUp);
  return { module, load: (statement) => loading.loader.follow(module, statement) };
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
