/**
 * Turns a value into a key for JavaScript's `Map`, on which dicts and sets are built. Two keys are
 * the same to `Map` exactly when Starlark finds the values equal.
 *
 * A string, integer or object that is equal only to itself is its own key. A value that is equal by
 * content, such as a tuple or a struct, is spelled out as text.
 */
import { Mutable } from "./mutable.ts";
import { joinWithinLimits } from "./print.ts";
import { Tuple } from "./sequences.ts";
import { checkNesting, fail, spend, spendOnBytes } from "./thread.ts";
import { acceptGuess, doubt, Guessed, Unknown } from "./unknown.ts";
import { Float, isObject, type StarlarkObject, type Value } from "./value.ts";

/**
 * No Starlark string holds this character, so a key that starts with it cannot collide with one.
 */
const SPELLED_OUT = "\u0100";

export function hashKey(value: Value): Value {
  if (typeof value === "string" && value.length > 64) spendOnBytes(value.length);
  if (typeof value !== "object" || value === null) return value;

  if (value instanceof Float) return floatKey(value.value);
  if (value instanceof Guessed) return hashKey(acceptGuess(value));
  if (value instanceof Unknown) doubt(value);
  return value.parts || value instanceof Mutable ? spelledKey(value) : value;
}

/** Unlike `+`, `join` makes one flat string, which takes half the memory. */
function spelledKey(value: StarlarkObject): string {
  return [SPELLED_OUT, spell(value, false, 0)].join("");
}

/** A whole float equals an integer, so it must have that integer's representation. */
function floatKey(value: number): number | bigint {
  const isBigInteger = Number.isInteger(value) && !Number.isSafeInteger(value);
  return isBigInteger ? BigInt(value) : value;
}

function spell(value: Value, inStruct: boolean, depth: number): string {
  spend(3);
  // The length keeps `("a,b",)` apart from `("a", "b")`.
  if (typeof value === "string") return `${value.length}"${value}`;
  if (!isObject(value) || value instanceof Float) return String(hashKey(value));
  if (value instanceof Guessed) return spell(acceptGuess(value), inStruct, depth);
  if (value instanceof Unknown) doubt(value);

  checkNesting(depth);
  // Bazel hashes a frozen list or dict inside a struct, but nowhere else.
  if (value instanceof Mutable && !(inStruct && value.frozen)) {
    fail(`unhashable type: '${value.type}'`, "Keys must be immutable, like strings and tuples.");
  }

  const parts = value instanceof Mutable ? value.contents() : value.parts?.();
  if (!parts) return `#${identityOf(value)}`;

  const partsAreInStruct = inStruct || !(value instanceof Tuple);
  const text = joinWithinLimits(parts, ",", (part) => spell(part, partsAreInStruct, depth + 1));
  return `${value.type}(${text})`;
}

const identities = new WeakMap<StarlarkObject, number>();
let nextIdentity = 0;

function identityOf(object: StarlarkObject): number {
  const identity = identities.get(object) ?? nextIdentity++;
  identities.set(object, identity);
  return identity;
}
