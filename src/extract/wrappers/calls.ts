/** Calls: of a rule, which is recorded, and of a function, whose body is followed. */
import { STRUCT } from "../../bazel/values/struct.ts";
import { Builtin, Callable, fromBytes, StarlarkFunction, Unknown } from "../../starlark/index.ts";
import type { Call, Expression, FunctionDefinition } from "../../starlark/syntax/ast.ts";
import { type Arguments, allValues, callBuiltin, callMethod } from "./builtins.ts";
import { entriesOf } from "./dicts.ts";
import { evaluate } from "./expressions.ts";
import { elementsOf, fieldOf } from "./operations.ts";
import type { CallEvent, Run } from "./run.ts";
import { type DictCell, EMPTY_DICT, slotOf } from "./state.ts";
import { executeBody } from "./statements.ts";
import {
  ABSENT,
  type Abstract,
  type Alternative,
  ANYTHING,
  Closure,
  isKeyword,
  isKnown,
  type Key,
  LocalStruct,
  REST,
  Reference,
  type Scope,
  union,
  withoutAbsent,
} from "./values.ts";

const MAX_CALL_DEPTH = 32;
/** After this much work, a function that gets nothing of the caller's is no longer followed. */
const MAX_STEPS_ON_UNRELATED_CALLS = 2000;
const TARGET_KINDS = ["rule", "macro", "repositoryRule"];

export function evaluateCall(run: Run, scope: Scope, node: Call, discarded = false): Abstract {
  const { callee } = node;
  const subject = evaluate(run, scope, callee.kind === "dot" ? callee.object : callee);
  const call = evaluateArguments(run, scope, node, discarded);
  if (run.state.dead) return [];
  if (callee.kind !== "dot") return callAny(run, subject, call);

  // A variable that may be one of several collections is each of them on some path, so each takes the change.
  const results: Abstract[] = [];
  const others = subject.filter((receiver) => {
    const result = callMethod(run, receiver, callee.name, call);
    if (result) results.push(result);
    return !result && receiver !== null;
  });
  if (others.length > 0) {
    const isCollection = subject.some((receiver) => receiver instanceof Reference);
    const method = fieldOf(run, others, callee.name);
    results.push(isCollection ? [run.derive(others, ...call.args)] : callAny(run, method, call));
  }
  return union(...results);
}

function evaluateArguments(run: Run, scope: Scope, node: Call, discarded: boolean): Arguments {
  const args: Abstract[] = [];
  const explicit = new Map<Key, Abstract>();
  let spread: Abstract | undefined;
  let keywords = EMPTY_DICT;
  for (const argument of node.args) {
    const value = evaluate(run, scope, argument.value);
    if (argument.kind === "positional") args.push(value);
    else if (argument.kind === "named") explicit.set(argument.name, value);
    else if (argument.kind === "kwargs") keywords = entriesOf(run, value);
    else {
      const { items, inexact } = elementsOf(run, value);
      const values = items.map((item) => item.value);
      if (inexact || items.some(({ when }) => when !== undefined)) spread = union(values.flat());
      else for (const element of values) args.push(element);
    }
  }
  const clashes = new Set<Key>();
  for (const key of keywords === EMPTY_DICT ? [] : explicit.keys()) {
    if (slotOf(keywords, key).some((one) => isKeyword(one, key))) clashes.add(key);
  }
  const fallbackText = (): string | undefined =>
    writtenDefault(run, scope, args[1], node.args[1]?.value);
  const named = {
    ...keywords,
    slots: keywords.slots.size > 0 ? new Map([...keywords.slots, ...explicit]) : explicit,
  };
  return { args, spread, named, clashes, fallbackText, discarded };
}

/** A default that depends on the other arguments is shown as written, where its names mean something to the caller. */
function writtenDefault(
  run: Run,
  scope: Scope,
  value?: Abstract,
  node?: Expression,
): string | undefined {
  const text = value && run.print(value);
  if (text !== undefined || !node) return text;
  const written = scope.owner.module.program.source.text.slice(node.start, node.end);
  const { parameters } = scope.owner.definition;
  const names = written.replace(/"[^"]*"|'[^']*'|\.\w+/g, "").match(/[A-Za-z_]\w*/g) ?? [];
  const isPlain = names.every(
    (name) => name === "Label" || parameters.some((parameter) => parameter.name === name),
  );
  return run.active.length === 1 && isPlain && !written.includes("\n")
    ? fromBytes(written)
    : undefined;
}

function callAny(run: Run, callees: Abstract, call: Arguments): Abstract {
  const possible = callees.filter((callee) => !isKnown(callee) || callee instanceof Callable);
  if (possible.length === 0) return [run.release(...allValues(run, call))];
  return union(...run.eachOf(possible, (callee) => callOne(run, callee, call)));
}

