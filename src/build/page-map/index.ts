/**
 * The page map: the user says which pages there are, and what each one shows.
 *
 * The map's modules are evaluated as if named on the command line, so private ones work too. Just
 * before rendering, each entry becomes a made-up module, so that renderers and the linker deal with
 * pages as always. For example, `{"file": "push.md", "modules": ["oci/defs.bzl"], "symbols":
 * ["oci_push"]}` becomes a module `oci/defs.bzl` that has only `oci_push` and is written to
 * `push.md`. A link to `oci_push` then finds it there.
 */
import { join, relative, sep } from "node:path";
import type { Report } from "../../base/problem.ts";
import { isWithin, realPath } from "../../host/disk.ts";
import { readText } from "../../host/files.ts";
import { shownPath } from "../../host/shown-path.ts";
import type { StardocLayout } from "../../render/renderer.ts";
import type { SiteOptions } from "../../render/site-options.ts";
import type { BuildSettings, GenerateSettings } from "../../settings/options/generate.ts";
import type { PageEntry } from "../../settings/options/page-map.ts";
import { workspaceRoot } from "../../settings/root.ts";
import type { Layer } from "../render.ts";
import { checkEntries } from "./entries.ts";
import { mapPages } from "./modules.ts";

export interface PageMap {
  /** Settings that choose exactly the map's modules. */
  readonly settings: BuildSettings;
  /** Goes after translation, which knows texts by their real modules. */
  readonly layer: Layer;
}

export function openPageMap(
  settings: BuildSettings & Pick<GenerateSettings, "pages" | "out">,
  report: Report,
): PageMap {
  const root = workspaceRoot(settings);
  const entries = checkEntries(settings.pages, settings.manifest ? undefined : root, report);
  const inputs = entries.flatMap(({ modules }) => modules.map((path) => join(root, path)));
  const folder = folderWithin(root, settings.out);

  const layer: Layer = (input, next) => {
    const documentation = mapPages(input.documentation, entries, folder, input.report);
    const pages = new Map(entries.map((entry) => [entry.file, layoutOf(entry, input.stardoc)]));
    const site = withImagesInPlace(input.site, folder);
    return next({ ...input, documentation, site, stardoc: { ...input.stardoc, pages } });
  };
  const choice = { workspace: root, inputs, include: [], exclude: [], symbol: [], deps: false };
  return { settings: { ...settings, ...choice }, layer };
}

function folderWithin(root: string, out: string): string | undefined {
  const [realRoot, realOut] = isWithin(root, out) ? [root, out] : [realPath(root), realPath(out)];
  if (realRoot === undefined || realOut === undefined) return undefined;
  if (!isWithin(realRoot, realOut)) return undefined;
  return relative(realRoot, realOut).replaceAll(sep, "/");
}

/**
 * An image in `docs/` is not copied to `docs/docs/`. A named guide there would be written over
 * itself, though, so with one the addresses stay as they are.
 */
function withImagesInPlace(site: SiteOptions, folder: string | undefined): SiteOptions {
  const hasNamedGuides = site.guides?.some(({ found }) => !found);
  return site.stripPrefix || hasNamedGuides ? site : { ...site, stripPrefix: folder };
}

function layoutOf(
  { toc, stardocTemplate = new Map() }: PageEntry,
  top: StardocLayout,
): StardocLayout {
  const templates = new Map(top.templates);
  if (toc === false) templates.delete("table_of_contents");
  for (const [kind, file] of stardocTemplate) {
    templates.set(kind, { file: shownPath(file), text: readText(file) });
  }
  return { tableOfContents: toc ?? top.tableOfContents, templates };
}
