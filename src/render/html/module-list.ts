/** The list of all modules, package by package. */

import { isSecondary, type Page } from "../../link/pages.ts";
import { encodePath } from "../../link/urls.ts";
import type { PageContext, Site } from "../view/context.ts";
import { packagesOf, packageView } from "../view/module.ts";
import type { PackageView } from "../view/types.ts";
import { linkTo } from "./links.ts";
import { type ListPage, numberedAddress, numberedAddresses, pagesOf } from "./pager.ts";

export const ALL_MODULES = "all-modules";
const MODULES_PER_PAGE = 200;

interface Package {
  readonly modules: readonly Page[];
  /** Its first module's place among all modules. */
  readonly start: number;
}

type AnchoredPackage = PackageView & { readonly anchor?: string };

export interface PackageVariables {
  readonly packages: AnchoredPackage[];
  /** The same modules, in two lists. */
  readonly mainPackages: AnchoredPackage[];
  readonly secondaryPackages: AnchoredPackage[];
}

/**
 * Secondary modules are folded away at the end of each page rather than of the whole list, so that
 * a guess about a module never moves a package's anchor to another page.
 */
export class ModuleList {
  private readonly packages = new Map<string, Package>();

  constructor(private readonly site: Site) {
    let start = 0;
    for (const [name, modules] of packagesOf(site.linker.modules, site)) {
      this.packages.set(name, { modules, start });
      start += modules.length;
    }
  }

  pages(): ListPage[] {
    const { linker, words } = this.site;
    return pagesOf({
      template: "all-modules.hbs",
      title: words.allModules,
      addresses: numberedAddresses(ALL_MODULES, linker.modules.length, MODULES_PER_PAGE),
      content: (index, context) => {
        const variables = this.packagesOnPage(index, context);
        const contents = variables.mainPackages.map(({ name, anchor = "" }) => {
          return linkTo(`${name || "/"}/`, anchor);
        });
        if (variables.secondaryPackages.length > 0) {
          contents.push(linkTo(words.secondaryModules, "bzldoc-secondary"));
        }
        return { ...variables, contents };
      },
    });
  }

  /** Undefined for a folder that has no module of its own. */
  urlOfPackage(name: string, context: PageContext): string | undefined {
    const found = this.packages.get(name);
    if (!found) return undefined;

    const address = numberedAddress(ALL_MODULES, Math.floor(found.start / MODULES_PER_PAGE));
    return `${context.urlOfFile(`${address}.html`)}#${encodePath(packageAnchor(name))}`;
  }

  packagesOnPage(index: number, context: PageContext): PackageVariables {
    const variables: PackageVariables = { packages: [], mainPackages: [], secondaryPackages: [] };
    const first = index * MODULES_PER_PAGE;

    for (const [name, { modules, start }] of this.packages) {
      const [from, to] = [first - start, first + MODULES_PER_PAGE - start];
      const pages = modules.slice(Math.max(0, from), Math.max(0, to));
      if (pages.length === 0) continue;

      const anchor = context.anchors.forSymbol(packageAnchor(name));
      const listings = packageView(name, pages, context).modules;
      variables.packages.push({ name, anchor, modules: listings });

      const main = listings.filter((_, at) => !isSecondary(pages[at] as Page));
      const secondary = listings.filter((_, at) => isSecondary(pages[at] as Page));
      if (main.length > 0) variables.mainPackages.push({ name, anchor, modules: main });
      if (secondary.length > 0) {
        const ownAnchor = main.length > 0 ? undefined : anchor;
        variables.secondaryPackages.push({ name, anchor: ownAnchor, modules: secondary });
      }
    }
    return variables;
  }
}

function packageAnchor(name: string): string {
  return `package-${name}`;
}
