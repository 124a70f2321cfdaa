/** Adds the README and the guides of each documented dependency to a site. */
import { childOf } from "../../base/paths.ts";
import type { Documentation } from "../../model/documentation.ts";
import type { Guide, SiteOptions } from "../../render/site-options.ts";
import type { PageSettings } from "../../settings/options/pages.ts";
import { readSite } from "../site.ts";
import type { DocumentedDependency } from "./index.ts";

interface Loaded {
  readonly documentation?: Documentation;
  readonly dependencies?: readonly DocumentedDependency[];
}

export async function withDependencyGuides(
  site: SiteOptions,
  { documentation, dependencies = [] }: Loaded,
  settings: PageSettings,
): Promise<SiteOptions> {
  const sites = new Map<string, SiteOptions>();
  for (const dependency of dependencies) {
    sites.set(dependency.folder, await readDependencySite(dependency, settings));
  }

  const readAsset = (path: string): Uint8Array | undefined => {
    const [folder = "", ...rest] = path.split("/");
    const owner = sites.get(folder);
    return owner ? owner.readAsset?.(rest.join("/")) : site.readAsset?.(path);
  };

  // The project's README would be a strange home for a site about one dependency and nothing else.
  const [first, ...others] = sites;
  const isAboutOne =
    first !== undefined &&
    others.length === 0 &&
    (documentation?.modules.every(({ path }) => path.startsWith(`${first[0]}/`)) ?? false);
  if (isAboutOne && settings.home === undefined && settings.guide.length === 0) {
    const [, { home, guides }] = first;
    return { ...site, home, guides, readAsset };
  }

  const added = [...sites.values()].flatMap(({ home, guides = [] }) =>
    home ? [home, ...guides] : guides,
  );
  return { ...site, guides: [...(site.guides ?? []), ...added], readAsset };
}

/** Its guides have their paths in the model, while `readAsset` takes the dependency's own. */
async function readDependencySite(
  { workspace, folder, choice }: DocumentedDependency,
  settings: PageSettings,
): Promise<SiteOptions> {
  // An archive often lacks the guides that its bzldoc.json names, and the user cannot mend that.
  const ignore = (): void => {};
  const {
    home,
    guides = [],
    readAsset,
  } = await readSite(
    { workspace, filesRead: new Set() },
    { ...settings, home: choice.home, guide: choice.guide },
    ignore,
  );

  const moved = (guide: Guide): Guide => ({ ...guide, path: childOf(folder, guide.path) });
  return { home: home && moved(home), guides: guides.map(moved), readAsset };
}
