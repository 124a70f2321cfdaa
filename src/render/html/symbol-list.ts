/** The alphabetical list of all symbols and targets. */

import { remembered } from "../../base/memo.ts";
import { extended } from "../../base/objects.ts";
import type { Page } from "../../link/pages.ts";
import type { PageContext, Site } from "../view/context.ts";
import { symbolListing } from "../view/module.ts";
import { compareNames, flatten, symbolTree } from "../view/order.ts";
import { shownTargets, targetListing } from "../view/targets.ts";
import { placeOf } from "../view/titles.ts";
import type { Listing } from "../view/types.ts";
import { linkTo } from "./links.ts";
import { type ListPage, numberedAddresses, pagesOf } from "./pager.ts";

export const ALL_SYMBOLS = "all-symbols";
const MOST_PER_PAGE = 1000;

interface Entry {
  readonly name: string;
  readonly page: Page;
  readonly listing: (context: PageContext) => Listing;
}

export function symbolListPages(site: Site): ListPage[] {
  // Entries away from their homes are not listed. They still count here, since the number of pages
  // must not fall below what earlier releases published.
  let total = 0;
  for (const page of site.linker.pages) {
    total += page.module?.symbols.length ?? page.package?.targets.length ?? 0;
  }
  const addresses = numberedAddresses(ALL_SYMBOLS, total, MOST_PER_PAGE);

  let entries: Entry[] | undefined;
  return pagesOf({
    template: "all-symbols.hbs",
    title: site.words.allSymbols,
    addresses,
    content: (index, context) => {
      entries ??= sortedEntries(site);
      const perPage = Math.ceil((MOST_PER_PAGE * entries.length) / Math.max(1, total));
      const letters = byLetter(entries.slice(index * perPage, (index + 1) * perPage), context);
      return { letters, contents: letters.map(({ name, anchor }) => linkTo(name, anchor)) };
    },
  });
}

function sortedEntries({ linker }: Site): Entry[] {
  const entries: Entry[] = [];
  for (const page of linker.pages) {
    for (const node of page.module ? flatten(symbolTree(page.module)) : []) {
      if (linker.symbols.homeOf(node.symbol)) continue;
      const listing = (context: PageContext): Listing => symbolListing(node, page, context);
      entries.push({ name: node.symbol.name, page, listing });
    }
    for (const target of page.package ? shownTargets(page.package) : []) {
      const listing = (context: PageContext): Listing => targetListing(target, page, context);
      entries.push({ name: target.name, page, listing });
    }
  }
  return entries.sort((a, b) => compareNames(a.name, b.name));
}

function byLetter(entries: readonly Entry[], context: PageContext) {
  const letters = new Map<string, Listing[]>();
  for (const { name, page, listing } of entries) {
    const letter = /^[a-z]/i.exec(name)?.[0].toUpperCase() ?? "_";
    const module = placeOf(page, context.site);
    remembered(letters, letter, () => []).push(extended(listing(context), { module }));
  }
  return [...letters].map(([name, symbols]) => ({ name, anchor: `letter-${name}`, symbols }));
}
