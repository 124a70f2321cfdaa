/** From a model to files, in any number of formats. */

import { UsageError } from "../base/problem.ts";
import { FORMATS, type FormatName } from "../render/formats.ts";
import type { OutputFile, Renderer, RenderInput } from "../render/renderer.ts";
import { isSharedFormat, openPool } from "./threads/index.ts";

export interface GeneratedFile extends OutputFile {
  readonly format: FormatName;
}

export type Render = (input: RenderInput) => AsyncIterable<GeneratedFile>;

/** Makes one site of several, such as versions or languages, by calling `next` for each. */
export type Layer = (input: RenderInput, next: Render) => AsyncIterable<GeneratedFile>;

export function checkFormats(formats: readonly FormatName[]): void {
  if (formats.length === 0)
    throw new UsageError("no format is given", { hint: "Name one, such as html." });
  for (const format of formats) {
    const { extension } = FORMATS[format];
    const rival = formats.find(
      (other) => other !== format && FORMATS[other].extension === extension,
    );
    if (extension && rival) {
      const hint = "Run once for each, with different --out folders.";
      throw new UsageError(`the formats ${format} and ${rival} both write ${extension} files`, {
        hint,
      });
    }
  }
}

export async function* renderFormats(
  formats: readonly FormatName[],
  input: RenderInput,
): AsyncIterable<GeneratedFile> {
  const made = new Map<string, FormatName>();
  for await (const file of filesOf([...new Set(formats)].sort(), input)) {
    const { path, format } = file;
    // Each site format brings the guides' images, so only a repeat within one format is a clash.
    if (made.get(path) === format) {
      input.report({
        code: "output-clash",
        severity: "error",
        message: `two inputs would both be written to ${path}`,
        hint: "Rename or --exclude one of them.",
      });
    }
    if (!made.has(path)) yield file;
    made.set(path, format);
  }
}

async function* filesOf(
  formats: readonly FormatName[],
  input: RenderInput,
): AsyncIterable<GeneratedFile> {
  const pool = await openPool(formats, input);
  try {
    for (const format of formats) {
      const files =
        pool && isSharedFormat(format) ? pool.render(format) : await alone(format, input);
      for await (const file of files) yield { ...file, format };
    }
  } finally {
    pool?.close();
  }
}

async function alone(format: FormatName, input: RenderInput): Promise<ReturnType<Renderer>> {
  const { load, bazelView } = FORMATS[format];
  const renderer = await load();
  return renderer(bazelView ? withoutAddedModules(input) : input);
}

/** A nested module is in the manual, but not in what Bazel's tools get as this module's API. */
function withoutAddedModules(input: RenderInput): RenderInput {
  const { documentation, site } = input;
  const modules = documentation.modules.filter(({ path }) => !site.addedModules?.has(path));
  return { ...input, documentation: { ...documentation, modules } };
}

/** Moves files below `folder`, which may be empty. */
export async function* inFolder(
  folder: string,
  files: AsyncIterable<GeneratedFile>,
): AsyncIterable<GeneratedFile> {
  const prefix = folder === "" || folder.endsWith("/") ? folder : `${folder}/`;
  for await (const file of files) yield { ...file, path: prefix + file.path };
}
