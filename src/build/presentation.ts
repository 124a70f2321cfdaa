/** Gathers what renderers need besides the model. */

import type { Reporter } from "../base/reporter.ts";
import { readUtf8 } from "../host/files.ts";
import type { RenderInput } from "../render/renderer.ts";
import type { SiteOptions } from "../render/site-options.ts";
import type { PageSettings } from "../settings/options/pages.ts";
import type { Loaded } from "./load.ts";
import { readTemplate, readTheme } from "./theme.ts";

export type Presentation = Omit<RenderInput, "documentation" | "report">;

type SiteSource = Pick<Loaded, "workspace" | "filesRead"> & Partial<Loaded>;

/** Without `withSite`, the home page, the guides and the git remote are not looked for. */
export async function readPresentation(
  loaded: SiteSource,
  settings: PageSettings,
  reporter: Reporter,
  withSite = true,
): Promise<Presentation> {
  const velocity = [...(settings.stardocTemplate ?? [])];
  const [stable, volatile = ""] = (settings.stardocStatus ?? []).map((file) => readUtf8(file));
  return {
    site: withSite ? await readWholeSite(loaded, settings, reporter) : {},
    templates: readTheme(settings),
    stardoc: {
      tableOfContents: settings.toc ?? false,
      templates: new Map(velocity.map(([kind, file]) => [kind, readTemplate(file)])),
      status: stable === undefined ? undefined : { stable, volatile },
    },
  };
}

async function readWholeSite(
  loaded: SiteSource,
  settings: PageSettings,
  reporter: Reporter,
): Promise<SiteOptions> {
  const { readSite } = await import("./site.ts");
  const own = await readSite(loaded, settings, reporter.report, reporter.note);
  const site = { ...own, namedHome: Boolean(settings.home) };
  if (!loaded.dependencies?.length) return site;

  const { withDependencyGuides } = await import("./dependencies/guides.ts");
  return withDependencyGuides(site, loaded, settings);
}
