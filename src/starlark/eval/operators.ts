/** Unary and binary operators on known values. `and` and `or` are the evaluator's own. */
import { floatOperation, intOperation, toFloat } from "../library/arithmetic.ts";
import { percentFormat } from "../library/string-format.ts";
import type { BinaryOperator, UnaryOperator } from "../syntax/ast.ts";
import { compare, equals } from "../values/compare.ts";
import { asDict, asInt32, asIterable, asString } from "../values/convert.ts";
import { Dict, type SetOperator, StarlarkSet } from "../values/hashed.ts";
import { List, Range, Tuple } from "../values/sequences.ts";
import { flattened, search } from "../values/text.ts";
import { fail, reserveBytes, reserveElements, spend } from "../values/thread.ts";
import { acceptGuess, Unknown } from "../values/unknown.ts";
import { Float, type Int, isInt, isObject, truth, typeOf, type Value } from "../values/value.ts";

export function unaryOperation(operator: UnaryOperator, operand: Value): Value {
  if (operator === "not") return !truth(operand);
  if (operator === "+" && isNumber(operand)) return operand;
  if (operator === "-" && operand instanceof Float) return new Float(-operand.value);
  if (operator === "-" && isInt(operand)) return binaryOperation("-", 0, operand);
  if (operator === "~" && isInt(operand)) return binaryOperation("-", -1, operand);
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
      return builtinOperation(operator, a, b) ?? objectOperation(operator, a, b);
  }
}

/** Asks the left operand and then the right one, as a host's values may define operators. */
function objectOperation(operator: BinaryOperator, a: Value, b: Value): Value {
  const byLeft = isObject(a) ? a.operate?.(operator, b, true) : undefined;
  if (byLeft !== undefined) return byLeft;

  const byRight = isObject(b) ? b.operate?.(operator, a, false) : undefined;
  if (byRight !== undefined) return byRight;
  return fail(`unsupported binary operation: ${typeOf(a)} ${operator} ${typeOf(b)}`);
}

/**
 * For `+=` and its kin. Changes a list, dict or set in place and gives true, or gives false if the
 * operands call for a new value. An unknown without a guess is taken to be of the collection's
 * type.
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
  if (operator === "*" && isInt(b)) return repeat(a, b);
  if (operator === "*" && isInt(a)) return repeat(b, a);
  if (operator === "%" && typeof a === "string") return percentFormat(a, b);
  if (operator === "|" && a instanceof Dict && b instanceof Dict) {
    return new Dict().update(a).update(b);
  }
  if (a instanceof StarlarkSet && b instanceof StarlarkSet && isSetOperator(operator)) {
    return new StarlarkSet(a.elements()).combine(operator, b);
  }
  return undefined;
}

function isNumber(value: Value): value is Int | Float {
  return isInt(value) || value instanceof Float;
}

function isSetOperator(operator: string): operator is SetOperator {
  return operator === "|" || operator === "&" || operator === "-" || operator === "^";
}

function concatenate(a: Value, b: Value): Value | undefined {
  if (typeof a === "string" && typeof b === "string") {
    reserveBytes(a.length + b.length);
    return flattened(a + b);
  }
  if (a instanceof List && b instanceof List) return new List(joined(a.items, b.items));
  if (a instanceof Tuple && b instanceof Tuple) return new Tuple(joined(a.items, b.items));
  return undefined;
}

function joined(first: readonly Value[], second: readonly Value[]): Value[] {
  reserveElements(first.length + second.length);
  return first.concat(second);
}

function repeat(value: Value, count: Int): Value | undefined {
  const isRepeatable = typeof value === "string" || value instanceof List || value instanceof Tuple;
  if (!isRepeatable) return undefined;

  const times = Math.max(0, asInt32(count, "the repeat count"));
  if (typeof value === "string") {
    reserveBytes(value.length * times);
    return flattened(value.repeat(times));
  }

  const { items } = value;
  const length = items.length * times;
  reserveElements(length);
  const repeated: Value[] = [];
  for (let i = 0; i < length; i++) repeated.push(items[i % items.length] as Value);
  return value instanceof List ? new List(repeated) : new Tuple(repeated);
}

function contains(container: Value, item: Value): boolean {
  if (container instanceof Dict) return container.get(item) !== undefined;
  if (container instanceof StarlarkSet) return container.has(item);
  if (typeof container === "string") {
    const wanted = asString(item, "the left side of 'in <string>'");
    return search(container, wanted, "first") >= 0;
  }
  if (container instanceof Range) {
    const number = acceptGuess(item);
    const index = typeof number === "number" ? (number - container.start) / container.step : -1;
    return Number.isInteger(index) && index >= 0 && index < container.length;
  }
  if (container instanceof List || container instanceof Tuple) {
    const { items } = container;
    const index = items.findIndex((element) => equals(element, item));
    spend((index < 0 ? items.length : index) >> 1);
    return index >= 0;
  }
  return fail(`unsupported binary operation: ${typeOf(item)} in ${typeOf(container)}`);
}
