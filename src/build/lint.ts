/** `lint` without its printing: reads the workspace, runs the rules and applies the baseline. */
import { type Problem, ProblemError, UsageError } from "../base/problem.ts";
import { hasErrors, ProblemLog } from "../base/problem-log.ts";
import type { Job } from "../base/reporter.ts";
import { Loader } from "../bazel/loader.ts";
import { isFile } from "../host/disk.ts";
import { readText, writeFile } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import {
  applyBaseline,
  asKnown,
  type BaselineResult,
  decodeBaseline,
  encodeBaseline,
  type KnownFinding,
} from "../lint/baseline.ts";
import type { Coverage } from "../lint/coverage.ts";
import { lint } from "../lint/index.ts";
import type { LintSettings } from "../settings/options/lint.ts";
import { limitsOf } from "./evaluate.ts";
import { type Loaded, loadDocumentation } from "./load.ts";
import { readPresentation } from "./presentation.ts";

export interface Linted {
  /** The workspace's absolute path, from which the findings' paths start. */
  readonly root: string;
  /** Without those that the baseline lists. */
  readonly findings: readonly Problem[];
  readonly coverage: Coverage;
  readonly baseline?: Pick<BaselineResult, "known" | "mended">;
}

export async function lintWorkspace(settings: LintSettings, job: Job): Promise<Linted> {
  let known = readBaseline(settings, job);

  // A module that does not load is a finding too, in whatever format is asked for.
  const log = new ProblemLog();
  const reporter = { report: log.report, progress: job.progress };
  // A gate checks the files that it was given. What the site adds unasked must not make it fail.
  const loaded = await loadDocumentation(settings, reporter, {
    askedOnly: true,
    skipUsages: true,
    checkBodies: true,
  });
  const { documentation, workspace, root } = loaded;
  const namedGuidesOnly = { ...settings, findGuides: false };
  const { site } = await readPresentation(loaded, namedGuidesOnly, reporter);
  const { bazelVersion } = documentation;
  const loader = new Loader({ workspace, bazelVersion, limits: limitsOf(settings) });
  const input = { documentation, site, loader, readSource: sourceReader(loaded) };
  const { findings, coverage } = await lint(input, settings.rule);

  if (settings.updateBaseline && settings.baseline !== undefined) {
    if (hasErrors(log.problems)) {
      // The findings of a module that did not load would all be dropped from the file.
      const message = "the baseline is unchanged, because not everything could be read";
      log.report({ code: "baseline", severity: "error", message });
    } else {
      known = findings.map(asKnown);
      writeFile(settings.baseline, encodeBaseline(known));
    }
  }
  const baseline = known && applyBaseline(findings, known);
  for (const finding of baseline?.fresh ?? findings) log.report(finding);

  const { minCoverage = 0 } = settings;
  if (coverage.documented * 100 < minCoverage * coverage.total) {
    const message = `the coverage is ${coverage.percent}%, below the minimum of ${minCoverage}%`;
    log.report({ code: "min-coverage", severity: "error", message });
  }
  return { root, findings: log.problems, coverage, baseline };
}

/** It is read before an update too, so that a file which is no baseline is never replaced. */
function readBaseline(
  { baseline, updateBaseline }: LintSettings,
  { given }: Job,
): KnownFinding[] | undefined {
  if (updateBaseline && !given.has("updateBaseline")) {
    const hint = "Take it out of the configuration, and pass --update-baseline when you mean it.";
    throw new UsageError("a baseline that every run updates would let every finding pass", {
      hint,
    });
  }
  if (baseline === undefined) {
    if (!updateBaseline) return undefined;
    const hint = "Name one, as in --baseline lint-baseline.json.";
    throw new UsageError("--update-baseline needs a file", { hint });
  }
  if (isFile(baseline)) return decodeBaseline(readText(baseline), shownPath(baseline));
  if (updateBaseline) return undefined;
  const hint = "Write it with --update-baseline.";
  throw new UsageError(`the baseline ${shownPath(baseline)} does not exist`, { hint });
}

/** A stored model may name any path, so a file that cannot be read is just absent. */
function sourceReader({ workspace }: Loaded): (path: string) => string | undefined {
  const texts = new Map<string, string | undefined>();
  return (path) => {
    try {
      if (!texts.has(path)) texts.set(path, workspace.readText(path));
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
    return texts.get(path);
  };
}
