/** Operators, fields and indices. What is wholly known is left to the real evaluator. */
import { binaryOperation } from "../../starlark/eval/operators.ts";
import { getIndex } from "../../starlark/eval/subscripts.ts";
import { Guessed, isObject, Tuple, truth, Unknown, unlessItFails } from "../../starlark/index.ts";
import { getField } from "../../starlark/library/fields.ts";
import type { BinaryOperator } from "../../starlark/syntax/ast.ts";
import {
  anyElement,
  concatenate,
  type DictCell,
  isAlwaysThere,
  joinLists,
  type ListCell,
  mayBeAbsent,
  mergeDicts,
} from "./cells.ts";
import { entriesOf, singleOut, viewOf } from "./dicts.ts";
import { hasKey, lookUp } from "./lookups.ts";
import { compute, realize } from "./real-values.ts";
import type { Run } from "./run.ts";
import { derive, release } from "./sources.ts";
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

/** Whether the value is true in a condition. Undefined if it may be either. */
export function truthOf(run: Run, alternative: Alternative): boolean | undefined {
  if (isKnown(alternative)) return truth(alternative);
  if (alternative instanceof LocalStruct) return true;

  const list = run.listOf(alternative);
  if (list) return truthOfList(list);
  const dict = run.dictOf(alternative);
  return dict && truthOfDict(dict);
}

function truthOfList({ items, inexact }: ListCell): boolean | undefined {
  if (inexact) return undefined;
  if (items.length === 0) return false;
  return items.some(isAlwaysThere) ? true : undefined;
}

function truthOfDict(dict: DictCell): boolean | undefined {
  const slots = [...dict.slots.values()].filter((slot) => sole(slot) !== ABSENT);
  if (slots.some((slot) => !mayBeAbsent(slot))) return true;
  const mayHaveEntries = slots.length > 0 || dict.rest || dict.others;
  return mayHaveEntries ? undefined : false;
}

export function negate(run: Run, value: Abstract): Abstract {
  const only = sole(value);
  if (only instanceof Derived && only.test) {
    const { keyword, ifGiven } = only.test;
    return [new Derived(only.from, { keyword, ifGiven: !ifGiven })];
  }

  const opposites = value.map((alternative) => {
    const answer = truthOf(run, alternative);
    return answer === undefined ? derive(run, value) : !answer;
  });
  return union(opposites);
}

export function operate(
  run: Run,
  operator: BinaryOperator,
  left: Abstract,
  right: Abstract,
): Abstract {
  if (operator === "!=") return negate(run, operate(run, "==", left, right));
  if (operator === "not in") return negate(run, operate(run, "in", left, right));

  const result =
    operateOnSymbols(run, operator, left, right) ??
    compute(run, [left, right], ([a = null, b = null]) => binaryOperation(operator, a, b));
  return result ?? [derive(run, left, right)];
}

/** The operations that can be decided, or that tell something, though one side is not known. */
function operateOnSymbols(
  run: Run,
  operator: BinaryOperator,
  left: Abstract,
  right: Abstract,
): Abstract | undefined {
  switch (operator) {
    case "==":
      return equalsConstant(run, left, right) ?? equalsConstant(run, right, left);
    case "in":
      return contains(run, right, left);
    case "|":
      return uniteDicts(run, left, right);
    case "+":
      return addLists(run, sole(left) ?? null, sole(right) ?? null);
    default:
      return undefined;
  }
}

function equalsConstant(run: Run, value: Abstract, other: Abstract): Abstract | undefined {
  const constant = sole(other);

  // In `for key in kwargs: if key == "a"`, the next pass gives `a` a round of its own.
  if (typeof constant === "string" && sole(value) instanceof OtherKey) {
    singleOut(run, [constant]);
    return [false];
  }
  if (constant !== null) return undefined;

  // `kwargs.get("a") == None` tells whether `a` is given.
  const keyword = optionalKeyword(value, (fallback) => fallback === null);
  if (keyword) return [new Derived(new Set([keyword]), { keyword, ifGiven: false })];

  const isNeverNone = value.every((alternative) => {
    return alternative instanceof Reference || (alternative !== null && isKnown(alternative));
  });
  return isNeverNone ? [false] : undefined;
}

