/** Follows a call into the body of a function: binds its parameters, and runs it. */
import { extended } from "../../base/objects.ts";
import { type StarlarkFunction, unlessItFails } from "../../starlark/index.ts";
import type { FunctionDefinition, Statement } from "../../starlark/syntax/ast.ts";
import { type Arguments, allValues } from "./arguments.ts";
import { BudgetExhausted } from "./budget.ts";
import { recordCall } from "./calls.ts";
import { type DictCell, holdsKeywords, slotOf } from "./cells.ts";
import type { Run } from "./run.ts";
import { withoutData } from "./shortcuts.ts";
import { release } from "./sources.ts";
import { executeBody } from "./statements.ts";
import { callBySummary } from "./summaries.ts";
import {
  ABSENT,
  type Abstract,
  ANYTHING,
  Closure,
  type Reference,
  type Scope,
  union,
  withoutAbsent,
} from "./values.ts";

/** The analysis recurses for each call, and must not exhaust JavaScript's stack. */
const MAX_CALL_DEPTH = 200;

/** Undefined if the body, which is parsed only when it is needed, has an error. */
export function bodyOf(definition: FunctionDefinition): readonly Statement[] | undefined {
  return unlessItFails(() => definition.body);
}

export function callFunction(
  run: Run,
  callee: StarlarkFunction | Closure,
  written: Arguments,
): Abstract {
  const { definition } = callee;
  if (run.active.length >= MAX_CALL_DEPTH) throw new BudgetExhausted();

  const isRecursive = run.active.includes(definition);
  if (isRecursive || !bodyOf(definition)) return [release(run, ...allValues(run, written))];

  const call = { ...written, named: withPositional(definition, written) };
  if (callee instanceof Closure) return callClosure(run, callee, call);
  return followFunction(run, callee, call);
}

function followFunction(run: Run, fn: StarlarkFunction, exact: Arguments): Abstract {
  const event = recordCall(run, fn, exact);
  const ruleCallsBefore = run.ruleCalls;

  const getsKeywords = holdsKeywords(exact.named);
  const call = getsKeywords && run.context.budget.isStrained ? withoutData(run, exact) : exact;
  const runBody = (where: Run): Abstract => runFunction(where, fn, call);
  const result = callBySummary(run, fn, call, runBody) ?? runBody(run);
  event.wraps = run.ruleCalls > ruleCallsBefore;

  // A mere helper is of no further interest, and each fact makes a fork dearer.
  if (!event.wraps && !getsKeywords) {
    run.calls.delete(event);
    run.state.facts.delete(event);
  }
  return result;
}

function runFunction(run: Run, fn: StarlarkFunction, call: Arguments): Abstract {
  const defaults = fn.parameters.map((parameter) => {
    return parameter.default === undefined ? undefined : [parameter.default];
  });
  const values = bindParameters(run, fn.definition, defaults, call);
  return enter(run, fn.definition, values, { owner: fn, nesting: 0 });
}

function callClosure(
  run: Run,
  { definition, defaults, scope }: Closure,
  call: Arguments,
): Abstract {
  const values = bindParameters(run, definition, defaults, call);
  const place = { owner: scope.owner, nesting: scope.nesting + 1, parent: scope };
  return enter(run, definition, values, place);
}

/** Runs a function's body with these values for its parameters. */
export function enter(
  run: Run,
  definition: FunctionDefinition,
  values: readonly Abstract[],
  place: Omit<Scope, "frame">,
): Abstract {
  const locals = Array.from({ length: definition.localCount }, (_, slot) => values[slot]);
  const scope: Scope = extended(place, { frame: run.allocate("frame", { locals }) });

  run.active.push(definition);
  const result = executeBody(run, scope, definition.body);
  run.active.pop();

  if (!scope.captured) run.state.cells.delete(scope.frame);
  return result;
}

/** The value of each parameter. `call.named` has the positional arguments too. */
function bindParameters(
  run: Run,
  definition: FunctionDefinition,
  defaults: readonly (Abstract | undefined)[],
  call: Arguments,
): Abstract[] {
  return definition.parameters.map(({ name, kind }, index) => {
    if (kind === "varargs") return [bindVarargs(run, definition, call)];
    if (kind === "kwargs") return [bindKwargs(run, definition, call.named)];

    const slot = slotOf(call.named, name);
    const ifAbsent = slot.includes(ABSENT) ? union(defaults[index] ?? [], call.spread ?? []) : [];
    const value = union(withoutAbsent(slot), ifAbsent);
    return value.length > 0 ? value : [ANYTHING];
  });
}

function positionalParameters({ parameters }: FunctionDefinition): string[] {
  return parameters.filter(({ kind }) => kind === "ordinary").map(({ name }) => name);
}

/** The named arguments, and the positional ones under their parameters' names. */
function withPositional(definition: FunctionDefinition, { args, named }: Arguments): DictCell {
  const slots = new Map(named.slots);
  for (const [index, name] of positionalParameters(definition).entries()) {
    const value = args[index];
    if (value) slots.set(name, value);
  }
  return { ...named, slots };
}

function bindVarargs(run: Run, definition: FunctionDefinition, call: Arguments): Reference {
  const values = call.args.slice(positionalParameters(definition).length);
  if (call.spread) values.push(call.spread);
  const items = values.map((value) => ({ value }));
  return run.allocate("tuple", { items, inexact: call.spread !== undefined });
}

/** What is left of `named` once the parameters have taken theirs. */
export function bindKwargs(run: Run, definition: FunctionDefinition, named: DictCell): Reference {
  const slots = new Map(named.slots);
  for (const { name, kind } of definition.parameters) {
    if (kind === "ordinary" || kind === "keywordOnly") slots.set(name, [ABSENT]);
  }
  return run.allocate("dict", { ...named, slots });
}
