/**
 * What the main thread and its workers share: the formats that they can divide, and their messages.
 */
import type { Problem } from "../../base/problem.ts";
import type { LazyFile, OutputFile, RenderInput } from "../../render/renderer.ts";
import type { SiteOptions } from "../../render/site-options.ts";

type ListFiles = (input: RenderInput) => Promise<readonly LazyFile[]>;

/** The formats whose files take long to render, and can be rendered in any order. */
export const LISTERS = {
  html: async (): Promise<ListFiles> => (await import("../../render/html/index.ts")).listHtmlFiles,
  markdown: async (): Promise<ListFiles> =>
    (await import("../../render/markdown/index.ts")).listMarkdownFiles,
};

export type SharedFormat = keyof typeof LISTERS;

/** A worker's first message. Functions cannot cross to another thread, so it has none. */
export interface SiteMessage extends Omit<RenderInput, "documentation" | "site" | "report"> {
  /** The model as JSON, which is copied much faster than its objects. */
  readonly model: string;
  readonly site: Omit<SiteOptions, keyof DiskAnswers>;
}

/** What the site's functions for the disk have answered so far, by path. */
export interface DiskAnswers {
  readonly readAsset: Map<string, Uint8Array | undefined>;
  readonly isFolder: Map<string, boolean>;
}

/** Asks a worker to help with one format. */
export interface FormatMessage {
  readonly format: SharedFormat;
  readonly answers: DiskAnswers;
  /** The memory of the format's `Claims`. */
  readonly claims: SharedArrayBuffer;
}

export interface BatchMessage {
  readonly batch: number;
  /** A file is undefined if the worker leaves it to the main thread. */
  readonly files: readonly (RenderedFile | undefined)[];
}

export interface RenderedFile extends Pick<OutputFile, "path" | "contents"> {
  readonly problems: readonly Problem[];
}
