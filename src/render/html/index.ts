/** The HTML site: static pages that work from any folder or `file://`, with or without JavaScript. */
import { assets, templates } from "#templates/html";
import { addressOf, HOME, type Page } from "../../link/pages.ts";
import { encodePath, relativeUrl } from "../../link/urls.ts";
import { escapeText } from "../../markdown/escape.ts";
import { loadFullParser } from "../../markdown/reader.ts";
import type { OutputFile, Renderer, RenderInput } from "../renderer.ts";
import { loadTemplates, overridesIn, type RenderTemplate } from "../templates.ts";
import { imagesOf, openSite, type Site } from "../view/context.ts";
import { placeOf } from "../view/titles.ts";
import { WORDS } from "../words.ts";
import { publishedUrl } from "./editions.ts";
import { listPages } from "./lists.ts";
import { descriptionOf, PageWriter } from "./page.ts";
import { searchIndex } from "./search-index.ts";
import { writeText } from "./text.ts";

const ASSETS = "_bzldoc";

type LazyFiles = Map<string, () => string | Uint8Array>;

export const renderHtml: Renderer = async function* (input) {
  for (const [path, render] of await openHtmlSite(input)) yield { path, contents: render() };
};

/** Every file of the site by its path, to be rendered when wanted and in any order. */
export async function openHtmlSite(
  input: RenderInput,
): Promise<ReadonlyMap<string, () => string | Uint8Array>> {
  // Asking whether any text needs remark would mean reading all of it, which `serve` cannot wait for.
  await loadFullParser();
  const site = await openSite(input, { extension: ".html", writeText });
  const render = await loadTemplates("html", templates, input.templates);
  const writer = new PageWriter(site, render);
  const { linker, options } = site;

  const files: LazyFiles = new Map([[`${HOME}.html`, () => writer.home()]]);
  for (const page of linker.modules) files.set(`${page.address}.html`, () => writer.module(page));
  for (const page of linker.guides) files.set(`${page.address}.html`, () => writer.guide(page));
  for (const list of listPages(site, writer.navigation))
    files.set(`${list.address}.html`, () => writer.list(list));
  const urls = [...files.keys()].map((path) => publishedUrl(options.baseUrl, path));
  if (options.baseUrl) files.set("sitemap.xml", () => render("sitemap.hbs", { urls }));

  for (const [from, to] of options.movedModules ?? []) {
    const [path, page] = [`${addressOf(from, options)}.html`, linker.pageOf(to)];
    if (page && !files.has(path))
      files.set(path, () => redirect(path, `${page.address}.html`, input, render));
  }
  for (const [path, source] of imagesOf(site))
    files.set(path, () => options.readAsset?.(source) ?? "");

  const texts = assetsOf(input);
  for (const [name, text] of texts) files.set(`${ASSETS}/${name}`, () => text);
  return files
    .set(`${ASSETS}/search-index.js`, () => searchIndex(site))
    .set("404.html", () => notFound(site, texts.get("site.css"), render))
    .set("llms.txt", () => llmsText(site, render))
    .set(".nojekyll", () => "");
}

/** Our files and the user's that are not templates. Those in `styles/` become one style sheet, the user's new ones last. */
function assetsOf(input: RenderInput): Map<string, string> {
  const all = new Map(Object.entries(assets));
  const own = [...overridesIn("html", input.templates)].sort(([a], [b]) => (a < b ? -1 : 1));
  for (const [name, { file, text }] of own) {
    if (/\.(?:css|js|json|svg)$/.test(name)) all.set(name, text);
    else if (!/\.hbs$|(?:^|\/)\./.test(name)) {
      const message = `${file} is left out: only .css, .js, .json and .svg files are copied from the templates.`;
      input.report({
        code: "template",
        severity: "warning",
        message,
        hint: "Put it in a style sheet as a data: URL.",
      });
    }
  }
  const isStyle = ([name]: [string, string]): boolean => /^styles\/.*\.css$/.test(name);
  const styles = [...all].filter(isStyle).map(([, text]) => text);
  return new Map([["site.css", styles.join("\n")], ...[...all].filter((asset) => !isStyle(asset))]);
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

/** It is served at any depth, where no relative address holds, so it carries its style with it. */
function notFound(
  { variables, words, options }: Site,
  style: string | undefined,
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
  ];
  return render("llms.hbs", {
    title: escapeText(variables.title),
    summary: escapeText(descriptionOf(linker.home)),
    sections,
  });
}
