/** What building any page needs: the site, and the page's own links, ids and text. */
import { Anchors } from "../../link/anchors.ts";
import { checkPage, openLinker } from "../../link/check.ts";
import type { Linker, LinkTarget, Scope } from "../../link/linker.ts";
import { outputPathOf, type Page } from "../../link/pages.ts";
import { encodePath, relativeUrl } from "../../link/urls.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import type { DocSymbol } from "../../model/documentation.ts";
import type { RenderInput } from "../renderer.ts";
import type { SiteOptions } from "../site-options.ts";
import { WORDS, type Words } from "../words.ts";
import type { Anchored, Code } from "./types.ts";

/** How a text stands on its page. */
export interface Placement {
  readonly scope: Scope;
  /** The level of its topmost headings. */
  readonly level: number;
  /** Its first heading is the page's title. */
  readonly titled?: boolean;
  /** It is inside a list or a notice. */
  readonly nested?: boolean;
}

export interface PageFormat {
  readonly extension: ".md" | ".html";
  readonly writeText: (markdown: string, placement: Placement, context: PageContext) => string;
}

export interface Site {
  readonly input: RenderInput;
  readonly options: SiteOptions;
  readonly format: PageFormat;
  readonly linker: Linker;
  readonly words: Words;
  /** The `site` variable of templates. */
  readonly variables: { title: string; name?: string; bazelVersion: string; language: string };
}

export async function openSite(
  input: RenderInput,
  format: PageFormat,
  options = input.site,
): Promise<Site> {
  const { name, bazelVersion } = input.documentation;
  const linker = await openLinker(input.documentation, options, [options.footer ?? ""]);
  for (const problem of linker.refusals) input.report(problem);
  const words = { ...WORDS, ...options.words };
  const title = options.title ?? name ?? words.reference;
  const variables = { title, name, bazelVersion, language: options.language ?? "en" };
  return { input, options, format, linker, words, variables };
}

/** The images that the site's text shows, as workspace paths by output path. */
export function imagesOf({ linker, options }: Site): Map<string, string> {
  const images = new Map<string, string>();
  for (const text of [...linker.texts(), { markdown: options.footer ?? "", page: linker.home }]) {
    for (const { url, image } of /!\[|<img/i.test(text.markdown)
      ? readMarkdown(text.markdown).links
      : []) {
      const target = image ? linker.resolve(url, text, true).target : undefined;
      if (target && "asset" in target)
        images.set(outputPathOf(target.asset, options), target.asset);
    }
  }
  return images;
}

export class PageContext {
  /** The page's path in the output folder. */
  readonly path: string;
  readonly words: Words;
  readonly anchors: Anchors;
  /** The headings of the text written so far. */
  readonly headings: { readonly level: number; readonly title: string; readonly anchor: string }[] =
    [];
  /** Types by their text: a page repeats a few of them many times. */
  readonly types = new Map<string, Code>();

  constructor(
    readonly site: Site,
    readonly page: Page,
  ) {
    this.path = page.address + site.format.extension;
    this.words = site.words;
    this.anchors = new Anchors(page);
  }

  reportProblems(): void {
    for (const problem of checkPage(this.page, this.site.linker)) this.site.input.report(problem);
  }

  urlOf(target: LinkTarget): string;
  urlOf(target: LinkTarget | undefined): string | undefined;
  urlOf(target: LinkTarget | undefined): string | undefined {
    if (!target || "url" in target) return target?.url;
    if ("asset" in target) return this.urlOfFile(outputPathOf(target.asset, this.site.options));
    const fragment = target.anchor === undefined ? "" : `#${encodePath(target.anchor)}`;
    if (fragment && target.page === this.page) return fragment;
    return this.urlOfFile(target.page.address + this.site.format.extension) + fragment;
  }

  /** Claims the anchor of a symbol or member. */
  anchored(wanted: string): Anchored {
    const anchor = this.anchors.forSymbol(wanted);
    return { anchor, url: `#${encodePath(anchor)}` };
  }

  urlOfFile(path: string): string {
    return relativeUrl(this.path, path);
  }

  /** Markdown in the page's format. */
  write(
    markdown: string | undefined,
    placement: Omit<Placement, "scope">,
    symbol?: DocSymbol,
  ): string {
    if (!markdown) return "";
    return this.site.format.writeText(
      markdown,
      { ...placement, scope: { page: this.page, symbol } },
      this,
    );
  }

  /** The footer's relative links are written as if on the home page. */
  footer(): string {
    const { options, format, linker } = this.site;
    const placement = { scope: { page: linker.home }, level: 2, nested: true };
    return options.footer ? format.writeText(options.footer, placement, this) : "";
  }
}

/** Gives each heading of a text its level on the page, so that none is above its place or skips a level. */
export function headingLevels({ level, titled }: Placement): (depth: number) => number {
  const open: number[] = [];
  let isTitle = titled;
  return (depth) => {
    if (isTitle && depth === 1) {
      isTitle = false;
      return 1;
    }
    while ((open.at(-1) ?? 0) >= depth) open.pop();
    return Math.min(6, level + open.push(depth) - 1);
  };
}
