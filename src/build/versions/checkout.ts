/** Reads the model of a release that is not the working tree: a commit, or another folder. */

import { resolve, sep } from "node:path";
import type { Problem, Report } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import { makeFolder, withScratchFolder } from "../../host/files.ts";
import type { GitRepository } from "../../host/git/repository.ts";
import { exportCommit } from "../../host/git/trees.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { chooseFiles } from "../../workspace/index.ts";
import type { Evaluation } from "../evaluate.ts";
import { type Loaded, loadDocumentation } from "../load.ts";

export interface LoadedRelease extends Loaded {
  /** The modules that failed. A comparison must not take their symbols for removed. */
  readonly unreadable: readonly string[];
}

/** Today's settings can name files and symbols that another release does not have. */
const ABSENCES = new Set(["bad-input", "missing-guide", "unknown-symbol", "unused-glob"]);

export function isAbsence({ code }: Problem): boolean {
  return ABSENCES.has(code);
}

/** Runs `work` on a copy of the workspace as it was at `commit`. */
export function withCheckout<Result>(
  repository: GitRepository,
  commit: string,
  work: (workspace: string) => Promise<Result>,
): Promise<Result> {
  return withScratchFolder((scratch) => {
    // The workspace may be one folder of the repository, and depend on its neighbours.
    const workspace = resolve(scratch, repository.prefix());
    makeFolder(workspace);
    exportCommit(repository, commit, scratch);
    return work(workspace);
  });
}

export async function loadRelease(
  settings: SourceSettings,
  reporter: Reporter,
  evaluation: Evaluation = {},
): Promise<LoadedRelease> {
  let failed = false;
  const report: Report = (problem) => {
    failed ||= problem.severity === "error" && !isAbsence(problem);
    reporter.report(problem);
  };
  const loaded = await loadDocumentation(settings, { ...reporter, report }, evaluation);
  if (!failed) return { ...loaded, unreadable: [] };

  const documented = new Set(loaded.documentation.modules.map(({ path }) => path));
  const chosen = await chooseFiles(loaded.workspace, { ...settings, report: () => {} });
  const unreadable = chosen.map(({ path }) => path).filter((path) => !documented.has(path));
  return { ...loaded, unreadable };
}

/**
 * Says which release a problem is in. Nobody can mend a `past` release, so its warnings are
 * dropped, and its errors become warnings.
 */
export function reportFor(name: string, past: boolean, report: Report): Report {
  return (problem) => {
    if (past && (problem.severity === "warning" || isAbsence(problem))) return;
    report({
      ...problem,
      severity: past ? "warning" : problem.severity,
      message: `in ${name}: ${problem.message}`,
    });
  };
}

/** Leaves the path of a copy of the workspace out of the messages. */
export function withoutFolder(folder: string, report: Report): Report {
  return (problem) => report({ ...problem, message: problem.message.replaceAll(folder + sep, "") });
}
