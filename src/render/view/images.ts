/** The workspace's images that a site shows, as files to copy. */

import type { LazyFile } from "../renderer.ts";
import { imagesOf, type Site } from "./context.ts";

export function imageFiles(site: Site): LazyFile[] {
  return [...imagesOf(site)].map(([path, source]) => {
    return { path, source, render: () => site.options.readAsset?.(source) ?? "" };
  });
}
