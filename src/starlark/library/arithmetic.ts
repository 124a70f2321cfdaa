/** Operators on numbers. Each gives undefined for an operator that the type lacks. */
import type { BinaryOperator } from "../syntax/ast.ts";
import { normalise } from "../values/convert.ts";
import { allocate, currentThread, exceed, fail, spend } from "../values/thread.ts";
import { Float, type Int, type Value } from "../values/value.ts";

/** Bazel refuses a left shift by this many bits. */
const MAX_SHIFT = 512;

/** Work on big integers grows faster than their size, so they get a small share of the limit. */
export function checkIntSize(bits: number): void {
  if (bits > currentThread().limits.valueSize / 64) exceed("valueSize");
  allocate(bits >> 2);
}

export function toFloat(value: Int | Float): number {
  if (value instanceof Float) return value.value;
  const float = Number(value);
  return Number.isFinite(float) ? float : fail("int too large to convert to float");
}

export function intOperation(operator: BinaryOperator, a: Int, b: Int): Value | undefined {
  if (typeof a === "number" && typeof b === "number") {
    const result = smallOperation(operator, a, b);
    // Adding zero turns JavaScript's -0 into 0.
    if (Number.isSafeInteger(result)) return result + 0;
  }
  if (operator === "/") return floatOperation(operator, toFloat(a), toFloat(b));

  spend(8);
  const exact = bigOperation(operator, BigInt(a), BigInt(b));
  if (exact === undefined) return undefined;

  const result = normalise(exact);
  if (typeof result === "bigint") checkIntSize(result.toString(16).length * 4);
  return result;
}

/** The common operators, on doubles. The result counts only if it is a safe integer. */
function smallOperation(operator: BinaryOperator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "%":
      return a >= 0 && b > 0 ? a % b : Number.NaN;
    default:
      return Number.NaN;
  }
}

function bigOperation(operator: BinaryOperator, a: bigint, b: bigint): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "//":
      return b === 0n ? fail("integer division by zero") : (a - modulo(a, b)) / b;
    case "%":
      return b === 0n ? fail("integer modulo by zero") : modulo(a, b);
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
    case ">>":
      if (b < 0n) fail(`negative shift count: ${b}`);
      if (b >= (operator === "<<" ? MAX_SHIFT : 2 ** 31)) fail(`shift count too large: ${b}`);
      return operator === "<<" ? a << b : a >> b;
    default:
      return undefined;
  }
}

/** The remainder takes the divisor's sign. */
function modulo(a: bigint, b: bigint): bigint {
  return ((a % b) + b) % b;
}

export function floatOperation(operator: BinaryOperator, a: number, b: number): Float | undefined {
  allocate(72);
  const divides = operator === "/" || operator === "//" || operator === "%";
  if (divides && b === 0) fail("floating-point division by zero");

  switch (operator) {
    case "+":
      return new Float(a + b);
    case "-":
      return new Float(a - b);
    case "*":
      return new Float(a * b);
    case "/":
      return new Float(a / b);
    case "//":
      return new Float(Math.floor(a / b));
    case "%": {
      const remainder = a % b;
      const hasWrongSign = remainder !== 0 && Math.sign(remainder) !== Math.sign(b);
      return new Float(hasWrongSign ? remainder + b : remainder);
    }
    default:
      return undefined;
  }
}
