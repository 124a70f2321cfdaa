import { floatText } from "./float-text.ts";
import { currentThread, exceed, reserveBytes, spend } from "./thread.ts";
import { isObject, type StarlarkObject, type Value } from "./value.ts";

const ESCAPES = new Map(
  Object.entries({ '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" }),
);
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that need an escape
const NEEDS_ESCAPE = /["\\\x00-\x1f]/g;

/** Writes values as Starlark text, within the limits, and with `...` where a value contains itself. */
export class Printer {
  private readonly open: StarlarkObject[] = [];

  /** `override` may give another text for an object, at any depth. */
  constructor(private readonly override?: (value: StarlarkObject) => string | undefined) {}

  repr(value: Value): string {
    if (typeof value === "string") return quote(value);
    if (typeof value === "bigint") return intText(value, 10);
    if (!isObject(value))
      return value === null
        ? "None"
        : value === true
          ? "True"
          : value === false
            ? "False"
            : `${value}`;
    if (this.open.includes(value)) return "...";
    if (this.open.push(value) > currentThread().limits.nesting) exceed("nesting");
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

/** Like `items.map(write).join(separator)`, but stops as soon as the result would be too large. */
export function joinWithinLimits<T>(
  items: readonly T[],
  separator: string,
  write: (item: T) => string,
): string {
  const { valueSize } = currentThread().limits;
  let length = 0;
  const texts = items.map((item) => {
    spend(1);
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
  spend(text.length >> 1);
  return text;
}

export function quote(text: string): string {
  const escaped = text.replace(
    NEEDS_ESCAPE,
    (c) => ESCAPES.get(c) ?? `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  reserveBytes(escaped.length);
  return `"${escaped}"`;
}

export function repr(value: Value): string {
  return new Printer().repr(value);
}

export function str(value: Value): string {
  return typeof value === "string"
    ? value
    : ((isObject(value) ? value.str?.() : undefined) ?? repr(value));
}
