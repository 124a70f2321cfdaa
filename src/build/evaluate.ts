/** Opens one workspace and documents its modules. */

import { join } from "node:path";
import { type Limits, limitsWith } from "../base/limits.ts";
import type { Problem, Report } from "../base/problem.ts";
import { UsageError } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import { Loader } from "../bazel/loader.ts";
import { type ExtractOptions, extractDocumentation } from "../extract/index.ts";
import { exists, isDirectory, isFile, isWithin } from "../host/disk.ts";
import { readText } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import { NEWEST_BAZEL_VERSION, parseBazelVersion } from "../model/bazel-versions.ts";
import type { Documentation } from "../model/documentation.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import { isStarlarkFile } from "../workspace/discover.ts";
import {
  type ChosenFile,
  chooseFiles,
  type OpenWorkspace,
  openWorkspace,
} from "../workspace/index.ts";

/** How much a command needs of evaluation, and what it keeps from one run to the next. */
export interface Evaluation
  extends Pick<
    ExtractOptions,
    "bazelViewOnly" | "cache" | "descriptions" | "checkBodies" | "onModule"
  > {
  /** Do not look for real calls to quote. */
  readonly skipUsages?: boolean;
  /** Do not evaluate BUILD files for their flags and other targets. */
  readonly skipTargets?: boolean;
  /** The git ref of which the workspace is a copy. A release tag gives the module's version. */
  readonly ref?: string;
}

export interface Opened {
  readonly workspace: OpenWorkspace;
  readonly bazelVersion: string;
}

export async function open(
  root: string,
  settings: SourceSettings,
  reporter: Reporter,
): Promise<Opened> {
  if (!isDirectory(root)) throw new UsageError(`the workspace ${shownPath(root)} is not a folder`);
  const { repo, vendorDir, fetch, registry, cacheDir, manifest } = settings;
  const bazelVersion = chooseBazelVersion(root, settings);
  const workspace = await openWorkspace({
    root,
    bazelVersion,
    repos: repo,
    vendorDir,
    fetch,
    registries: registry.length > 0 ? registry : undefined,
    cacheDir,
    manifest,
    limits: limitsOf(settings),
    report: reporter.report,
    progress: reporter.progress,
  });
  return { workspace, bazelVersion };
}

export function choose(
  workspace: OpenWorkspace,
  { inputs, include, exclude }: SourceSettings,
  report: Report,
): Promise<ChosenFile[]> {
  const cwd = startingFolder(workspace);
  // A relative input names nothing where it was written, but may do so at the root.
  const fromRoot = (input: string): string =>
    /^[^/@]/.test(input) && cwd !== workspace.root && exists(join(workspace.root, input))
      ? join(workspace.root, input)
      : input;
  return chooseFiles(workspace, { inputs: inputs.map(fromRoot), cwd, include, exclude, report });
}

/** Documents these modules, and the packages that the settings take in. */
export async function evaluateFiles(
  opened: Opened,
  files: readonly ChosenFile[],
  settings: SourceSettings,
  reporter: Reporter,
  evaluation: Evaluation,
): Promise<Documentation> {
  const { workspace } = opened;
  let round: Round;
  // A download changes what evaluation finds, so only the last round counts.
  do {
    round = evaluateOnce(opened, files, settings, reporter, evaluation);
  } while (await workspace.fetchWanted());
  const { documentation, problems, loader, evaluated } = round;
  for (const problem of problems) reporter.report(problem);

  const { inputs, include, exclude, symbol, targets } = settings;
  const { skipTargets, bazelViewOnly, cache } = evaluation;
  if (!targets || skipTargets || bazelViewOnly || symbol.length > 0) return documentation;
  // One who names a file wants its page alone, so the workspace need not even be listed.
  if (!workspace.listedFiles && namesOnly(files, inputs)) return documentation;

  reporter.progress("Reading BUILD files");
  const { documentPackages } = await import("../manual/targets/index.ts");
  const packages = await documentPackages({
    ...opened,
    limits: loader.limits,
    cache,
    earlier: loader,
    scope: { inputs, include, exclude, cwd: startingFolder(workspace) },
    modules: documentation.modules,
    evaluated,
    reporter,
  });
  return packages ? { ...documentation, packages } : documentation;
}

/** Whether there are inputs, and all are files. A folder's name may end in `.bzl` too. */
function namesOnly(files: readonly ChosenFile[], inputs: readonly string[]): boolean {
  if (inputs.length === 0 || !inputs.every(isStarlarkFile)) return false;
  return files.filter(({ named }) => named).length === inputs.length;
}

/** What one pass over the files gave. */
interface Round {
  readonly documentation: Documentation;
  readonly problems: readonly Problem[];
  readonly loader: Loader;
  /** The module behind each page, by its path. */
  readonly evaluated: ReadonlyMap<string, BzlModule>;
}

function evaluateOnce(
  opened: Opened,
  files: readonly ChosenFile[],
  settings: SourceSettings,
  { progress }: Reporter,
  evaluation: Evaluation,
): Round {
  const options = { ...evaluation, ...opened, limits: limitsOf(settings), progress };
  const loader = new Loader(options);
  const problems: Problem[] = [];
  const evaluated = new Map<string, BzlModule>();
  const documentation = extractDocumentation({
    ...options,
    loader,
    files,
    symbols: settings.symbol.length > 0 ? settings.symbol : undefined,
    report: (problem) => problems.push(problem),
    onModule: (module) => {
      evaluated.set(module.program.source.file, module);
      evaluation.onModule?.(module);
    },
  });
  return { documentation, problems, loader, evaluated };
}

/** The folder from which relative inputs start. */
function startingFolder({ root }: OpenWorkspace): string {
  return isWithin(root, process.cwd()) ? process.cwd() : root;
}

export function limitsOf({ limit }: Pick<SourceSettings, "limit">): Limits {
  return limitsWith(Object.fromEntries(limit));
}

function chooseBazelVersion(root: string, { bazelVersion, manifest }: SourceSettings): string {
  if (bazelVersion !== undefined) {
    if (parseBazelVersion(bazelVersion)) return bazelVersion;
    throw new UsageError(`'${bazelVersion}' is not a Bazel version`, {
      hint: "Write one such as 8.4.0.",
    });
  }
  const file = join(root, ".bazelversion");
  const text = manifest === undefined && isFile(file) ? readText(file) : "";
  // Bazelisk also takes `fork/8.0.0`, and words such as `latest`, for which the newest is the best guess.
  const written = /^\s*(?:[\w-]+\/)?(\d[\w.*-]*)\s*$/m.exec(text)?.[1];
  return written !== undefined && parseBazelVersion(written) ? written : NEWEST_BAZEL_VERSION;
}
