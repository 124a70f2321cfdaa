/** A module's page, and its line in a list of modules. */

import { folderOf, outputPathOf, type Page } from "../../link/pages.ts";
import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import { isDeprecated } from "../../model/symbols.ts";
import type { PageContext, Site } from "./context.ts";
import { describe } from "./described.ts";
import { kindLabel, shownKind } from "./kinds.ts";
import { compareNames, flatten, type SymbolNode, symbolTree } from "./order.ts";
import { codePart, someOf } from "./phrases.ts";
import { wrappedNamesake } from "./provenance.ts";
import { issueUrlOf, sourceUrlOf } from "./repository.ts";
import { summaryOf } from "./summary.ts";
import { symbolView } from "./symbol.ts";
import { moduleTitleOf, titleOf } from "./titles.ts";
import type { Listing, ModuleView, PackageView, PhrasePart } from "./types.ts";

const FEWEST_FOR_OVERVIEW = 3;
const MOST_LISTED_SYMBOLS = 12;

export function moduleView(module: DocModule, context: PageContext): ModuleView {
  const { page } = context;
  const roots = symbolTree(module);
  const list = (nodes: readonly SymbolNode[]): Listing[] =>
    nodes.map((node) => symbolListing(node, page, context));
  return {
    title: moduleTitleOf(page, context.site),
    path: module.path,
    label: module.label,
    builtin: Boolean(module.builtin),
    // Bazel 9 has moved some built-ins into rule sets, and then the text gives the line to write.
    needsNoLoad: Boolean(module.builtin) && !module.doc?.markdown.includes('load("'),
    restricted: Boolean(module.restricted),
    sourceUrl: hasSource(module) ? sourceUrlOf(module.path, undefined, context) : undefined,
    issueUrl: issueUrlOf(module.path, context),
    ...describe(module.doc, { level: 2 }, context),
    overview: roots.length >= FEWEST_FOR_OVERVIEW ? list(roots) : [],
    symbols: flatten(roots).map((node) => symbolView(node, list(node.children), module, context)),
  };
}

/** A model that was read from Bazel's export or from a proto has no file behind it. */
function hasSource(module: DocModule): boolean {
  if (!/\.(?:bzl|scl)$/.test(module.path)) return false;
  return !module.builtin || module.symbols.some((symbol) => symbol.position);
}

export function symbolListing(
  { symbol, parent }: Omit<SymbolNode, "children">,
  page: Page,
  context: PageContext,
): Listing {
  const { doc } = wrappedNamesake(symbol, context)?.symbol ?? symbol;
  return {
    name: symbol.name,
    url: context.urlOf({ page, anchor: symbol.name }),
    kind: shownKind(symbol),
    kindLabel: kindLabel(symbol, context.words, parent),
    summary: summaryOf(doc?.markdown || doc?.deprecated?.markdown),
    deprecated: isDeprecated(symbol),
  };
}

/** Pages by their folder, without its final slash. The folders are in order of appearance. */
export function byFolder(pages: readonly Page[], { options }: Site): Map<string, Page[]> {
  const folders = new Map<string, Page[]>();
  for (const page of pages) {
    const name = folderOf(outputPathOf(page.source, options)).slice(0, -1);
    const known = folders.get(name);
    if (known) known.push(page);
    else folders.set(name, [page]);
  }
  return folders;
}

/** The modules, package by package. */
export function packagesOf(pages: readonly Page[], site: Site): [name: string, modules: Page[]][] {
  const inTreeOrder = (name: string): string => name.replaceAll("/", "\0");
  return [...byFolder(pages, site)].sort(([a], [b]) =>
    compareNames(inTreeOrder(a), inTreeOrder(b)),
  );
}

export function packageView(
  folder: string,
  pages: readonly Page[],
  context: PageContext,
): PackageView {
  return { name: folder, modules: pages.map((page) => moduleListing(page, context)) };
}

function moduleListing(page: Page, context: PageContext): PackageView["modules"][number] {
  const name = titleOf(page);
  const roots = page.module ? symbolTree(page.module) : [];
  const only = roots.length === 1 ? roots[0]?.symbol : undefined;

  // The line of `ctx` need not name the symbol `ctx` again.
  const named = only?.name === name ? [] : roots.map(({ symbol }) => symbol);
  const atHome = named.filter((symbol) => !context.site.linker.symbols.homeOf(symbol));
  const partOf = (symbol: DocSymbol): PhrasePart => {
    return codePart(symbol.name, context.urlOf({ page, anchor: symbol.name }));
  };

  return {
    name,
    url: context.urlOf({ page }),
    summary: summaryOf(page.module?.doc?.markdown || only?.doc?.markdown),
    symbols: someOf(atHome, MOST_LISTED_SYMBOLS, partOf, context),
  };
}
