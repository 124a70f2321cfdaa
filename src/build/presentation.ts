/** Gathers what renderers need besides the model. */

import { relative, sep } from "node:path";
import { type Report, UsageError } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import { isDirectory, isFile } from "../host/disk.ts";
import { listTree, readText, readUtf8 } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import type { RenderInput, TemplateSource } from "../render/renderer.ts";
import type { SiteOptions } from "../render/site-options.ts";
import type { PageSettings } from "../settings/options/pages.ts";
import type { Loaded } from "./load.ts";

export type Presentation = Omit<RenderInput, "documentation" | "report">;

type SiteSource = Pick<Loaded, "workspace" | "filesRead"> & Partial<Loaded>;

/** Without `withSite`, the home page, the guides and the git remote are not looked for. */
export async function readPresentation(
  loaded: SiteSource,
  settings: PageSettings,
  { report }: Reporter,
  withSite = true,
): Promise<Presentation> {
  const velocity = [...(settings.stardocTemplate ?? [])];
  const [stable, volatile = ""] = (settings.stardocStatus ?? []).map((file) => readUtf8(file));
  return {
    site: withSite ? await readWholeSite(loaded, settings, report) : {},
    templates: settings.templates === undefined ? new Map() : readTemplates(settings.templates),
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
  report: Report,
): Promise<SiteOptions> {
  const { readSite } = await import("./site.ts");
  const own = await readSite(loaded, settings, report);
  const site = { ...own, namedHome: Boolean(settings.home) };
  if (!loaded.dependencies?.length) return site;

  const { withDependencyGuides } = await import("./dependencies/guides.ts");
  return withDependencyGuides(site, loaded, settings);
}

function readTemplates(folder: string): Map<string, TemplateSource> {
  if (!isDirectory(folder))
    throw new UsageError(`the templates folder ${shownPath(folder)} does not exist`);
  const files = listTree(folder).filter(isFile);
  return new Map(
    files.sort().map((file) => [relative(folder, file).replaceAll(sep, "/"), readTemplate(file)]),
  );
}

function readTemplate(file: string): TemplateSource {
  if (!isFile(file)) throw new UsageError(`the template ${shownPath(file)} does not exist`);
  return { file: shownPath(file), text: readText(file) };
}
