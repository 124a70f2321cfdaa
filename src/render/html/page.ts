/** Builds the variables of each kind of HTML page. */
import { extended } from "../../base/objects.ts";
import type { Page } from "../../link/pages.ts";
import type { RenderTemplate } from "../templates.ts";
import { PageContext, type Site } from "../view/context.ts";
import { guideView } from "../view/guide.ts";
import { translationNotice } from "../view/languages.ts";
import { moduleView } from "../view/module.ts";
import { textOf } from "../view/phrases.ts";
import { issueUrlOf } from "../view/repository.ts";
import { summaryOf } from "../view/summary.ts";
import { targetsView } from "../view/targets.ts";
import { hasOwnTitle, moduleTitleOf, titleOf } from "../view/titles.ts";
import { headingContents, symbolContents, targetContents } from "./contents.ts";
import { canonicalUrl, editionVariables } from "./editions.ts";
import { homeContent } from "./home.ts";
import { Navigation } from "./navigation.ts";
import type { ListPage, PageContent } from "./pager.ts";
import type { Theme } from "./theme.ts";

export class PageWriter {
  readonly navigation: Navigation;

  constructor(
    private readonly site: Site,
    private readonly theme: Theme,
    private readonly render: RenderTemplate,
  ) {
    this.navigation = new Navigation(site);
  }

  module(page: Page): string {
    const context = new PageContext(this.site, page);
    const module = page.module && moduleView(page.module, context);
    const contents = [
      ...headingContents(context),
      ...(module ? symbolContents(module, context) : []),
    ];
    return this.write("module.hbs", context, moduleTitleOf(page, this.site), { module, contents });
  }

  package(page: Page): string {
    const context = new PageContext(this.site, page);
    const view = page.package && targetsView(page.package, context);
    const contents = view ? targetContents(view, context) : [];
    return this.write("package.hbs", context, titleOf(page), { package: view, contents });
  }

  guide(page: Page): string {
    const context = new PageContext(this.site, page);
    const guide = guideView(context);
    const pager = this.navigation.guidesBeside(page).neighbours(context);
    return this.write("guide.hbs", context, titleOf(page), {
      guide,
      pager,
      contents: headingContents(context),
    });
  }

  home(): string {
    const { linker, variables } = this.site;
    const context = new PageContext(this.site, linker.home);
    const title = hasOwnTitle(linker.home) ? titleOf(linker.home) : variables.title;
    return this.write("index.hbs", context, title, homeContent(this.navigation, context));
  }

  list({ address, template, title, content }: ListPage): string {
    const context = new PageContext(this.site, { address, source: "" });
    return this.write(template, context, title, content(context));
  }

  private write(
    template: string,
    context: PageContext,
    title: string,
    content: PageContent,
  ): string {
    const { page, path, words } = context;
    const { variables, options } = this.site;
    const root = context.urlOfFile("");
    const { iconUrl, logoUrl } = this.theme;

    context.reportProblems();
    return this.render(template, {
      site: extended(variables, { rightToLeft: options.rightToLeft }),
      words,
      ...content,
      page: {
        path,
        title,
        isHome: page === this.site.linker.home,
        description: descriptionOf(page),
        root,
        iconUrl: root + iconUrl,
        logoUrl: logoUrl && root + logoUrl,
        homeUrl: context.urlOf({ page: this.site.linker.home }),
        canonicalUrl: canonicalUrl(context),
        issueUrl: issueUrlOf(page.source || path, context),
        footer: context.footer(),
      },
      sidebar: this.navigation.sidebar(context),
      breadcrumbs: this.navigation.breadcrumbs(title, context),
      translation: translationNotice(context),
      ...editionVariables(context),
    });
  }
}

export function descriptionOf({ guide, module }: Page): string {
  const markdown = guide?.markdown || module?.doc?.markdown || module?.symbols[0]?.doc?.markdown;
  return textOf(summaryOf(markdown));
}
