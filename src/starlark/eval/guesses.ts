/** The best guess for the result of an operation that has an unknown operand. */
import { getField } from "../library/fields.ts";
import { textOf } from "../library/string-format.ts";
import type { BinaryOperator } from "../syntax/ast.ts";
import { Callable } from "../values/callable.ts";
import { Dict } from "../values/hashed.ts";
import { List } from "../values/sequences.ts";
import type { NamedArguments } from "../values/signature.ts";
import { unlessItFails } from "../values/thread.ts";
import { Guessed, guessFrom, guessOf, Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { binaryOperation } from "./operators.ts";

export function guessField(object: Unknown, name: string): Value | undefined {
  return guessFrom([object], (known) => getField(known, name));
}

export function guessBinary(operator: BinaryOperator, a: Value, b: Value): Value | undefined {
  const left = guessOf(a);
  const right = guessOf(b);
  if (left !== undefined && right !== undefined) {
    return guessFrom([a, b], (x, y) => binaryOperation(operator, x, y));
  }

  // Text keeps its known part, with the expression in the place of the rest.
  const known = left ?? right;
  if (operator === "+" && typeof known === "string") return textOf(a) + textOf(b);
  if (operator === "%" && typeof left === "string") {
    return unlessItFails(() => binaryOperation("%", left, textOf(b)));
  }

  if (operator !== "+" && operator !== "|") return undefined;
  // The result is a new collection, and changing it must leave the operand alone.
  if (known instanceof Dict) return new Dict().update(known);
  return known instanceof List ? binaryOperation("+", known, new List()) : known;
}

/**
 * For `a if missing else b`, whose sides are undefined if they failed. Of two dicts, a page shows
 * the entries of both, and only those that both have are certain.
 */
export function guessEither(
  likelySide: Value | undefined,
  otherSide: Value | undefined,
  because: Unknown,
): Value | undefined {
  const likely = likelySide === undefined ? undefined : guessOf(likelySide);
  const other = otherSide === undefined ? undefined : guessOf(otherSide);
  if (!(likely instanceof Dict && other instanceof Dict)) return likely ?? other;

  const both = new Dict().update(likely).update(other).update(likely);
  for (const [key, value] of both.entries()) {
    const isCertain = value instanceof Unknown || likely.get(key) === other.get(key);
    if (!isCertain) both.set(key, new Guessed(value, because));
  }
  return both;
}

export function guessCall(
  callee: Unknown,
  positional: readonly Value[],
  named: NamedArguments | undefined,
  unseen: readonly Unknown[] | undefined,
): Value | undefined {
  const { guess } = callee;
  if (guess instanceof Callable) return guessFrom([], () => guess.call(positional, named, unseen));

  // A function that cannot be seen most likely merges its dicts, as that is how attributes are
  // built.
  const args = [...positional, ...(named?.values() ?? [])];
  const dicts = args.map(guessOf).filter((value) => value instanceof Dict);
  if (dicts.length === 0) return undefined;
  return guessFrom([], () => dicts.reduce((merged, dict) => merged.update(dict), new Dict()));
}
