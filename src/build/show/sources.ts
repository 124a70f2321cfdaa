/** Lists the Bazel modules and the files in which `show` looks. It evaluates none of them. */
import { basename, join } from "node:path";
import { ProblemError, type Report } from "../../base/problem.ts";
import type { Reporter } from "../../base/reporter.ts";
import type { MissingRepository } from "../../bazel/repository.ts";
import { isDirectory, isRepositoryRoot, isWithin, realPath } from "../../host/disk.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { isPathInput, isStoredModel, workspaceRoot } from "../../settings/root.ts";
import type { ChosenFile, OpenWorkspace } from "../../workspace/index.ts";
import { readChoice } from "../dependencies/choice.ts";
import { chooseDependencyFiles, locatedIn } from "../dependencies/files.ts";
import { type FoundDependency, findDependencies } from "../dependencies/find.ts";
import { splitInputs } from "../dependencies/inputs.ts";
import { choose, type Opened, open } from "../evaluate.ts";

/** The workspace, a module that is nested in it, or one of its dependencies. */
export interface Source extends Opened {
  /** Such as `rules_go 0.50.1`. Absent for the workspace itself. */
  readonly title?: string;
  /** The module's own name, which the project may call by another. */
  readonly moduleName?: string;
  readonly files: readonly ChosenFile[];
}

export interface Sources {
  readonly sources: readonly Source[];
  /** The direct dependencies that could not be looked in. */
  readonly absent: readonly MissingRepository[];
}

export const SILENT: Reporter = { report: () => {}, progress: () => {} };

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
  const outer = own.filter((input) => nestedRootOf(workspace, input) === undefined);
  if (outer.length > 0 || settings.inputs.length === 0) {
    const files = await choose(workspace, { ...settings, inputs: outer }, report);
    sources.push({ ...opened, files });
  }
  for (const folder of own.flatMap((input) => nestedRootOf(workspace, input) ?? [])) {
    sources.push(await nestedSource(workspace, folder, settings, reporter));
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

/** The nested modules that the site documents. Finding them takes a walk of the whole workspace. */
export async function openNestedSources(
  outer: OpenWorkspace,
  settings: SourceSettings,
): Promise<Source[]> {
  const { scanWorkspace } = await import("../../manual/scan/index.ts");
  const { findNestedModules } = await import("../../manual/nested.ts");
  const nested = findNestedModules(outer, await scanWorkspace(outer));

  const folders = new Map<string, string>();
  for (const { name, folder, objection } of nested) {
    if (name && !objection) folders.set(name, join(outer.root, folder));
  }
  const withNeighbours = { ...settings, repo: new Map([...folders, ...settings.repo]) };

  const sources: Source[] = [];
  for (const folder of folders.values()) {
    try {
      sources.push(await nestedSource(outer, folder, withNeighbours, SILENT));
    } catch (error) {
      // A module that cannot be read has no pages either.
      if (!(error instanceof ProblemError)) throw error;
    }
  }
  return sources;
}

/** The folder that an input names, if that is the root of another module in the workspace. */
function nestedRootOf({ root }: OpenWorkspace, input: string): string | undefined {
  const folder = realPath(isPathInput(input) ? input : join(root, input));
  const isNested = folder !== undefined && folder !== root && isWithin(root, folder);
  return isNested && isDirectory(folder) && isRepositoryRoot(folder) ? folder : undefined;
}

async function nestedSource(
  outer: OpenWorkspace,
  folder: string,
  settings: SourceSettings,
  reporter: Reporter,
): Promise<Source> {
  const outerName = outer.moduleFile?.name;
  const repo = new Map(outerName ? [[outerName, outer.root], ...settings.repo] : settings.repo);
  const within = { ...settings, inputs: [], include: [], exclude: [], repo };

  const opened = await open(folder, within, reporter);
  const files = await choose(opened.workspace, within, reporter.report);
  const moduleName = opened.workspace.moduleFile?.name;
  return { ...opened, title: moduleName ?? basename(folder), moduleName, files };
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
