/** A module's page, and its line in a list of modules. */

import {
  fileNameOf,
  folderOf,
  outputPathOf,
  type Page,
  withoutExtension,
} from "../../link/pages.ts";
import { sourceLink } from "../../link/urls.ts";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import type { DocModule, DocSymbol, SymbolKind } from "../../model/documentation.ts";
import { isDeprecated, ownerOf } from "../../model/symbols.ts";
import type { PageContext, Site } from "./context.ts";
import { describe } from "./described.ts";
import { codePart, someOf, summaryOf } from "./phrases.ts";
import { issueLink, kindLabel, shownKind, symbolView } from "./symbol.ts";
import type { Listing, ModuleView, PackageView } from "./types.ts";

/** What most readers came for stands first. */
export const KIND_ORDER: readonly SymbolKind[] = [
  "rule",
  "macro",
  "moduleExtension",
  "repositoryRule",
  "type",
  "namespace",
  "function",
  "provider",
  "aspect",
  "subrule",
  "transition",
  "constant",
  "unknown",
];

const FEWEST_FOR_OVERVIEW = 3;
const MOST_LISTED_SYMBOLS = 12;

export interface SymbolNode {
  readonly symbol: DocSymbol;
  readonly parent?: DocSymbol;
  readonly children: SymbolNode[];
}

/** The top-level symbols by kind and name, each with its members by name. What is deprecated comes last. */
export function symbolTree(module: DocModule): SymbolNode[] {
  const roots: SymbolNode[] = [];
  const nodes = new Map<string, SymbolNode>();
  for (const symbol of [...module.symbols].sort((a, b) => compareNames(a.name, b.name))) {
    const parent = nodes.get(ownerOf(symbol.name));
    const node = { symbol, parent: parent?.symbol, children: [] };
    nodes.set(symbol.name, node);
    (parent?.children ?? roots).push(node);
  }
  const age = ({ symbol }: SymbolNode): number =>
    Number(isDeprecated(symbol)) + Number(Boolean(symbol.doc?.removed));
  const rank = ({ symbol }: SymbolNode): number => KIND_ORDER.indexOf(shownKind(symbol));
  for (const { children } of nodes.values()) children.sort((a, b) => age(a) - age(b));
  return roots.sort((a, b) => rank(a) - rank(b) || age(a) - age(b));
}

export function flatten(nodes: readonly SymbolNode[]): SymbolNode[] {
  return nodes.flatMap((node) => [node, ...flatten(node.children)]);
}

/** Alphabetical, whatever the machine's locale. */
export function compareNames(a: string, b: string): number {
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  return left === right ? Number(a > b) - Number(a < b) : left < right ? -1 : 1;
}

export function moduleView(module: DocModule, context: PageContext): ModuleView {
  const { page, site } = context;
  const roots = symbolTree(module);
  const list = (nodes: readonly SymbolNode[]): Listing[] =>
    nodes.map((node) => symbolListing(node, page, context));
  return {
    title: titleOf(page),
    path: module.path,
    label: module.label,
    builtin: Boolean(module.builtin),
    sourceUrl:
      /\.(?:bzl|scl)$/.test(module.path) && hasSource(module)
        ? sourceLink(site.options.sourceUrl, module.path)
        : undefined,
    issueUrl: issueLink(module.path, context),
    ...describe(module.doc, { level: 2 }, context),
    overview: roots.length >= FEWEST_FOR_OVERVIEW ? list(roots) : [],
    symbols: flatten(roots).map((node) => symbolView(node, list(node.children), module, context)),
  };
}

/** A model that was read from Bazel's export has no file behind it. */
function hasSource(module: DocModule): boolean {
  return !module.builtin || module.symbols.some((symbol) => symbol.position);
}

export function symbolListing(
  { symbol, parent }: Omit<SymbolNode, "children">,
  page: Page,
  context: PageContext,
): Listing {
  const { doc } = symbol;
  return {
    name: symbol.name,
    url: context.urlOf({ page, anchor: symbol.name }),
    kind: shownKind(symbol),
    kindLabel: kindLabel(symbol, context.words, parent),
    summary: summaryOf(doc?.markdown || doc?.deprecated?.markdown),
    deprecated: isDeprecated(symbol),
  };
}

/** A guide's first heading, or a module's file name; a module of built-ins is named after what it describes. */
export function titleOf({ module, guide, source }: Page): string {
  const [heading] = guide ? readMarkdown(guide.markdown).headings : [];
  const title = heading?.depth === 1 ? plainText(heading).trim() : "";
  return (
    title || (guide || module?.builtin ? withoutExtension(fileNameOf(source)) : fileNameOf(source))
  );
}

/** What tells a page from all others, in a list or a search result. */
export function placeOf(page: Page, { options }: Site): string {
  if (!page.module) return titleOf(page);
  return page.module.builtin ? page.address : outputPathOf(page.source, options);
}

export function hasOwnTitle({ guide }: Page): boolean {
  return Boolean(guide && readMarkdown(guide.markdown).headings[0]?.depth === 1);
}

/** Pages by their folder, without its final slash, in the order in which the folders first appear. */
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
export function packagesOf(site: Site): [name: string, modules: Page[]][] {
  const inTreeOrder = (name: string): string => name.replaceAll("/", "\0");
  return [...byFolder(site.linker.modules, site)].sort(([a], [b]) =>
    compareNames(inTreeOrder(a), inTreeOrder(b)),
  );
}

export function packageView(
  folder: string,
  pages: readonly Page[],
  context: PageContext,
): PackageView {
  const modules = pages.map((page) => {
    const roots = page.module ? symbolTree(page.module) : [];
    const part = ({ symbol }: SymbolNode) =>
      codePart(symbol.name, context.urlOf({ page, anchor: symbol.name }));
    const only = roots.length === 1 ? roots[0]?.symbol : undefined;
    const name = titleOf(page);
    return {
      name,
      url: context.urlOf({ page }),
      summary: summaryOf(page.module?.doc?.markdown || only?.doc?.markdown),
      symbols: only?.name === name ? [] : someOf(roots, MOST_LISTED_SYMBOLS, part, context),
    };
  });
  return { name: folder, modules };
}

export function guideListing(page: Page, context: PageContext): Listing {
  return {
    name: titleOf(page),
    url: context.urlOf({ page }),
    summary: summaryOf(page.guide?.markdown),
  };
}

/** The `guide` variable. `title` is for a text that lacks one. */
export function guideView(
  context: PageContext,
  title = titleOf(context.page),
): { title?: string; doc: string } {
  const titled = hasOwnTitle(context.page);
  return {
    title: titled ? undefined : title,
    doc: context.write(context.page.guide?.markdown, { level: 2, titled }),
  };
}
