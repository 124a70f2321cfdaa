/** Unary and binary operators on known values. `and` and `or` belong to the evaluator. */
import { floatOperation, intOperation } from "../library/arithmetic.ts";
import { percentFormat, toFloat } from "../library/string-format.ts";
import type { BinaryOperator, UnaryOperator } from "../syntax/ast.ts";
import { compare, equals } from "../values/compare.ts";
import { asDict, asInt32, asIterable, asString } from "../values/convert.ts";
import { Dict, StarlarkSet } from "../values/hashed.ts";
import { List, Range, Tuple } from "../values/sequences.ts";
import { fail, reserveBytes, reserveElements, spend, spendOnBytes } from "../values/thread.ts";
import { Unknown } from "../values/unknown.ts";
import { Float, type Int, isInt, isObject, truth, typeOf, type Value } from "../values/value.ts";

export function unaryOperation(operator: UnaryOperator, operand: Value): Value {
  if (operator === "not") return !truth(operand);
  if (isInt(operand))
    return operator === "+" ? operand : binaryOperation("-", operator === "-" ? 0 : -1, operand);
  if (operand instanceof Float && operator !== "~")
    return operator === "+" ? operand : new Float(-operand.value);
  return fail(`unsupported unary operation: ${operator}${typeOf(operand)}`);
}

export function binaryOperation(operator: BinaryOperator, a: Value, b: Value): Value {
  switch (operator) {
    case "==":
      return equals(a, b);
    case "!=":
      return !equals(a, b);
    case "<":
      return compare(a, b) < 0;
    case "<=":
      return compare(a, b) <= 0;
    case ">":
      return compare(a, b) > 0;
    case ">=":
      return compare(a, b) >= 0;
    case "in":
      return contains(b, a);
    case "not in":
      return !contains(b, a);
    default:
      return (
        builtinOperation(operator, a, b) ??
        (isObject(a) ? a.operate?.(operator, b, true) : undefined) ??
        (isObject(b) ? b.operate?.(operator, a, false) : undefined) ??
        fail(`unsupported binary operation: ${typeOf(a)} ${operator} ${typeOf(b)}`)
      );
  }
}

/**
 * For `+=` and its kin. Changes a list, dict or set in place and gives true, or gives false if the
 * operands call for a new value. An unknown without a guess is taken to be of the collection's type.
 */
export function operateInPlace(
  operator: BinaryOperator,
  collection: Value,
  operand: Value,
): boolean {
  const known = operand instanceof Unknown ? (operand.guess ?? collection) : operand;
  if (operator === "+" && collection instanceof List && known instanceof List) {
    collection.extend(asIterable(operand));
    return true;
  }
  if (operator === "|" && collection instanceof Dict && known instanceof Dict) {
    collection.update(asDict(operand, "the right side of |="));
    return true;
  }
  if (
    isSetOperator(operator) &&
    collection instanceof StarlarkSet &&
    known instanceof StarlarkSet
  ) {
    collection.combine(operator, new StarlarkSet(asIterable(operand)));
    return true;
  }
  return false;
}

function builtinOperation(operator: BinaryOperator, a: Value, b: Value): Value | undefined {
  if (isInt(a) && isInt(b)) return intOperation(operator, a, b);
  if (isNumber(a) && isNumber(b)) return floatOperation(operator, toFloat(a), toFloat(b));
  if (operator === "+") return concatenate(a, b);
  if (operator === "*") return isInt(b) ? repeat(a, b) : isInt(a) ? repeat(b, a) : undefined;
  if (operator === "%" && typeof a === "string") return percentFormat(a, b);
  if (operator === "|" && a instanceof Dict && b instanceof Dict)
    return new Dict().update(a).update(b);
  if (a instanceof StarlarkSet && b instanceof StarlarkSet && isSetOperator(operator)) {
    return new StarlarkSet(a.elements()).combine(operator, b);
  }
  return undefined;
}

function isNumber(value: Value): value is Int | Float {
  return isInt(value) || value instanceof Float;
}

function isSetOperator(operator: string): operator is "|" | "&" | "-" | "^" {
  return operator === "|" || operator === "&" || operator === "-" || operator === "^";
}

function concatenate(a: Value, b: Value): Value | undefined {
  if (typeof a === "string" && typeof b === "string") {
    reserveBytes(a.length + b.length);
    return a + b;
  }
  if (!(a instanceof List && b instanceof List) && !(a instanceof Tuple && b instanceof Tuple))
    return undefined;
  reserveElements(a.items.length + b.items.length);
  const items = a.items.concat(b.items);
  return a instanceof List ? new List(items) : new Tuple(items);
}

function repeat(value: Value, count: Int): Value | undefined {
  if (typeof value !== "string" && !(value instanceof List) && !(value instanceof Tuple))
    return undefined;
  const times = Math.max(0, asInt32(count, "the repeat count"));
  if (typeof value === "string") {
    reserveBytes(value.length * times);
    return value.repeat(times);
  }
  const { length } = value.items;
  reserveElements(length * times);
  const items = Array.from(
    { length: length * times },
    (_, index) => value.items[index % length] as Value,
  );
  return value instanceof List ? new List(items) : new Tuple(items);
}

function contains(container: Value, item: Value): boolean {
  if (container instanceof Dict) return container.get(item) !== undefined;
  if (container instanceof StarlarkSet) return container.has(item);
  if (typeof container === "string") {
    spendOnBytes(container.length);
    return container.includes(asString(item, "the left side of 'in <string>'"));
  }
  if (container instanceof Range) {
    const index = typeof item === "number" ? (item - container.start) / container.step : -1;
    return Number.isInteger(index) && index >= 0 && index < container.length;
  }
  if (container instanceof List || container instanceof Tuple) {
    spend(container.items.length >> 2);
    return container.items.some((element) => equals(element, item));
  }
  return fail(`unsupported binary operation: ${typeOf(item)} in ${typeOf(container)}`);
}
