/**
 * Puts translations into Markdown.
 *
 * A translation is untrusted plain text. It is escaped, and its markers get the source's own
 * Markdown back. For the passage ``Packs `srcs` *fast*``, whose message is `Packs {1} <2>fast</2>`:
 *
 *     the translation    Packt {1} <2>[schnell]</2>
 *     becomes            Packt `srcs` *\[schnell\]*
 *
 * As a last guard the result is parsed, and must have exactly the blocks, code, links and HTML of
 * the source. A passage that changes them keeps its source text.
 */
import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { parseMarkdown } from "../markdown/positioned-tree.ts";
import { escapeMarkdown, isReference, MARKER } from "./markers.ts";
import { findPassages, type Passage } from "./passages.ts";

export interface Translator {
  translationOf(passage: Passage): string | undefined;
  /** Told of a translation that cannot be used, and why. */
  refuse(passage: Passage, reason: string): void;
}

interface Replacement {
  readonly passage: Passage;
  readonly markdown: string;
}

/** No-break and ideographic spaces are part of a language's typography, and are kept. */
const DELIBERATE_SPACE = /^[\u00a0\u202f\u3000]+$/;
/** What would make a heading, a quotation or a list at the start of a line. */
const BLOCK_MARK = /^[#>+-]|(?<=^\d+)[.)](?= )/;
const FIRST_LETTER = /^[\p{L}\p{N}]/u;
const LAST_LETTER = /[\p{L}\p{N}]$/u;

export function translateMarkdown(markdown: string, translator: Translator): string {
  const replacements: Replacement[] = [];
  for (const passage of findPassages(markdown)) {
    const translation = translator.translationOf(passage);
    if (translation === undefined) continue;
    const fault = markerFault(passage.message, translation, MARKER);
    if (fault) translator.refuse(passage, fault);
    else replacements.push({ passage, markdown: toMarkdown(translation, passage) });
  }
  if (replacements.length === 0) return markdown;
  return replace(markdown, keepingStructure(markdown, replacements, translator));
}

/** Why a translation does not have each marker of its message exactly once, if so. */
export function markerFault(
  message: string,
  translation: string,
  marker: RegExp,
): string | undefined {
  const missing: string[] = message.match(marker) ?? [];
  for (const found of translation.match(marker) ?? []) {
    if (!missing.includes(found)) return `it has a ${found} too many`;
    missing.splice(missing.indexOf(found), 1);
  }
  return missing.length > 0 ? `it lacks ${missing.join(" and ")}` : undefined;
}

/** The replacements that change only prose. Halving finds a long guide's bad one in few parses. */
function keepingStructure(
  markdown: string,
  replacements: readonly Replacement[],
  translator: Translator,
): Replacement[] {
  const structure = structureOf(parseMarkdown(markdown));
  const accepted: Replacement[] = [];
  const tryToAccept = (group: readonly Replacement[]): void => {
    const result = replace(markdown, [...accepted, ...group]);
    if (structureOf(parseMarkdown(result)) === structure) {
      accepted.push(...group);
    } else if (group.length > 1) {
      const middle = Math.floor(group.length / 2);
      tryToAccept(group.slice(0, middle));
      tryToAccept(group.slice(middle));
    } else if (group[0]) {
      translator.refuse(group[0].passage, "it would add or change a link, code or other markup");
    }
  };
  tryToAccept(replacements);
  return accepted;
}

function toMarkdown(translation: string, { markers, suffix }: Passage): string {
  const oneLine = translation
    .replace(/[\s\p{Cc}]+/gu, (space) => (DELIBERATE_SPACE.test(space) ? space : " "))
    .trim();
  // Even places hold text, and odd places hold markers.
  const parts = oneLine.split(new RegExp(`(${MARKER.source})`));
  const pieces = parts.map((part, index) =>
    index % 2 === 1 ? (markers.get(part) ?? "") : escapeMarkdown(part),
  );
  for (let index = 1; index < parts.length; index += 2) {
    const markup = pieces[index] ?? "";
    if (/^[*~]/.test(markup)) detachEmphasis(pieces, index, parts[index] ?? "");
    // After a reference, "(" would begin an address, and ":" a definition.
    if (markup.endsWith("]"))
      pieces[index + 1] = (pieces[index + 1] ?? "").replace(/^[(:]/, "\\$&");
  }
  return pieces.join("").replace(BLOCK_MARK, "\\$&") + suffix;
}

/**
 * Markdown does not see emphasis in `**注意：**請`, where punctuation inside the stars meets a letter
 * outside. It does when that letter is written as a character reference.
 */
function detachEmphasis(pieces: string[], index: number, marker: string): void {
  const before = pieces[index - 1] ?? "";
  const after = pieces[index + 1] ?? "";
  const asReference = (letter: string): string => `&#${letter.codePointAt(0)};`;
  // A marker such as {1} is a whole emphasis, with code inside both of its ends.
  const isWhole = marker.startsWith("{");
  const closes = marker.startsWith("</");
  if (isWhole || (closes && !LAST_LETTER.test(before))) {
    pieces[index + 1] = after.replace(FIRST_LETTER, asReference);
  }
  if (isWhole || (!closes && !FIRST_LETTER.test(after))) {
    pieces[index - 1] = before.replace(LAST_LETTER, asReference);
  }
}

function replace(markdown: string, replacements: readonly Replacement[]): string {
  let result = "";
  let offset = 0;
  for (const replacement of replacements) {
    result += markdown.slice(offset, replacement.passage.start) + replacement.markdown;
    offset = replacement.passage.end;
  }
  return result + markdown.slice(offset);
}

/** Everything in a document but its prose. Sorted, since languages order a sentence differently. */
function structureOf(tree: Root): string {
  // A translated `[text]` is written as `[translation][text]`, which is the same link.
  const ignoredKeys = ["children", "position", "referenceType"];
  const facts: string[] = [];
  visit(tree, (node, index, parent) => {
    if (node.type === "text") return;
    const own = JSON.stringify(node, (key, value) =>
      ignoredKeys.includes(key) ? undefined : value,
    );
    const reference = parent !== undefined && isReference(parent.children, index ?? 0);
    facts.push(`${parent?.type} ${reference} ${own}`);
  });
  return facts.sort().join("\n");
}
