/** Small pieces of text with code and links in them. */

import type { Nodes } from "mdast";
import { LABELS_URL, TARGET_NAMES_URL } from "../../link/bazel-docs.ts";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { foldAttributeType, type TypeFold } from "../../model/attribute-types.ts";
import type { AttributeType, SymbolReference } from "../../model/documentation.ts";
import { fill } from "../words.ts";
import type { PageContext } from "./context.ts";
import { highlight } from "./highlight.ts";
import type { Code, Fact, Phrase, Token } from "./types.ts";

type Part = Phrase[number];

const LONGEST_SUMMARY = 200;
const SENTENCE_END = /(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=\s|$)|[。！？]/;
const NAME_OR_STRING = /("[^"]*"|[A-Za-z_](?:[\w.]*\w)?)/;

/** An attribute's type in the notation of parameters' types. */
const NOTATION: TypeFold<string> = {
  scalar: (name) => name,
  list: (element) => `list[${element}]`,
  dict: (key, value) => `dict[${key}, ${value}]`,
};

/** In a BUILD file these are written as strings, so the page about the Label class would mislead. */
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

function linkedType(
  key: string,
  text: string,
  context: PageContext,
  urls?: ReadonlyMap<string, string>,
): Code {
  const link = (name: string): Token => {
    return {
      text: name,
      url: urls?.get(name) ?? context.urlOf(context.site.linker.resolveType(name, context)),
    };
  };
  const code = context.types.get(key) ?? {
    text,
    tokens: text
      .split(NAME_OR_STRING)
      .flatMap((piece, index) => (!piece ? [] : index % 2 ? link(piece) : { text: piece })),
  };
  context.types.set(key, code);
  return code;
}

/** A value, in which the names of documented symbols are links. */
export function valueCode(text: string | undefined, context: PageContext): Code | undefined {
  if (text === undefined) return undefined;
  const { symbols } = context.site.linker;
  const link = (name: string): Token => {
    return {
      text: name,
      url: context.urlOf(symbols.find(name, context.page) ?? symbols.find(name)),
    };
  };
  const tokens = highlight(text).flatMap((token) => {
    if (token.kind === "call") return { ...token, ...link(token.text) };
    if (token.kind || !/[A-Z_a-z]/.test(token.text)) return token;
    // Not the words of `<function f from //a:b.bzl>`, but for the name.
    const pieces = token.text.split(/((?<=^<\w+ |^[^<]{0,200})\b[A-Za-z_][\w.]*)/);
    return pieces.flatMap((piece, index) =>
      !piece ? [] : index % 2 ? link(piece) : { text: piece },
    );
  });
  return { text, tokens };
}

export function codePart(text: string, url?: string): Part {
  return { text, isCode: true, url };
}

/** A provider or rule, under the name by which it is documented. */
export function referencePart(reference: SymbolReference, context: PageContext): Part {
  const { linker } = context.site;
  const entry = linker.symbols.findReference(reference, context.page);
  if (entry) return codePart(entry.symbol.name, context.urlOf(entry));
  const isBuiltin =
    !reference.origin?.file || reference.origin.file === "<native>" || /Info$/.test(reference.name);
  return codePart(
    reference.name,
    isBuiltin ? context.urlOf(linker.builtin(reference.name)) : undefined,
  );
}

export function joined(items: readonly (Part | Phrase)[], separator = ", "): Phrase {
  return items.flatMap((item, index) => (index === 0 ? item : [{ text: separator }, item].flat()));
}

/** The first `most` items, so that a page does not grow with the site. */
export function someOf<Item>(
  items: readonly Item[],
  most: number,
  part: (item: Item) => Part,
  context: PageContext,
): Phrase {
  const rest = { text: ` ${fill(context.words.andMore, { count: items.length - most })}` };
  return [...joined(items.slice(0, most).map(part)), ...(items.length > most ? [rest] : [])];
}

/** Groups of providers, all of one of which are needed. */
export function alternatives(
  groups: readonly (readonly SymbolReference[])[] | undefined,
  context: PageContext,
): Phrase {
  const parts = (groups ?? []).map((group) =>
    group.map((provider) => referencePart(provider, context)),
  );
  return joined(
    parts.map((group) => joined(group, " + ")),
    ` ${context.words.or} `,
  );
}

/** Like `fill`, with parts for the placeholders. */
export function filled(phrase: string, parts: Readonly<Record<string, Part>>): Phrase {
  const pieces = phrase.split(/\{(\w+)\}/);
  return pieces.map(
    (text, index) => (index % 2 && Object.hasOwn(parts, text) && parts[text]) || { text },
  );
}

/** Those facts that have something to say. */
export function factsOf(
  ...facts: (readonly [label: string, value: Phrase | readonly string[] | undefined])[]
): Fact[] {
  return facts.flatMap(([label, value]) => {
    if (!value?.length) return [];
    const isNames = typeof value[0] === "string";
    return {
      label,
      value: isNames
        ? joined((value as string[]).map((name) => codePart(name)))
        : (value as Phrase),
    };
  });
}

/** The first sentence of a text, without its links. */
export function summaryOf(markdown: string | undefined): Phrase {
  const blocks = markdown ? readMarkdown(markdown).tree.children : [];
  const first =
    blocks.find((block) => block.type === "paragraph" && plainText(block).trim()) ?? blocks[0];
  const parts: Part[] = [];
  let room = LONGEST_SUMMARY;
  for (const { text, isCode } of first?.type === "paragraph" || first?.type === "heading"
    ? partsOf(first)
    : []) {
    const end = isCode ? -1 : text.search(SENTENCE_END);
    const wanted = (end < 0 ? text : text.slice(0, end + 1)).replace(/\s+/g, " ");
    const characters = [...wanted.slice(0, 2 * LONGEST_SUMMARY + 2)];
    if (wanted)
      parts.push({
        text: characters.length > room ? `${characters.slice(0, room).join("")}…` : wanted,
        isCode,
      });
    room -= characters.length;
    if (end >= 0 || room < 0) break;
  }
  return parts;
}

export function textOf(phrase: Phrase): string {
  return phrase.map(({ text }) => text).join("");
}

function partsOf(node: Nodes): Part[] {
  if ("children" in node) return node.children.flatMap(partsOf);
  return [{ text: plainText(node), isCode: node.type === "inlineCode" }];
}
