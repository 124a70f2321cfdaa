/** The operators that take two finished values. */
import { javaString } from "./java.ts";
import { VelocityError } from "./syntax.ts";

const ON_INTEGERS: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function applyOperator(operator: string, a: unknown, b: unknown): unknown {
  if (operator === "==") return areEqual(a, b);
  if (operator === "!=") return !areEqual(a, b);

  const hasString = typeof a === "string" || typeof b === "string";
  if (operator === "+" && hasString) return javaString(a) + javaString(b);

  if (typeof a !== "number" || typeof b !== "number") {
    throw new VelocityError(`${operator} needs two integers`);
  }
  const divides = operator === "/" || operator === "%";
  if (divides && b === 0) throw new VelocityError("This divides by zero");
  return ON_INTEGERS[operator]?.(a, b);
}

/** Values of different types are compared as text, so `1 == "1"`. */
function areEqual(a: unknown, b: unknown): boolean {
  return typeof a === typeof b ? a === b : String(a) === String(b);
}
