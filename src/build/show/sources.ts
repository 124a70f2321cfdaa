/** Lists the Bazel modules and the files in which `show` looks. It evaluates none of them. */
import { ProblemError, type Report } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import type { MissingRepository } from "../../bazel/repository.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { isStoredModel, workspaceRoot } from "../../settings/root.ts";
import type { ChosenFile, OpenWorkspace } from "../../workspace/index.ts";
import { readChoice } from "../dependencies/choice.ts";
import { chooseDependencyFiles, locatedIn } from "../dependencies/files.ts";
import { type FoundDependency, findDependencies } from "../dependencies/find.ts";
import { splitInputs } from "../dependencies/inputs.ts";
import { choose, type Opened, open } from "../evaluate.ts";

/** The workspace or one of its dependencies. */
export interface Source extends Opened {
  /** Such as `rules_go 0.50.1`. Absent for the workspace itself. */
  readonly title?: string;
  /** A dependency's own name, which the project may call by another. */
  readonly moduleName?: string;
  readonly files: readonly ChosenFile[];
}

export interface Sources {
  readonly sources: readonly Source[];
  /** The direct dependencies that could not be looked in. */
  readonly absent: readonly MissingRepository[];
}

/** The inputs, and unless `onlyInputs` is set, every direct dependency too. */
export async function openSources(
  settings: SourceSettings,
  onlyInputs: boolean,
  reporter: Reporter,
): Promise<Sources> {
  const { report } = reporter;
  const opened = await open(workspaceRoot(settings), settings, reporter);
  const { workspace, bazelVersion } = opened;
  const starlark = settings.inputs.filter((input) => !isStoredModel(input));
  const { own, named } = splitInputs(workspace, starlark);

  const sources: Source[] = [];
  if (own.length > 0 || settings.inputs.length === 0) {
    const files = await choose(workspace, { ...settings, inputs: own }, report);
    sources.push({ ...opened, files });
  }
  if (!workspace.dependencies) return { sources, absent: [] };

  const wanted = { named, all: !onlyInputs, fetch: settings.fetch };
  const { found, absent, errors } = await findDependencies(workspace.dependencies, wanted);
  errors.forEach(report);
  for (const dependency of found) {
    sources.push(await dependencySource(dependency, bazelVersion, report));
  }
  return { sources, absent };
}

async function dependencySource(
  dependency: FoundDependency,
  bazelVersion: string,
  report: Report,
): Promise<Source> {
  const { name, version, workspace, inputs } = dependency;
  const files = await chooseDependencyFiles(dependency, readChoice(workspace), (problem) => {
    if (inputs.length > 0) report(locatedIn(name, problem));
  });
  const title = version === undefined ? name : `${name} ${version}`;
  return { workspace, bazelVersion, title, moduleName: name, files };
}

/** A file that is absent or may not be read counts as empty, since it can have no page either. */
export function textOf(workspace: OpenWorkspace, path: string): string {
  try {
    return workspace.readText(path) ?? "";
  } catch (error) {
    if (error instanceof ProblemError) return "";
    throw error;
  }
}
