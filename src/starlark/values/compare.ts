import { Dict, StarlarkSet } from "./hashed.ts";
import { List, Tuple } from "./sequences.ts";
import { currentThread, exceed, fail, spend, spendOnBytes } from "./thread.ts";
import { acceptGuess, doubt, Guessed, Unknown } from "./unknown.ts";
import { Float, type Int, isInt, isObject, typeOf, type Value } from "./value.ts";

export function equals(a: Value, b: Value, depth = 0): boolean {
  if (typeof a === "string") spendOnBytes(a.length);
  if (a === b) return true;
  if (!isObject(a) && !isObject(b)) return false;
  if (a instanceof Guessed || b instanceof Guessed) {
    return equals(acceptGuess(a), acceptGuess(b), depth);
  }
  const x = numeric(a);
  const y = numeric(b);
  if (x !== undefined && y !== undefined) return compareNumbers(x, y) === 0;
  if (a instanceof Unknown) doubt(a);
  if (b instanceof Unknown) doubt(b);
  if (!isObject(a) || !isObject(b) || a.constructor !== b.constructor) return false;
  checkDepth(depth);
  if (a instanceof Dict && b instanceof Dict) {
    const hasEntry = ([key, value]: [Value, Value]): boolean => {
      const other = b.get(key);
      return other !== undefined && equals(value, other, depth + 1);
    };
    return a.size === b.size && a.entries().every(hasEntry);
  }
  if (a instanceof StarlarkSet && b instanceof StarlarkSet) {
    return a.size === b.size && a.elements().every((value) => b.has(value));
  }
  const [left, right] = [a.parts?.(), b.parts?.()];
  if (!left || left.length !== right?.length) return false;
  spend(left.length);
  return left.every((part, index) => equals(part, right[index] as Value, depth + 1));
}

/** Negative, zero or positive; an error for values that have no order. */
export function compare(a: Value, b: Value, depth = 0): number {
  if (typeof a === "string" && typeof b === "string") {
    spendOnBytes(a.length);
    return a < b ? -1 : a > b ? 1 : 0;
  }
  if (a instanceof Guessed || b instanceof Guessed) {
    return compare(acceptGuess(a), acceptGuess(b), depth);
  }
  const [x, y] = [numeric(a), numeric(b)];
  if (x !== undefined && y !== undefined) return compareNumbers(x, y);
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if ((a instanceof List && b instanceof List) || (a instanceof Tuple && b instanceof Tuple)) {
    checkDepth(depth);
    const shared = Math.min(a.items.length, b.items.length);
    for (let i = 0; i < shared; i++) {
      spend(1);
      const [left, right] = [a.items[i] as Value, b.items[i] as Value];
      if (!equals(left, right, depth + 1)) return compare(left, right, depth + 1);
    }
    return a.items.length - b.items.length;
  }
  if (isObject(a) && isObject(b) && a.compareTo && a.constructor === b.constructor)
    return a.compareTo(b);
  return fail(`unsupported comparison: ${typeOf(a)} <=> ${typeOf(b)}`);
}

function numeric(value: Value): Int | undefined {
  return isInt(value) ? value : value instanceof Float ? value.value : undefined;
}

/** In Starlark NaN equals itself and is greater than all other numbers. */
function compareNumbers(a: Int, b: Int): number {
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function checkDepth(depth: number): void {
  if (depth > currentThread().limits.nesting) exceed("nesting");
}
