/**
 * Decides which problems of a part the user must hear of.
 *
 * Two kinds are only explained, for `--verbose`: those of files that we added unasked, and a
 * missing repository that touches only secondary modules which need a development dependency.
 * Neither may fail a run, not even with `--strict`.
 */
import { formatPosition } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import type { DocModule } from "../model/documentation.ts";
import type { Part } from "./part.ts";

/** `isAdded` says that no input stands for any of the part. */
export function reportProblems(part: Part, isAdded: boolean, reporter: Reporter): void {
  const added = new Set(part.files.filter((file) => file.added).map(({ path }) => path));
  const isInAddedFile = (problem: Problem): boolean => added.has(startOf(problem) ?? "");
  const quiet = quietRepositories(part);

  for (const problem of part.problems) {
    const { code, subject = "", severity, message, position } = problem;
    const isAboutRepository = code === "missing-repository";
    const isQuiet = isAdded || (isAboutRepository ? quiet.has(subject) : isInAddedFile(problem));
    if (!isQuiet) {
      reporter.report(problem);
    } else if (code !== "unknown-symbol") {
      const text = position ? `${formatPosition(position)}: ${message}` : message;
      // An error has cost a page, which is never left unsaid.
      if (severity === "error") reporter.note?.(`Passed over ${text}`);
      else reporter.explain?.(text);
    }
  }
}

/** The file whose evaluation led to the problem. */
function startOf({ chain, position }: Problem): string | undefined {
  return (chain?.at(-1)?.position ?? position)?.file;
}

/** The missing repositories for whose lack no module of importance is short. */
function quietRepositories({ documentation, files }: Part): Set<string> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const isUnimportant = ({ path, secondary }: DocModule): boolean => {
    const { added, devDependency } = byPath.get(path) ?? {};
    return Boolean(added || (devDependency && secondary));
  };

  const { modules } = documentation;
  const quiet = new Set(modules.filter(isUnimportant).flatMap(missingRepositories));
  const important = modules.filter((module) => !isUnimportant(module));
  for (const name of important.flatMap(missingRepositories)) quiet.delete(name);
  return quiet;
}

function missingRepositories({ symbols }: DocModule): string[] {
  return symbols.flatMap(({ doubts = [] }) => doubts.flatMap(({ repository }) => repository ?? []));
}
