/** The two ways to format a string: the `%` operator and `format`. */
import { type FloatStyle, floatText } from "../values/float-text.ts";
import type { Dict } from "../values/hashed.ts";
import { intText, joinWithinLimits, repr, str } from "../values/print.ts";
import { Tuple } from "../values/sequences.ts";
import { fail } from "../values/thread.ts";
import { settle, Unknown } from "../values/unknown.ts";
import { Float, isInt, typeOf, type Value } from "../values/value.ts";

export function percentFormat(template: string, operand: Value): string {
  const args = operand instanceof Tuple ? operand.items : [operand];
  let used = 0;
  const text = replaceWithinLimits(template, /(%[\s\S]?)/, (specifier) => {
    if (specifier === "%%") return "%";
    if (specifier === "%")
      fail("incomplete format pattern ends with %", "Write %% for a percent sign.");
    const value = args[used++];
    if (value === undefined)
      return fail(`not enough arguments for format pattern ${repr(template)}`);
    return convert(specifier.slice(1), value);
  });
  if (used < args.length) fail("not all arguments converted during string formatting");
  return text;
}

function convert(conversion: string, value: Value): string {
  if (conversion === "s" || value instanceof Unknown) return textOf(value);
  if (conversion === "r") return repr(value);
  if (!"doxXeEfFgG".includes(conversion)) {
    fail(
      `unsupported format character ${repr(conversion)}`,
      "Starlark has %s, %r, %d, %o, %x, %e, %f and %g, without widths.",
    );
  }
  if (!isInt(value) && !(value instanceof Float))
    fail(`got ${typeOf(value)} for '%${conversion}' format, want int or float`);
  const number = value instanceof Float ? value.value : value;
  const lower = conversion.toLowerCase();
  const finite = typeof number === "bigint" || Number.isFinite(number);
  let text: string;
  if ("efg".includes(lower)) text = floatText(toFloat(value), lower as FloatStyle);
  else if (!finite) fail(`got ${repr(value)}, want a finite number`);
  else {
    const whole = BigInt(typeof number === "bigint" ? number : Math.trunc(number));
    text = lower === "d" ? intText(whole, 10) : intText(unsigned(whole), lower === "o" ? 8 : 16);
  }
  return lower === conversion || !finite ? text : text.toUpperCase();
}

/** Like Java, Bazel writes a negative number that fits 32 or 64 bits as its two's complement. */
function unsigned(value: bigint): bigint {
  const width = [32, 64].find((bits) => BigInt.asIntN(bits, value) === value);
  return width ? BigInt.asUintN(width, value) : value;
}

export function toFloat(value: number | bigint | Float): number {
  if (value instanceof Float) return value.value;
  return Number.isFinite(Number(value)) ? Number(value) : fail("int too large to convert to float");
}

export function braceFormat(template: string, args: readonly Value[], named: Dict): string {
  let automatic = 0;
  let manual = false;
  return replaceWithinLimits(template, /(\{\{|\}\}|\{[^{}]*\}|[{}])/, (field) => {
    if (field === "{{" || field === "}}") return field.slice(1);
    if (field.length === 1)
      fail(
        `found '${field}' without its partner in a format string`,
        `Write ${field}${field} for a brace.`,
      );
    const key = field.slice(1, -1);
    const invalid = /[.[\],]/.exec(key);
    if (invalid) fail(`invalid character '${invalid[0]}' inside a replacement field`);
    if (!/^(-?\d+)?$/.test(key)) {
      const value = named.get(key);
      return value === undefined
        ? fail(`missing argument '${key}' for the format string`)
        : textOf(value);
    }
    manual ||= key !== "";
    const index = key === "" ? automatic++ : Number(key);
    if (manual && automatic > 0)
      fail("cannot mix manual and automatic numbering of positional fields");
    const value = args[index];
    return value === undefined ? fail(`no replacement found for index ${index}`) : textOf(value);
  });
}

/** Like `str`, but an unknown reads as its known part if it has one. */
export function textOf(value: Value): string {
  return str(settle(value) ?? value);
}

/** `pattern` must be one capturing group. */
function replaceWithinLimits(
  template: string,
  pattern: RegExp,
  replace: (match: string) => string,
): string {
  let index = 0;
  return joinWithinLimits(template.split(pattern), "", (piece) =>
    index++ % 2 === 0 ? piece : replace(piece),
  );
}
