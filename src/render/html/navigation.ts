/** The ways from a page to the others. Each is bounded, so that a page does not grow with the site. */
import { HOME, type Page } from "../../link/pages.ts";
import { encodePath } from "../../link/urls.ts";
import type { PageContext, Site } from "../view/context.ts";
import { byFolder, packagesOf } from "../view/module.ts";
import { titleOf } from "../view/titles.ts";
import { fill } from "../words.ts";

export interface Link {
  readonly name: string;
  readonly url?: string;
  readonly current?: boolean;
  readonly deprecated?: boolean;
  /** A long group in the sidebar, which starts folded. */
  readonly folded?: boolean;
  readonly links?: readonly Link[];
}

/** The sidebar shows every module of a site with no more than this; else this many packages and neighbours. */
const MOST_IN_SIDEBAR = 48;
/** Beside a module, more guides than this would push its neighbours out of sight. */
const MOST_UNFOLDED_GUIDES = 6;
export const MODULES_PER_LIST = 200;

export const ALL_MODULES = "all-modules";
export const ALL_SYMBOLS = "all-symbols";

export function numberedAddress(first: string, index: number): string {
  return index === 0 ? first : `${first}-${index + 1}`;
}

export function packageAnchor(name: string): string {
  return `package-${name}`;
}

interface Package {
  readonly name: string;
  readonly modules: readonly Page[];
  /** Its first module's place among all modules. */
  readonly start: number;
}

export class Navigation {
  readonly packages: Package[] = [];
  private readonly places = new Map<Page, { packageIndex: number; index: number }>();
  private readonly packagesByName = new Map<string, Package>();
  private readonly guideFolders: Map<string, Page[]>;
  private readonly titles = new Map<Page, string>();

  constructor(private readonly site: Site) {
    for (const [name, modules] of packagesOf(site)) {
      const found = { name, modules, start: this.places.size };
      for (const [index, page] of modules.entries())
        this.places.set(page, { packageIndex: this.packages.length, index });
      this.packages.push(found);
      this.packagesByName.set(name, found);
    }
    this.guideFolders = byFolder(site.linker.guides, site);
  }

  /** Headings, each with its links. The first has no name. */
  sidebar(context: PageContext): Link[] {
    const { words, page } = context;
    const own = (name: string, address: string): Link => {
      const current =
        page.source === "" || address === HOME
          ? page.address.replace(/-\d+$/, "") === address
          : false;
      return { name, url: context.urlOfFile(`${address}.html`), current };
    };
    const top = [
      own(words.home, HOME),
      own(words.allModules, ALL_MODULES),
      own(words.allSymbols, ALL_SYMBOLS),
    ];
    const guides = [...this.guideFolders].map(([folder, pages]) => ({
      name: this.guideHeading(folder),
      folded: pages.length > MOST_UNFOLDED_GUIDES && Boolean(page.module),
      links: pages.map((guide) => this.link(guide, context)),
    }));
    const modules =
      this.packages.length > 0 ? [{ name: words.modules, links: this.packageLinks(context) }] : [];
    return [{ name: "", links: top }, ...guides, ...modules];
  }

  breadcrumbs(title: string, context: PageContext): Link[] {
    const { page } = context;
    if (page.address === HOME) return [];
    const folders =
      this.packages[this.places.get(page)?.packageIndex ?? -1]?.name.split("/").filter(Boolean) ??
      [];
    const steps = folders.map((name, index) => {
      const found = this.packagesByName.get(folders.slice(0, index + 1).join("/"));
      return { name, url: found && this.packageUrl(found, context) };
    });
    const section = [...this.guideFolders].find(([, guides]) => guides.includes(page));
    return [
      { name: this.site.variables.title, url: context.urlOf({ page: this.site.linker.home }) },
      ...(section ? [{ name: this.guideHeading(section[0]) }] : steps),
      { name: title, current: true },
    ];
  }

  /** The guides before and after this one. */
  neighbours(context: PageContext): { previous?: Link; next?: Link } | undefined {
    const guides = [...this.guideFolders.values()].flat();
    const at = guides.indexOf(context.page);
    const [previous, next] = [guides[at - 1], guides[at + 1]].map(
      (guide) => guide && this.link(guide, context),
    );
    return previous || next ? { previous, next } : undefined;
  }

  private packageLinks(context: PageContext): Link[] {
    const place = this.places.get(context.page);
    const showsAll = this.places.size <= MOST_IN_SIDEBAR;
    const more = (hidden: number, url: string): Link[] => {
      return hidden > 0 ? [{ name: fill(context.words.andMore, { count: hidden }), url }] : [];
    };
    const shown = around(this.packages, place?.packageIndex);
    const links = shown.flatMap((found): Link | Link[] => {
      const url = this.packageUrl(found, context);
      const isOwn = found === this.packages[place?.packageIndex ?? -1];
      if (!showsAll && !isOwn) return { name: `${found.name}/`, url };
      const modules = around(found.modules, isOwn ? place?.index : 0).map((module) =>
        this.link(module, context),
      );
      modules.push(...more(found.modules.length - modules.length, url));
      return found.name ? { name: `${found.name}/`, url, links: modules } : modules;
    });
    return [
      ...links,
      ...more(this.packages.length - shown.length, context.urlOfFile(`${ALL_MODULES}.html`)),
    ];
  }

  private packageUrl({ name, start }: Package, context: PageContext): string {
    const list = numberedAddress(ALL_MODULES, Math.floor(start / MODULES_PER_LIST));
    return `${context.urlOfFile(`${list}.html`)}#${encodePath(packageAnchor(name))}`;
  }

  private guideHeading(folder: string): string {
    if (!folder || folder === "guides") return this.site.words.guides;
    return folder.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());
  }

  private link(page: Page, context: PageContext): Link {
    const name = this.titles.get(page) ?? titleOf(page);
    this.titles.set(page, name);
    return { name, url: context.urlOf({ page }), current: page === context.page };
  }
}

function around<Item>(items: readonly Item[], index = 0): readonly Item[] {
  const start = Math.max(0, Math.min(index - MOST_IN_SIDEBAR / 2, items.length - MOST_IN_SIDEBAR));
  return items.slice(start, start + MOST_IN_SIDEBAR);
}
