/** The whole way from settings to files, short of the disk. */
import type { Reporter } from "../base/reporter.ts";
import type { Documentation } from "../model/documentation.ts";
import { FORMATS, type FormatName } from "../render/formats.ts";
import type { BuildSettings, GenerateSettings } from "../settings/options/generate.ts";
import { type FlagReporter, warnOfIgnoredOptions } from "./ignored-options.ts";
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

export async function build(
  settings: BuildSettings | GenerateSettings,
  reporter: Reporter & FlagReporter,
): Promise<Built> {
  checkFormats(settings.format);
  warnOfIgnoredOptions(settings, reporter);

  const isMapped = (name: FormatName): boolean => FORMATS[name].mapped === true;
  if (!("pages" in settings && settings.pages.length > 0 && settings.format.some(isMapped))) {
    return buildFormats(settings, reporter);
  }

  const { openPageMap } = await import("./page-map/index.ts");
  const mapped = { ...settings, format: settings.format.filter(isMapped) };
  const map = openPageMap(mapped, reporter.report);
  const pages = await buildFormats(map.settings, reporter, map.layer);

  // The other formats have their usual choice of modules, and so a model of their own.
  const others = settings.format.filter((name) => !isMapped(name));
  if (others.length === 0) return pages;
  return joined(await buildFormats({ ...settings, format: others }, reporter), pages);
}

async function buildFormats(
  settings: BuildSettings,
  reporter: Reporter,
  innermost?: Layer,
): Promise<Built> {
  const formats = settings.format.map((name) => FORMATS[name]);
  const bazelViewOnly = formats.every((format) => format.bazelView);
  const withSite = formats.some((format) => format.site);

  const loaded = await loadDocumentation(settings, reporter, {
    bazelViewOnly,
    askedOnly: bazelViewOnly,
  });
  const presentation = await readPresentation(loaded, settings, reporter, withSite);
  const render = await rendererFor(settings, innermost);
  const documentation = settings.publicOnly
    ? withoutPrivateSymbols(loaded.documentation)
    : loaded.documentation;
  const site = { ...presentation.site, addedModules: loaded.added };
  const files = render({ ...presentation, site, documentation, report: reporter.report });
  return { ...loaded, presentation, files };
}

function withoutPrivateSymbols(documentation: Documentation): Documentation {
  const modules = documentation.modules.map((module) => {
    return { ...module, symbols: module.symbols.filter(({ name }) => !name.startsWith("_")) };
  });
  return { ...documentation, modules };
}

/** The files of both, with the model of the first. */
function joined(first: Built, second: Built): Built {
  async function* files(): AsyncIterable<GeneratedFile> {
    // Both may bring the same image.
    const paths = new Set<string>();
    for await (const file of first.files) {
      paths.add(file.path);
      yield file;
    }
    for await (const file of second.files) {
      // Rendering reads more inputs, which the writer must know before it writes over one.
      for (const input of second.filesRead) first.filesRead.add(input);
      if (!paths.has(file.path)) yield file;
    }
  }
  return { ...first, files: files() };
}

/** Renders a model in every format and language that the settings ask for. */
export async function rendererFor(settings: BuildSettings, innermost?: Layer): Promise<Render> {
  const inFormats: Render = (input) => renderFormats(settings.format, input);
  const inOneLanguage: Render = innermost ? (input) => innermost(input, inFormats) : inFormats;
  if (settings.translation.length === 0 && settings.language === undefined) return inOneLanguage;

  const { languagesLayer, readCatalogueFile } = await import("./languages.ts");
  const inLanguages = languagesLayer(
    settings.language,
    settings.translation.map(readCatalogueFile),
  );
  return (input) => inLanguages(input, inOneLanguage);
}
