/** The best guess for the result of an operation that has an unknown operand. */
import { getField } from "../library/fields.ts";
import { textOf } from "../library/string-format.ts";
import type { BinaryOperator, Statement } from "../syntax/ast.ts";
import { Callable } from "../values/callable.ts";
import { Dict } from "../values/hashed.ts";
import type { NamedArguments } from "../values/signature.ts";
import { unlessItFails } from "../values/thread.ts";
import { guessFrom, guessOf, Unknown } from "../values/unknown.ts";
import { truth, type Value } from "../values/value.ts";
import { binaryOperation } from "./operators.ts";

export function guessField(object: Unknown, name: string): Value | undefined {
  return guessFrom([object], (known) => getField(known, name));
}

export function guessBinary(operator: BinaryOperator, a: Value, b: Value): Value | undefined {
  const [left, right] = [guessOf(a), guessOf(b)];
  if (left !== undefined && right !== undefined)
    return guessFrom([a, b], (x, y) => binaryOperation(operator, x, y));
  // Text keeps its known part, with the expression in the place of the rest.
  if (operator === "+" && typeof (left ?? right) === "string") return spelled(a) + spelled(b);
  if (operator === "%" && typeof left === "string")
    return unlessItFails(() => binaryOperation("%", left, spelled(b)));
  return operator === "+" || operator === "|" ? (left ?? right) : undefined;
}

function spelled(value: Value): string {
  return value instanceof Unknown && value.guess === undefined
    ? value.expression
    : textOf(guessOf(value) ?? null);
}

/** A function that we cannot see most likely merges the dicts that it is given: that is how attributes are built. */
export function guessCall(
  callee: Unknown,
  positional: readonly Value[],
  named?: NamedArguments,
): Value | undefined {
  const { guess } = callee;
  if (guess instanceof Callable) return guessFrom([], () => guess.call(positional, named));
  const dicts = [...positional, ...(named?.values() ?? [])]
    .map(guessOf)
    .filter((value) => value instanceof Dict);
  return dicts.length > 0
    ? dicts.reduce((merged, dict) => merged.update(dict), new Dict())
    : undefined;
}

/** Which way to go at `if unknown:`. A feature test usually guards what is worth documenting, unless it guards `fail`. */
export function guessBranch(condition: Unknown, ifTrue: readonly Statement[]): boolean {
  return truth(condition) && (condition.guess !== undefined || !ifTrue.some(isFailCall));
}

function isFailCall(statement: Statement): boolean {
  if (statement.kind !== "expression" || statement.expression.kind !== "call") return false;
  const { callee } = statement.expression;
  return callee.kind === "identifier" && callee.name === "fail";
}
