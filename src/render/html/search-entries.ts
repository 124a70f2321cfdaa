/** What can be found on each kind of page, and how it ranks. */

import { Anchors } from "../../link/anchors.ts";
import { membersOf, targetAnchor } from "../../link/members.ts";
import { type Guide, isPrivate, isSecondary, type Page } from "../../link/pages.ts";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import type { Doc, DocModule, DocPackage, DocSymbol } from "../../model/documentation.ts";
import { isDeprecated } from "../../model/symbols.ts";
import type { Site } from "../view/context.ts";
import { kindLabel, shownKind, targetKindLabel } from "../view/kinds.ts";
import { flatten, symbolTree } from "../view/order.ts";
import { shownTargets } from "../view/targets.ts";
import { titleOf } from "../view/titles.ts";
import type { Words } from "../words.ts";

/** Of two equally good matches, the one with the lower rank comes first. */
const RANK = { symbol: 0, page: 1, part: 2 };
/** Added for what is private, deprecated or a dependency's. */
const DEMOTED = 3;
/** Added for a secondary module. search.js puts such ranks after better and worse matches alike. */
const SECONDARY = 10;

export interface SearchEntry {
  readonly name: string;
  readonly kind: keyof Words;
  readonly label?: string;
  readonly rank: number;
  readonly anchor?: string;
  text: string;
}

export function searchEntries(page: Page, site: Site): SearchEntry[] {
  if (page.module) return moduleEntries(page, page.module, site);
  if (page.package) return targetEntries(page.package, site);
  return page.guide ? guideEntries(page, page.guide) : [];
}

function moduleEntries(page: Page, module: DocModule, { linker, words }: Site): SearchEntry[] {
  const isDemoted = isPrivate(page) || linker.bazelModules.isDependency(page);
  const base = isSecondary(page) ? SECONDARY : 0;
  const pageRank = base + (isDemoted ? DEMOTED : 0);

  const entries: SearchEntry[] = [
    { name: titleOf(page), kind: "module", rank: pageRank + RANK.page, text: textOf(module.doc) },
  ];
  for (const { symbol, parent } of flatten(symbolTree(module))) {
    // A symbol is found at its home. Here it is found only under a name that it lacks there.
    const home = linker.symbols.homeOf(symbol);
    if (home?.symbol.name === symbol.name) continue;

    const rank = home || isDeprecated(symbol) ? base + DEMOTED : pageRank;
    const moreDocs = symbol.kind === "function" ? [symbol.deprecated, symbol.returns?.doc] : [];
    entries.push({
      name: symbol.name,
      kind: shownKind(symbol),
      label: kindLabel(symbol, words, parent),
      rank: rank + RANK.symbol,
      anchor: symbol.name,
      text: home ? "" : [symbol.doc, ...moreDocs].map(textOf).join(" "),
    });
    if (!home) entries.push(...memberEntries(symbol, rank + RANK.part));
  }
  return entries;
}

function memberEntries(symbol: DocSymbol, rank: number): SearchEntry[] {
  return membersOf(symbol).map(({ name, kind, anchor, item }) => {
    return { name: `${symbol.name}.${name}`, kind, rank, anchor, text: textOf(item.doc) };
  });
}

/** The text has the label, so that a flag is also found as it is written on a command line. */
function targetEntries(found: DocPackage, { words }: Site): SearchEntry[] {
  return shownTargets(found).map((target) => {
    const isFlag = target.kind === "flag";
    return {
      name: target.name,
      kind: target.kind,
      label: targetKindLabel(target.kind, words),
      rank: isFlag ? RANK.symbol : RANK.page,
      anchor: targetAnchor(target),
      text: `${textOf(target.doc)} ${isFlag ? "--" : ""}${target.label}`,
    };
  });
}

/** One for the guide, and one for each of its sections. */
function guideEntries(page: Page, { markdown }: Guide): SearchEntry[] {
  const { tree, headings } = readMarkdown(markdown);
  const anchors = new Anchors(page);
  const ids = new Map(
    headings.map((heading) => [heading, anchors.forHeading(heading.data?.anchorText ?? "")]),
  );

  let entry: SearchEntry = { name: titleOf(page), kind: "guide", rank: RANK.page, text: "" };
  const entries = [entry];
  for (const node of tree.children) {
    if (node.type !== "heading") {
      entry.text += ` ${plainText(node)}`;
      continue;
    }
    const isTitle = node === headings[0] && node.depth === 1;
    if (isTitle) continue;

    const anchor = ids.get(node);
    entry = { name: plainText(node), kind: "guide", rank: RANK.part, anchor, text: "" };
    entries.push(entry);
  }
  return entries;
}

function textOf(doc: Doc | undefined): string {
  const text = plainTextOf(doc?.markdown);
  return doc?.deprecated ? `${plainTextOf(doc.deprecated.markdown)} ${text}` : text;
}

function plainTextOf(markdown: string | undefined): string {
  return markdown ? plainText(readMarkdown(markdown).tree) : "";
}
