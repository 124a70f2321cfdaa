/** The reference: the whole catalogue, Bazel module by Bazel module and kind by kind. */

import { encodePath } from "../../link/urls.ts";
import type { Catalogue, Group, Item, Part } from "../view/catalogue.ts";
import type { PageContext, Site } from "../view/context.ts";
import { groupView, installView, partTitle } from "../view/reference.ts";
import { type Link, linkTo } from "./links.ts";
import { type ListPage, numberedAddresses, type PageContent, pagesOf } from "./pager.ts";

const ALL_KINDS = "all-kinds";
const ITEMS_PER_PAGE = 1000;

export class KindList {
  private readonly addresses: string[];
  /** The place of each group's first item among all items. */
  private readonly starts = new Map<Group, number>();

  constructor(
    private readonly site: Site,
    private readonly catalogue: Catalogue,
  ) {
    let total = 0;
    for (const group of catalogue.parts.flatMap(({ groups }) => groups)) {
      this.starts.set(group, total);
      total += group.items.length;
    }

    // A module or guide may have had this address before the list existed, and then keeps it.
    const wanted = numberedAddresses(ALL_KINDS, total, ITEMS_PER_PAGE);
    this.addresses = wanted.map((address) => site.linker.addresses.claim(address));
  }

  pages(): ListPage[] {
    return pagesOf({
      template: "all-kinds.hbs",
      title: this.site.words.reference,
      addresses: this.addresses,
      content: (index, context) => this.content(index, context),
    });
  }

  includes(address: string): boolean {
    return this.addresses.includes(address);
  }

  url(context: PageContext): string {
    return context.urlOfFile(`${this.addresses[0]}.html`);
  }

  /** Undefined for a part that has only secondary modules. */
  urlOfPart(part: Part, context: PageContext): string | undefined {
    const [first] = part.groups;
    return first && this.urlAt(first, partAnchor(part), context);
  }

  urlOfGroup(group: Group, part: Part, context: PageContext): string {
    return this.urlAt(group, groupAnchor(group, part), context);
  }

  private urlAt(group: Group, anchor: string, context: PageContext): string {
    const index = Math.floor((this.starts.get(group) ?? 0) / ITEMS_PER_PAGE);
    return `${context.urlOfFile(`${this.addresses[index]}.html`)}#${encodePath(anchor)}`;
  }

  private content(index: number, context: PageContext): PageContent {
    const isOneOfSeveral = this.catalogue.parts.length > 1;

    const parts = this.catalogue.parts.flatMap((part) => {
      const groups = part.groups.flatMap((group) => {
        const items = this.itemsOnPage(group, index);
        if (items.length === 0) return [];
        return { ...groupView(group, items, context), anchor: groupAnchor(group, part) };
      });
      if (groups.length === 0) return [];

      const title = isOneOfSeveral ? partTitle(part, this.site) : undefined;
      return { title, anchor: partAnchor(part), install: installView(part, context), groups };
    });

    const contents = parts.flatMap(({ title, anchor, groups }): Link[] => {
      const links = groups.map((group) => linkTo(group.title, group.anchor));
      return title ? [{ ...linkTo(title, anchor), links }] : links;
    });
    return { parts, contents };
  }

  private itemsOnPage(group: Group, index: number): Item[] {
    const from = index * ITEMS_PER_PAGE - (this.starts.get(group) ?? 0);
    return group.items.slice(Math.max(0, from), Math.max(0, from + ITEMS_PER_PAGE));
  }
}

function partAnchor({ bazelModule }: Part): string {
  return bazelModule?.folder ? `module-${bazelModule.folder}` : "module";
}

function groupAnchor({ kind }: Group, { bazelModule }: Part): string {
  return bazelModule?.folder ? `${kind}-${bazelModule.folder}` : kind;
}
