import { UsageError } from "../base/problem.ts";
import { isFile } from "../host/disk.ts";
import { readBytes } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import { FORMATS } from "../render/formats.ts";
import { type CatalogueFile, decodeCatalogue } from "../translate/catalogue.ts";
import { editionsOf } from "../translate/languages.ts";
import { inFolder, type Layer } from "./render.ts";

export function readCatalogueFile(path: string): CatalogueFile {
  const file = shownPath(path);
  if (!isFile(path)) {
    const hint = `Create it with: bzldoc messages --update --translation ${file}`;
    throw new UsageError(`the catalogue ${file} does not exist`, { hint });
  }
  return { file, text: decodeCatalogue(file, readBytes(path)) };
}

/**
 * Renders the site once for each language. The formats that are not pages stay in the source
 * language.
 */
export function languagesLayer(
  language: string | undefined,
  catalogues: readonly CatalogueFile[],
): Layer {
  return async function* (input, next) {
    for (const edition of editionsOf({ ...input, site: { ...input.site, language } }, catalogues)) {
      for await (const file of inFolder(edition.folder, next(edition.input))) {
        if (edition.folder === "" || FORMATS[file.format].site) yield file;
      }
    }
  };
}
