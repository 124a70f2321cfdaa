/** Types and values as highlighted code, in which the names of documented things are links. */

import { LABELS_URL, TARGET_NAMES_URL } from "../../link/bazel-docs.ts";
import { foldAttributeType, type TypeFold } from "../../model/attribute-types.ts";
import type { AttributeType } from "../../model/documentation.ts";
import type { PageContext } from "./context.ts";
import { highlight } from "./highlight.ts";
import type { Code, Token } from "./types.ts";

/** A string is matched too, so that the words in `Literal["File"]` are not taken for types. */
const NAME_IN_TYPE = /("[^"]*"|[A-Za-z_](?:[\w.]*\w)?)/;

/** Any name in a value, but of the words of `<function f from //a:b.bzl>` only `f`. */
const NAME_IN_VALUE = /((?<=^<\w+ |^[^<]{0,200})\b[A-Za-z_][\w.]*)/;

/** An attribute's type in the notation of parameters' types. */
const NOTATION: TypeFold<string> = {
  scalar: (name) => name,
  list: (element) => `list[${element}]`,
  dict: (key, value) => `dict[${key}, ${value}]`,
};

/** In a BUILD file these are written as strings, so the page of the Label class would mislead. */
const ATTRIBUTE_TYPE_URLS = new Map([
  ["Name", TARGET_NAMES_URL],
  ["Label", LABELS_URL],
  ["output", LABELS_URL],
]);

export function codeOf(text: string): Code {
  return { text, tokens: highlight(text) };
}

export function typeCode(type: string | undefined, context: PageContext): Code | undefined {
  return type ? linkedType(type, type, context) : undefined;
}

export function attributeTypeCode(type: AttributeType, context: PageContext): Code | undefined {
  const text = foldAttributeType(type, NOTATION);
  return text ? linkedType(`attr ${type}`, text, context, ATTRIBUTE_TYPE_URLS) : undefined;
}

/** A page repeats a few types many times, so it remembers each under `key`. */
function linkedType(
  key: string,
  text: string,
  context: PageContext,
  fixedUrls?: ReadonlyMap<string, string>,
): Code {
  const known = context.types.get(key);
  if (known) return known;

  const tokens = withLinkedNames(text, NAME_IN_TYPE, (name) => {
    return fixedUrls?.get(name) ?? context.urlOf(context.site.linker.resolveType(name, context));
  });
  const code = { text, tokens };
  context.types.set(key, code);
  return code;
}

/** A default or a constant's value. */
export function valueCode(text: string | undefined, context: PageContext): Code | undefined {
  if (text === undefined) return undefined;

  const { linker } = context.site;
  const urlOf = (name: string): string | undefined => {
    return context.urlOf(linker.resolveValueName(name, text, context.page));
  };

  const tokens: Token[] = [];
  for (const token of highlight(text)) {
    const { text: piece, kind } = token;
    if (kind === "call") {
      tokens.push({ text: piece, kind, url: urlOf(piece) });
    } else if (kind === "string") {
      const target = linker.targets.find(piece, context.page);
      tokens.push({ text: piece, kind, url: context.urlOf(target) });
    } else if (kind || !/[A-Z_a-z]/.test(piece)) {
      tokens.push(token);
    } else {
      tokens.push(...withLinkedNames(piece, NAME_IN_VALUE, urlOf));
    }
  }
  return { text, tokens };
}

/** Cuts a text at its names. `pattern` captures a name, so every second piece is one. */
function withLinkedNames(
  text: string,
  pattern: RegExp,
  urlOf: (name: string) => string | undefined,
): Token[] {
  const tokens: Token[] = [];
  for (const [index, piece] of text.split(pattern).entries()) {
    if (piece === "") continue;
    const isName = index % 2 === 1;
    tokens.push(isName ? { text: piece, url: urlOf(piece) } : { text: piece });
  }
  return tokens;
}
