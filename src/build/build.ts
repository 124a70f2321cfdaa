/** The whole way from settings to files, short of the disk. */

import type { Reporter } from "../base/reporter.ts";
import { FORMATS } from "../render/formats.ts";
import type { BuildSettings } from "../settings/options/generate.ts";
import { type Loaded, loadDocumentation } from "./load.ts";
import { type Presentation, readPresentation } from "./presentation.ts";
import {
  checkFormats,
  type GeneratedFile,
  type Layer,
  type Render,
  renderFormats,
} from "./render.ts";

export interface Built extends Loaded {
  readonly presentation: Presentation;
  /** Rendered as they are read, and readable once. */
  readonly files: AsyncIterable<GeneratedFile>;
}

export async function build(settings: BuildSettings, reporter: Reporter): Promise<Built> {
  checkFormats(settings.format);
  const formats = settings.format.map((name) => FORMATS[name]);
  const bazelViewOnly = formats.every((format) => format.bazelView);
  const loaded = await loadDocumentation(settings, reporter, { bazelViewOnly });
  const presentation = await readPresentation(
    loaded,
    settings,
    reporter,
    formats.some((format) => format.site),
  );
  const render = await rendererFor(settings);
  const files = render({
    ...presentation,
    documentation: loaded.documentation,
    report: reporter.report,
  });
  return { ...loaded, presentation, files };
}

/** Renders a model in every format and language that the settings ask for. */
export async function rendererFor(settings: BuildSettings): Promise<Render> {
  return (await layersFor(settings)).reduceRight<Render>(
    (next, layer) => (input) => layer(input, next),
    (input) => renderFormats(settings.format, input),
  );
}

/** Outermost first. */
async function layersFor(settings: BuildSettings): Promise<Layer[]> {
  const layers: Layer[] = [];
  if (settings.translation.length > 0 || settings.language !== undefined) {
    const { languagesLayer, readCatalogueFile } = await import("./languages.ts");
    layers.push(languagesLayer(settings.language, settings.translation.map(readCatalogueFile)));
  }
  return layers;
}
