/** The two ways to format a string: the `%` operator, and the method `format`. */
import { toBytes } from "../../base/byte-strings.ts";
import { type FloatStyle, floatText } from "../values/float-text.ts";
import type { Dict } from "../values/hashed.ts";
import { intText, joinWithinLimits, repr, str } from "../values/print.ts";
import { Tuple } from "../values/sequences.ts";
import { fail, spend } from "../values/thread.ts";
import { acceptGuess, settle, Unknown } from "../values/unknown.ts";
import { Float, type Int, isInt, typeOf, type Value } from "../values/value.ts";
import { toFloat } from "./arithmetic.ts";

const OPENING_MARK = toBytes("‹");
const CLOSING_MARK = toBytes("›");

const PERCENT_SPECIFIER = /(%[\s\S]?)/;
const BRACE_FIELD = /(\{\{|\}\}|\{[^{}]*\}|[{}])/;

export function percentFormat(template: string, operand: Value): string {
  const args = operand instanceof Tuple ? operand.items : [operand];
  let used = 0;

  const text = replaceWithinLimits(template, PERCENT_SPECIFIER, (specifier) => {
    if (specifier === "%%") return "%";
    if (specifier === "%") {
      fail("incomplete format pattern ends with %", "Write %% for a percent sign.");
    }
    const value = args[used++];
    if (value === undefined) fail(`not enough arguments for format pattern ${repr(template)}`);
    return convert(specifier.slice(1), acceptGuess(value));
  });

  if (used < args.length) fail("not all arguments converted during string formatting");
  return text;
}

/** `conversion` is the letter after the `%`. */
function convert(conversion: string, value: Value): string {
  if (conversion === "s" || value instanceof Unknown) return textOf(value);
  if (conversion === "r" || (conversion === "d" && isInt(value))) return repr(value);

  if (!"doxXeEfFgG".includes(conversion)) {
    const hint = "Starlark has %s, %r, %d, %o, %x, %e, %f and %g, without widths.";
    fail(`unsupported format character ${repr(conversion)}`, hint);
  }
  if (!isInt(value) && !(value instanceof Float)) {
    fail(`got ${typeOf(value)} for '%${conversion}' format, want int or float`);
  }

  const style = conversion.toLowerCase();
  const isFloatStyle = "efg".includes(style);
  const text = isFloatStyle
    ? floatText(toFloat(value), style as FloatStyle)
    : wholeText(value, style);
  // `inf` and `nan` stay in lower case.
  const isNumeral = !(value instanceof Float) || Number.isFinite(value.value);
  return conversion !== style && isNumeral ? text.toUpperCase() : text;
}

/** For `%d`, `%o` and `%x`, which drop the fraction of a float. */
function wholeText(value: Int | Float, style: string): string {
  if (value instanceof Float && !Number.isFinite(value.value)) {
    fail(`got ${repr(value)}, want a finite number`);
  }
  const whole = BigInt(value instanceof Float ? Math.trunc(value.value) : value);
  if (style === "d") return intText(whole, 10);
  return intText(unsigned(whole), style === "o" ? 8 : 16);
}

/** Like Java, Bazel writes a negative number that fits 32 or 64 bits as its two's complement. */
function unsigned(value: bigint): bigint {
  const width = [32, 64].find((bits) => BigInt.asIntN(bits, value) === value);
  return width ? BigInt.asUintN(width, value) : value;
}

export function braceFormat(template: string, args: readonly Value[], named: Dict): string {
  let automaticFields = 0;
  let hasNumberedField = false;

  return replaceWithinLimits(template, BRACE_FIELD, (field) => {
    if (field === "{{" || field === "}}") return field.slice(1);

    const key = keyOf(field);
    const isPositional = /^(-?\d+)?$/.test(key);
    if (!isPositional) {
      const value = named.get(key);
      if (value === undefined) fail(`missing argument '${key}' for the format string`);
      return textOf(value);
    }

    hasNumberedField ||= key !== "";
    const index = key === "" ? automaticFields++ : Number(key);
    if (hasNumberedField && automaticFields > 0) {
      fail("cannot mix manual and automatic numbering of positional fields");
    }
    const value = args[index];
    if (value === undefined) fail(`no replacement found for index ${index}`);
    return textOf(value);
  });
}

/** What stands between a field's braces. */
function keyOf(field: string): string {
  if (field.length === 1) {
    const hint = `Write ${field}${field} for a brace.`;
    fail(`found '${field}' without its partner in a format string`, hint);
  }

  const key = field.slice(1, -1);
  const invalid = /[.[\],]/.exec(key);
  if (invalid) fail(`invalid character '${invalid[0]}' inside a replacement field`);
  return key;
}

/**
 * Like `str`, but an unknown reads as its known part. Without one it reads as `‹expression›`, so
 * that a page can tell the expression from the text around it.
 */
export function textOf(value: Value): string {
  const known = settle(value);
  return known === undefined ? `${OPENING_MARK}${str(value)}${CLOSING_MARK}` : str(known);
}

/** `pattern` must be one capturing group, so that every second piece of the split is a match. */
function replaceWithinLimits(
  template: string,
  pattern: RegExp,
  replace: (match: string) => string,
): string {
  spend(3 + (template.length >> 5));
  let index = 0;
  const pieceText = (piece: string): string => (index++ % 2 === 0 ? piece : replace(piece));
  return joinWithinLimits(template.split(pattern), "", pieceText);
}
