/** The sidebar's tree of module files. */

import type { Page } from "../../link/pages.ts";
import type { PageContext, Site } from "../view/context.ts";
import { packagesOf } from "../view/module.ts";
import { titleOf } from "../view/titles.ts";
import { around, type Link, linkToMore } from "./links.ts";
import { ALL_MODULES, type ModuleList } from "./module-list.ts";

/** A tree of up to this many files is shown whole. */
const MOST_FILES = 32;
/** A larger one shows this many packages, and this many neighbours of the reader's file. */
const MOST_NEIGHBOURS = 16;

interface Place {
  readonly packageIndex: number;
  readonly index: number;
}

export class FileLinks {
  private readonly packages: [name: string, modules: Page[]][];
  private readonly places = new Map<Page, Place>();

  constructor(
    pages: readonly Page[],
    site: Site,
    private readonly list: ModuleList,
  ) {
    this.packages = packagesOf(pages, site);
    for (const [packageIndex, [, modules]] of this.packages.entries()) {
      for (const [index, page] of modules.entries()) this.places.set(page, { packageIndex, index });
    }
  }

  has(page: Page): boolean {
    return this.places.has(page);
  }

  links(context: PageContext): Link[] {
    if (this.places.size > MOST_FILES) return this.neighbourhood(context);

    return this.packages.flatMap(([name, modules]) => {
      const files = modules.map((page) => fileLink(page, context));
      return this.packageLinks(name, files, context);
    });
  }

  private neighbourhood(context: PageContext): Link[] {
    const place = this.places.get(context.page);
    const ownPackage = place && this.packages[place.packageIndex];
    const allUrl = context.urlOfFile(`${ALL_MODULES}.html`);
    const shown = around(this.packages, place?.packageIndex ?? 0, MOST_NEIGHBOURS);

    const links = shown.flatMap((each) => {
      const [name, modules] = each;
      const url = this.list.urlOfPackage(name, context) ?? allUrl;
      if (each !== ownPackage) return { name: `${name || "/"}/`, url };

      const near = around(modules, place?.index ?? 0, MOST_NEIGHBOURS);
      const files = near.map((page) => fileLink(page, context));
      files.push(...linkToMore(modules.length - near.length, url, context));
      return this.packageLinks(name, files, context);
    });
    return [...links, ...linkToMore(this.packages.length - shown.length, allUrl, context)];
  }

  /** The files at the root stand under no heading. */
  private packageLinks(name: string, files: Link[], context: PageContext): Link[] {
    if (!name) return files;
    return [{ name: `${name}/`, url: this.list.urlOfPackage(name, context), links: files }];
  }
}

function fileLink(page: Page, context: PageContext): Link {
  return { name: titleOf(page), url: context.urlOf({ page }), current: page === context.page };
}
