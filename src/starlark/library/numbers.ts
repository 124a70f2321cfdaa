/** The conversions `int()` and `float()`. */
import { asInt32, normalise, wrongType } from "../values/convert.ts";
import { repr } from "../values/print.ts";
import { fail, spend } from "../values/thread.ts";
import { Float, type Int, isInt, UNBOUND, type Value } from "../values/value.ts";
import { checkIntSize, toFloat } from "./arithmetic.ts";

const BASES_BY_PREFIX = new Map(Object.entries({ "0b": 2, "0o": 8, "0x": 16 }));
const DECIMAL_FLOAT = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function convertToInt(value: Value, base: Value): Int {
  if (typeof value === "string") {
    return parseInteger(value, base === UNBOUND ? 10 : asInt32(base, "base"));
  }
  if (base !== UNBOUND) fail("int() cannot convert a non-string with an explicit base");

  if (isInt(value)) return value;
  if (typeof value === "boolean") return Number(value);
  if (!(value instanceof Float)) return wrongType(value, "x", "string, int, float or bool");
  if (!Number.isFinite(value.value)) fail(`cannot convert float ${repr(value)} to int`);
  return normalise(BigInt(Math.trunc(value.value)));
}

/** A base of 0 means that a prefix such as `0x` tells the base. */
function parseInteger(text: string, givenBase: number): Int {
  if (givenBase !== 0 && (givenBase < 2 || givenBase > 36)) {
    fail(`invalid base ${givenBase} (want 2 <= base <= 36)`);
  }

  const unsigned = text.replace(/^[+-]/, "").toLowerCase();
  const prefixBase = BASES_BY_PREFIX.get(unsigned.slice(0, 2));
  const base = givenBase === 0 ? (prefixBase ?? 10) : givenBase;
  if (givenBase === 0 && prefixBase === undefined && /^0./.test(unsigned)) {
    fail(`cannot infer base when string begins with a 0: ${repr(text)}`);
  }

  // In base 16, the "0b" of "0b1" is two digits and no prefix.
  const digits = base === prefixBase ? unsigned.slice(2) : unsigned;
  checkIntSize(digits.length * Math.log2(base));
  spend(20 + digits.length * (6 + (digits.length >> 8)));
  const values = [...digits].map((digit) => Number.parseInt(digit, base));
  if (digits === "" || values.some(Number.isNaN)) {
    fail(`invalid base-${base} literal: ${repr(text)}`);
  }

  let magnitude = 0n;
  for (const value of values) magnitude = magnitude * BigInt(base) + BigInt(value);
  return normalise(text.startsWith("-") ? -magnitude : magnitude);
}

export function convertToFloat(value: Value): Float {
  if (value === UNBOUND) return new Float(0);
  if (typeof value === "boolean") return new Float(Number(value));
  if (typeof value === "string") return new Float(parseFloatText(value));
  if (isInt(value) || value instanceof Float) return new Float(toFloat(value));
  return wrongType(value, "x", "string, int, float or bool");
}

function parseFloatText(text: string): number {
  spend(8 + (text.length >> 3));
  if (/^[+-]?nan$/i.test(text)) return Number.NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (!DECIMAL_FLOAT.test(text)) fail(`invalid float literal: ${repr(text)}`);

  const value = Number(text);
  return Number.isFinite(value) ? value : fail("floating-point number too large");
}
