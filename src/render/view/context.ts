/** What building any page needs: the site, and the page's own links, ids and text. */
import { Anchors } from "../../link/anchors.ts";
import { checkPage } from "../../link/check.ts";
import { placeImages } from "../../link/images.ts";
import { Linker, type LinkTarget, type Scope } from "../../link/linker.ts";
import { outputPathOf, type Page, withoutDotFolders } from "../../link/pages.ts";
import { encodePath, relativeUrl } from "../../link/urls.ts";
import { withoutControls } from "../../markdown/escape.ts";
import type { DocSymbol } from "../../model/documentation.ts";
import type { RenderInput } from "../renderer.ts";
import type { SiteOptions } from "../site-options.ts";
import { WORDS, type Words } from "../words.ts";
import { type Grammars, Highlighter, loadGrammars } from "./highlighter.ts";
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
  /** The output path of each image that the site's text shows, by its path in the workspace. */
  readonly images: ReadonlyMap<string, string>;
  /** For the languages that the site's code blocks name. */
  readonly grammars?: Grammars;
  /** The `site` variable of templates. */
  readonly variables: { title: string; name?: string; bazelVersion: string; language: string };
}

export interface PageHeading {
  readonly level: number;
  readonly title: string;
  readonly anchor: string;
}

export async function openSite(
  input: RenderInput,
  format: PageFormat,
  options = input.site,
): Promise<Site> {
  const linker = new Linker(input.documentation, options);
  for (const problem of linker.refusals) input.report(problem);

  const { name, bazelVersion } = input.documentation;
  const words = { ...WORDS, ...options.words };
  const title = options.title ?? name ?? words.reference;
  const variables = { title, name, bazelVersion, language: options.language ?? "en" };

  const texts = [...linker.texts(), { markdown: options.footer ?? "", page: linker.home }];
  const images = placeImages(texts, linker, options);
  const isColoured = format.extension === ".html";
  const grammars = await loadGrammars(isColoured ? texts.map(({ markdown }) => markdown) : []);
  return { input, options, format, linker, words, images, grammars, variables };
}

/** The files to copy for the site's images, as workspace paths by output path. */
export function imagesOf({ images, options }: Site): Map<string, string> {
  const copies = new Map<string, string>();
  for (const [source, path] of images) {
    copies.set(path, source);

    // Our pages use the copy outside the dot folder, but others may link to the one inside.
    const ownPath = outputPathOf(source, options);
    if (ownPath !== withoutDotFolders(ownPath)) copies.set(ownPath, source);
  }
  return copies;
}

export class PageContext {
  /** The page's path in the output folder. */
  readonly path: string;
  readonly words: Words;
  readonly anchors: Anchors;
  readonly highlighter: Highlighter;
  /** The headings of the text written so far. */
  readonly headings: PageHeading[] = [];
  /** Types by their text: a page repeats a few of them many times. */
  readonly types = new Map<string, Code>();

  constructor(
    readonly site: Site,
    readonly page: Page,
  ) {
    this.path = page.address + site.format.extension;
    this.words = site.words;
    this.anchors = new Anchors(page);
    this.highlighter = new Highlighter(site.grammars);
  }

  reportProblems(): void {
    for (const problem of checkPage(this.page, this.site.linker)) this.site.input.report(problem);
  }

  urlOf(target: LinkTarget): string;
  urlOf(target: LinkTarget | undefined): string | undefined;
  urlOf(target: LinkTarget | undefined): string | undefined {
    if (!target || "url" in target) return target?.url;

    const { images, options, format } = this.site;
    if ("asset" in target) {
      return this.urlOfFile(images.get(target.asset) ?? outputPathOf(target.asset, options));
    }

    const fragment = target.anchor === undefined ? "" : fragmentOf(target.anchor);
    if (fragment && target.page === this.page) return fragment;
    return this.urlOfFile(target.page.address + format.extension) + fragment;
  }

  /** For the destination of a link that an author wrote. */
  urlOfLink(url: string, scope: Scope): string | undefined {
    return this.urlOf(this.site.linker.resolve(url, scope).target);
  }

  /** The entry of the flag or target that a text mentions, if it has one. */
  urlOfLabel(label: string, { page }: Scope): string | undefined {
    return this.urlOf(this.site.linker.targets.find(label, page));
  }

  urlOfFile(path: string): string {
    return relativeUrl(this.path, path);
  }

  /** Claims the anchor of a symbol, member or target. */
  anchored(wanted: string): Anchored {
    const anchor = this.anchors.forSymbol(wanted);
    return { anchor, url: fragmentOf(anchor) };
  }

  /** Markdown in the page's format. */
  write(
    markdown: string | undefined,
    { level, titled, nested }: Omit<Placement, "scope">,
    symbol?: DocSymbol,
  ): string {
    if (!markdown) return "";
    const scope = { page: this.page, symbol };
    return this.site.format.writeText(markdown, { scope, level, titled, nested }, this);
  }

  /** The footer's relative links are written as if on the home page. */
  footer(): string {
    const { options, format, linker } = this.site;
    const placement = { scope: { page: linker.home }, level: 2, nested: true };
    return options.footer ? format.writeText(options.footer, placement, this) : "";
  }
}

/** No control character reaches a page, and so none is in an id. */
function fragmentOf(anchor: string): string {
  return `#${encodePath(withoutControls(anchor))}`;
}

/** Gives each heading of a text its level on the page. None is above its place or skips a level. */
export function headingLevels({ level, titled }: Placement): (depth: number) => number {
  /** The depths of the headings that the next one may stand below. */
  const open: number[] = [];
  let awaitsTitle = titled;

  return (depth) => {
    if (awaitsTitle && depth === 1) {
      awaitsTitle = false;
      return 1;
    }
    while ((open.at(-1) ?? 0) >= depth) open.pop();
    open.push(depth);
    return Math.min(6, level + open.length - 1);
  };
}
