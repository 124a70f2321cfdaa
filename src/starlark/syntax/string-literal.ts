import type { Source } from "./source.ts";

const SIMPLE_ESCAPES = new Map(
  Object.entries({ n: "\n", t: "\t", r: "\r", a: "\x07", b: "\b", f: "\f", v: "\v", "\n": "" }),
);

/** The offset of the quote that closes a literal whose text starts at `from`, or -1. */
export function findClosingQuote(text: string, from: number, quote: string): number {
  for (let at = text.indexOf(quote, from); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (!isEscaped(text, at)) return at;
  }
  return -1;
}

export function hasLineBreak(body: string): boolean {
  for (let at = body.indexOf("\n"); at >= 0; at = body.indexOf("\n", at + 1)) {
    if (!isEscaped(body, at)) return true;
  }
  return false;
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text.charCodeAt(at - backslashes - 1) === 0x5c) backslashes++;
  return backslashes % 2 === 1;
}

/** Replaces the escapes in `body`, which stands at `start`. Bazel knows neither `\x` nor `\u`. */
export function decodeEscapes(body: string, source: Source, start: number): string {
  return body.replace(/\\([0-7]{1,3}|[\s\S])/g, (_, escaped: string, offset: number) => {
    if (escaped === "\\" || escaped === '"' || escaped === "'") return escaped;
    const simple = SIMPLE_ESCAPES.get(escaped);
    if (simple !== undefined) return simple;
    const code = Number.parseInt(escaped, 8);
    if (code <= 0xff) return String.fromCharCode(code);
    if (code > 0xff)
      source.refuse(start + offset, "octal escape sequence out of range (the maximum is \\377)");
    return source.refuse(
      start + offset,
      `invalid escape sequence: \\${escaped}`,
      "Write '\\\\' for a backslash, or use a raw string: r\"...\".",
    );
  });
}
