/**
 * What a site offers its readers, by Bazel module and by kind. It is worked out once for a site,
 * and the sidebar, the home page, the reference and the Markdown index all show parts of it.
 *
 * What always holds:
 *
 * - A symbol is in it once, at its home, and only if that is a main module. The rest keep their
 *   pages, and are reached through the list of files, the alphabetical list and the search.
 * - Nothing in it depends on the page that is being written.
 *
 * For a rule set with `tea/defs.bzl`, which exports the rule `brew` from `tea/private/brew.bzl`, and
 * with the flag `//tea:strength`, there is one part with two groups: "Rules and macros" with `brew`
 * on the page of `defs.bzl`, and "Flags" with `strength`.
 */

import { remembered } from "../../base/memo.ts";
import { targetAnchor } from "../../link/members.ts";
import { isSecondary, type Page } from "../../link/pages.ts";
import type { BazelModule, DocTarget } from "../../model/documentation.ts";
import { isDeprecated } from "../../model/symbols.ts";
import type { Site } from "./context.ts";
import { GROUP_ORDER, type GroupKind, groupOfSymbol, groupOfTarget } from "./groups.ts";
import { compareNames, type SymbolNode, symbolTree } from "./order.ts";
import { shownTargets } from "./targets.ts";
import { titleOf, withoutRepository } from "./titles.ts";

/** A top-level symbol, a target, or a package that stands for its platforms and conditions. */
export interface Item {
  readonly name: string;
  readonly page: Page;
  readonly anchor?: string;
  readonly deprecated?: boolean;
  readonly node?: SymbolNode;
  readonly target?: DocTarget;
}

export interface Group {
  readonly kind: GroupKind;
  /** By name, with what is deprecated last. */
  readonly items: readonly Item[];
  /** The names that several items have, so that a list must say which is which. */
  readonly sharedNames: ReadonlySet<string>;
}

/** All that one Bazel module has on the site. */
export interface Part {
  /** Undefined for a workspace that is no Bazel module. */
  readonly bazelModule: BazelModule | undefined;
  readonly groups: readonly Group[];
  readonly modules: readonly Page[];
}

export class Catalogue {
  /** The workspace's own first, then nested modules, and last dependencies. */
  readonly parts: readonly Part[];
  /** The part that the site is about. */
  readonly front: Part;
  private readonly partsByModule = new Map<BazelModule | undefined, Part>();

  constructor(private readonly site: Site) {
    const { linker } = site;
    const own = linker.bazelModules.ownerOf("");

    const pagesByModule = new Map<BazelModule | undefined, Page[]>();
    for (const page of [...linker.modules, ...linker.packages]) {
      remembered(pagesByModule, linker.bazelModuleOf(page), () => []).push(page);
    }
    for (const [bazelModule, pages] of pagesByModule) {
      const modules = pages.filter((page) => page.module);
      this.partsByModule.set(bazelModule, { bazelModule, modules, groups: groupsOf(pages, site) });
    }

    this.parts = [...this.partsByModule.values()].sort(inOrderOfNearness);
    const only = this.parts.length === 1 ? this.parts[0] : undefined;
    const empty = { bazelModule: own, groups: [], modules: [] };
    this.front = this.partsByModule.get(own) ?? only ?? empty;
  }

  /** The site's own pages belong to the front part. */
  partOf(page: Page): Part {
    if (!page.source) return this.front;
    return this.partsByModule.get(this.site.linker.bazelModuleOf(page)) ?? this.front;
  }
}

function inOrderOfNearness({ bazelModule: a }: Part, { bazelModule: b }: Part): number {
  const distance = (module: BazelModule | undefined): number => {
    if (module?.dependency) return 2;
    return module?.folder ? 1 : 0;
  };
  return distance(a) - distance(b) || compareNames(a?.name ?? "", b?.name ?? "");
}

function groupsOf(pages: readonly Page[], site: Site): Group[] {
  const itemsByKind = new Map<GroupKind, Item[]>();
  const add = (kind: GroupKind, item: Item): void => {
    remembered(itemsByKind, kind, () => []).push(item);
  };

  for (const page of pages) {
    for (const node of listedSymbols(page, site)) {
      const { symbol } = node;
      const { name } = symbol;
      const members = node.children.map((child) => child.symbol);
      const deprecated = isDeprecated(symbol);
      add(groupOfSymbol(symbol, members), { name, page, anchor: name, deprecated, node });
    }
    for (const [kind, item] of packageItems(page)) add(kind, item);
  }

  return GROUP_ORDER.flatMap((kind) => {
    const items = itemsByKind.get(kind)?.sort(inListOrder);
    return items ? { kind, items, sharedNames: sharedNamesOf(items) } : [];
  });
}

function listedSymbols(page: Page, { linker }: Site): SymbolNode[] {
  if (!page.module || isSecondary(page)) return [];
  return symbolTree(page.module).filter(({ symbol }) => !linker.symbols.homeOf(symbol));
}

function packageItems(page: Page): [GroupKind, Item][] {
  const items: [GroupKind, Item][] = [];
  let hasConditions = false;

  for (const target of page.package ? shownTargets(page.package) : []) {
    const kind = groupOfTarget(target.kind);
    if (kind === "platformsAndConditions") {
      hasConditions = true;
      continue;
    }
    // Nearly every toolchain type is called `toolchain_type`, so its package tells which it is.
    const name = kind === "toolchainTypes" ? withoutRepository(target.label) : target.name;
    const deprecated = Boolean(target.doc?.deprecated);
    items.push([kind, { name, page, anchor: targetAnchor(target), deprecated, target }]);
  }

  // They come by the hundred, one for each system and processor, so only the package is listed.
  if (hasConditions) items.push(["platformsAndConditions", { name: titleOf(page), page }]);
  return items;
}

function inListOrder(a: Item, b: Item): number {
  return (
    Number(a.deprecated ?? false) - Number(b.deprecated ?? false) || compareNames(a.name, b.name)
  );
}

function sharedNamesOf(items: readonly Item[]): Set<string> {
  const seen = new Set<string>();
  const shared = new Set<string>();
  for (const { name } of items) (seen.has(name) ? shared : seen).add(name);
  return shared;
}
