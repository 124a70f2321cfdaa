/** The HTML site: static pages that work from any folder or `file://`, even with no JavaScript. */

import { templates } from "#templates/html";
import { addressOf, HOME, literalAddressOf, type Page } from "../../link/pages.ts";
import { encodePath, relativeUrl } from "../../link/urls.ts";
import { escapeText } from "../../markdown/escape.ts";
import type { LazyFile, OutputFile, Renderer, RenderInput } from "../renderer.ts";
import { loadTemplates, type RenderTemplate } from "../templates.ts";
import { openSite, type Site } from "../view/context.ts";
import { imageFiles } from "../view/images.ts";
import { placeOf } from "../view/titles.ts";
import { WORDS } from "../words.ts";
import { publishedUrl } from "./editions.ts";
import { descriptionOf, PageWriter } from "./page.ts";
import { searchIndex } from "./search-index.ts";
import { writeText } from "./text.ts";
import { THEME_FOLDER, type Theme, themeOf } from "./theme.ts";

const SEARCH_INDEX = `${THEME_FOLDER}/search-index.js`;

export const renderHtml: Renderer = async function* (input) {
  for (const { path, source, render } of await listHtmlFiles(input)) {
    yield { path, source, contents: render() };
  }
};

/** Every file of the site by its path, for `serve`. */
export async function openHtmlSite(
  input: RenderInput,
): Promise<ReadonlyMap<string, LazyFile["render"]>> {
  const files = await listHtmlFiles(input);
  return new Map(files.map(({ path, render }) => [path, render]));
}

/** Every file of the site, to be rendered when wanted and in any order. */
export async function listHtmlFiles(input: RenderInput): Promise<LazyFile[]> {
  const site = await openSite(input, { extension: ".html", writeText });
  const render = await loadTemplates("html", templates, input.templates);
  const theme = themeOf(input);

  const pages = pageFiles(site, theme, render);
  const files: LazyFile[] = [
    ...pages,
    ...sitemapFiles(pages, site, render),
    ...redirectFiles(pages, site, render),
    ...imageFiles(site),
    ...themeFiles(theme),
    { path: SEARCH_INDEX, render: () => searchIndex(site) },
    { path: "404.html", render: () => notFound(site, theme.style, render) },
    { path: "llms.txt", render: () => llmsText(site, render) },
    { path: ".nojekyll", render: () => "" },
  ];

  // Of two files with one path the later is kept, so that no image replaces the theme's.
  const distinct = [...new Map(files.map((file) => [file.path, file])).values()];

  // The search index takes as long as hundreds of pages. At the end, other threads would be idle.
  const isIndex = ({ path }: LazyFile): boolean => path === SEARCH_INDEX;
  return [...distinct.filter(isIndex), ...distinct.filter((file) => !isIndex(file))];
}

function pageFiles(site: Site, theme: Theme, render: RenderTemplate): LazyFile[] {
  const { linker } = site;
  const writer = new PageWriter(site, theme, render);
  const fileOf = ({ address, source }: Page, write: () => string): LazyFile => {
    return { path: `${address}.html`, source, render: write };
  };

  return [
    { path: `${HOME}.html`, render: () => writer.home() },
    ...linker.modules.map((page) => fileOf(page, () => writer.module(page))),
    ...linker.guides.map((page) => fileOf(page, () => writer.guide(page))),
    ...linker.packages.map((page) => fileOf(page, () => writer.package(page))),
    ...writer.navigation.listPages().map((list) => {
      return { path: `${list.address}.html`, render: () => writer.list(list) };
    }),
  ];
}

function themeFiles({ files }: Theme): LazyFile[] {
  return [...files].map(([name, contents]) => {
    return { path: `${THEME_FOLDER}/${name}`, render: () => contents };
  });
}

/** A sitemap needs absolute addresses, so a site with no base address has none. */
function sitemapFiles(pages: readonly LazyFile[], site: Site, render: RenderTemplate): LazyFile[] {
  const { baseUrl } = site.options;
  if (!baseUrl) return [];

  const urls = (): unknown[] => pages.map(({ path }) => publishedUrl(baseUrl, path));
  return [{ path: "sitemap.xml", render: () => render("sitemap.hbs", { urls: urls() }) }];
}

/** For the addresses that pages once had, unless another page has taken one since. */
function redirectFiles(pages: readonly LazyFile[], site: Site, render: RenderTemplate): LazyFile[] {
  const { linker, options, input } = site;
  const moves = new Map<string, Page>();

  for (const page of linker.pages) {
    if (page.formerAddress) moves.set(`${page.formerAddress}.html`, page);
  }
  for (const [oldPath, newPath] of options.movedModules ?? []) {
    const page = linker.pageOf(newPath);
    if (!page) continue;
    moves.set(`${addressOf(oldPath, options)}.html`, page);
    moves.set(`${literalAddressOf(oldPath, options)}.html`, page);
  }
  for (const { path } of pages) moves.delete(path);

  return [...moves].map(([path, { address, source }]) => {
    return { path, source, render: () => redirect(path, `${address}.html`, input, render) };
  });
}

/** A page at the output path `from` that sends its readers on to `to`. */
export async function redirectPage(
  from: string,
  to: string,
  input: RenderInput,
): Promise<OutputFile> {
  return {
    path: from,
    contents: redirect(from, to, input, await loadTemplates("html", templates, input.templates)),
  };
}

function redirect(from: string, to: string, { site }: RenderInput, render: RenderTemplate): string {
  const url = relativeUrl(from, to);
  const variables = { url, canonicalUrl: publishedUrl(site.baseUrl, to) ?? url };
  return render("redirect.hbs", {
    site: { language: site.language ?? "en" },
    words: { ...WORDS, ...site.words },
    ...variables,
  });
}

/** It is served at any depth, where no relative address holds, so its style is within it. */
function notFound(
  { variables, words, options }: Site,
  style: string,
  render: RenderTemplate,
): string {
  return render("404.hbs", {
    site: variables,
    words,
    style,
    root: publishedUrl(options.baseUrl, ""),
  });
}

function llmsText(site: Site, render: RenderTemplate): string {
  const { linker, options, variables, words } = site;
  const line = (page: Page): object => ({
    name: escapeText(placeOf(page, site)),
    url:
      publishedUrl(options.baseUrl, `${page.address}.html`) ?? encodePath(`${page.address}.html`),
    summary: escapeText(descriptionOf(page)),
  });
  const sections = [
    { name: escapeText(words.guides), pages: linker.guides.map(line) },
    { name: escapeText(words.modules), pages: linker.modules.map(line) },
    { name: escapeText(words.allFlags), pages: linker.packages.filter(hasTargets).map(line) },
  ];
  return render("llms.hbs", {
    title: escapeText(variables.title),
    summary: escapeText(descriptionOf(linker.home)),
    sections,
  });
}

/** A BUILD file that could not be read to the end has a page that says so, even with no targets. */
function hasTargets(page: Page): boolean {
  return Boolean(page.package?.targets.length);
}
