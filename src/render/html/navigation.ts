/**
 * The ways from a page to the others: the sidebar and the breadcrumbs.
 *
 * The sidebar shows one Bazel module at a time, that of the page. It has that module's symbols by
 * kind, then the guides, the other Bazel modules and the files, and last the secondary files. Every
 * part of it is bounded, so a page does not grow with the site, and all that does not depend on the
 * page is worked out once.
 */

import { remembered } from "../../base/memo.ts";
import { folderOf, HOME, isSecondary, outputPathOf, type Page } from "../../link/pages.ts";
import { Catalogue, type Part } from "../view/catalogue.ts";
import type { PageContext, Site } from "../view/context.ts";
import { Prominence } from "../view/prominence.ts";
import { FileLinks } from "./file-links.ts";
import { GuideLinks } from "./guide-links.ts";
import { KindLinks } from "./kind-links.ts";
import { KindList } from "./kind-list.ts";
import { around, type Link, linkToMore } from "./links.ts";
import { ALL_MODULES, ModuleList } from "./module-list.ts";
import type { ListPage } from "./pager.ts";
import { ALL_SYMBOLS, symbolListPages } from "./symbol-list.ts";

const MOST_BAZEL_MODULES = 32;

/** The sidebar's sections for one Bazel module. */
interface PartLinks {
  readonly kinds: KindLinks;
  readonly mainFiles: FileLinks;
  readonly secondaryFiles: FileLinks;
}

export class Navigation {
  readonly catalogue: Catalogue;
  readonly prominence: Prominence;
  readonly kindList: KindList;
  readonly moduleList: ModuleList;

  private readonly partLinks = new Map<Part, PartLinks>();
  /** By the folder of a dependency, or by "" for the workspace's own guides. */
  private readonly guideLinks = new Map<string, GuideLinks>();

  constructor(private readonly site: Site) {
    this.catalogue = new Catalogue(site);
    this.prominence = new Prominence(site);
    this.kindList = new KindList(site, this.catalogue);
    this.moduleList = new ModuleList(site);
  }

  listPages(): ListPage[] {
    return [...this.kindList.pages(), ...this.moduleList.pages(), ...symbolListPages(this.site)];
  }

  /** Headings, each with its links. The first has no name. */
  sidebar(context: PageContext): Link[] {
    const { words, page } = context;
    const guides = this.guidesBeside(page);
    const { kinds, mainFiles, secondaryFiles } = this.linksOf(this.catalogue.partOf(page), guides);

    // Among the guides, the chapters are what the reader is using.
    const isInOutline = guides.has(page);
    const chaptersLead = isInOutline || guides.namesModules;
    const byKind = kinds.sections(context, isInOutline);
    const chapters = guides.sections(context);

    const sections: Link[] = [
      { name: "", links: this.topLinks(guides, context) },
      ...(chaptersLead ? [...chapters, ...byKind] : [...byKind, ...chapters]),
      { name: words.bazelModules, links: this.bazelModuleLinks(context) },
      { name: words.files, links: mainFiles.links(context) },
      {
        name: words.secondaryModules,
        links: secondaryFiles.links(context),
        folded: !secondaryFiles.has(page),
      },
    ];
    return sections.filter(({ links = [] }) => links.length > 0);
  }

  breadcrumbs(title: string, context: PageContext): Link[] {
    const { page } = context;
    if (page.address === HOME) return [];

    const chapter = this.guidesBeside(page).chapterTitleOf(page);
    return [
      { name: this.site.variables.title, url: context.urlOf({ page: this.site.linker.home }) },
      ...(chapter ? [{ name: chapter }] : this.folderSteps(context)),
      { name: title, current: true },
    ];
  }

  /** A dependency's guides are shown beside its own pages only. */
  guidesBeside(page: Page): GuideLinks {
    const folder = this.dependencyFolderOf(page);
    return remembered(this.guideLinks, folder, () => {
      const { guides } = this.site.linker;
      const own = guides.filter((guide) => this.dependencyFolderOf(guide) === folder);
      return new GuideLinks(own, this.site);
    });
  }

  /** Where a Bazel module's part of the site begins. */
  urlOfPart(part: Part, context: PageContext): string {
    const [firstModule] = part.modules;
    const firstUrl = context.urlOf({ page: firstModule ?? this.site.linker.home });
    return this.kindList.urlOfPart(part, context) ?? firstUrl;
  }

  /** Empty for the workspace's own pages, and on a site that is about a single dependency. */
  private dependencyFolderOf(page: Page): string {
    const part = this.catalogue.partOf(page);
    const isApart = part !== this.catalogue.front && part.bazelModule?.dependency;
    return isApart ? part.bazelModule.folder : "";
  }

  private linksOf(part: Part, guides: GuideLinks): PartLinks {
    return remembered(this.partLinks, part, () => {
      const isOutlined = (page: Page): boolean => guides.has(page);
      const modules = part.modules.filter((page) => !isOutlined(page));
      const filesOf = (pages: Page[]): FileLinks =>
        new FileLinks(pages, this.site, this.moduleList);
      return {
        kinds: new KindLinks(part, isOutlined, this.prominence, this.kindList),
        mainFiles: filesOf(modules.filter((page) => !isSecondary(page))),
        secondaryFiles: filesOf(modules.filter(isSecondary)),
      };
    });
  }

  private topLinks(guides: GuideLinks, context: PageContext): Link[] {
    const { words, page } = context;
    const isList = page.source === "";
    const listLink = (name: string, address: string): Link => {
      const current = isList && page.address.replace(/-\d+$/, "") === address;
      return { name, url: context.urlOfFile(`${address}.html`), current };
    };

    // The chapters stand below the symbols, where they may be out of sight.
    const firstGuide = guides.namesModules ? undefined : guides.pages[0];
    const toGuides = firstGuide && { name: words.guides, url: context.urlOf({ page: firstGuide }) };

    return [
      { ...listLink(words.home, HOME), current: page.address === HOME },
      ...(toGuides ? [toGuides] : []),
      {
        name: words.reference,
        url: this.kindList.url(context),
        current: isList && this.kindList.includes(page.address),
      },
      listLink(words.allSymbols, ALL_SYMBOLS),
      listLink(words.allModules, ALL_MODULES),
    ];
  }

  private bazelModuleLinks(context: PageContext): Link[] {
    const { parts } = this.catalogue;
    if (parts.length < 2) return [];

    const own = this.catalogue.partOf(context.page);
    const shown = around(parts, parts.indexOf(own), MOST_BAZEL_MODULES);
    const links = shown.map((part) => ({
      name: part.bazelModule?.name ?? this.site.variables.title,
      note: part.bazelModule?.version,
      url: this.urlOfPart(part, context),
    }));
    const allUrl = this.kindList.url(context);
    return [...links, ...linkToMore(parts.length - shown.length, allUrl, context)];
  }

  private folderSteps(context: PageContext): Link[] {
    const { page } = context;
    if (!page.module) return [];

    const folders = folderOf(outputPathOf(page.source, this.site.options)).split("/").slice(0, -1);
    return folders.map((name, index) => {
      const path = folders.slice(0, index + 1).join("/");
      return { name, url: this.moduleList.urlOfPackage(path, context) };
    });
  }
}
