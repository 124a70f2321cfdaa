/**
 * Writes Markdown that GitHub, Jekyll (Liquid, then kramdown) and MkDocs (Python-Markdown) all read
 * alike. Nothing here changes what GitHub shows.
 */
import { codeSpan, fenced } from "../../markdown/code.ts";
import { escapeText } from "../../markdown/escape.ts";

/** Jekyll runs Liquid first, over code as well, and fails on a tag that it does not know. */
const LIQUID = /\{[{%]/;
const LIQUID_OPENING = /\{(?=[{%])/g;
/** The one tag that Liquid obeys within `raw`. */
const END_OF_RAW = /\{(?=%-?\s*endraw)/g;

const UNPORTABLE = new RegExp(
  [
    // An escape, of which Python-Markdown knows only some.
    String.raw`\\[!-/:-@[-${"`"}{-~]`,
    // kramdown makes a dash of `--flag`, and an ellipsis of `//a/...`.
    String.raw`(?<!-)-(?=-[a-z@/[])|(?<=/)\.(?=\.\.)`,
    // To kramdown these are a table, a formula, a list of attributes and a quotation mark.
    String.raw`\||\$(?=\$)|\{(?=:)|<(?=<)|(?<=[^\s>] ?)>(?=>)`,
  ].join("|"),
  "gi",
);
/** Most names and labels are such, and need no escape. */
const PLAIN_WORDS = /^(?:[a-z\d ,]|(?<=[a-z\d])[_.](?=[a-z\d])){0,200}$/i;
const PORTABLE_ESCAPES = "\\`*_{}[]()>#+-.!|";

export interface Respelling {
  readonly index: number;
  readonly written: string;
  readonly portable: string;
}

/** What to write otherwise in the source of some plain text. */
export function respellings(source: string, isInCodeTag: boolean): Respelling[] {
  if (source.search(UNPORTABLE) < 0) return [];

  return [...source.matchAll(UNPORTABLE)].flatMap(({ 0: written, index }) => {
    // Between `<code>` and `</code>`, kramdown would show a backslash.
    const character = written.slice(-1);
    const portable = isInCodeTag ? entity(character) : escaped(character);
    return portable === written ? [] : { index, written, portable };
  });
}

/** Any text on one line, so that none of the three reads it as markup. */
export function portableText(text: string): string {
  if (PLAIN_WORDS.test(text)) return text;

  const source = escapeText(text).replace(UNPORTABLE, (written) => escaped(written.slice(-1)));
  return withoutLiquid(source);
}

export function portableCodeSpan(code: string): string {
  return LIQUID.test(code) ? codeElement(code.replace(/[\r\n]+/g, " ")) : codeSpan(code);
}

export function portableFence(code: string, language: string): string {
  return endsRaw(code) ? preElement(code) : hiddenFromLiquid(fenced(code, language));
}

/** For HTML, and for Markdown that has no code. */
export function withoutLiquid(text: string): string {
  return text.replace(LIQUID_OPENING, entity);
}

/** For whole blocks. Their code must not end `raw`, since an entity would show there. */
export function hiddenFromLiquid(markdown: string): string {
  if (!LIQUID.test(markdown)) return markdown;
  const safe = markdown.replace(END_OF_RAW, entity);
  return `<!-- {% raw %} -->\n\n${safe}\n\n<!-- {% endraw %} -->`;
}

export function endsRaw(code: string): boolean {
  return code.search(END_OF_RAW) >= 0;
}

/** On one line, so that it may stand within a list or a quote. */
export function preElement(code: string): string {
  return `<pre>${codeElement(code)}</pre>`;
}

function codeElement(code: string): string {
  return `<code>${code.replace(/[\n!"$&'*<>@[\\\]_`{|~]|:(?=\/\/)/g, entity)}</code>`;
}

function escaped(character: string): string {
  return PORTABLE_ESCAPES.includes(character) ? `\\${character}` : entity(character);
}

function entity(character: string): string {
  const named = { "<": "&lt;", "&": "&amp;" }[character];
  return named ?? `&#${character.charCodeAt(0)};`;
}
