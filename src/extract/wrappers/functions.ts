/** Follows a call into the body of a function: binds its parameters, and runs it. */
import { StarlarkFunction } from "../../starlark/index.ts";
import type { FunctionDefinition } from "../../starlark/syntax/ast.ts";
import { type Arguments, allValues } from "./arguments.ts";
import { recordCall } from "./calls.ts";
import { type DictCell, holdsKeywords, slotOf } from "./cells.ts";
import type { Run } from "./run.ts";
import { derive, release } from "./sources.ts";
import { executeBody } from "./statements.ts";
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

const MAX_CALL_DEPTH = 32;

/** After this much work, a function that gets nothing of the caller's is no longer followed. */
const MAX_STEPS_ON_UNRELATED_CALLS = 2000;

export function callFunction(
  run: Run,
  callee: StarlarkFunction | Closure,
  written: Arguments,
): Abstract {
  const { definition } = callee;
  if (run.active.includes(definition) || run.active.length >= MAX_CALL_DEPTH) {
    return [release(run, ...allValues(run, written))];
  }

  const call = { ...written, named: withPositional(definition, written) };
  if (callee instanceof Closure) return callClosure(run, callee, call);
  if (run.spent > MAX_STEPS_ON_UNRELATED_CALLS && !concernsCaller(run, written)) return [ANYTHING];

  const event = recordCall(run, callee, call);
  const callsBefore = run.calls.length;
  const result = runFunction(run, callee, call);
  const innerCalls = run.calls.slice(callsBefore);
  event.wraps = innerCalls.some((inner) => !(inner.callee instanceof StarlarkFunction));

  // A mere helper is of no further interest, and each fact makes a fork dearer.
  if (!event.wraps && !holdsKeywords(call.named)) run.state.facts.delete(event);
  return result;
}

function concernsCaller(run: Run, call: Arguments): boolean {
  const values = allValues(run, call);
  const direct = [...values, ...call.named.slots.values()].flat();
  if (direct.some((alternative) => alternative instanceof Closure)) return true;
  return derive(run, ...values).from.size > 0;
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
  const scope: Scope = { ...place, frame: run.allocate("frame", { locals }) };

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
