/** The lines of a run's summary that tell what became of its dependencies. */
import { count } from "../../base/format-problem.ts";
import type { Problem } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import type { MissingRepository } from "../../bazel/repository.ts";
import type { FoundDependency } from "./find.ts";

export interface Outcome {
  readonly dependency: FoundDependency;
  /** How many modules were documented. */
  readonly modules: number;
  /** The errors in its files that have not been reported. */
  readonly errors: readonly Problem[];
  readonly hasUnreadableConfiguration: boolean;
}

/** What is missing from the pages, and how to get it. */
interface Gap {
  readonly message: string;
  readonly hint?: string;
}

/** Where nothing prints a summary, as in the library, each gap is a warning instead. */
export function summarise(
  outcomes: readonly Outcome[],
  absent: readonly MissingRepository[],
  { note, report }: Reporter,
): void {
  const gaps = [...absent.map(absenceGap), ...outcomes.flatMap(gapsOf)];
  if (!note) {
    for (const gap of gaps) report({ code: "skipped-dependency", severity: "warning", ...gap });
    return;
  }

  const documented = outcomes.filter(({ modules }) => modules > 0);
  const empty = outcomes.filter(({ modules, errors }) => modules === 0 && errors.length === 0);
  if (documented.length > 0) note(`Dependencies: ${namesOf(documented)}.`);
  if (empty.length > 0) note(`Nothing public to document in ${namesOf(empty)}.`);
  for (const { message, hint } of gaps) note(hint ? `${message}. ${hint}` : `${message}.`);
  if (outcomes.length + absent.length === 0) note("MODULE.bazel has no bazel_dep to document.");
}

function namesOf(outcomes: readonly Outcome[]): string {
  const names = outcomes.map(({ dependency: { name, version } }) =>
    version === undefined ? name : `${name} ${version}`,
  );
  return names.join(", ");
}

function absenceGap({ name, reason, hint }: MissingRepository): Gap {
  return { message: `${name} is left out: ${firstLine(reason)}`, hint };
}

function gapsOf({ dependency, modules, errors, hasUnreadableConfiguration }: Outcome): Gap[] {
  const { name, version, laterVersion } = dependency;
  const gaps: Gap[] = [];
  if (errors.length > 0) {
    const extent = modules === 0 ? "left out" : "not whole";
    gaps.push({
      message: `${name} is ${extent}: its files have ${count(errors.length, "error")}`,
      hint: `'bzldoc generate @${dependency.workspace.name ?? name}' shows why.`,
    });
  }
  if (laterVersion !== undefined) {
    gaps.push({
      message: `${name} is at ${version} on this machine, while MODULE.bazel asks for ${laterVersion}`,
      hint: "Let Bazel fetch it again, or check --repo.",
    });
  }
  if (hasUnreadableConfiguration) {
    gaps.push({ message: `${name} has a bzldoc.json that cannot be read, and is ignored` });
  }
  return gaps;
}

/** Git's complaints run to several lines. */
function firstLine(text: string): string {
  return text.replace(/\n.*/s, "");
}
