/** `int()` and `float()`. */
import { asInt32, normalise, wrongType } from "../values/convert.ts";
import { repr } from "../values/print.ts";
import { fail, spendOnBytes } from "../values/thread.ts";
import { Float, type Int, isInt, UNBOUND, type Value } from "../values/value.ts";
import { checkIntSize } from "./arithmetic.ts";
import { toFloat } from "./string-format.ts";

const PREFIXES = new Map(Object.entries({ "0b": 2, "0o": 8, "0x": 16 }));

export function convertToInt(value: Value, base: Value): Int {
  if (typeof value === "string")
    return parseInteger(value, base === UNBOUND ? 10 : asInt32(base, "base"));
  if (base !== UNBOUND) fail("int() cannot convert a non-string with an explicit base");
  if (isInt(value)) return value;
  if (typeof value === "boolean") return Number(value);
  if (!(value instanceof Float)) return wrongType(value, "x", "string, int, float or bool");
  if (!Number.isFinite(value.value)) fail(`cannot convert float ${repr(value)} to int`);
  return normalise(BigInt(Math.trunc(value.value)));
}

function parseInteger(text: string, givenBase: number): Int {
  if (givenBase !== 0 && (givenBase < 2 || givenBase > 36))
    fail(`invalid base ${givenBase} (want 2 <= base <= 36)`);
  let digits = text.replace(/^[+-]/, "").toLowerCase();
  const prefixBase = PREFIXES.get(digits.slice(0, 2));
  const base = givenBase || prefixBase || 10;
  if (base === prefixBase) digits = digits.slice(2);
  else if (givenBase === 0 && /^0./.test(digits))
    fail(`cannot infer base when string begins with a 0: ${repr(text)}`);
  checkIntSize(digits.length * Math.log2(base));
  const values = [...digits].map((digit) => Number.parseInt(digit, base));
  if (digits === "" || values.some(Number.isNaN))
    fail(`invalid base-${base} literal: ${repr(text)}`);
  const magnitude = values.reduce((total, digit) => total * BigInt(base) + BigInt(digit), 0n);
  return normalise(text.startsWith("-") ? -magnitude : magnitude);
}

export function convertToFloat(value: Value): Float {
  if (value === UNBOUND || typeof value === "boolean") return new Float(Number(value === true));
  if (isInt(value) || value instanceof Float) return new Float(toFloat(value));
  if (typeof value !== "string") return wrongType(value, "x", "string, int, float or bool");
  spendOnBytes(4 * value.length);
  if (/^[+-]?nan$/i.test(value)) return new Float(Number.NaN);
  if (/^[+-]?inf(inity)?$/i.test(value))
    return new Float(value.startsWith("-") ? -Infinity : Infinity);
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value))
    fail(`invalid float literal: ${repr(value)}`);
  return Number.isFinite(Number(value))
    ? new Float(Number(value))
    : fail("floating-point number too large");
}
