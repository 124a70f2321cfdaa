/** A page's counterparts in the site's other versions and languages, and its canonical address. */
import { extended } from "../../base/objects.ts";
import { addressOf, HOME } from "../../link/pages.ts";
import { encodePath, encodeUrl, safeUrl } from "../../link/urls.ts";
import type { SiteVersion } from "../site-options.ts";
import type { PageContext } from "../view/context.ts";
import { urlIn } from "../view/languages.ts";
import { fill } from "../words.ts";

interface Counterpart {
  readonly url: string;
  /** As JSON, the addresses of those symbols that are on other pages there. */
  readonly moved?: string;
}

interface VersionLink extends Counterpart {
  readonly name: string;
  readonly latest: boolean;
  readonly current?: boolean;
}

/** The published address of a path in the output folder. The home page's is the folder's own. */
export function publishedUrl(base: string | undefined, path: string): string | undefined {
  if (!base) return undefined;

  const folder = base.replace(/\/*$/, "/");
  return safeUrl(path === `${HOME}.html` ? folder : folder + encodePath(path));
}

export function editionVariables(context: PageContext): object {
  const all = context.site.options.languages ?? [];
  const languages = all.length > 1 ? all : undefined;
  return extended(versionVariables(context), {
    languages: languages?.map((language) => ({
      tag: language.tag,
      name: language.name,
      current: language.root === "",
      url: urlIn(language, context),
      alternateUrl: publishedUrl(language.url, context.path) ?? urlIn(language, context),
    })),
  });
}

/** The same page in the latest version if that has it, and otherwise the page's own address. */
export function canonicalUrl(context: PageContext): string | undefined {
  const { baseUrl, versions, languages } = context.site.options;
  const latest = versions?.find(({ status }) => status === "latest");

  // An older translation has no sure counterpart, as the latest version may lack its language.
  const isTranslation = Boolean(languages?.[0]?.root);
  const path = latest && !isTranslation ? pathIn(latest, context) : undefined;

  if (!latest || !path) {
    const relative = versions && context.urlOfFile(context.path);
    return publishedUrl(baseUrl, context.path) ?? relative;
  }

  const ownRoot = publishedUrl(baseUrl, "");
  if (!ownRoot || !URL.canParse(ownRoot)) return rootOf(latest, context) + encodePath(path);

  const latestRoot = new URL(`../${encodePath(latest.folder)}/`, ownRoot);
  return publishedUrl(latestRoot.href, path);
}

function versionVariables(context: PageContext): object {
  const { versions } = context.site.options;
  const current = versions?.find((version) => version.current);

  const links = versions?.map((version): VersionLink => {
    const { name, status } = version;
    const place = counterpart(version, context);
    return { name, latest: status === "latest", current: version.current, ...place };
  });
  const latest = links?.find((link) => link.latest);

  return {
    version: current?.name,
    versions: links,
    versionBanner: current && bannerOf(current, latest, context),
  };
}

function bannerOf(
  { name, status }: SiteVersion,
  latest: VersionLink | undefined,
  { words }: PageContext,
): object | undefined {
  if (status === "latest") return undefined;

  const sentence = status === "older" ? words.olderVersion : words.previewVersion;
  const link = latest && {
    name: fill(words.goToLatest, { version: latest.name }),
    url: latest.url,
    moved: latest.moved,
  };
  return { text: fill(sentence, { version: name }), link };
}

/** The same page in another version or, if it has none, that version's home page. */
function counterpart(version: SiteVersion, context: PageContext): Counterpart {
  const { page } = context;
  if (version.current) return { url: context.urlOfFile(context.path) };

  const root = rootOf(version, context);
  const path = pathIn(version, context);

  const moved: [symbol: string, url: string][] = [];
  for (const { name } of page.module?.symbols ?? []) {
    const source = version.locate(page.source, name);
    const otherPath = source === undefined ? path : pathOf(source, context);
    if (otherPath && otherPath !== path) moved.push([name, root + encodePath(otherPath)]);
  }

  return {
    url: root + encodePath(path ?? `${HOME}.html`),
    moved: moved.length > 0 ? JSON.stringify(moved) : undefined,
  };
}

function pathIn(version: SiteVersion, context: PageContext): string | undefined {
  const { page, path } = context;
  if (version.current || page.address === HOME) return path;

  // Every version has the first page of each list, but perhaps no other.
  const isList = page.source === "";
  if (isList) return /-\d+$/.test(page.address) ? undefined : path;

  const source = version.locate(page.source);
  return source === undefined ? undefined : pathOf(source, context);
}

function pathOf(source: string, context: PageContext): string {
  if (source === context.page.source) return context.path;
  return `${addressOf(source, context.site.options)}.html`;
}

/**
 * Languages lie below each version, so the way to another version is through the source language's
 * folder.
 */
function rootOf({ folder }: SiteVersion, context: PageContext): string {
  const sourceLanguage = encodeUrl(context.site.options.languages?.[0]?.root ?? "");
  return `${context.urlOfFile("")}${sourceLanguage}../${encodePath(folder)}/`;
}
