/** Operators, fields and indices. What is wholly known is left to the real evaluator. */
import { binaryOperation } from "../../starlark/eval/operators.ts";
import { getIndex } from "../../starlark/eval/subscripts.ts";
import { isObject, Tuple, truth, Unknown, unlessItFails } from "../../starlark/index.ts";
import { getField } from "../../starlark/library/fields.ts";
import type { BinaryOperator } from "../../starlark/syntax/ast.ts";
import { entriesOf, hasKey, lookUp, singleOut, viewOf } from "./dicts.ts";
import type { Run } from "./run.ts";
import { joinLists, type ListCell, mayBeAbsent, mergeDicts } from "./state.ts";
import {
  ABSENT,
  type Abstract,
  type Alternative,
  Derived,
  isKnown,
  LocalStruct,
  OtherKey,
  optionalKeyword,
  Reference,
  sole,
  union,
} from "./values.ts";

/** Undefined if it may be either. */
export function truthOf(run: Run, alternative: Alternative): boolean | undefined {
  if (isKnown(alternative)) return truth(alternative);
  const list = run.listOf(alternative);
  if (list?.inexact) return undefined;
  if (list)
    return (
      list.items.length > 0 && (list.items.some(({ when }) => when === undefined) || undefined)
    );
  const dict = run.dictOf(alternative);
  if (!dict) return alternative instanceof LocalStruct || undefined;
  const slots = [...dict.slots.values()].filter((slot) => sole(slot) !== ABSENT);
  if (slots.some((slot) => !mayBeAbsent(slot))) return true;
  return slots.length > 0 || dict.rest || dict.others ? undefined : false;
}

export function negate(run: Run, value: Abstract): Abstract {
  const only = sole(value);
  if (only instanceof Derived && only.presence) {
    return [new Derived(only.from, { ...only.presence, ifGiven: !only.presence.ifGiven })];
  }
  const answers = value.map((alternative) => truthOf(run, alternative));
  return union(answers.map((answer) => (answer === undefined ? run.derive(value) : !answer)));
}

export function operate(
  run: Run,
  operator: BinaryOperator,
  left: Abstract,
  right: Abstract,
): Abstract {
  if (operator === "!=") return negate(run, operate(run, "==", left, right));
  if (operator === "not in") return negate(run, operate(run, "in", left, right));
  const special =
    operator === "=="
      ? (compare(run, left, right) ?? compare(run, right, left))
      : combine(run, operator, left, right);
  const computed =
    special ??
    run.compute([left, right], ([a = null, b = null]) => binaryOperation(operator, a, b));
  return computed ?? [run.derive(left, right)];
}

/** The comparisons that can be decided, or that tell something, though one side is not known. */
function compare(run: Run, value: Abstract, constants: Abstract): Abstract | undefined {
  const constant = sole(constants);
  if (typeof constant === "string" && sole(value) instanceof OtherKey) {
    singleOut(run, [constant]);
    return [false];
  }
  if (constant !== null) return undefined;
  const keyword = optionalKeyword(value, (other) => other === null);
  if (keyword) return [new Derived(new Set([keyword]), { keyword, ifGiven: false })];
  const isSomething = (one: Alternative): boolean =>
    one instanceof Reference || (one !== null && isKnown(one));
  return value.every(isSomething) ? [false] : undefined;
}

function combine(
  run: Run,
  operator: BinaryOperator,
  left: Abstract,
  right: Abstract,
): Abstract | undefined {
  const [a = null, b = null] = [sole(left), sole(right)];
  if (operator === "in") {
    if (right.length > 0 && right.every((one) => run.dictOf(one)))
      return hasKey(run, entriesOf(run, right), left);
    const list = a instanceof OtherKey ? run.realize(right) : undefined;
    if (!isObject(list) || !list.elements) return undefined;
    singleOut(run, list.elements());
    return [false];
  }
  if (operator === "|" && [...left, ...right].some((one) => run.dictOf(one))) {
    return [run.allocate("dict", mergeDicts(entriesOf(run, left), entriesOf(run, right)))];
  }
  const [first, second] = operator === "+" ? [run.listOf(a), run.listOf(b)] : [];
  if (!first || !second) return undefined;
  const isTuple = a instanceof Tuple || (a instanceof Reference && a.type === "tuple");
  return [run.allocate(isTuple ? "tuple" : "list", concatenate(first, second))];
}

export function concatenate(a: ListCell, b: ListCell): ListCell {
  return a.inexact || b.inexact ? joinLists(a, b) : { items: [...a.items, ...b.items] };
}

/** What a loop over `value` goes through. */
export function elementsOf(run: Run, value: Abstract): ListCell {
  const lists = value.map((alternative): ListCell => {
    const dict = run.dictOf(alternative);
    const list = dict ? viewOf(run, dict, "keys") : run.listOf(alternative);
    const real =
      !list && isKnown(alternative) && isObject(alternative) ? alternative.elements?.() : undefined;
    run.spend(real?.length ?? 0);
    if (real) return { items: real.map((element) => ({ value: [element] })) };
    return list ?? { items: [{ value: [run.derive([alternative])] }], inexact: true };
  });
  return lists.length > 0 ? lists.reduce(joinLists) : { items: [] };
}

export function fieldOf(run: Run, object: Abstract, name: string): Abstract {
  const fields = object.map((alternative): Abstract | undefined => {
    if (alternative instanceof LocalStruct) return alternative.fields.get(name);
    if (alternative instanceof Unknown)
      return [new Unknown(`${alternative.expression}.${name}`, alternative.cause)];
    const field = isKnown(alternative)
      ? unlessItFails(() => getField(alternative, name))
      : undefined;
    return field === undefined ? undefined : [field];
  });
  return union(
    ...fields.map((field, index) => field ?? [run.release(object.slice(index, index + 1))]),
  );
}

export function indexOf(run: Run, object: Abstract, index: Abstract): Abstract {
  const results = object.map((alternative): Abstract => {
    const dict = run.dictOf(alternative);
    if (dict) return lookUp(run, alternative, dict, index, {});
    const list = run.listOf(alternative);
    if (!list) {
      const computed = run.compute([[alternative], index], ([a = null, b = null]) =>
        getIndex(a, b),
      );
      return computed ?? [run.derive([alternative], index)];
    }
    const at = sole(index);
    const exact =
      typeof at === "number" && !list.inexact && list.items.every(({ when }) => when === undefined);
    return (exact && list.items.at(at)?.value) || union(list.items.flatMap(({ value }) => value));
  });
  const result = union(...results);
  return result.length > 0 ? result : [run.derive(index)];
}
