/**
 * The data that templates/html/search.js searches. It is a script, because a page that is opened
 * from `file://` cannot fetch.
 */

import { remembered } from "../../base/memo.ts";
import { encodePath } from "../../link/urls.ts";
import type { Site } from "../view/context.ts";
import { placeOf } from "../view/titles.ts";
import { searchEntries } from "./search-entries.ts";

const LONGEST_TEXT = 10_000;
/** All white space but a single blank, which is most of it and needs no replacing. */
const EXTRA_SPACE = /\s{2,}|[^\S ]/g;

export function searchIndex(site: Site): string {
  // Kinds and texts repeat, so entries refer to them by number.
  const numbers = new Map<string, number>();
  const numberOf = (text: string): number => remembered(numbers, text, () => numbers.size);

  const pages = site.linker.pages.map((page) => ({
    url: encodePath(`${page.address}.html`),
    title: placeOf(page, site),
    entries: searchEntries(page, site).map(({ name, kind, label, rank, anchor, text }) => [
      name,
      numberOf(kind),
      numberOf(label ?? site.words[kind]),
      rank,
      anchor ? `#${encodePath(anchor)}` : "",
      numberOf(text.slice(0, LONGEST_TEXT)),
    ]),
  }));
  const strings = [...numbers.keys()].map((text) => text.replace(EXTRA_SPACE, " ").trim());

  // A browser parses JSON quicker than it does a script.
  const literal = JSON.stringify(JSON.stringify({ strings, pages }));
  return `bzldocSearchIndex(JSON.parse(${inAscii(literal)}));\n`;
}

/** So that it does not matter which encoding a server claims for the file. */
function inAscii(literal: string): string {
  return literal.replace(/[^ -~]|</g, (unit) => {
    return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}
