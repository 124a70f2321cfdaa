/**
 * Adds dependencies to a run's model: all direct ones with `--deps`, and those that inputs name.
 *
 * Each is documented like a workspace of its own, and then moved into a folder of its name. Its
 * labels and origins use the project's repository names, which is what lets a link go from one
 * Bazel module to another.
 *
 * A dependency that an input names is the user's business, so its problems are reported. One that
 * only `--deps` brought in never fails the run, and what it lacks is a line in the summary.
 */
import { relative, sep } from "node:path";
import { problemOf } from "../../base/failure.ts";
import type { Problem, Report } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import { ParseCache } from "../../extract/index.ts";
import type { BazelModule, Documentation } from "../../model/documentation.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";
import type { Evaluation, Opened } from "../evaluate.ts";
import { moveInto } from "../merge.ts";
import { evaluateRanked } from "../modules.ts";
import { type DependencyChoice, readChoice } from "./choice.ts";
import { chooseDependencyFiles, locatedIn } from "./files.ts";
import { type FoundDependency, findDependencies } from "./find.ts";
import type { DependencyInput } from "./inputs.ts";
import { type Outcome, summarise } from "./summary.ts";

/** A dependency that has pages, with what is needed to read its guides. */
export interface DocumentedDependency {
  readonly workspace: OpenWorkspace;
  /** The folder with which its paths begin in the model. */
  readonly folder: string;
  readonly choice: DependencyChoice;
}

export interface DependencyRun {
  readonly opened: Opened;
  /** The inputs that name a dependency. */
  readonly named: readonly DependencyInput[];
  readonly settings: SourceSettings & { readonly deps?: boolean };
  readonly reporter: Reporter;
  readonly evaluation: Evaluation;
}

export interface WithDependencies {
  /** The workspace's own parts of the model, and then one for each dependency. */
  readonly parts: Documentation[];
  readonly dependencies: readonly DocumentedDependency[];
}

export async function addDependencies(
  ownParts: readonly Documentation[],
  run: DependencyRun,
): Promise<WithDependencies> {
  const { opened, named, settings, reporter } = run;
  const project = opened.workspace.dependencies;
  if (!project) return { parts: [...ownParts], dependencies: [] };

  const wanted = { named, all: settings.deps ?? false, fetch: settings.fetch };
  const { found, absent, errors } = await findDependencies(project, wanted);
  errors.forEach(reporter.report);

  const evaluation = {
    ...run.evaluation,
    // Dependencies load much the same files.
    cache: run.evaluation.cache ?? new ParseCache(),
    // `--strict` looks for faults in functions that never ran, but only in the user's own.
    checkBodies: false,
  };
  const parts = ownParts.filter((part) => !isCopyOfAny(part, found, opened.workspace));
  const dependencies: DocumentedDependency[] = [];
  const outcomes: Outcome[] = [];
  for (const dependency of found) {
    const choice = readChoice(dependency.workspace);
    const { documentation, outcome } = await document(dependency, choice, { ...run, evaluation });
    outcomes.push(outcome);
    if (documentation.modules.length === 0) continue;

    const folder = freeFolder(dependency.name, parts);
    const bazelModules = [bazelModuleOf(dependency, folder)];
    parts.push({ ...moveInto(documentation, folder), bazelModules });
    dependencies.push({ workspace: dependency.workspace, folder, choice });
  }

  if (errors.length === 0 || outcomes.length > 0) summarise(outcomes, absent, reporter);
  return { parts, dependencies };
}

async function document(
  dependency: FoundDependency,
  choice: DependencyChoice,
  { opened, settings, reporter, evaluation }: DependencyRun,
): Promise<{ documentation: Documentation; outcome: Outcome }> {
  const { name, workspace, inputs } = dependency;
  const { bazelVersion } = opened;

  const problems: Problem[] = [];
  const inner: Reporter = {
    progress: (activity) => reporter.progress(`${name}: ${activity}`),
    report: (problem) => problems.push(problem),
  };

  let documentation: Documentation = { bazelVersion, modules: [] };
  try {
    const files = await chooseDependencyFiles(dependency, choice, inner.report);
    const { include, exclude, main, secondary } = choice;
    const own = { ...settings, inputs: [], include, exclude, main, secondary };
    const run = { settings: own, reporter: inner, evaluation };
    documentation = await evaluateRanked({ workspace, bazelVersion }, files, run);
  } catch (error) {
    // Whatever goes wrong in one dependency costs only its own pages.
    inner.report(problemOf(error));
  }

  const modules = documentation.modules.length;
  if (inputs.length > 0) reportNamed(problems, dependency, modules, reporter.report);

  const errors = inputs.length > 0 ? [] : problems.filter(isFaultInFiles);
  const hasUnreadableConfiguration = choice.isUnreadable ?? false;
  return { documentation, outcome: { dependency, modules, errors, hasUnreadableConfiguration } };
}

/** A name that `--symbol` gives may well be in another part, so the whole run judges that. */
function isFaultInFiles({ severity, code }: Problem): boolean {
  return severity === "error" && code !== "unknown-symbol";
}

/**
 * Many rule sets have a file that loads only with their own development dependencies. So a file
 * that fails is an error only if it was named, or if no other is left.
 */
function reportNamed(
  problems: readonly Problem[],
  { name, inputs }: FoundDependency,
  modules: number,
  report: Report,
): void {
  const isStrict = modules === 0 || inputs.some(({ label }) => label !== undefined);
  for (const problem of problems) {
    if (problem.code === "unknown-symbol") report(problem);
    else report(locatedIn(name, isStrict ? problem : { ...problem, severity: "warning" }));
  }
}

/**
 * A module that lies in the workspace and is also a dependency is documented only as the latter.
 */
function isCopyOfAny(
  { modules }: Documentation,
  dependencies: readonly FoundDependency[],
  { root }: OpenWorkspace,
): boolean {
  return dependencies.some(({ workspace, isWhole }) => {
    const prefix = `${relative(root, workspace.root).replaceAll(sep, "/")}/`;
    return isWhole && modules.length > 0 && modules.every(({ path }) => path.startsWith(prefix));
  });
}

/** The module's name, unless the project has a folder `platforms` and a dependency of that name. */
function freeFolder(name: string, parts: readonly Documentation[]): string {
  const paths = parts.flatMap(({ modules, packages = [] }) => [...modules, ...packages]);
  const taken = new Set(paths.map(({ path }) => path.replace(/\/.*/s, "").toLowerCase()));

  let folder = name;
  while (taken.has(folder.toLowerCase())) folder = `@${folder}`;
  return folder;
}

function bazelModuleOf({ name, version, workspace }: FoundDependency, folder: string): BazelModule {
  return {
    name,
    ...(version !== undefined && { version }),
    ...(workspace.name !== name && { repoName: workspace.name }),
    folder,
    dependency: true,
  };
}
