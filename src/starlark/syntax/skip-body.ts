/**
 * Finds where the body of a top-level function ends, without parsing it.
 *
 * The body ends before the first line that starts in the first column, unless that line is within
 * brackets or a string, or is joined to the one before by a backslash. So only those need to be
 * followed, and a regular expression passes over all else. Where the end is in any doubt, as after
 * a bracket that is never closed, the skip gives up and the parser reports what is wrong.
 */
import { ProblemError } from "../../base/problem.ts";
import type { Span, StringLiteral } from "./ast.ts";
import type { Source } from "./source.ts";
import { decodeEscapes, findClosingQuote, quoteAt } from "./string-literal.ts";

/** From a colon to the first token of an indented block, over any comments and blank lines. */
const BLOCK_OPENING = /(?: *(?:#[^\n]*)?\n){1,100} +(?=[^\s#\\])/y;

const PLAIN_CODE = /[^"'#\\\r\n()[\]{}]+/.source;
const PLAIN_STRING = /"[^"\\\n]+"|'[^'\\\n]+'/.source;
const BREAK_WITHIN_BODY = /\n(?=[ \t\r\n#])/.source;
/** What cannot end a body. The count is bounded, since the engine keeps a record of each repeat. */
const HARMLESS = new RegExp(`(?:${PLAIN_CODE}|${PLAIN_STRING}|${BREAK_WITHIN_BODY}){1,1000}`, "y");

/** From the first token of the block after a colon to the end of its last, or undefined. */
export function skipBody(text: string, afterColon: number): Span | undefined {
  const start = matchEnd(BLOCK_OPENING, text, afterColon);
  if (start === afterColon) return undefined;

  let at = start;
  let end = start;
  let openBrackets = 0;
  while (at < text.length) {
    const after = matchEnd(HARMLESS, text, at);
    if (after > at) {
      end = endOfCode(text, at, after) ?? end;
      at = after;
      continue;
    }

    const character = text[at] as string;
    if (character === "\n" && openBrackets === 0) break;
    at = endOfSpecial(text, at);
    if (at < 0) return undefined;

    if ("([{".includes(character)) openBrackets++;
    else if (")]}".includes(character) && --openBrackets < 0) return undefined;
    if (!"#\\\n".includes(character)) end = at;
  }
  return openBrackets === 0 ? { start, end } : undefined;
}

/** The end of the match at `at`, or `at` itself if there is none. */
function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** The offset after the last character between the two that is not a space, if there is one. */
function endOfCode(text: string, from: number, to: number): number | undefined {
  let end = to;
  while (end > from && " \t\n".includes(text[end - 1] as string)) end--;
  return end > from ? end : undefined;
}

/** The end of the comment, string, joined line or bracket at `at`. It is -1 to give up. */
function endOfSpecial(text: string, at: number): number {
  switch (text[at]) {
    case "#": {
      const lineEnd = text.indexOf("\n", at);
      return lineEnd < 0 ? text.length : lineEnd;
    }
    case '"':
    case "'": {
      const quote = quoteAt(text, at);
      const close = findClosingQuote(text, at + quote.length, quote);
      return close < 0 ? -1 : close + quote.length;
    }
    case "\\":
      return text[at + 1] === "\n" ? at + 2 : at + 1;
    case "\r":
      // To the scanner, a carriage return in a line's indentation starts the line anew.
      return -1;
    default:
      return at + 1;
  }
}

/** The string literals in a body that `skipBody` has passed over. */
export function stringsIn(source: Source, body: Span): StringLiteral[] {
  const { text } = source;
  const literals: StringLiteral[] = [];
  const commentOrQuote = /#[^\n]*|(?:\br)?["']/g;
  commentOrQuote.lastIndex = body.start;

  for (;;) {
    const match = commentOrQuote.exec(text);
    if (!match || match.index >= body.end) return literals;
    if (match[0].startsWith("#")) continue;

    const quoteStart = commentOrQuote.lastIndex - 1;
    const end = endOfSpecial(text, quoteStart);
    const value = literalValue(source, quoteStart, end, match[0].startsWith("r"));
    if (value !== undefined) literals.push({ kind: "string", start: match.index, end, value });
    commentOrQuote.lastIndex = end;
  }
}

/** Undefined for a literal with a wrong escape, which is reported only if its function runs. */
function literalValue(
  source: Source,
  start: number,
  end: number,
  raw: boolean,
): string | undefined {
  const { length } = quoteAt(source.text, start);
  const body = source.text.slice(start + length, end - length);
  try {
    return raw ? body : decodeEscapes(body, source, start + length);
  } catch (error) {
    if (error instanceof ProblemError) return undefined;
    throw error;
  }
}
