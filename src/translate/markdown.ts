/**
 * Puts translations into Markdown.
 *
 * A translation is untrusted plain text: it is escaped, and its markers get the source's own Markdown back. As a last
 * guard the result is parsed, and must have exactly the blocks, code, links and HTML of the source.
 */
import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { parseMarkdown } from "../markdown/positioned-tree.ts";
import { escapeMarkdown, findPassages, isReference, MARKER, type Passage } from "./passages.ts";

export interface Translator {
  translationOf(message: string): string | undefined;
  /** Told of a translation that cannot be used, and why. */
  refuse(message: string, reason: string): void;
}

interface Replacement {
  readonly passage: Passage;
  readonly markdown: string;
}

export function translateMarkdown(markdown: string, translator: Translator): string {
  const replacements: Replacement[] = [];
  for (const passage of findPassages(markdown)) {
    const translation = translator.translationOf(passage.message);
    if (translation === undefined) continue;
    const fault = markerFault(passage.message, translation, MARKER);
    if (fault) translator.refuse(passage.message, fault);
    else replacements.push({ passage, markdown: toMarkdown(translation, passage) });
  }
  if (replacements.length === 0) return markdown;

  const structure = structureOf(parseMarkdown(markdown));
  let accepted: Replacement[] = [];
  // Halving finds the one bad passage of a long guide with few parses.
  const accept = (some: readonly Replacement[]): void => {
    const all = [...accepted, ...some];
    if (structureOf(parseMarkdown(replace(markdown, all))) === structure) accepted = all;
    else if (some.length > 1)
      for (const half of [some.slice(0, some.length >> 1), some.slice(some.length >> 1)])
        accept(half);
    else
      for (const { passage } of some)
        translator.refuse(passage.message, "it would add or change a link, code or other markup");
  };
  accept(replacements);
  return replace(markdown, accepted);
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

function toMarkdown(translation: string, { markers, suffix }: Passage): string {
  // Even places hold text, odd places markers.
  const parts = translation
    .replace(/[\s\p{Cc}]+/gu, (space) => (/^[\u00a0\u202f\u3000]+$/.test(space) ? space : " "))
    .trim()
    .split(new RegExp(`(${MARKER.source})`));
  const pieces = parts.map((part, index) =>
    index % 2 ? (markers.get(part) ?? "") : escapeMarkdown(part),
  );
  for (let index = 1; index < parts.length; index += 2) {
    if (/^[*~]/.test(pieces[index] ?? "")) detachEmphasis(pieces, index, parts[index] ?? "");
    // After a reference, "(" would begin an address.
    if (pieces[index]?.endsWith("]"))
      pieces[index + 1] = (pieces[index + 1] ?? "").replace(/^[(:]/, "\\$&");
  }
  return pieces.join("").replace(/^[#>+-]|(?<=^\d+)[.)](?= )/, "\\$&") + suffix;
}

/**
 * Markdown does not see emphasis in `**注意：**請`, where punctuation inside the stars meets a letter outside. It does
 * when that letter is written as a character reference.
 */
function detachEmphasis(pieces: string[], index: number, marker: string): void {
  const [before = "", after = ""] = [pieces[index - 1], pieces[index + 1]];
  const asReference = (letter: string): string => `&#${letter.codePointAt(0)};`;
  const [firstLetter, lastLetter] = [/^[\p{L}\p{N}]/u, /[\p{L}\p{N}]$/u];
  const isWhole = marker.startsWith("{");
  const closes = marker.startsWith("</");
  if (isWhole || (closes && !lastLetter.test(before)))
    pieces[index + 1] = after.replace(firstLetter, asReference);
  if (isWhole || (!closes && !firstLetter.test(after)))
    pieces[index - 1] = before.replace(lastLetter, asReference);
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

/** Everything in a document but its prose. Sorted, because languages order a sentence differently. */
function structureOf(tree: Root): string {
  const facts: string[] = [];
  visit(tree, (node, index, parent) => {
    if (node.type === "text") return;
    const own = JSON.stringify(node, (key, value) =>
      key === "children" || key === "position" ? undefined : value,
    );
    const reference = parent !== undefined && isReference(parent.children, index ?? 0);
    facts.push(`${parent?.type} ${reference} ${own.replace(/,"referenceType":"\w+"/, "")}`);
  });
  return facts.sort().join("\n");
}
