/** Every output format. To add one, add its line here. */
import type { Renderer } from "./renderer.ts";

export interface Format {
  /** Imported on demand, so that a run pays only for the formats that it writes. */
  readonly load: () => Promise<Renderer>;
  /** The ending of a module's file. Two formats with the same one cannot share an output folder. */
  readonly extension?: string;
  /** Says only what Bazel would, so extraction can skip the rest. */
  readonly bazelView?: boolean;
  /** Makes linked pages, with a home page, guides and source links. */
  readonly site?: boolean;
  /** Writes the pages of the page map, if there is one. */
  readonly mapped?: boolean;
}

const formats = {
  markdown: {
    extension: ".md",
    site: true,
    mapped: true,
    load: async () => (await import("./markdown/index.ts")).renderMarkdown,
  },

  html: {
    extension: ".html",
    site: true,
    load: async () => (await import("./html/index.ts")).renderHtml,
  },

  json: { extension: ".json", load: async () => (await import("./json.ts")).renderJson },

  proto: {
    extension: ".binaryproto",
    bazelView: true,
    load: async () => (await import("./proto.ts")).renderProto,
  },

  stardoc: {
    extension: ".md",
    bazelView: true,
    mapped: true,
    load: async () => (await import("./stardoc/index.ts")).renderStardoc,
  },

  archive: { bazelView: true, load: async () => (await import("./archive.ts")).renderArchive },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

export const FORMATS: Readonly<Record<FormatName, Format>> = formats;

export const FORMAT_NAMES = Object.keys(formats) as readonly FormatName[];
