/** Finds what a call may call. A rule's call is recorded, and a function's body is followed. */
import { STRUCT } from "../../bazel/values/struct.ts";
import type { DocSymbol } from "../../model/documentation.ts";
import { Builtin, Callable, StarlarkFunction, Unknown } from "../../starlark/index.ts";
import type { Call } from "../../starlark/syntax/ast.ts";
import { type Arguments, allValues, evaluateArguments } from "./arguments.ts";
import { callBuiltin, callMethod } from "./builtins.ts";
import { type DictCell, holdsKeywords } from "./cells.ts";
import type { CallEvent } from "./events.ts";
import { evaluate } from "./expressions.ts";
import { callFunction } from "./functions.ts";
import { fieldOf } from "./operations.ts";
import { textOf } from "./real-values.ts";
import type { Run } from "./run.ts";
import { skipCall } from "./shortcuts.ts";
import { dependsOn, derive, release } from "./sources.ts";
import {
  type Abstract,
  type Alternative,
  Closure,
  Derived,
  isKnown,
  type Key,
  LocalStruct,
  mayBeKeyword,
  NOT_FOLLOWED,
  REST,
  Reference,
  type Scope,
  Symbolic,
  union,
  withoutAbsent,
} from "./values.ts";

/** The kinds of symbols that have attributes, and at which a wrapper's keywords end. */
const RULE_KINDS = ["rule", "macro", "repositoryRule"];

export function evaluateCall(
  run: Run,
  scope: Scope,
  node: Call,
  { discarded }: Pick<Arguments, "discarded">,
): Abstract {
  const { callee } = node;
  const subject = evaluate(run, scope, callee.kind === "dot" ? callee.object : callee);
  const call = evaluateArguments(run, scope, node, discarded);
  if (run.state.dead) return [];

  if (callee.kind === "dot") return callMember(run, subject, callee.name, call);
  return callAny(run, subject, call);
}

/** Calls `object.name(...)`, which is a method or the field of a struct. */
function callMember(run: Run, object: Abstract, name: string, call: Arguments): Abstract {
  // A variable that may be one of several collections is each of them on some path, so each
  // takes the change.
  const results: Abstract[] = [];
  const others: Alternative[] = [];
  for (const receiver of object) {
    const result = callMethod(run, receiver, name, call);
    if (result) results.push(result);
    else if (receiver !== null) others.push(receiver);
  }
  if (others.length === 0) return union(...results);

  const member = fieldOf(run, others, name);
  // In `(tags or []).append(x)`, the caller's `tags` is surely a list too, and calls no rule.
  const isCollection = object.some((receiver) => receiver instanceof Reference);
  const result = isCollection ? [derive(run, others, ...call.args)] : callAny(run, member, call);
  return union(...results, result);
}

function callAny(run: Run, callees: Abstract, call: Arguments): Abstract {
  const possible = callees.filter((callee) => !isKnown(callee) || callee instanceof Callable);
  if (possible.length === 0) return [release(run, ...allValues(run, call))];

  // All the functions get the same arguments, so either all of them are skipped or none is.
  const others = possible.filter((callee) => !(callee instanceof StarlarkFunction));
  const functionCount = possible.length - others.length;
  const skipped = functionCount > 0 ? skipCall(run, call, functionCount) : undefined;

  const ways = (skipped ? others : possible).map((callee) => () => callOne(run, callee, call));
  if (skipped) ways.push(() => skipped);
  return union(...run.eachOf(ways, (way) => way()));
}

function callOne(run: Run, callee: Alternative, call: Arguments): Abstract {
  if (callee instanceof StarlarkFunction || callee instanceof Closure) {
    return callFunction(run, callee, call);
  }
  if (callee instanceof Builtin) return callBuiltin(run, callee, call);
  if (callee === STRUCT && !holdsKeywords(call.named)) return [makeStruct(call.named)];

  if (callee instanceof Unknown && callee.guess instanceof Callable) {
    // With all repositories at hand, this might be another rule.
    if (passesKeywords(call.named)) run.guesses.add(callee);
    return callOne(run, callee.guess, call);
  }

  const symbol = callee instanceof Symbolic ? undefined : run.context.describe(callee);
  if (symbol && RULE_KINDS.includes(symbol.kind)) return callRule(run, symbol, call);

  if (passesKeywords(call.named)) noteUnseenCallee(run, callee, call);
  return [release(run, [callee], ...allValues(run, call))];
}

function noteUnseenCallee(run: Run, callee: Alternative, call: Arguments): void {
  if (callee instanceof Derived) run.lostCallee ||= callee.from.has(NOT_FOLLOWED);
  if (!(callee instanceof Unknown)) return;

  // After `_pot = missing.make(...)`, a page should name `_pot`, and not quote that whole call.
  const isName = /^[\w.]+$/.test(callee.expression);
  recordCall(run, isName ? callee : new Unknown(call.calleeText(), callee.cause), call);
}

function makeStruct({ slots }: DictCell): LocalStruct {
  const fields = new Map<Key, Abstract>();
  for (const [name, slot] of slots) fields.set(name, withoutAbsent(slot));
  return new LocalStruct(fields);
}

function callRule(run: Run, rule: DocSymbol, call: Arguments): Abstract {
  // No list of attributes can tell of keywords that become one attribute's value, or of those
  // that something unseen or skipped adds.
  const { slots, others = [] } = call.named;
  run.leaked ||= dependsOn(run, REST, ...slots.values());
  run.leaked ||= others.some((value) => value instanceof Unknown);
  run.leaked ||= dependsOn(run, NOT_FOLLOWED, others);

  recordCall(run, rule, call);
  return [null];
}

/** Whether the arguments have all of the caller's keywords, or some one of them. */
function passesKeywords(named: DictCell): boolean {
  return holdsKeywords(named) || [...named.slots.values()].some((slot) => mayBeKeyword(slot));
}

/** Collections are looked into now, since the wrapper may change them afterwards. */
export function recordCall(
  run: Run,
  callee: CallEvent["callee"],
  { named, clashes }: Arguments,
): CallEvent {
  const wantsConstants = run.wantsConstants && !(callee instanceof StarlarkFunction);
  const changed = new Set<Key>();
  const constants = new Map<Key, string>();
  for (const [key, value] of named.slots) {
    if (dependsOn(run, String(key), value)) changed.add(key);
    const text = wantsConstants ? textOf(run, value) : undefined;
    if (text !== undefined) constants.set(key, text);
  }

  const event = { callee, named, clashes, changed, constants };
  run.record(event);
  if (!(callee instanceof StarlarkFunction)) run.ruleCalls++;
  return event;
}