function callOne(run: Run, callee: Alternative, call: Arguments): Abstract {
  if (callee instanceof StarlarkFunction || callee instanceof Closure)
    return callFunction(run, callee, call);
  const { named } = call;
  if (callee === STRUCT && !named.rest && !named.vague) {
    return [
      new LocalStruct(new Map([...named.slots].map(([key, slot]) => [key, withoutAbsent(slot)]))),
    ];
  }
  const symbol = isKnown(callee) && !(callee instanceof Builtin) ? run.describe(callee) : undefined;
  if (symbol && TARGET_KINDS.includes(symbol.kind)) {
    // Keywords that become an attribute's value, or are added by something unseen, are beyond any list.
    run.leaked ||= run.derive(...named.slots.values()).from.has(REST);
    run.leaked ||= named.others?.some((value) => value instanceof Unknown) ?? false;
    recordCall(run, symbol, call);
    return [null];
  }
  if (callee instanceof Builtin) return callBuiltin(run, callee, call);
  if (callee instanceof Unknown) {
    const getsKeywords =
      named.rest || named.vague || [...named.slots.values()].flat().some((one) => isKeyword(one));
    if (callee.guess !== undefined) callOne(run, callee.guess, call);
    else if (getsKeywords) recordCall(run, callee, call);
  }
  return [run.release([callee], ...allValues(run, call))];
}

/** Collections are looked into now, since the wrapper may change them afterwards. */
function recordCall(
  run: Run,
  callee: CallEvent["callee"],
  { named, clashes }: Arguments,
): CallEvent {
  const changed = new Set<Key>();
  const constants = new Map<Key, string>();
  for (const [key, value] of named.slots) {
    if (run.derive(value).from.has(String(key))) changed.add(key);
    const text =
      run.wantsConstants && !(callee instanceof StarlarkFunction) ? run.print(value) : undefined;
    if (text !== undefined) constants.set(key, text);
  }
  const event = { callee, named, clashes, changed, constants };
  run.record(run.calls, event);
  return event;
}

function callFunction(run: Run, callee: StarlarkFunction | Closure, call: Arguments): Abstract {
  const { definition } = callee;
  if (run.active.includes(definition) || run.active.length >= MAX_CALL_DEPTH) {
    return [run.release(...allValues(run, call))];
  }
  const isReal = callee instanceof StarlarkFunction;
  if (isReal && run.spent > MAX_STEPS_ON_UNRELATED_CALLS && !concernsCaller(run, call))
    return [ANYTHING];
  const defaults = isReal
    ? callee.parameters.map((parameter) =>
        parameter.default === undefined ? undefined : [parameter.default],
      )
    : callee.defaults;
  const named = withPositional(definition, call);
  const event = isReal && recordCall(run, callee, { ...call, named });
  const callsBefore = run.calls.length;

  const values = definition.parameters.map((parameter, index): Abstract => {
    if (parameter.kind === "varargs") return [bindVarargs(run, definition, call)];
    if (parameter.kind === "kwargs") return [bindKwargs(run, definition, named)];
    const slot = slotOf(named, parameter.name);
    const otherwise = slot.includes(ABSENT) ? union(defaults[index] ?? [], call.spread ?? []) : [];
    const value = union(withoutAbsent(slot), otherwise);
    return value.length > 0 ? value : [run.derive()];
  });
  const place = isReal
    ? { owner: callee, nesting: 0 }
    : { ...callee.scope, nesting: callee.scope.nesting + 1, parent: callee.scope };
  const result = enter(run, definition, values, place);
  if (!event || run.calls[callsBefore - 1] !== event) return result;
  event.wraps = run.calls
    .slice(callsBefore)
    .some((inner) => !(inner.callee instanceof StarlarkFunction));
  // A mere helper is of no further interest, and each fact makes a fork dearer.
  if (!event.wraps && !named.rest && !named.vague) run.state.facts.delete(event);
  return result;
}

function concernsCaller(run: Run, call: Arguments): boolean {
  const values = allValues(run, call);
  const direct = [...values, ...call.named.slots.values()];
  return (
    direct.some((value) => value.some((one) => one instanceof Closure)) ||
    run.derive(...values).from.size > 0
  );
}

/** Runs a function's body with these values for its parameters. */
export function enter(
  run: Run,
  definition: FunctionDefinition,
  values: readonly Abstract[],
  place: Omit<Scope, "frame">,
): Abstract {
  const locals = Array.from({ length: definition.localCount }, (_, slot) => values[slot]);
  const scope: Scope = { ...place, frame: run.allocate("frame", { locals }), captured: false };
  run.active.push(definition);
  const result = executeBody(run, scope, definition.body);
  run.active.pop();
  if (!scope.captured) run.state.cells.delete(scope.frame);
  return result;
}

function positionalParameters({ parameters }: FunctionDefinition): string[] {
  return parameters.filter(({ kind }) => kind === "ordinary").map(({ name }) => name);
}

function withPositional(definition: FunctionDefinition, { args, named }: Arguments): DictCell {
  const slots = new Map(named.slots);
  for (const [index, name] of positionalParameters(definition).entries()) {
    if (args[index]) slots.set(name, args[index]);
  }
  return { ...named, slots };
}

function bindVarargs(
  run: Run,
  definition: FunctionDefinition,
  { args, spread }: Arguments,
): Reference {
  const values = [
    ...args.slice(positionalParameters(definition).length),
    ...(spread ? [spread] : []),
  ];
  return run.allocate("tuple", {
    items: values.map((value) => ({ value })),
    inexact: spread !== undefined,
  });
}

/** What is left of `named` once the parameters have taken theirs. */
export function bindKwargs(run: Run, definition: FunctionDefinition, named: DictCell): Reference {
  const slots = new Map(named.slots);
  for (const { name, kind } of definition.parameters) {
    if (kind === "ordinary" || kind === "keywordOnly") slots.set(name, [ABSENT]);
  }
  return run.allocate("dict", { ...named, slots });
}
