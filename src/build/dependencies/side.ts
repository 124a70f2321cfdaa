/** A dependency or a release as one side of `diff`. */
import { relative } from "node:path";
import { ProblemError, type Report, UsageError } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import type { Api } from "../../compare/releases.ts";
import { isWithin } from "../../host/disk.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { isPathInput, workspaceRoot } from "../../settings/root.ts";
import { chooseFiles, type OpenWorkspace } from "../../workspace/index.ts";
import { open } from "../evaluate.ts";
import { evaluateRanked } from "../modules.ts";
import { findDependencies } from "./find.ts";
import { type DependencyInput, parseDependencyInput } from "./inputs.ts";

/**
 * Gives the function that reads a side such as `@rules_go` or `rules_go@0.50.1`, or undefined if
 * the argument has neither form. `given` has the keys of the options on the command line.
 *
 * Paths and labels are the dependency's own, so it can be compared with a checkout of it too. Its
 * `bzldoc.json` has no say, or a change to that file would seem to add and remove modules.
 */
export function findDependencySide(
  argument: string,
  settings: SourceSettings,
  given: ReadonlySet<string>,
): ((reporter: Reporter) => Promise<Api>) | undefined {
  const input = parseDependencyInput(argument);
  if (!input) return undefined;

  if (input.label !== undefined) {
    const hint = `Give two releases first, and ${input.label} after them.`;
    throw new UsageError(`${argument} names files, not a release`, { hint });
  }
  return (reporter) => readSide(input, settings, given, reporter);
}

async function readSide(
  input: DependencyInput,
  settings: SourceSettings,
  given: ReadonlySet<string>,
  { report, progress }: Reporter,
): Promise<Api> {
  const project = await open(workspaceRoot(settings), settings, { report, progress });
  const workspace = await openSide(project.workspace, input, settings.fetch);
  const choice = choiceFor(input, project.workspace, settings, given);
  const files = await chooseFiles(workspace, { ...choice, report });

  // The user cannot mend a file of a dependency, so one that fails only makes its changes
  // uncertain.
  let failed = false;
  const reportFault: Report = (problem) => {
    if (problem.code === "unknown-symbol") return report(problem);
    failed ||= problem.severity === "error";
    report({ ...problem, severity: "warning" });
  };
  const documentation = await evaluateRanked(
    { workspace, bazelVersion: project.bazelVersion },
    files,
    {
      settings: { ...settings, ...choice, main: [], secondary: [] },
      reporter: { report: reportFault, progress },
      evaluation: { skipUsages: true },
    },
  );

  const documented = new Set(documentation.modules.map(({ path }) => path));
  const paths = failed ? files.map(({ path }) => path) : [];
  return { documentation, unreadable: paths.filter((path) => !documented.has(path)) };
}

/** A side that cannot be had ends the run, since all of it would seem to be gone. */
async function openSide(
  { dependencies }: OpenWorkspace,
  input: DependencyInput,
  fetch: boolean,
): Promise<OpenWorkspace> {
  const wanted = { named: [input], all: false, fetch, naming: "own" } as const;
  const { found = [], errors = [] } = dependencies
    ? await findDependencies(dependencies, wanted)
    : {};
  if (found[0]) return found[0].workspace;

  throw errors[0] ? new ProblemError(errors[0]) : new UsageError(`${input.text} cannot be read`);
}

/**
 * The configuration chooses among the project's own files. So it holds for a release of the project
 * itself, while for another module only the command line does.
 */
function choiceFor(
  input: DependencyInput,
  project: OpenWorkspace,
  settings: SourceSettings,
  given: ReadonlySet<string>,
): Pick<SourceSettings, "inputs" | "include" | "exclude" | "symbol"> {
  const valuesOf = (key: "inputs" | "include" | "exclude" | "symbol"): readonly string[] =>
    input.name === project.name || given.has(key) ? settings[key] : [];
  const fromRoot = (path: string): string =>
    isPathInput(path) && isWithin(project.root, path) ? relative(project.root, path) || "." : path;
  return {
    inputs: valuesOf("inputs").map(fromRoot),
    include: valuesOf("include"),
    exclude: valuesOf("exclude"),
    symbol: valuesOf("symbol"),
  };
}
