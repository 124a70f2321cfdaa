/** Markdown pages as GitHub shows them: one for each module and guide, and an index. */
import { templates } from "#templates/markdown";
import type { Page } from "../../link/pages.ts";
import type { OutputFile, Renderer } from "../renderer.ts";
import { loadTemplates } from "../templates.ts";
import { imagesOf, openSite, PageContext } from "../view/context.ts";
import { guideListing, guideView } from "../view/guide.ts";
import { translationNotice } from "../view/languages.ts";
import { moduleView, packagesOf, packageView } from "../view/module.ts";
import { HELPERS } from "./escape.ts";
import { writeText } from "./text.ts";

export const renderMarkdown: Renderer = async function* (input) {
  // Where Markdown is read, the README is beside it already.
  const site = await openSite(
    input,
    { extension: ".md", writeText },
    { ...input.site, home: undefined },
  );
  const render = await loadTemplates("markdown", templates, input.templates, HELPERS);
  const { linker, words } = site;

  function write(
    page: Page,
    template: string,
    content: (context: PageContext) => object,
  ): OutputFile {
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
    return { path: context.path, contents: `${text.trimEnd()}\n` };
  }

  for (const page of linker.modules) {
    yield write(page, "module.hbs", (context) => ({
      module: page.module && moduleView(page.module, context),
    }));
  }
  for (const page of linker.guides)
    yield write(page, "guide.hbs", (context) => ({ guide: guideView(context) }));
  yield write(linker.home, "index.hbs", (context) => ({
    guides: linker.guides.map((page) => guideListing(page, context)),
    packages: packagesOf(site).map(([name, pages]) => packageView(name, pages, context)),
  }));
  for (const [path, source] of imagesOf(site))
    yield { path, contents: input.site.readAsset?.(source) ?? "" };
};
