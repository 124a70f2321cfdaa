/**
 * The functions of the public API. They print nothing, and reject with a `ProblemError` only if
 * they cannot go on.
 */

import { join } from "node:path";
import { formatProblem } from "../base/format-problem.ts";
import type { Problem } from "../base/problem.ts";
import { ProblemError, UsageError } from "../base/problem.ts";
import { ProblemLog } from "../base/problem-log.ts";
import type { Job } from "../base/reporter.ts";
import { isFile } from "../host/disk.ts";
import { withScratchFolder } from "../host/files.ts";
import type { DocModule, Documentation } from "../model/documentation.ts";
import type { OutputFile } from "../render/renderer.ts";
import { checkConfiguration } from "../settings/configuration.ts";
import { CONFIGURATION_LAYOUT } from "../settings/layout.ts";
import type { Configured } from "../settings/option.ts";
import { type GenerateSettings, generateOptions } from "../settings/options/generate.ts";
import type { pageOptions, stardocOptions } from "../settings/options/pages.ts";
import type { reportingOptions } from "../settings/options/reporting.ts";
import type { inputsOption, sourceOptions } from "../settings/options/source.ts";
import { withNotices } from "../settings/reach.ts";
import { workspaceRoot } from "../settings/root.ts";
import { resolveSettings } from "../settings/settings.ts";
import { NOTHING_DOCUMENTED } from "./empty.ts";
import { open } from "./evaluate.ts";
import { checkPages, writePages } from "./generate.ts";
import { loadDocumentation } from "./load.ts";
import { readPresentation } from "./presentation.ts";
import { checkFormats, renderFormats } from "./render.ts";

/**
 * The keys of `bzldoc.json`, but for those about printing. Relative paths start at the current
 * folder.
 */
export type GenerateOptions = Omit<
  Configured<typeof generateOptions>,
  "check" | keyof typeof reportingOptions
> & {
  /**
   * The configuration that these options override: a file, or false for none. By default the
   * workspace's.
   */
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

/**
 * The workspace of each module that `extract` gave. A filtered copy of a model keeps its modules.
 */
const extractedFrom = new WeakMap<DocModule, string>();

/** Evaluates a workspace's modules into the documentation model. */
export function extract(options: ExtractOptions = {}): Promise<ExtractResult> {
  return runJob(options, async (settings, job) => {
    const { documentation, root } = await loadDocumentation(settings, job);
    for (const module of documentation.modules) extractedFrom.set(module, root);
    return { documentation };
  });
}

/**
 * Turns a model into files, in memory. The home page and the guides are read from its workspace.
 */
export function render(
  documentation: Documentation,
  options: RenderOptions = {},
): Promise<RenderResult> {
  const extracted = documentation.modules.map((module) => extractedFrom.get(module)).find(Boolean);
  // A configuration that the caller names may say where the workspace is.
  const workspace = options.workspace ?? (options.config ? undefined : extracted);

  return runJob({ ...options, workspace }, async (settings, job) => {
    checkFormats(settings.format);
    const renderIn = (root: string) => renderFiles(documentation, root, settings, job);
    const root = settings.workspace ?? extracted ?? currentWorkspaceFor(documentation, settings);
    return { files: await (root === undefined ? withScratchFolder(renderIn) : renderIn(root)) };
  });
}

/** Does what `bzldoc generate` does. */
export function generate(options: GenerateOptions = {}): Promise<GenerateResult> {
  return runJob(options, writePages);
}

/** Does what `bzldoc generate --check` does. */
export function check(options: GenerateOptions = {}): Promise<CheckResult> {
  return runJob(options, async (settings, job) => {
    const { documentation, differences } = await checkPages(settings, job);
    return { documentation, stale: differences.map(({ path }) => path) };
  });
}

/** The workspace around the current folder, unless it has nothing to do with the model. */
function currentWorkspaceFor(
  { modules }: Documentation,
  settings: GenerateSettings,
): string | undefined {
  const root = workspaceRoot(settings);
  const namesFiles = Boolean(settings.home) || settings.guide.length > 0;
  return namesFiles || modules.some(({ path }) => isFile(join(root, path))) ? root : undefined;
}

async function renderFiles(
  documentation: Documentation,
  root: string,
  settings: GenerateSettings,
  job: Job,
): Promise<OutputFile[]> {
  const { workspace } = await open(root, { ...settings, fetch: false }, job);
  const loaded = { workspace, documentation, filesRead: new Set<string>() };
  const presentation = await readPresentation(loaded, settings, job);
  const input = { ...presentation, documentation, report: job.report };

  const files: OutputFile[] = [];
  for await (const { path, contents, source } of renderFormats(settings.format, input)) {
    files.push({ path, contents, ...(source !== undefined && { source }) });
  }
  return files;
}

/** Joins the options with the configuration, does the work, and adds the problems to its result. */
async function runJob<Result>(
  { config, ...options }: GenerateOptions,
  work: (settings: GenerateSettings, job: Job) => Promise<Result>,
): Promise<Result & { problems: readonly Problem[] }> {
  const { top: values } = checkConfiguration(options, CONFIGURATION_LAYOUT, {
    base: process.cwd(),
    refuse: (_, message, hint) => {
      throw new UsageError(message, { hint });
    },
  });
  const section = { name: "generate", options: generateOptions };
  const { settings, reach } = await resolveSettings(
    section,
    { values, config },
    CONFIGURATION_LAYOUT,
  );

  const { report, problems } = new ProblemLog();
  const job = { report, problems, progress: () => {}, given: new Set(values.keys()) };
  const warn = (message: string): void =>
    report({ code: "outside-repository", severity: "warning", message });
  try {
    return { ...(await withNotices(reach, warn, () => work(settings, job))), problems };
  } catch (error) {
    throw withCauses(error, problems);
  }
}

/** A rejection has no list of problems, so that of an empty run spells out what led to it. */
function withCauses(error: unknown, problems: readonly Problem[]): unknown {
  if (!(error instanceof ProblemError) || error.problem.code !== NOTHING_DOCUMENTED) return error;
  const causes = problems.map((problem) => formatProblem(problem));
  return new ProblemError({ ...error.problem, message: [error.message, ...causes].join("\n") });
}
