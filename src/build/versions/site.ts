/**
 * Renders several versions as one site. Every version is rendered anew, since each page tells of
 * the others. The latest is written twice, in its own folder and in `latest/`.
 */

import type { Report } from "../../base/problem.ts";
import { type History, withHistory } from "../../compare/history.ts";
import { movedModules } from "../../compare/moves.ts";
import { changesAsMarkdown } from "../../compare/notes.ts";
import { isPreview } from "../../compare/version-order.ts";
import { encodePath } from "../../link/urls.ts";
import type { FileToWrite } from "../../output/plan.ts";
import type { RenderInput } from "../../render/renderer.ts";
import type { Guide, SiteOptions, SiteVersion } from "../../render/site-options.ts";
import type { Presentation } from "../presentation.ts";
import type { Render } from "../render.ts";
import { AssetLog } from "./assets.ts";
import { reportFor } from "./checkout.ts";
import { storedFiles, versionList } from "./store.ts";
import { folderOf, LATEST, type Lineup, type Version } from "./version.ts";

/** A version with all that it takes from its place among the others. */
interface Edition extends Version, History {
  /** As it was read, which is what the site stores. */
  readonly original: Version;
  readonly status: SiteVersion["status"];
  /** Where links from other versions lead. */
  readonly folder: string;
}

const CHANGES_PAGE = "api-changes.md";
/**
 * Hosts and crawlers look for these at the root only. The 404 page finds the root by its style
 * sheet.
 */
const ROOT_FILES = new Set([
  ".nojekyll",
  "404.html",
  "llms.txt",
  "sitemap.xml",
  "_bzldoc/site.css",
]);

export async function* renderVersions(
  lineup: Lineup,
  presentation: Presentation,
  render: Render,
  report: Report,
): AsyncIterable<FileToWrite> {
  const editions = editionsOf(lineup);
  const newestRead = editions.findLast(({ stored }) => !stored);
  const folders = new Set([LATEST, ...editions.map(({ name }) => folderOf(name).toLowerCase())]);

  for (const edition of editions) {
    const assets = new AssetLog(edition.pages);
    const { readAsset, isFolder } = assets;
    const input: RenderInput = {
      ...presentation,
      documentation: edition.documentation,
      site: { ...siteOf(edition, editions, presentation.site), readAsset, isFolder },
      report: reportFor(edition.name, edition !== newestRead, report),
    };

    for await (const file of render(input)) {
      assets.noteWritten(file);
      yield { ...file, path: `${folderOf(edition.name)}/${file.path}` };
      if (edition.status !== "latest") continue;

      yield { ...file, path: `${LATEST}/${file.path}` };
      yield* fileAtRoot(file, folders, { ...input, site: presentation.site });
    }
    yield* storedFiles(edition.original, assets);
  }
  yield versionList(lineup);
}

function editionsOf({ versions, latest }: Lineup): Edition[] {
  const latestIndex = versions.indexOf(latest);
  const statusOf = (name: string, index: number): Edition["status"] => {
    if (index === latestIndex) return "latest";
    // A release can be newer than a latest that was named, but it is no preview.
    return index > latestIndex && isPreview(name) ? "preview" : "older";
  };

  const withOriginals = versions.map((original) => ({ ...original, original }));
  return withHistory(withOriginals).map((version, index) => {
    const status = statusOf(version.name, index);
    const folder = status === "latest" ? LATEST : folderOf(version.name);
    return withChangesPage({ ...version, status, folder });
  });
}

function siteOf(edition: Edition, editions: readonly Edition[], shared: SiteOptions): SiteOptions {
  const earlier = editions.slice(0, editions.indexOf(edition)).map(({ symbols }) => symbols);
  return {
    ...shared,
    ...edition.pages,
    baseUrl: shared.baseUrl?.replace(/\/*$/, `/${edition.folder}/`),
    versions: editions.map((other) => seenFrom(edition, other)).reverse(),
    movedModules: movedModules(earlier, edition.symbols),
  };
}

/**
 * What the root has for a file of the latest version. A page gets a redirect, so that links from
 * before the site had versions keep working, unless it would land in one of the versions'
 * `folders`.
 */
async function* fileAtRoot(
  file: FileToWrite,
  folders: ReadonlySet<string>,
  input: RenderInput,
): AsyncIterable<FileToWrite> {
  const [first = ""] = file.path.toLowerCase().split("/");
  if (ROOT_FILES.has(file.path)) {
    yield file;
  } else if (file.path.endsWith(".html") && !folders.has(first)) {
    const { redirectPage } = await import("../../render/html/index.ts");
    yield { ...file, ...(await redirectPage(file.path, `${LATEST}/${file.path}`, input)) };
  }
}

function seenFrom(current: Edition, other: Edition): SiteVersion {
  const { home, guides = [] } = other.pages;
  const buildFiles = other.documentation.packages?.map(({ file }) => file) ?? [];
  // Unlike modules, these are not followed when they move.
  const unmoved = new Set([home?.path, ...guides.map(({ path }) => path), ...buildFiles]);
  return {
    name: other.name,
    folder: other.folder,
    status: other.status,
    current: other === current,
    locate: (path, symbol) => {
      if (symbol !== undefined) return current.symbols.findSymbolIn(other.symbols, path, symbol);
      return unmoved.has(path) ? path : current.symbols.findModuleIn(other.symbols, path);
    },
  };
}

function withChangesPage(edition: Edition): Edition {
  const { name, since, symbols, pages } = edition;
  const guides = pages.guides ?? [];
  const hasItsOwn = guides.some(({ path }) => path.toLowerCase() === CHANGES_PAGE);
  if (!since || hasItsOwn) return edition;

  const addressOf = (module: string, symbol?: string): string | undefined => {
    const target = symbol === undefined ? symbols.modules.get(module) : symbols.get(module, symbol);
    if (!target || target.doc?.hidden) return undefined;
    const fragment = symbol ? `#${encodePath(symbol)}` : "";
    return `<./${encodePath(module)}${fragment}>`;
  };
  const options = { headingLevel: 1, addressOf };
  const markdown = changesAsMarkdown(since.changes, since.name, name, options);
  const page: Guide = { path: CHANGES_PAGE, markdown };
  return { ...edition, pages: { ...pages, guides: [...guides, page] } };
}
