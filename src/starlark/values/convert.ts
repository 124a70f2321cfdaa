/**
 * Checks that turn an argument into the type that a built-in needs. `what` names the argument in
 * the error. Where a collection is needed, an unknown counts as its known part, and raises a doubt.
 */
import { Dict } from "./hashed.ts";
import { repr } from "./print.ts";
import { List, Range, Tuple } from "./sequences.ts";
import { allocate, fail } from "./thread.ts";
import { acceptGuess, settle, Unknown } from "./unknown.ts";
import { type Int, isInt, isObject, typeOf, type Value } from "./value.ts";

export function wrongType(value: Value, what: string, wanted: string): never {
  return fail(`for ${what}, got ${typeOf(value)}, want ${wanted}`);
}

export function asString(value: Value, what: string): string {
  const known = acceptGuess(value);
  return typeof known === "string" ? known : wrongType(known, what, "string");
}

export function asBool(value: Value, what: string): boolean {
  const known = acceptGuess(value);
  return typeof known === "boolean" ? known : wrongType(known, what, "bool");
}

export function asInt32(value: Value, what: string): number {
  const known = acceptGuess(value);
  if (!isInt(known)) return wrongType(known, what, "int");
  if (typeof known === "number" && known === (known | 0)) return known;
  return fail(`for ${what}, got ${repr(known)}, want a value in the signed 32-bit range`);
}

export function asDict(value: Value, what: string): Dict {
  const known = settle(value);
  if (known instanceof Dict) return known;
  return value instanceof Unknown ? new Dict() : wrongType(value, what, "dict");
}

export function asSequence(value: Value, what: string): readonly Value[] {
  const isSequence = value instanceof List || value instanceof Tuple || value instanceof Range;
  if (isSequence || value instanceof Unknown) return asIterable(value);
  return wrongType(value, what, "sequence");
}

/** The result may be the value's own array: copy it before keeping or changing it. */
export function asIterable(value: Value): readonly Value[] {
  const known = settle(value);
  const elements = isObject(known) ? known.elements?.() : undefined;
  if (elements) {
    // Most callers copy the elements.
    allocate(8 * elements.length);
    return elements;
  }
  if (value instanceof Unknown) return [];

  const hint = typeof value === "string" ? "Use .elems() for a string's characters." : undefined;
  return fail(`type '${typeOf(value)}' is not iterable`, hint);
}

/** An integer in its one representation: a `number` while that is exact, and a `bigint` beyond. */
export function normalise(value: bigint): Int {
  const isSafe = value >= Number.MIN_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER;
  return isSafe ? Number(value) : value;
}

/** A slice bound, counted from the end if negative and clamped to the length. */
export function clampIndex(value: Value, length: number, fallback: number, what: string): number {
  if (value === null) return fallback;
  const index = asInt32(value, what);
  const fromStart = index < 0 ? index + length : index;
  return Math.min(Math.max(fromStart, 0), length);
}

/** The index of an element, counted from the end if negative. */
export function elementIndex(value: Value, length: number): number {
  const index = asInt32(value, "the index");
  if (index < -length || index >= length) {
    fail(`index out of range (index is ${index}, but there are ${length} elements)`);
  }
  return index < 0 ? index + length : index;
}
