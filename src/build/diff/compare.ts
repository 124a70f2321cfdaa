/** `diff` without its printing: reads two releases, and compares them. */
import { type Problem, type Report, UsageError } from "../../base/problem.ts";
import type { Job, Reporter } from "../../base/reporter.ts";
import type { Change } from "../../compare/change.ts";
import { type Api, compareReleases } from "../../compare/releases.ts";
import type { DiffSettings } from "../../settings/options/diff.ts";
import { isAbsence, reportFor } from "../versions/checkout.ts";
import { findSide, type ReadSide, sideNames } from "./sides.ts";

export interface Compared {
  /** What to call the old release. */
  readonly from: string;
  readonly to: string;
  readonly changes: readonly Change[];
}

interface Side extends Api {
  /** The files and symbols that the settings name and this release lacks. */
  readonly absences: readonly Problem[];
}

/** Undefined if neither side has what the settings name, which has then been reported. */
export async function compareSides(
  settings: DiffSettings,
  { report, progress, given }: Job,
): Promise<Compared | undefined> {
  const [from, newName] = sideNames(settings);
  const to = newName ?? "the working tree";
  // Both are found before either is read, so that a typo in the second shows at once.
  const readOld = findSide(from, settings, given);
  const readNew = findSide(newName, settings, given);

  const before = await read(readOld, { progress, report: reportFor(from, true, report) });
  const reportNew = reportFor(to, false, withoutRefusals(report));
  const after = await read(readNew, { progress, report: reportNew });

  // What one side lacks was added or removed. What both lack is a mistake.
  const lackedBefore = new Set(before.absences.map(({ message }) => message));
  const mistakes = after.absences.filter(({ message }) => lackedBefore.has(message));
  for (const problem of mistakes) report(problem);

  if (isEmpty(before) && isEmpty(after)) {
    if (mistakes.length > 0) return undefined;
    const hint = "Name the workspace with --workspace, or its files with --include.";
    throw new UsageError(`neither ${from} nor ${to} has a public .bzl file`, { hint });
  }
  return { from, to, changes: compareReleases(before, after, settings.checkAlso) };
}

/** A file that refuses to load on purpose has no page, which is no news here. */
function withoutRefusals(report: Report): Report {
  return (problem) => {
    const isRefusal = problem.code === "fail" && problem.severity === "warning";
    if (!isRefusal) report(problem);
  };
}

async function read(side: ReadSide, { report, progress }: Reporter): Promise<Side> {
  const absences: Problem[] = [];
  const api = await side({
    progress,
    report: (problem) => (isAbsence(problem) ? absences.push(problem) : report(problem)),
  });
  return { ...api, absences };
}

function isEmpty({ documentation, unreadable = [] }: Api): boolean {
  return documentation.modules.length === 0 && unreadable.length === 0;
}
