/** The data that templates/html/search.js searches. It is a script, because a `file://` page cannot fetch. */
import { Anchors } from "../../link/anchors.ts";
import { membersOf } from "../../link/members.ts";
import { isPrivate, type Page } from "../../link/pages.ts";
import { encodePath } from "../../link/urls.ts";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import type { Doc, DocModule } from "../../model/documentation.ts";
import { isDeprecated } from "../../model/symbols.ts";
import type { Site } from "../view/context.ts";
import { kindLabel, shownKind } from "../view/kinds.ts";
import { flatten, symbolTree } from "../view/order.ts";
import { placeOf, titleOf } from "../view/titles.ts";
import type { Words } from "../words.ts";

/** Of two equally good matches, the lower comes first. What is private or deprecated is `demoted` by that much. */
const RANK = { symbol: 0, page: 1, part: 2, demoted: 3 };
const LONGEST_TEXT = 10_000;

interface SearchEntry {
  readonly name: string;
  readonly kind: keyof Words;
  readonly label?: string;
  readonly rank: number;
  readonly anchor?: string;
  text: string;
}

export function searchIndex(site: Site): string {
  const { linker, words } = site;
  // Kinds and texts repeat, so entries refer to them by number.
  const strings = new Map<string, number>();
  const numberOf = (text: string): number =>
    strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const pages = [linker.home, ...linker.guides, ...linker.modules].map((page) => ({
    url: encodePath(`${page.address}.html`),
    title: placeOf(page, site),
    entries: (page.module ? moduleEntries(page, page.module, words) : guideEntries(page)).map(
      (entry) => [
        entry.name,
        numberOf(entry.kind),
        numberOf(entry.label ?? words[entry.kind]),
        entry.rank,
        entry.anchor ? `#${encodePath(entry.anchor)}` : "",
        numberOf(entry.text.slice(0, LONGEST_TEXT)),
      ],
    ),
  }));
  // Parsed as JSON, which is quicker than as a script; in ASCII, so that no server's idea of its encoding matters.
  const texts = [...strings.keys()].map((text) => text.replace(/\s+/g, " ").trim());
  const literal = JSON.stringify(JSON.stringify({ strings: texts, pages }));
  const ascii = literal.replace(
    /[^ -~]|</g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  return `bzldocSearchIndex(JSON.parse(${ascii}));\n`;
}

function moduleEntries(page: Page, module: DocModule, words: Words): SearchEntry[] {
  const demotion = isPrivate(page) ? RANK.demoted : 0;
  const entries: SearchEntry[] = [
    { name: titleOf(page), kind: "module", rank: RANK.page + demotion, text: textOf(module.doc) },
  ];
  for (const { symbol, parent } of flatten(symbolTree(module))) {
    const rank = isDeprecated(symbol) ? RANK.demoted : demotion;
    const more = symbol.kind === "function" ? [symbol.deprecated, symbol.returns?.doc] : [];
    entries.push({
      name: symbol.name,
      kind: shownKind(symbol),
      label: kindLabel(symbol, words, parent),
      rank: RANK.symbol + rank,
      anchor: symbol.name,
      text: [symbol.doc, ...more].map(textOf).join(" "),
    });
    for (const { name, kind, anchor, item } of membersOf(symbol)) {
      entries.push({
        name: `${symbol.name}.${name}`,
        kind,
        rank: RANK.part + rank,
        anchor,
        text: textOf(item.doc),
      });
    }
  }
  return entries;
}

/** One for the guide, and one for each of its sections. */
function guideEntries(page: Page): SearchEntry[] {
  if (!page.guide) return [];
  const { tree, headings } = readMarkdown(page.guide.markdown);
  const anchors = new Anchors(page);
  const ids = new Map(
    headings.map((heading) => [heading, anchors.forHeading(heading.data?.anchorText ?? "")]),
  );
  let entry: SearchEntry = { name: titleOf(page), kind: "guide", rank: RANK.page, text: "" };
  const entries = [entry];
  for (const node of tree.children) {
    if (node.type !== "heading") entry.text += ` ${plainText(node)}`;
    else if (node !== headings[0] || node.depth > 1) {
      entry = {
        name: plainText(node),
        kind: "guide",
        rank: RANK.part,
        anchor: ids.get(node),
        text: "",
      };
      entries.push(entry);
    }
  }
  return entries;
}

function textOf(doc: Doc | undefined): string {
  const plain = (markdown: string | undefined): string =>
    markdown ? plainText(readMarkdown(markdown).tree) : "";
  return doc?.deprecated
    ? `${plain(doc.deprecated.markdown)} ${plain(doc.markdown)}`
    : plain(doc?.markdown);
}
