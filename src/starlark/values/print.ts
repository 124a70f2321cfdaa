/** Writes values as text, as `repr()` and `str()` do. */
import { floatText } from "./float-text.ts";
import { checkNesting, currentThread, exceed, reserveBytes, spend } from "./thread.ts";
import { isObject, type StarlarkObject, type Value } from "./value.ts";

const ESCAPES = new Map(
  Object.entries({ '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" }),
);
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that need an escape
const NEEDS_ESCAPE = /["\\\x00-\x1f]/g;

/** Writes values within the limits, and with `...` where a value contains itself. */
export class Printer {
  /** The values that are being written, outermost first. */
  private readonly open: StarlarkObject[] = [];

  /** `override` may give another text for an object, at any depth. */
  constructor(private readonly override?: (value: StarlarkObject) => string | undefined) {}

  repr(value: Value): string {
    if (typeof value === "string") return quote(value);
    if (typeof value === "bigint") return intText(value, 10);
    if (typeof value === "number") return String(value);
    if (typeof value === "boolean") return value ? "True" : "False";
    if (value === null) return "None";
    if (this.open.includes(value)) return "...";

    spend(6 + (this.open.length >> 3));
    this.open.push(value);
    checkNesting(this.open.length);
    const text = this.override?.(value) ?? value.print(this);
    this.open.pop();
    return text;
  }

  list(values: readonly Value[]): string {
    return this.join(values, (value) => this.repr(value));
  }

  join<T>(items: readonly T[], write: (item: T) => string): string {
    return joinWithinLimits(items, ", ", write);
  }

  float(value: number): string {
    return floatText(value);
  }
}

/** Like `items.map(write).join(separator)`, but stops once the result would be too large. */
export function joinWithinLimits<T>(
  items: readonly T[],
  separator: string,
  write: (item: T) => string,
): string {
  const { valueSize } = currentThread().limits;
  let length = 0;
  const texts = items.map((item) => {
    spend(2);
    const text = write(item);
    length += text.length + separator.length;
    if (length > valueSize + separator.length) exceed("valueSize");
    return text;
  });
  reserveBytes(Math.max(0, length - separator.length));
  return texts.join(separator);
}

export function intText(value: bigint, radix: number): string {
  const text = value.toString(radix);
  spend(2 + text.length);
  return text;
}

export function quote(text: string): string {
  spend(2 + (text.length >> 5));
  const escaped = text.replace(NEEDS_ESCAPE, escapeSequence);
  reserveBytes(escaped.length);
  return `"${escaped}"`;
}

function escapeSequence(character: string): string {
  spend(4);
  const code = character.charCodeAt(0).toString(16).padStart(2, "0");
  return ESCAPES.get(character) ?? `\\x${code}`;
}

export function repr(value: Value): string {
  return new Printer().repr(value);
}

export function str(value: Value): string {
  if (typeof value === "string") return value;
  return isObject(value) && value.str ? value.str() : repr(value);
}
