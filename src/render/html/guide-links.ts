/** The sidebar's chapters of guides, and the ways from one guide to the next. */

import { extended } from "../../base/objects.ts";
import type { Page } from "../../link/pages.ts";
import type { PageContext, Site } from "../view/context.ts";
import { type Chapter, chaptersOf, type OutlineNode, pagesIn } from "../view/outline.ts";
import { titleOf } from "../view/titles.ts";
import { around, type Link, linkToMore, startAround } from "./links.ts";

/** An outline of up to this many pages is shown whole, and a larger one only near the reader. */
const MOST_PAGES = 80;
const MOST_NEIGHBOURS = 24;
/** Away from the guides, a longer chapter would push what follows it out of sight. */
const MOST_UNFOLDED = 12;

export class GuideLinks {
  /** In reading order. */
  readonly pages: readonly Page[];
  /** An outline that names modules is the maintainers' own plan for the whole sidebar. */
  readonly namesModules: boolean;

  private readonly chapters: readonly Chapter[];
  /** For each page: its chapter, the nodes on the way down, and last its own node. */
  private readonly trails = new Map<Page, readonly OutlineNode[]>();

  constructor(guides: readonly Page[], site: Site) {
    this.chapters = chaptersOf(guides, site);
    this.pages = pagesIn(this.chapters);
    this.namesModules = this.pages.some((page) => page.module);
    this.noteTrails(this.chapters, []);
  }

  has(page: Page): boolean {
    return this.trails.has(page);
  }

  chapterTitleOf(page: Page): string | undefined {
    return this.trails.get(page)?.[0]?.title;
  }

  link(page: Page, context: PageContext): Link {
    const name = this.trails.get(page)?.at(-1)?.title ?? titleOf(page);
    return { name, url: context.urlOf({ page }), current: page === context.page };
  }

  neighbours(context: PageContext): { previous?: Link; next?: Link } | undefined {
    const at = this.pages.indexOf(context.page);
    const [before, after] = [this.pages[at - 1], this.pages[at + 1]];
    if (at < 0 || !(before || after)) return undefined;
    return {
      previous: before && this.link(before, context),
      next: after && this.link(after, context),
    };
  }

  sections(context: PageContext): Link[] {
    const trail = this.trails.get(context.page) ?? [];
    const ownIndex = this.chapters.indexOf(trail[0] as Chapter);

    return around(this.chapters, ownIndex, MOST_NEIGHBOURS).map((chapter) => {
      const isOwn = chapter === trail[0];
      const links = this.linksOf(chapter.children, trail, isOwn, context);
      return { name: chapter.title, links, folded: !isOwn && !this.startsOpen(chapter) };
    });
  }

  private startsOpen(chapter: Chapter): boolean {
    if (this.pages.length <= MOST_UNFOLDED) return true;
    const isReference = this.namesModules && pagesIn(chapter.children).some((page) => page.module);
    return isReference && this.pages.length <= MOST_PAGES;
  }

  private linksOf(
    nodes: readonly OutlineNode[],
    trail: readonly OutlineNode[],
    isNearReader: boolean,
    context: PageContext,
  ): Link[] {
    const isWhole = this.pages.length <= MOST_PAGES;
    const mostInLargeOutline = isNearReader ? MOST_NEIGHBOURS : MOST_NEIGHBOURS / 4;
    const most = isWhole ? nodes.length : mostInLargeOutline;

    const ownIndex = nodes.findIndex((node) => trail.includes(node));
    const start = startAround(ownIndex, nodes.length, most);
    const end = start + most;

    const links = nodes.slice(start, end).map((node): Link => {
      const isOpen = node.children.length > 0 && (isWhole || trail.includes(node));
      const below = isOpen ? this.linksOf(node.children, trail, true, context) : undefined;
      if (node.page) return extended(this.link(node.page, context), { links: below });

      // A heading that hides its pages must lead to them.
      const url = isOpen ? undefined : firstUrlIn(node, context);
      return { name: node.title ?? "", url, links: below };
    });

    // These lead to the nearest page that is left out, around which the list is then centred.
    const more = (hidden: number, nearest: OutlineNode | undefined): Link[] => {
      return nearest ? linkToMore(hidden, firstUrlIn(nearest, context) ?? "", context) : [];
    };
    return [...more(start, nodes[start - 1]), ...links, ...more(nodes.length - end, nodes[end])];
  }

  private noteTrails(nodes: readonly OutlineNode[], above: readonly OutlineNode[]): void {
    for (const node of nodes) {
      const trail = [...above, node];
      if (node.page) this.trails.set(node.page, trail);
      this.noteTrails(node.children, trail);
    }
  }
}

function firstUrlIn(
  { page, children: [first] }: OutlineNode,
  context: PageContext,
): string | undefined {
  if (page) return context.urlOf({ page });
  return first && firstUrlIn(first, context);
}
