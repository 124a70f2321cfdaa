/** Renders several versions as one site. Every version is rendered anew, since each page tells of the others. */

import type { Report } from "../../base/problem.ts";
import { type History, withHistory } from "../../compare/history.ts";
import { movedModules } from "../../compare/moves.ts";
import { changesAsMarkdown } from "../../compare/notes.ts";
import { compareVersionNames, newestRelease } from "../../compare/version-order.ts";
import { encodePath } from "../../link/urls.ts";
import type { FileToWrite } from "../../output/plan.ts";
import type { OutputFile, RenderInput } from "../../render/renderer.ts";
import type { Guide, SiteOptions, SiteVersion } from "../../render/site-options.ts";
import type { Presentation } from "../presentation.ts";
import type { Render } from "../render.ts";
import { AssetLog } from "./assets.ts";
import { reportFor } from "./checkout.ts";
import { storedFiles, versionList } from "./store.ts";
import { folderOf, LATEST, type Version } from "./version.ts";

type Edition = Version & History;

const CHANGES_PAGE = "api-changes.md";
/** Hosts and crawlers look for these at the root only. The 404 page finds the root by its style sheet. */
const ROOT_FILES = new Set([
  ".nojekyll",
  "404.html",
  "llms.txt",
  "sitemap.xml",
  "_bzldoc/site.css",
]);

export async function* renderVersions(
  versions: readonly Version[],
  presentation: Presentation,
  render: Render,
  report: Report,
): AsyncIterable<FileToWrite> {
  const ordered = versions.toSorted((a, b) => compareVersionNames(a.name, b.name));
  const editions = withHistory(ordered).map(withChangesPage);
  const latest = newestRelease(editions);
  if (!latest) return;
  const newestRead = editions.findLast(({ stored }) => !stored);
  const folders = new Set([LATEST, ...editions.map(({ name }) => folderOf(name).toLowerCase())]);

  for (const [index, version] of ordered.entries()) {
    const edition = editions[index] as Edition;
    const { name, documentation, pages } = edition;
    const assets = new AssetLog(pages.readAsset);
    const site: SiteOptions = {
      ...presentation.site,
      ...pages,
      readAsset: assets.read,
      baseUrl: presentation.site.baseUrl?.replace(
        /\/*$/,
        `/${edition === latest ? LATEST : folderOf(name)}/`,
      ),
      versions: editions.map((other) => seenFrom(edition, other, latest)).reverse(),
      movedModules: movedModules(
        editions.slice(0, index).map(({ symbols }) => symbols),
        edition.symbols,
      ),
    };
    const input = {
      ...presentation,
      documentation,
      site,
      report: reportFor(name, edition !== newestRead, report),
    };
    for await (const file of render(input)) {
      assets.noteWritten(file);
      yield { ...file, path: `${folderOf(name)}/${file.path}` };
      if (edition !== latest) continue;
      yield { ...file, path: `${LATEST}/${file.path}` };
      if (ROOT_FILES.has(file.path)) yield file;
      else if (
        file.path.endsWith(".html") &&
        !folders.has(file.path.split("/")[0]?.toLowerCase() ?? "")
      ) {
        yield {
          ...file,
          ...(await redirectToLatest(file.path, { ...input, site: presentation.site })),
        };
      }
    }
    yield* storedFiles(version, assets.toStore());
  }
  yield versionList(editions.map(({ name }) => name).reverse(), latest.name);
}

/** An address without a version leads to the latest, so links from before the site had versions keep working. */
async function redirectToLatest(path: string, input: RenderInput): Promise<OutputFile> {
  const { redirectPage } = await import("../../render/html/index.ts");
  return redirectPage(path, `${LATEST}/${path}`, input);
}

function seenFrom(current: Edition, other: Edition, latest: Edition): SiteVersion {
  const isOlder = compareVersionNames(other.name, latest.name) < 0;
  const guides = new Set(
    [other.pages.home, ...(other.pages.guides ?? [])].map((guide) => guide?.path),
  );
  return {
    name: other.name,
    folder: other === latest ? LATEST : folderOf(other.name),
    status: other === latest ? "latest" : isOlder ? "older" : "preview",
    current: other === current,
    locate: (path, symbol) => {
      if (symbol !== undefined) return current.symbols.findSymbolIn(other.symbols, path, symbol);
      return guides.has(path) ? path : current.symbols.findModuleIn(other.symbols, path);
    },
  };
}

function withChangesPage(edition: Edition): Edition {
  const { name, since, symbols, pages } = edition;
  const guides = pages.guides ?? [];
  if (!since || guides.some(({ path }) => path.toLowerCase() === CHANGES_PAGE)) return edition;
  const addressOf = (module: string, symbol?: string): string | undefined => {
    const target = symbol === undefined ? symbols.modules.get(module) : symbols.get(module, symbol);
    if (!target || target.doc?.hidden) return undefined;
    return `<./${encodePath(module)}${symbol ? `#${encodePath(symbol)}` : ""}>`;
  };
  const markdown = changesAsMarkdown(since.changes, since.name, name, {
    headingLevel: 1,
    addressOf,
  });
  const page: Guide = { path: CHANGES_PAGE, markdown };
  return { ...edition, pages: { ...pages, guides: [...guides, page] } };
}
