/** Runs a wrapper's body without its arguments. */
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import { ProblemError } from "../../base/problem.ts";
import { type StarlarkFunction, Thread, type Value } from "../../starlark/index.ts";
import { BudgetExhausted } from "./budget.ts";
import { type DictCell, EMPTY_DICT, slotOf } from "./cells.ts";
import type { WrapperContext } from "./context.ts";
import { bindKwargs, enter } from "./functions.ts";
import { Run } from "./run.ts";
import { release } from "./sources.ts";
import { type Abstract, ANYTHING, Given, isPlainData, type Key } from "./values.ts";

/** For the operations that the real evaluator does on the analysis's behalf. */
const LIMITS = { ...DEFAULT_LIMITS, steps: 200_000, valueSize: 100_000 };

const ANY_KEYWORDS: DictCell = { ...EMPTY_DICT, rest: true };

export interface Trace {
  readonly run: Run;
  /** Otherwise the pass met a limit, and may lack some calls. */
  readonly complete: boolean;
}

/** Gives the value of a parameter from its name and its default. */
type ChooseArgument = (name: string, fallback: Value | undefined) => Abstract;

/** Follows the wrapper for any arguments at all. */
export function traceAnyCall(fn: StarlarkFunction, context: WrapperContext): Trace {
  const first = trace(fn, context, ANY_KEYWORDS, anyArgument);
  const keywords = keywordsToFollowByName(first.run);
  if (keywords.size === 0) return first;

  // With a slot of its own, a keyword gets a round of its own in each loop over `kwargs`.
  const slots = new Map<Key, Abstract>();
  for (const keyword of keywords) slots.set(keyword, slotOf(ANY_KEYWORDS, keyword));
  return trace(fn, context, { slots, rest: true }, anyArgument);
}

/** Those that a loop treats apart. If it looks at their spelling, that may be any attribute. */
function keywordsToFollowByName({ singledOut, inspectsKeys, calls }: Run): Set<string> {
  const keywords = new Set(singledOut);
  if (!inspectsKeys) return keywords;

  for (const { callee } of calls) {
    if (!("attributes" in callee)) continue;
    for (const { name } of callee.attributes) keywords.add(name);
  }
  return keywords;
}

function anyArgument(name: string, fallback: Value | undefined): Abstract {
  // A private parameter is not for callers.
  if (fallback !== undefined && name.startsWith("_")) return [fallback];

  // A default that can be called is likely the wrapped rule, and a struct may hold such things.
  const given = new Given(name, false);
  return fallback === undefined || isPlainData(fallback) ? [given] : [given, fallback];
}

/** Follows the call that gives only the mandatory parameters, which shows the defaults. */
export function tracePlainCall(fn: StarlarkFunction, context: WrapperContext): Trace {
  return trace(fn, context, EMPTY_DICT, (name, fallback) => {
    return [fallback === undefined ? new Given(name, false) : fallback];
  });
}

function trace(
  fn: StarlarkFunction,
  context: WrapperContext,
  keywords: DictCell,
  chooseArgument: ChooseArgument,
): Trace {
  context.budget.startPass();
  const run = new Run(context, !keywords.rest);
  const complete = endsWithinLimits(() => {
    const values = fn.parameters.map(({ name, kind, default: fallback }): Abstract => {
      if (kind === "kwargs") return [bindKwargs(run, fn.definition, keywords)];
      if (kind === "varargs") return [ANYTHING];
      return chooseArgument(name, fallback);
    });
    const result = enter(run, fn.definition, values, { owner: fn, nesting: 0 });
    release(run, result);
  });
  return { run, complete: complete && !run.lostCallee };
}

function endsWithinLimits(work: () => void): boolean {
  try {
    new Thread(LIMITS).run(work);
    return true;
  } catch (error) {
    if (error instanceof BudgetExhausted || error instanceof ProblemError) return false;
    throw error;
  }
}
