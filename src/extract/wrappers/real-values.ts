/** Turns what is wholly known into real values, so that the real evaluator can work on them. */
import { Dict, List, Tuple, Unknown, unlessItFails, type Value } from "../../starlark/index.ts";
import { valueText } from "../value-text.ts";
import { type DictCell, isAlwaysThere, type ListCell } from "./cells.ts";
import type { Run } from "./run.ts";
import { ABSENT, type Abstract, isKnown, Reference, sole } from "./values.ts";

/** Collections that are nested deeper are not looked into. */
const MAX_DEPTH = 6;

/** The real value, if all of it is known. The wrapper's own lists and dicts are copied. */
export function realize(run: Run, value: Abstract, depth = 0): Value | undefined {
  run.spend(1);
  const only = sole(value);
  if (!(only instanceof Reference)) return isKnown(only) ? only : undefined;
  if (depth > MAX_DEPTH) return undefined;

  const dict = run.dictOf(only);
  if (dict) return realizeDict(run, dict, depth);

  const list = run.listOf(only);
  const elements = list && realizeElements(run, list, depth);
  if (!elements) return undefined;
  return only.type === "tuple" ? new Tuple(elements) : new List(elements);
}

function realizeElements(run: Run, list: ListCell, depth: number): Value[] | undefined {
  if (list.inexact || !list.items.every(isAlwaysThere)) return undefined;
  const values = list.items.map(({ value }) => value);
  return realizeAll(run, values, depth + 1);
}

function realizeDict(run: Run, dict: DictCell, depth: number): Dict | undefined {
  if (dict.rest || dict.others) return undefined;
  const entries = [...dict.slots].filter(([, slot]) => sole(slot) !== ABSENT);
  const slots = entries.map(([, slot]) => slot);
  const values = realizeAll(run, slots, depth + 1);
  return values && new Dict(entries.map(([key], index) => [key, values[index] ?? null]));
}

function realizeAll(run: Run, values: readonly Abstract[], depth: number): Value[] | undefined {
  const real = values.map((value) => realize(run, value, depth));
  return real.every((value) => value !== undefined) ? real : undefined;
}

/** A value as Starlark text, if all of it is known. */
export function textOf(run: Run, value: Abstract): string | undefined {
  const real = realize(run, value);
  return real === undefined ? undefined : unlessItFails(() => valueText(real));
}

/** Lets the real evaluator work out a pure operation. Undefined if it cannot. */
export function compute(
  run: Run,
  operands: readonly Abstract[],
  operation: (real: Value[]) => Value,
): Abstract | undefined {
  const real = realizeAll(run, operands, 0);
  const result = real && unlessItFails(() => operation(real));
  if (result === undefined || result instanceof Unknown) return undefined;

  // A new list or dict becomes the wrapper's own, since the wrapper may go on to change it.
  const isNew = (result instanceof List || result instanceof Dict) && !result.frozen;
  const cell = isNew ? (run.listOf(result) ?? run.dictOf(result)) : undefined;
  if (!cell) return [result];
  return [run.allocate(result instanceof List ? "list" : "dict", cell)];
}
