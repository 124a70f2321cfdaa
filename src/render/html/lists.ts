/** The lists of all modules and all symbols, cut into pages of bounded size. */
import type { Page } from "../../link/pages.ts";
import type { PageContext, Site } from "../view/context.ts";
import { packageView, symbolListing } from "../view/module.ts";
import { compareNames, flatten, type SymbolNode, symbolTree } from "../view/order.ts";
import { placeOf } from "../view/titles.ts";
import { fill } from "../words.ts";
import { linkTo } from "./contents.ts";
import {
  ALL_MODULES,
  ALL_SYMBOLS,
  type Link,
  MODULES_PER_LIST,
  type Navigation,
  numberedAddress,
  packageAnchor,
} from "./navigation.ts";

const SYMBOLS_PER_LIST = 1000;
const PAGES_EACH_SIDE = 4;

type PlacedSymbol = SymbolNode & { readonly page: Page };

export interface ListPage {
  readonly address: string;
  readonly template: string;
  readonly title: string;
  readonly content: (context: PageContext) => {
    readonly contents: readonly Link[];
    readonly [variable: string]: unknown;
  };
}

export function listPages(site: Site, navigation: Navigation): ListPage[] {
  const { modules } = site.linker;
  const symbolCount = modules.reduce((sum, page) => sum + (page.module?.symbols.length ?? 0), 0);
  let sorted: PlacedSymbol[] | undefined;
  return [
    ...numbered(
      ALL_MODULES,
      site.words.allModules,
      modules.length / MODULES_PER_LIST,
      (index, context) => {
        const packages = packagesOnList(navigation, index, context);
        return {
          packages,
          contents: packages.map(({ name, anchor }) => linkTo(`${name || "/"}/`, anchor)),
        };
      },
    ),
    ...numbered(
      ALL_SYMBOLS,
      site.words.allSymbols,
      symbolCount / SYMBOLS_PER_LIST,
      (index, context) => {
        sorted ??= modules
          .flatMap((page) =>
            page.module ? flatten(symbolTree(page.module)).map((node) => ({ ...node, page })) : [],
          )
          .sort((a, b) => compareNames(a.symbol.name, b.symbol.name));
        const letters = byLetter(
          sorted.slice(index * SYMBOLS_PER_LIST, (index + 1) * SYMBOLS_PER_LIST),
          context,
        );
        return { letters, contents: letters.map(({ name, anchor }) => linkTo(name, anchor)) };
      },
    ),
  ];
}

export function packagesOnList({ packages }: Navigation, index: number, context: PageContext) {
  const first = index * MODULES_PER_LIST;
  return packages.flatMap(({ name, modules, start }) => {
    const shown = modules.slice(
      Math.max(0, first - start),
      Math.max(0, first + MODULES_PER_LIST - start),
    );
    if (shown.length === 0) return [];
    return {
      ...packageView(name, shown, context),
      anchor: context.anchors.forSymbol(packageAnchor(name)),
    };
  });
}

function byLetter(entries: readonly PlacedSymbol[], context: PageContext) {
  const letters = new Map<string, object[]>();
  for (const entry of entries) {
    const letter = /^[a-z]/i.exec(entry.symbol.name)?.[0].toUpperCase() ?? "_";
    const module = placeOf(entry.page, context.site);
    if (!letters.has(letter)) letters.set(letter, []);
    letters.get(letter)?.push({ ...symbolListing(entry, entry.page, context), module });
  }
  return [...letters].map(([name, symbols]) => ({ name, anchor: `letter-${name}`, symbols }));
}

function numbered(
  first: string,
  title: string,
  size: number,
  content: (index: number, context: PageContext) => ReturnType<ListPage["content"]>,
): ListPage[] {
  const count = Math.max(1, Math.ceil(size));
  return Array.from({ length: count }, (_, index) => ({
    address: numberedAddress(first, index),
    template: `${first}.hbs`,
    title,
    content: (context) => ({
      ...content(index, context),
      pager: count > 1 && pager(first, index, count, context),
    }),
  }));
}

function pager(first: string, index: number, count: number, context: PageContext): object {
  const link = (at: number, name = String(at + 1)): Link | undefined => {
    const url = context.urlOfFile(`${numberedAddress(first, at)}.html`);
    return at >= 0 && at < count ? { name, url, current: at === index } : undefined;
  };
  const step = (at: number): Link | undefined =>
    link(at, fill(context.words.pageNumber, { number: at + 1, count }));
  const near = Array.from(
    { length: 2 * PAGES_EACH_SIDE + 1 },
    (_, offset) => index - PAGES_EACH_SIDE + offset,
  );
  const pages = [...new Set([0, ...near, count - 1])].flatMap((at) => link(at) ?? []);
  return { previous: step(index - 1), next: step(index + 1), pages };
}
