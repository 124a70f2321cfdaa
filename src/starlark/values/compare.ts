/** Equality and order between values. */
import { Dict, StarlarkSet } from "./hashed.ts";
import { List, Tuple } from "./sequences.ts";
import { checkNesting, fail, spend, spendOnBytes } from "./thread.ts";
import { acceptGuess, doubt, Guessed, Unknown } from "./unknown.ts";
import { Float, isInt, isObject, type StarlarkObject, typeOf, type Value } from "./value.ts";

/** `depth` counts the collections around the two values, and ends one that contains itself. */
export function equals(a: Value, b: Value, depth = 0): boolean {
  if (typeof a === "string") spendOnBytes(a.length);
  if (a === b) return true;
  if (!isObject(a) && !isObject(b)) return false;

  if (a instanceof Guessed || b instanceof Guessed) {
    return equals(acceptGuess(a), acceptGuess(b), depth);
  }
  if (a instanceof Unknown) doubt(a);
  if (b instanceof Unknown) doubt(b);

  const x = numberOf(a);
  const y = numberOf(b);
  if (x !== undefined && y !== undefined) return compareNumbers(x, y) === 0;

  const isSameClass = isObject(a) && isObject(b) && a.constructor === b.constructor;
  return isSameClass && haveEqualContents(a, b, depth);
}

function haveEqualContents(a: StarlarkObject, b: StarlarkObject, depth: number): boolean {
  checkNesting(depth);
  if (a instanceof Dict && b instanceof Dict) {
    const isInOther = ([key, value]: [Value, Value]): boolean => {
      const other = b.get(key);
      return other !== undefined && equals(value, other, depth + 1);
    };
    return a.size === b.size && a.entries().every(isInOther);
  }
  if (a instanceof StarlarkSet && b instanceof StarlarkSet) {
    return a.size === b.size && a.elements().every((value) => b.has(value));
  }

  const left = a.parts?.();
  const right = b.parts?.();
  if (!left || left.length !== right?.length) return false;
  spend(2 + left.length);
  return left.every((part, index) => equals(part, right[index] as Value, depth + 1));
}

/** Negative, zero or positive. It is an error to compare values that have no order. */
export function compare(a: Value, b: Value, depth = 0): number {
  if (typeof a === "string" && typeof b === "string") {
    spendOnBytes(a.length);
    return compareText(a, b);
  }
  if (a instanceof Guessed || b instanceof Guessed) {
    return compare(acceptGuess(a), acceptGuess(b), depth);
  }

  const x = numberOf(a);
  const y = numberOf(b);
  if (x !== undefined && y !== undefined) return compareNumbers(x, y);
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);

  if ((a instanceof List && b instanceof List) || (a instanceof Tuple && b instanceof Tuple)) {
    return compareSequences(a.items, b.items, depth);
  }
  if (isObject(a) && isObject(b) && a.compareTo && a.constructor === b.constructor) {
    return a.compareTo(b);
  }
  return fail(`unsupported comparison: ${typeOf(a)} <=> ${typeOf(b)}`);
}

/** Orders strings by their bytes, whatever the locale. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** The first elements that differ decide. If none do, the shorter sequence comes first. */
function compareSequences(a: readonly Value[], b: readonly Value[], depth: number): number {
  checkNesting(depth);
  const sharedLength = Math.min(a.length, b.length);
  for (let i = 0; i < sharedLength; i++) {
    spend(1);
    const left = a[i] as Value;
    const right = b[i] as Value;
    if (!equals(left, right, depth + 1)) return compare(left, right, depth + 1);
  }
  return a.length - b.length;
}

function numberOf(value: Value): number | bigint | undefined {
  if (value instanceof Float) return value.value;
  return isInt(value) ? value : undefined;
}

function compareNumbers(a: number | bigint, b: number | bigint): number {
  if (a < b) return -1;
  if (a > b) return 1;
  // In Starlark, NaN equals itself and is greater than all other numbers.
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}
