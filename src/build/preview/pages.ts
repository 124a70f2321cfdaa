/** Lists the files of the site that `serve` shows. */
import { openHtmlSite } from "../../render/html/index.ts";
import type { RenderInput } from "../../render/renderer.ts";
import type { ServeSettings } from "../../settings/options/serve.ts";
import { editionsOf } from "../../translate/languages.ts";
import { readCatalogueFile } from "../languages.ts";
import type { Pages } from "./preview.ts";

/** The pages of all the site's languages, none of them rendered yet. */
export async function openPages(
  input: RenderInput,
  { language, translation }: ServeSettings,
): Promise<Pages> {
  if (language === undefined && translation.length === 0) return openHtmlSite(input);

  const editions = editionsOf(
    { ...input, site: { ...input.site, language } },
    translation.map(readCatalogueFile),
  );
  const pages = new Map<string, () => string | Uint8Array>();
  for (const edition of editions) {
    const files = await openHtmlSite(edition.input);
    for (const [path, render] of files) pages.set(edition.folder + path, render);
  }
  return pages;
}
