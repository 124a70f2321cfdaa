/** The sidebar's symbols and targets of one Bazel module, kind by kind. */

import { remembered } from "../../base/memo.ts";
import { extended } from "../../base/objects.ts";
import { folderOf, type Page } from "../../link/pages.ts";
import { encodePath } from "../../link/urls.ts";
import type { Group, Item, Part } from "../view/catalogue.ts";
import type { PageContext } from "../view/context.ts";
import type { GroupKind } from "../view/groups.ts";
import type { Prominence } from "../view/prominence.ts";
import type { KindList } from "./kind-list.ts";
import { type Link, linkToMore } from "./links.ts";

/** What readers come for gets more room, and starts unfolded. */
const LEADING_KINDS: readonly GroupKind[] = ["rulesAndMacros", "moduleExtensions", "flags"];
const MOST_OF_LEADING_KIND = 32;
const MOST_OF_OTHER_KIND = 12;
/** Groups are unfolded from the top until they fill about a window. */
const MOST_UNFOLDED_LINES = 24;

interface ShownGroup {
  readonly group: Group;
  readonly items: readonly Item[];
  readonly hidden: number;
  readonly pages: ReadonlySet<Page>;
  readonly startsOpen: boolean;
}

export class KindLinks {
  private readonly groups: ShownGroup[] = [];
  /** The item of each page that has just one. Only then does the page stand for the item. */
  private readonly onlyItems = new Map<Page, Item | undefined>();
  /** All the pages of one folder have the same links. */
  private readonly linksByFolder = new Map<string, Link[][]>();

  /** `isElsewhere` tells the pages that another part of the sidebar already shows. */
  constructor(
    private readonly part: Part,
    isElsewhere: (page: Page) => boolean,
    prominence: Prominence,
    private readonly list: KindList,
  ) {
    let lines = 0;
    for (const group of part.groups) {
      const all = group.items.filter(({ page }) => !isElsewhere(page));
      if (all.length === 0) continue;
      for (const item of all) {
        this.onlyItems.set(item.page, this.onlyItems.has(item.page) ? undefined : item);
      }

      const leads = lines === 0 || LEADING_KINDS.includes(group.kind);
      const items = prominence.choose(all, leads ? MOST_OF_LEADING_KIND : MOST_OF_OTHER_KIND);
      const fits = lines + items.length <= MOST_UNFOLDED_LINES;
      const startsOpen = lines === 0 || group.kind === "moduleExtensions" || fits;
      lines += items.length + 1;

      const pages = new Set(all.map(({ page }) => page));
      this.groups.push({ group, items, hidden: all.length - items.length, pages, startsOpen });
    }
  }

  /** With `allFolded` the groups make room for what follows them. */
  sections(context: PageContext, allFolded: boolean): Link[] {
    const { page, words } = context;
    const ownItem = this.onlyItems.get(page);
    const linksByGroup = remembered(this.linksByFolder, folderOf(context.path), () => {
      return this.groups.map((shown) => this.linksOf(shown, context));
    });

    return this.groups.map((shown, index) => {
      const { group, pages, startsOpen } = shown;
      const links = linksByGroup[index] ?? [];
      const isOwn = pages.has(page) && (ownItem !== undefined || page.package !== undefined);
      return {
        name: words[group.kind],
        folded: !isOwn && (allFolded || !startsOpen),
        links: isOwn && ownItem ? withCurrent(links, shown, ownItem, context) : links,
      };
    });
  }

  private linksOf({ group, items, hidden }: ShownGroup, context: PageContext): Link[] {
    const links = items.map((item) => itemLink(item, context));
    const allUrl = this.list.urlOfGroup(group, this.part, context);
    return [...links, ...linkToMore(hidden, allUrl, context)];
  }
}

/** Marks the reader's item. One that was left out of a long group is added at its end. */
function withCurrent(
  links: readonly Link[],
  { items }: ShownGroup,
  own: Item,
  context: PageContext,
): Link[] {
  const link = extended(itemLink(own, context), { current: true });
  const at = items.indexOf(own);
  return at >= 0 ? links.with(at, link) : links.toSpliced(items.length, 0, link);
}

/** It names the file even on the item's own page, since other pages share the link. */
function itemLink({ name, page, anchor, deprecated }: Item, context: PageContext): Link {
  const fragment = anchor === undefined ? "" : `#${encodePath(anchor)}`;
  return { name, url: context.urlOf({ page }) + fragment, deprecated };
}
