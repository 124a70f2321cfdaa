/** A page's counterparts in the site's other versions and languages, and its canonical address. */
import { addressOf, HOME } from "../../link/pages.ts";
import { encodePath, encodeUrl, safeUrl } from "../../link/urls.ts";
import type { SiteVersion } from "../site-options.ts";
import type { PageContext } from "../view/context.ts";
import { urlIn } from "../view/languages.ts";
import { fill } from "../words.ts";

/** The published address of a path in the output folder. The home page's is the folder's own. */
export function publishedUrl(base: string | undefined, path: string): string | undefined {
  return (
    base && safeUrl(base.replace(/\/*$/, "/") + (path === `${HOME}.html` ? "" : encodePath(path)))
  );
}

export function editionVariables(context: PageContext): object {
  const { options } = context.site;
  const languages = (options.languages?.length ?? 0) > 1 ? options.languages : undefined;
  return {
    ...versionVariables(context),
    languages: languages?.map((language) => ({
      tag: language.tag,
      name: language.name,
      current: language.root === "",
      url: urlIn(language, context),
      alternateUrl: publishedUrl(language.url, context.path) ?? urlIn(language, context),
    })),
  };
}

export function canonicalUrl(context: PageContext): string | undefined {
  const { baseUrl, versions, languages } = context.site.options;
  const latest = versions?.find(({ status }) => status === "latest");
  // An older translation has no sure counterpart, as the latest version may lack its language.
  const isTranslation = Boolean(languages?.[0]?.root);
  const path = latest && !isTranslation ? pathIn(latest, context) : undefined;
  const own = publishedUrl(baseUrl, context.path);
  if (!latest || !path) return own ?? (versions && context.urlOfFile(context.path));
  const root = publishedUrl(baseUrl, "");
  if (!root || !URL.canParse(root)) return rootOf(latest, context) + encodePath(path);
  return publishedUrl(new URL(`../${encodePath(latest.folder)}/`, root).href, path);
}

function versionVariables(context: PageContext): object {
  const { site, words } = context;
  const versions = site.options.versions?.map((version) => ({
    ...version,
    ...counterpart(version, context),
  }));
  const current = versions?.find((version) => version.current);
  const latest = versions?.find(({ status }) => status === "latest");
  const notice = current?.status === "older" ? words.olderVersion : words.previewVersion;
  return {
    version: current?.name,
    versions: versions?.map(({ name, status, current, url, moved }) => ({
      name,
      latest: status === "latest",
      current,
      url,
      moved,
    })),
    versionBanner: current &&
      current.status !== "latest" && {
        text: fill(notice, { version: current.name }),
        link: latest && {
          name: fill(words.goToLatest, { version: latest.name }),
          url: latest.url,
          moved: latest.moved,
        },
      },
  };
}

/** The same page in another version, and as JSON the pages of the symbols that are elsewhere in it. */
function counterpart(version: SiteVersion, context: PageContext): { url: string; moved?: string } {
  const { page } = context;
  if (version.current) return { url: context.urlOfFile(context.path) };
  const root = rootOf(version, context);
  const path = pathIn(version, context);
  const moved = (page.module?.symbols ?? []).flatMap(({ name }) => {
    const source = version.locate(page.source, name);
    const other = source === undefined ? path : pathOf(source, context);
    return other && other !== path ? [[name, root + encodePath(other)]] : [];
  });
  return {
    url: root + encodePath(path ?? `${HOME}.html`),
    moved: moved.length > 0 ? JSON.stringify(moved) : undefined,
  };
}

function pathIn(version: SiteVersion, context: PageContext): string | undefined {
  const { page, path } = context;
  if (version.current || page.address === HOME) return path;
  // Every version has the first page of each list.
  if (!page.source) return /-\d+$/.test(page.address) ? undefined : path;
  const source = version.locate(page.source);
  return source === undefined ? undefined : pathOf(source, context);
}

function pathOf(source: string, context: PageContext): string {
  return source === context.page.source
    ? context.path
    : `${addressOf(source, context.site.options)}.html`;
}

/** Languages lie below each version, so the way to another version is through the source language's folder. */
function rootOf({ folder }: SiteVersion, context: PageContext): string {
  const sourceLanguage = encodeUrl(context.site.options.languages?.[0]?.root ?? "");
  return `${context.urlOfFile("")}${sourceLanguage}../${encodePath(folder)}/`;
}
