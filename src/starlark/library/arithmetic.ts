/** Operators on numbers. Each gives undefined for an operator that the type lacks. */
import type { BinaryOperator } from "../syntax/ast.ts";
import { normalise } from "../values/convert.ts";
import { currentThread, exceed, fail, spend } from "../values/thread.ts";
import { Float, type Int, type Value } from "../values/value.ts";
import { toFloat } from "./string-format.ts";

const MAX_SHIFT = 512;

/** Work on big integers grows faster than their size, so they get a small share of the size limit. */
export function checkIntSize(bits: number): void {
  if (bits > currentThread().limits.valueSize / 64) exceed("valueSize");
  spend(bits >> 6);
}

export function intOperation(operator: BinaryOperator, a: Int, b: Int): Value | undefined {
  if (typeof a === "number" && typeof b === "number") {
    const quick =
      operator === "+" ? a + b : operator === "-" ? a - b : operator === "*" ? a * b : Number.NaN;
    // Adding zero turns JavaScript's -0 into 0.
    if (Number.isSafeInteger(quick)) return quick + 0;
  }
  if (operator === "/") return floatOperation(operator, toFloat(a), toFloat(b));
  const result = bigOperation(operator, BigInt(a), BigInt(b));
  if (result === undefined) return undefined;
  const normal = normalise(result);
  if (typeof normal === "bigint") checkIntSize(normal.toString(16).length * 4);
  return normal;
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
  if (b === 0 && (operator === "/" || operator === "//" || operator === "%"))
    fail("floating-point division by zero");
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
      return new Float(remainder !== 0 && remainder < 0 !== b < 0 ? remainder + b : remainder);
    }
    default:
      return undefined;
  }
}
