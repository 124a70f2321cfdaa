/** Conditions and loops. Where the way cannot be told, all ways are taken and their states joined. */
import { Callable } from "../../starlark/index.ts";
import type { Expression } from "../../starlark/syntax/ast.ts";
import { evaluate } from "./expressions.ts";
import { elementsOf, truthOf } from "./operations.ts";
import type { Run } from "./run.ts";
import { type Item, joinStates, type State } from "./state.ts";
import {
  type Abstract,
  ANYTHING,
  Derived,
  isFalsy,
  isKey,
  isKnown,
  OtherKey,
  optionalKeyword,
  type Presence,
  type Scope,
  sole,
  union,
} from "./values.ts";

const COSTLY_ROUND = 400;

/** Does `work` for each way that the condition may go, and gives what the surviving ways give. */
export function branch(
  run: Run,
  scope: Scope,
  condition: Expression,
  work: (taken: boolean) => Abstract,
): Abstract {
  const results: Abstract[] = [];
  const ends = split(run, scope, condition).map((state, index) => {
    run.state = state;
    const result = state.dead ? [] : work(index === 0);
    if (!run.state.dead) results.push(result);
    return run.leave();
  });
  run.join(ends);
  return union(...results);
}

/** The states in which the condition is true and false. */
function split(run: Run, scope: Scope, condition: Expression): [State, State] {
  if (condition.kind === "unary" && condition.operator === "not") {
    const [ifTrue, ifFalse] = split(run, scope, condition.operand);
    return [ifFalse, ifTrue];
  }
  if (
    condition.kind === "binary" &&
    (condition.operator === "and" || condition.operator === "or")
  ) {
    const isAnd = condition.operator === "and";
    const [leftTrue, leftFalse] = split(run, scope, condition.left);
    run.state = isAnd ? leftTrue : leftFalse;
    const [ifTrue, ifFalse] = split(run, scope, condition.right);
    return isAnd
      ? [ifTrue, joinStates(leftFalse, ifFalse)]
      : [joinStates(leftTrue, ifTrue), ifFalse];
  }
  const value = evaluate(run, scope, condition);
  const answers = new Set(value.map((alternative) => truthOf(run, alternative)));
  if (answers.size === 1 && !answers.has(undefined)) {
    const live = run.leave();
    return answers.has(true) ? [live, run.leave()] : [run.leave(), live];
  }
  const [ifTrue, ifFalse] = [run.fork(), run.leave()];
  const presence = presenceOf(value);
  if (presence) {
    (presence.ifGiven ? ifTrue : ifFalse).facts.add(`given ${presence.keyword}`);
    (presence.ifGiven ? ifFalse : ifTrue).exclude(presence.keyword);
  }
  return [ifTrue, ifFalse];
}

/** A keyword that is given but false counts as not given, as the wrapper's author means it to. */
function presenceOf(value: Abstract): Presence | undefined {
  const only = sole(value);
  if (only instanceof Derived) return only.presence;
  const keyword = value.length > 1 ? optionalKeyword(value, isFalsy) : undefined;
  return keyword === undefined ? undefined : { keyword, ifGiven: true };
}

/** `body` gives true if it left the loop by `break` or `return` on some path. */
export function loop(run: Run, iterable: Abstract, body: (element: Abstract) => unknown): void {
  const { items, inexact } = elementsOf(run, iterable);
  const start = run.spent;
  for (const [index, item] of items.entries()) {
    if (run.state.dead) return;
    const remaining = items.length - index;
    // A long loop with a heavy body goes through a table of data, not through keywords, and needs no precision.
    const isCostly =
      index > 0 &&
      remaining > 3 &&
      item.when === undefined &&
      run.spent - start > COSTLY_ROUND * index;
    if (inexact || isCostly) {
      const element = union(items.slice(index).flatMap(({ value }) => value));
      if (element.length > 0) repeat(run, () => body(element));
      return;
    }
    if (item.when === undefined) body(item.value);
    else assumeGiven(run, item.when, () => body(item.value));
  }
}

/** Any number of rounds, none included. A second round is needed if the first changed a variable. */
function repeat(run: Run, body: () => void): void {
  const round = (): State => {
    const before = run.fork();
    body();
    run.join([before]);
    return before;
  };
  if (widen(run, round())) round();
}

/** Lets a changed variable be any constant. False if no change could make another round go another way. */
function widen(run: Run, before: State): boolean {
  let found = false;
  for (const [reference, cell] of run.state.cells) {
    const old = before.cells.get(reference);
    if (!old || old === cell || !("locals" in old && "locals" in cell)) continue;
    const locals = cell.locals.map((value, slot) => {
      const earlier = old.locals[slot];
      if (!earlier || !value || value.length === earlier.length) return value;
      found ||=
        earlier.every(isKnown) ||
        value.some((one) => one instanceof Callable && !earlier.includes(one));
      return value.some(isKey) ? union(value, [ANYTHING]) : value;
    });
    run.store(reference, { locals });
  }
  return found;
}

/**
 * One round for a keyword that the caller may give. Collections keep what the round did to them, since only that
 * keyword's fate is at stake; if the round fails, the keyword is refused.
 */
function assumeGiven(run: Run, key: NonNullable<Item["when"]> | null, body: () => unknown): void {
  const before = run.fork();
  const outer = run.when;
  run.when = key;
  const left = body();
  run.when = outer;
  const after = run.state;
  if (after.dead && !left && typeof key === "string") before.exclude(key);
  if (after.dead && !left && key instanceof OtherKey) before.excludeRest();
  for (const [reference, cell] of after.dead ? [] : after.cells) {
    if (reference.type !== "frame") before.cells.set(reference, cell);
  }
  run.join([before]);
}
