/** Writes floats as Bazel does. */
import { spend } from "./thread.ts";

/** As in `%e`, `%f` and `%g`. The last is also what `str()` gives. */
export type FloatStyle = "e" | "f" | "g";

/** `%e` and `%f` always write this many digits after the point. */
const DECIMALS = 6;

/** The shortest decimal that identifies a float: 0.015 has the digits "15" and the exponent -2. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

export function floatText(value: number, style: FloatStyle = "g"): string {
  if (Number.isNaN(value)) return "nan";
  if (!Number.isFinite(value)) return value > 0 ? "+inf" : "-inf";

  spend(40);
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const [mantissa = "", power = ""] = Math.abs(value).toExponential().split("e");
  const decimal = { digits: mantissa.replace(".", ""), exponent: Number(power) };

  if (style === "f") return sign + fixedText(decimal, DECIMALS);
  if (style === "e") return sign + scientificText(roundedTo(1 + DECIMALS, decimal));
  return sign + shortestText(decimal);
}

function shortestText(decimal: Decimal): string {
  const { digits, exponent } = decimal;
  if (exponent < -4 || exponent >= 17) return scientificText(decimal);
  return fixedText(decimal, Math.max(1, digits.length - exponent - 1));
}

function fixedText({ digits, exponent }: Decimal, decimals: number): string {
  const rounded = leadingDigits(digits, exponent + 1 + decimals).padStart(decimals + 1, "0");
  return `${rounded.slice(0, -decimals)}.${rounded.slice(-decimals)}`;
}

function scientificText({ digits, exponent }: Decimal): string {
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${power}`;
}

function roundedTo(count: number, { digits, exponent }: Decimal): Decimal {
  const rounded = leadingDigits(digits, count).padEnd(count, "0");
  // Rounding 9.9999999 up gives one digit more, and so a greater exponent.
  return { digits: rounded.slice(0, count), exponent: exponent + rounded.length - count };
}

/**
 * The first `count` digits, rounded half up. Like Java, this rounds the shortest decimal and not
 * the exact binary value.
 */
function leadingDigits(digits: string, count: number): string {
  if (count < 0) return "0";
  const kept = BigInt(digits.padEnd(count, "0").slice(0, count));
  const roundsUp = (digits[count] ?? "0") >= "5";
  return String(roundsUp ? kept + 1n : kept);
}
