/** Runs a wrapper's body without its arguments. */
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import { ProblemError } from "../../base/problem.ts";
import { Callable, type StarlarkFunction, Thread, type Value } from "../../starlark/index.ts";
import { bindKwargs, enter } from "./calls.ts";
import { BudgetExhausted, type Describe, Run } from "./run.ts";
import { type DictCell, EMPTY_DICT, slotOf } from "./state.ts";
import { type Abstract, ANYTHING, Given } from "./values.ts";

/** For the operations that the real evaluator does on the analysis's behalf. */
const LIMITS = { ...DEFAULT_LIMITS, steps: 200_000, valueSize: 100_000 };
const ANY_KEYWORDS: DictCell = { ...EMPTY_DICT, rest: true };

/** Gives undefined if `work` goes past a limit. */
function withinLimits<T>(work: () => T): T | undefined {
  try {
    return new Thread(LIMITS).run(work);
  } catch (error) {
    if (error instanceof BudgetExhausted || error instanceof ProblemError) return undefined;
    throw error;
  }
}

/** A finished pass, or one that met a limit and has only the calls up to there. */
export interface Trace {
  readonly run: Run;
  readonly complete: boolean;
}

/** Follows the wrapper for any arguments at all. */
export function traceAnyCall(fn: StarlarkFunction, describe: Describe): Trace {
  const first = trace(fn, describe, ANY_KEYWORDS, anyArgument);
  const { singledOut, inspectsKeys, calls } = first.run;
  if (inspectsKeys) {
    for (const { callee } of calls) {
      for (const { name } of "attributes" in callee ? callee.attributes : []) singledOut.add(name);
    }
  }
  if (singledOut.size === 0) return first;
  const slots = new Map([...singledOut].map((keyword) => [keyword, slotOf(ANY_KEYWORDS, keyword)]));
  return trace(fn, describe, { slots, rest: true }, anyArgument);
}

/** Follows the call that gives only the mandatory parameters, which shows the defaults. */
export function tracePlainCall(fn: StarlarkFunction, describe: Describe): Trace {
  return trace(fn, describe, EMPTY_DICT, (name, fallback) => [
    fallback === undefined ? new Given(name, false) : fallback,
  ]);
}

/** A private parameter is not for callers, and a default that can be called is likely the wrapped rule. */
function anyArgument(name: string, fallback: Value | undefined): Abstract {
  if (fallback !== undefined && name.startsWith("_")) return [fallback];
  return [new Given(name, false), ...(fallback instanceof Callable ? [fallback] : [])];
}

function trace(
  fn: StarlarkFunction,
  describe: Describe,
  keywords: DictCell,
  argument: typeof anyArgument,
): Trace {
  const run = new Run(describe, !keywords.rest);
  const result = withinLimits(() => {
    const values = fn.parameters.map(({ name, kind, default: fallback }): Abstract => {
      if (kind === "kwargs") return [bindKwargs(run, fn.definition, keywords)];
      return kind === "varargs" ? [ANYTHING] : argument(name, fallback);
    });
    return run.release(enter(run, fn.definition, values, { owner: fn, nesting: 0 }));
  });
  return { run, complete: result !== undefined };
}
