import type { Loader } from "../bazel/loader.ts";
import type { Documentation } from "../model/documentation.ts";
import type { SiteOptions } from "../render/site-options.ts";

export interface LintInput {
  readonly documentation: Documentation;
  readonly site: SiteOptions;
  /** A workspace file's text, so that a finding can name its very line. */
  readonly readSource: (path: string) => string | undefined;
  /** Serves the `load` statements of runnable examples. */
  readonly loader: Loader;
}
