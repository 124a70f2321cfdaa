/** Finds the workspace's images that a site shows, and gives each its path in the output folder. */
import { readMarkdown } from "../markdown/reader.ts";
import { Addresses } from "./addresses.ts";
import type { Linker } from "./linker.ts";
import { outputPathOf, type SiteSources, withoutDotFolders, withoutExtension } from "./pages.ts";
import type { ScopedText } from "./resolution.ts";

const MAY_HAVE_IMAGE = /!\[|<img|<source/i;

/** The output path of each image, by its path in the workspace. */
export function placeImages(
  texts: readonly ScopedText[],
  linker: Linker,
  site: SiteSources,
): Map<string, string> {
  const sources = imagesShown(texts, linker);
  const addresses = new Addresses();
  const paths = new Map<string, string>();

  // An image that can stay at its own path has the first right to that.
  for (const source of sources) {
    const path = outputPathOf(source, site);
    if (path !== withoutDotFolders(path) || addresses.has(path)) continue;
    addresses.take(path);
    paths.set(source, path);
  }

  for (const source of sources) {
    if (paths.has(source)) continue;
    const path = outputPathOf(source, site);
    const stem = withoutExtension(path);
    paths.set(source, addresses.takeFree(stem, path.slice(stem.length)));
  }
  return paths;
}

function imagesShown(texts: readonly ScopedText[], linker: Linker): Set<string> {
  const sources = new Set<string>();
  for (const text of texts) {
    if (!MAY_HAVE_IMAGE.test(text.markdown)) continue;
    for (const { url, image } of readMarkdown(text.markdown).links) {
      const target = image ? linker.resolve(url, text, true).target : undefined;
      if (target && "asset" in target) sources.add(target.asset);
    }
  }
  return sources;
}