function contains(run: Run, collection: Abstract, element: Abstract): Abstract | undefined {
  const isDict = collection.length > 0 && collection.every((one) => run.dictOf(one));
  if (isDict) return hasKey(run, entriesOf(run, collection), element);
  if (!(sole(element) instanceof OtherKey)) return undefined;

  // In `for key in kwargs: if key in NAMES`, the next pass gives each name a round of its own.
  const names = realize(run, collection);
  if (!isObject(names) || !names.elements) return undefined;
  singleOut(run, names.elements());
  return [false];
}

function uniteDicts(run: Run, left: Abstract, right: Abstract): Abstract | undefined {
  if (![...left, ...right].some((alternative) => run.dictOf(alternative))) return undefined;
  return [run.allocate("dict", mergeDicts(entriesOf(run, left), entriesOf(run, right)))];
}

function addLists(run: Run, left: Alternative, right: Alternative): Abstract | undefined {
  const first = run.listOf(left);
  const second = run.listOf(right);
  if (!first || !second) return undefined;

  const isTuple = left instanceof Tuple || (left instanceof Reference && left.type === "tuple");
  return [run.allocate(isTuple ? "tuple" : "list", concatenate(first, second))];
}

/** What a loop over `value` goes through. */
export function elementsOf(run: Run, value: Abstract): ListCell {
  const lists = value.map((alternative) => elementsOfOne(run, alternative));
  return lists.length > 0 ? lists.reduce(joinLists) : { items: [] };
}

function elementsOfOne(run: Run, iterable: Alternative): ListCell {
  const dict = run.dictOf(iterable);
  if (dict) return viewOf(run, dict, "keys");
  const list = run.listOf(iterable);
  if (list) return list;

  // A range or a set.
  const elements = isKnown(iterable) && isObject(iterable) ? iterable.elements?.() : undefined;
  if (!elements) return { items: [{ value: [derive(run, [iterable])] }], inexact: true };
  run.spend(elements.length);
  return { items: elements.map((element) => ({ value: [element] })) };
}

/** The value of `object.name`. */
export function fieldOf(run: Run, object: Abstract, name: string): Abstract {
  const fields = object.map((alternative) => {
    return visibleField(alternative, name) ?? [release(run, [alternative])];
  });
  return union(...fields);
}

function visibleField(object: Alternative, name: string): Abstract | undefined {
  if (object instanceof LocalStruct) return object.fields.get(name);
  if (object instanceof Unknown) return [fieldOfUnknown(object, name)];
  if (!isKnown(object)) return undefined;

  const field = unlessItFails(() => getField(object, name));
  return field === undefined ? undefined : [field];
}

/** The field of a struct that a guess chose is no more certain than the struct. */
function fieldOfUnknown(object: Unknown, name: string): Unknown {
  const { guess, expression, cause } = object;
  const field = guess === undefined ? undefined : unlessItFails(() => getField(guess, name));
  if (field instanceof Unknown) return field;
  if (field === undefined) return new Unknown(`${expression}.${name}`, cause);
  return new Guessed(field, object);
}

/** The value of `object[index]`. */
export function indexOf(run: Run, object: Abstract, index: Abstract): Abstract {
  const result = union(...object.map((alternative) => indexOfOne(run, alternative, index)));
  return result.length > 0 ? result : [derive(run, index)];
}

function indexOfOne(run: Run, object: Alternative, index: Abstract): Abstract {
  const dict = run.dictOf(object);
  if (dict) return lookUp(run, object, dict, index, {});

  const list = run.listOf(object);
  if (list) {
    const position = sole(index);
    const isExact = !list.inexact && list.items.every(isAlwaysThere);
    const item = isExact && typeof position === "number" ? list.items.at(position) : undefined;
    return item?.value ?? anyElement(list);
  }

  const computed = compute(run, [[object], index], ([a = null, b = null]) => getIndex(a, b));
  return computed ?? [derive(run, [object], index)];
}
