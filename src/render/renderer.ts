import type { Report } from "../base/problem.ts";
import type { Documentation } from "../model/documentation.ts";
import type { SiteOptions } from "./site-options.ts";

export interface OutputFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  readonly contents: string | Uint8Array;
  /**
   * The workspace file that it was made from. A page of the whole site, such as the index, has
   * none.
   */
  readonly source?: string;
}

/** A file that is rendered only when it is wanted, in any order and on any thread. */
export interface LazyFile extends Omit<OutputFile, "contents"> {
  readonly render: () => OutputFile["contents"];
}

/** A user's template, with the file name for messages. */
export interface TemplateSource {
  readonly file: string;
  readonly text: string;
}

/** What a Stardoc page is made of, besides its symbols. */
export interface StardocLayout {
  readonly tableOfContents: boolean;
  /** Velocity templates by kind. */
  readonly templates: ReadonlyMap<string, TemplateSource>;
}

export interface RenderInput {
  readonly documentation: Documentation;
  readonly site: SiteOptions;
  /** Files that replace ours, by their path below `templates/`. */
  readonly templates: ReadonlyMap<string, TemplateSource>;
  readonly stardoc: StardocLayout & {
    /** The layout of each page of a page map, by its file. */
    readonly pages?: ReadonlyMap<string, StardocLayout>;
    /** The text of Bazel's two status files, for stamping. */
    readonly status?: { readonly stable: string; readonly volatile: string };
  };
  readonly report: Report;
}

/** Yields files one at a time, so that a large site is never in memory whole. */
export type Renderer = (input: RenderInput) => Iterable<OutputFile> | AsyncIterable<OutputFile>;
