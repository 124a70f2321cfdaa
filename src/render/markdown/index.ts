/** Markdown pages as GitHub shows them: one for each module, guide and package, and an index. */

import { templates } from "#templates/markdown";
import { isSecondary, type Page } from "../../link/pages.ts";
import type { LazyFile, Renderer, RenderInput } from "../renderer.ts";
import type { SiteOptions } from "../site-options.ts";
import { loadTemplates } from "../templates.ts";
import { Catalogue, type Part } from "../view/catalogue.ts";
import { openSite, PageContext } from "../view/context.ts";
import { guideListing, guideView } from "../view/guide.ts";
import { imageFiles } from "../view/images.ts";
import { translationNotice } from "../view/languages.ts";
import { moduleView, packagesOf, packageView } from "../view/module.ts";
import { chaptersOf, pagesIn } from "../view/outline.ts";
import { groupView, installView, partTitle } from "../view/reference.ts";
import { targetsView } from "../view/targets.ts";
import type { PackageView } from "../view/types.ts";
import { HELPERS } from "./escape.ts";
import { writeText } from "./text.ts";

/** The variables that are particular to one kind of page. */
type Content = (context: PageContext) => object;

export const renderMarkdown: Renderer = async function* (input) {
  for (const { path, source, render } of await listMarkdownFiles(input)) {
    yield { path, source, contents: render() };
  }
};

/** Every file, to be rendered when wanted and in any order. */
export async function listMarkdownFiles(input: RenderInput): Promise<LazyFile[]> {
  const site = await openSite(input, { extension: ".md", writeText }, withNamedTexts(input.site));
  const render = await loadTemplates("markdown", templates, input.templates, HELPERS);
  const { linker, words } = site;

  function write(page: Page, template: string, content: Content): string {
    const context = new PageContext(site, page);
    context.reportProblems();
    const text = render(template, {
      site: site.variables,
      words,
      ...content(context),
      page: {
        path: context.path,
        homeUrl: context.urlOf({ page: linker.home }),
        footer: context.footer(),
      },
      translation: translationNotice(context),
    });
    return `${text.trimEnd()}\n`;
  }

  function filesOf(pages: readonly Page[], template: string, content: Content): LazyFile[] {
    return pages.flatMap((page) => {
      const { address, formerAddress, source } = page;
      const file = { path: `${address}.md`, source, render: () => write(page, template, content) };

      // Markdown has no redirects, and a link to the former address may name an anchor. So that
      // address gets the whole page.
      if (!formerAddress) return [file];
      const copy = { ...page, address: formerAddress };
      return [
        file,
        { path: `${formerAddress}.md`, source, render: () => write(copy, template, content) },
      ];
    });
  }

  // Only a page map can give a module this address.
  const isIndexTaken = linker.modules.some(({ address }) => address.toLowerCase() === "index");
  const index = { path: "index.md", render: () => write(linker.home, "index.hbs", indexContent) };
  return [
    ...filesOf(linker.modules, "module.hbs", moduleContent),
    ...filesOf(linker.guides, "guide.hbs", (context) => ({ guide: guideView(context) })),
    ...filesOf(linker.packages, "package.hbs", packageContent),
    ...(isIndexTaken ? [] : [index]),
    ...imageFiles(site),
  ];
}

/** Where Markdown is read, the README and the guides that nobody named are beside it already. */
function withNamedTexts(options: SiteOptions): SiteOptions {
  return {
    ...options,
    home: options.namedHome ? options.home : undefined,
    guides: options.guides?.filter(({ found }) => !found),
  };
}

function moduleContent(context: PageContext): object {
  const { module } = context.page;
  return { module: module && moduleView(module, context) };
}

function packageContent(context: PageContext): object {
  const found = context.page.package;
  return { package: found && targetsView(found, context) };
}

function indexContent(context: PageContext): object {
  const { site } = context;
  const { guides, modules } = site.linker;
  const { parts, front } = new Catalogue(site);

  const partView = (part: Part): object => ({
    title: part === front ? undefined : partTitle(part, site),
    install: installView(part, context),
    groups: part.groups.map((group) => groupView(group, group.items, context)),
  });
  const packageViews = (pages: readonly Page[]): PackageView[] => {
    return packagesOf(pages, site).map(([name, own]) => packageView(name, own, context));
  };
  const orderedGuides = pagesIn(chaptersOf(guides, site)).filter((page) => page.guide);

  return {
    guide: guideView(context, site.variables.title),
    parts: parts.map(partView),
    guides: orderedGuides.map((page) => guideListing(page, context)),
    packages: packageViews(modules),
    mainPackages: packageViews(modules.filter((page) => !isSecondary(page))),
    secondaryPackages: packageViews(modules.filter(isSecondary)),
  };
}
