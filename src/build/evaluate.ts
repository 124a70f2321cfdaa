/** Opens one workspace and documents its modules. */

import { join } from "node:path";
import { type Limits, limitsWith } from "../base/limits.ts";
import type { Problem, Report } from "../base/problem.ts";
import { UsageError } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import { type ExtractOptions, extractDocumentation } from "../extract/index.ts";
import { exists, isDirectory, isFile, isWithin } from "../host/disk.ts";
import { readText } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import { NEWEST_BAZEL_VERSION, parseBazelVersion } from "../model/bazel-versions.ts";
import type { Documentation } from "../model/documentation.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import {
  type ChosenFile,
  chooseFiles,
  type OpenWorkspace,
  openWorkspace,
} from "../workspace/index.ts";

/** How much a command needs of evaluation, and what it keeps from one run to the next. */
export interface Evaluation
  extends Pick<ExtractOptions, "bazelViewOnly" | "cache" | "descriptions" | "checkBodies"> {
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
  const cwd = isWithin(workspace.root, process.cwd()) ? process.cwd() : workspace.root;
  // A relative input names nothing where it was written, but may do so at the root.
  const fromRoot = (input: string): string =>
    /^[^/@]/.test(input) && cwd !== workspace.root && exists(join(workspace.root, input))
      ? join(workspace.root, input)
      : input;
  return chooseFiles(workspace, { inputs: inputs.map(fromRoot), cwd, include, exclude, report });
}

export async function evaluateFiles(
  { workspace, bazelVersion }: Opened,
  files: readonly ChosenFile[],
  settings: SourceSettings,
  { report, progress }: Reporter,
  evaluation: Evaluation,
): Promise<Documentation> {
  const { symbol } = settings;
  let documentation: Documentation;
  let problems: Problem[];
  // A download changes what evaluation finds, so only the last round's problems count.
  do {
    problems = [];
    documentation = extractDocumentation({
      ...evaluation,
      workspace,
      files,
      bazelVersion,
      symbols: symbol.length > 0 ? symbol : undefined,
      limits: limitsOf(settings),
      report: (problem: Problem) => problems.push(problem),
      progress,
    });
  } while (await workspace.fetchWanted());
  for (const problem of problems) report(problem);
  return documentation;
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
