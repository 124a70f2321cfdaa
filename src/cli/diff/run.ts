import type { Problem, Report } from "../../base/problem.ts";
import { UsageError } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import { findSide, type ReadSide } from "../../build/diff/sides.ts";
import { isAbsence, reportFor } from "../../build/versions/checkout.ts";
import type { Change } from "../../compare/change.ts";
import { changesAsMarkdown, changesAsText } from "../../compare/notes.ts";
import { type Api, compareReleases } from "../../compare/releases.ts";
import type { diffOptions } from "../../settings/options/diff.ts";
import type { Run } from "../command.ts";

const FORMAT_VERSION = 1;

const PRINTERS = {
  text: changesAsText,
  markdown: (changes, from, to) => changesAsMarkdown(changes, from, to, { headingLevel: 2 }),
  json: (changes, from, to) =>
    JSON.stringify({ formatVersion: FORMAT_VERSION, old: from, new: to, changes }, null, 2),
} satisfies Record<string, typeof changesAsText>;

const FAILS = {
  breaking: ({ breaking }: Change) => breaking,
  default: ({ kind, uncertain }: Change) => kind === "default" && !uncertain,
  any: ({ uncertain }: Change) => !uncertain,
};

export const run: Run<typeof diffOptions> = async (settings, context) => {
  // A file that refuses to load on purpose has no page, which is no news here.
  const report: Report = (problem) => {
    if (problem.code !== "fail" || problem.severity === "error") context.report(problem);
  };
  const [from, to] = [settings.old, settings.new ?? "the working tree"];
  const [readOld, readNew] = [findSide(settings.old, settings), findSide(settings.new, settings)];
  const before = await read(readOld, { ...context, report: reportFor(from, true, context.report) });
  const after = await read(readNew, { ...context, report: reportFor(to, false, report) });
  // What one side lacks was added or removed; what both lack is a mistake.
  const missing = after.absences.filter(({ message }) =>
    before.absences.some((other) => other.message === message),
  );
  for (const problem of missing) context.report(problem);
  if (
    [before, after].every(
      ({ documentation, unreadable = [] }) => !documentation.modules.length && !unreadable.length,
    )
  ) {
    if (missing.length > 0) return "failed";
    const hint = "Name the workspace with --workspace, or its files with --include.";
    throw new UsageError(`neither ${from} nor ${to} has a public .bzl file`, { hint });
  }
  const changes = compareReleases(before, after);
  context.print(PRINTERS[settings.format](changes, from, to).trimEnd());
  return settings.failOn.some((kind) => changes.some(FAILS[kind])) ? "failed" : undefined;
};

async function read(
  side: ReadSide,
  { report, progress }: Reporter,
): Promise<Api & { absences: Problem[] }> {
  const absences: Problem[] = [];
  const api = await side({
    progress,
    report: (problem) => (isAbsence(problem) ? absences.push(problem) : report(problem)),
  });
  return { ...api, absences };
}
