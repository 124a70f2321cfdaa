/** The functions of the public API. They print nothing, and reject with a `ProblemError` only if they cannot go on. */

import { formatProblem } from "../base/format-problem.ts";
import type { Problem } from "../base/problem.ts";
import { ProblemError, UsageError } from "../base/problem.ts";
import { ProblemLog } from "../base/problem-log.ts";
import type { Documentation } from "../model/documentation.ts";
import type { OutputFile } from "../render/renderer.ts";
import { checkConfiguration } from "../settings/configuration.ts";
import { CONFIGURATION_LAYOUT } from "../settings/layout.ts";
import type { Configured } from "../settings/option.ts";
import { generateOptions } from "../settings/options/generate.ts";
import type { pageOptions, stardocOptions } from "../settings/options/pages.ts";
import type { reportingOptions } from "../settings/options/reporting.ts";
import type { inputsOption, sourceOptions } from "../settings/options/source.ts";
import { workspaceRoot } from "../settings/root.ts";
import { resolveSettings } from "../settings/settings.ts";
import { NOTHING_DOCUMENTED } from "./empty.ts";
import { open } from "./evaluate.ts";
import { checkPages, writePages } from "./generate.ts";
import { loadDocumentation } from "./load.ts";
import { readPresentation } from "./presentation.ts";
import { checkFormats, renderFormats } from "./render.ts";

/** The keys of `bzldoc.json`, but for those about printing. Relative paths start at the current folder. */
export type GenerateOptions = Omit<
  Configured<typeof generateOptions>,
  "check" | keyof typeof reportingOptions
> & {
  /** The configuration that these options override: a file, or false for none. By default the workspace's. */
  readonly config?: string | false;
};

type OptionsOf<Key> = Pick<
  GenerateOptions,
  Extract<keyof GenerateOptions, Key | "config" | "workspace">
>;

export type ExtractOptions = OptionsOf<keyof typeof inputsOption | keyof typeof sourceOptions>;
export type RenderOptions = OptionsOf<
  "format" | keyof typeof pageOptions | keyof typeof stardocOptions
>;

export interface ExtractResult {
  /** Without the modules that failed. */
  readonly documentation: Documentation;
  readonly problems: readonly Problem[];
}

export interface RenderResult {
  readonly files: readonly OutputFile[];
  readonly problems: readonly Problem[];
}

/** Paths are relative to the output folder. */
export interface GenerateResult extends ExtractResult {
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
}

export interface CheckResult extends ExtractResult {
  /** The files that `generate` would write or remove, relative to the output folder. */
  readonly stale: readonly string[];
}

/** Evaluates a workspace's modules into the documentation model. */
export async function extract(options: ExtractOptions = {}): Promise<ExtractResult> {
  const { settings, job } = await prepare(options);
  const { documentation } = await loadDocumentation(settings, job);
  return { documentation, problems: job.problems };
}

/** Turns a model into files, in memory. */
export async function render(
  documentation: Documentation,
  options: RenderOptions = {},
): Promise<RenderResult> {
  const { settings, job } = await prepare(options);
  checkFormats(settings.format);
  const { workspace } = await open(workspaceRoot(settings), { ...settings, fetch: false }, job);
  const presentation = await readPresentation({ workspace, filesRead: new Set() }, settings, job);
  const files: OutputFile[] = [];
  const input = { ...presentation, documentation, report: job.report };
  for await (const { path, contents } of renderFormats(settings.format, input))
    files.push({ path, contents });
  return { files, problems: job.problems };
}

/** Does what `bzldoc generate` does. */
export async function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  const { settings, job } = await prepare(options);
  const written = await writePages(settings, job).catch(withCauses(job.problems));
  return { ...written, problems: job.problems };
}

/** Does what `bzldoc generate --check` does. */
export async function check(options: GenerateOptions = {}): Promise<CheckResult> {
  const { settings, job } = await prepare(options);
  const checked = await checkPages(settings, job).catch(withCauses(job.problems));
  const { documentation, differences } = checked;
  return { documentation, stale: differences.map(({ path }) => path), problems: job.problems };
}

/** A rejection has no list of problems, so that of an empty run spells out what led to it. */
function withCauses(problems: readonly Problem[]): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof ProblemError) || error.problem.code !== NOTHING_DOCUMENTED) throw error;
    const causes = problems.map((problem) => formatProblem(problem));
    throw new ProblemError({ ...error.problem, message: [error.message, ...causes].join("\n") });
  };
}

async function prepare({ config, ...options }: GenerateOptions) {
  const { top: values } = checkConfiguration(options, CONFIGURATION_LAYOUT, {
    base: process.cwd(),
    refuse: (_, message, hint) => {
      throw new UsageError(message, { hint });
    },
  });
  const { settings } = await resolveSettings(
    { name: "generate", options: generateOptions },
    { values, config },
    CONFIGURATION_LAYOUT,
  );
  const { report, problems } = new ProblemLog();
  return { settings, job: { report, problems, progress: () => {}, given: new Set(values.keys()) } };
}
