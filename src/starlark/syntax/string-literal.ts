/** Finds the end of a string literal, and replaces its escapes. */
import type { Source } from "./source.ts";

/** What follows a backslash, and what the two stand for. A line break stands for nothing. */
const SIMPLE_ESCAPES = new Map([
  ["\\", "\\"],
  ['"', '"'],
  ["'", "'"],
  ["a", "\x07"],
  ["b", "\b"],
  ["f", "\f"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["v", "\v"],
  ["\n", ""],
]);

/** The quote that opens at `at`, which is one mark or three. */
export function quoteAt(text: string, at: number): string {
  const mark = text[at] as string;
  return text[at + 1] === mark && text[at + 2] === mark ? mark + mark + mark : mark;
}

/** The offset of the quote that closes a literal whose text starts at `from`, or -1. */
export function findClosingQuote(text: string, from: number, quote: string): number {
  const close = findUnescaped(text, quote, from);
  if (close < 0 || quote.length === 3) return close;

  // A literal with single marks must end on its own line.
  const isBroken = findUnescaped(text.slice(from, close), "\n", 0) >= 0;
  return isBroken ? -1 : close;
}

function findUnescaped(text: string, wanted: string, from: number): number {
  for (let at = text.indexOf(wanted, from); at >= 0; at = text.indexOf(wanted, at + 1)) {
    let backslashes = 0;
    while (at > backslashes && text[at - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return -1;
}

/** Replaces the escapes in `body`, which stands at `start`. Bazel knows neither `\x` nor `\u`. */
export function decodeEscapes(body: string, source: Source, start: number): string {
  if (!body.includes("\\")) return body;
  return body.replace(/\\([0-7]{1,3}|[\s\S])/g, (_, escaped: string, offset: number) =>
    decodeEscape(escaped, source, start + offset),
  );
}

function decodeEscape(escaped: string, source: Source, at: number): string {
  const simple = SIMPLE_ESCAPES.get(escaped);
  if (simple !== undefined) return simple;

  const code = Number.parseInt(escaped, 8);
  if (Number.isNaN(code)) {
    const hint = "Write '\\\\' for a backslash, or use a raw string: r\"...\".";
    source.refuse(at, `invalid escape sequence: \\${escaped}`, hint);
  }
  if (code > 0xff) source.refuse(at, "octal escape sequence out of range (the maximum is \\377)");
  return String.fromCharCode(code);
}
