/**
 * Evaluates the workspace's own files and the Bazel modules nested in it, as in a monorepo. Such a module keeps its
 * own labels, while its paths start at our root.
 */
import { join, relative, sep } from "node:path";
import { childOf } from "../base/paths.ts";
import type { Position } from "../base/position.ts";
import { ProblemError } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import { isDirectory, isRepositoryRoot, isWithin, listDirectory, realPath } from "../host/disk.ts";
import type { Documentation } from "../model/documentation.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import { isPathInput } from "../settings/root.ts";
import { NOT_PUBLIC } from "../workspace/discover.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import { choose, type Evaluation, evaluateFiles, type Opened, open } from "./evaluate.ts";

/** One part for the workspace's own files, and one for each nested module among the inputs. */
export async function evaluateModules(
  opened: Opened,
  settings: SourceSettings,
  reporter: Reporter,
  evaluation: Evaluation,
): Promise<Documentation[]> {
  const { workspace } = opened;
  const { root } = workspace;
  const inputs = (settings.inputs.length > 0 ? settings.inputs : [root]).map((input) => {
    const folder = folderOf(workspace, input);
    return { input, folder, isModule: !!folder && isRepositoryRoot(join(root, folder)) };
  });
  const own = inputs.filter(({ isModule }) => !isModule).map(({ input }) => input);
  const choice = settings.inputs.length > 0 ? { ...settings, inputs: own } : settings;
  const files = own.length > 0 ? await choose(workspace, choice, reporter.report) : [];

  const nested = new Set<string>();
  for (const { folder, isModule } of inputs) {
    if (folder === undefined) continue;
    // A folder with no files of its own, such as a monorepo's root, stands for the modules in it.
    const isBare =
      settings.include.length === 0 &&
      !files.some(({ path }) => folder === "" || path.startsWith(`${folder}/`));
    const found = isModule ? [folder] : isBare ? modulesBelow(root, folder) : [];
    for (const module of found) nested.add(module);
  }

  const parts =
    files.length > 0 || nested.size === 0
      ? [await evaluateFiles(opened, files, settings, reporter, evaluation)]
      : [];
  for (const folder of [...nested].sort()) {
    parts.push(await evaluateNested(root, folder, settings, reporter, evaluation));
  }
  return parts;
}

/** The path from the root, if the input is a folder of the workspace. */
function folderOf({ root, listedFiles }: OpenWorkspace, input: string): string | undefined {
  if (listedFiles || input.endsWith(".bzl") || input.startsWith("//")) return undefined;
  const folder = realPath(isPathInput(input) ? input : join(root, input));
  if (folder === undefined || !isWithin(root, folder) || !isDirectory(folder)) return undefined;
  return relative(root, folder).replaceAll(sep, "/");
}

/** The outermost modules below a folder of the workspace, but for those among its tests and examples. */
function modulesBelow(root: string, folder: string): string[] {
  return listDirectory(join(root, folder)).flatMap((entry) => {
    const path = childOf(folder, entry.name);
    if (!entry.isDirectory() || entry.name.startsWith(".") || entry.name === "node_modules")
      return [];
    if (isRepositoryRoot(join(root, path))) return path;
    return NOT_PUBLIC.test(entry.name) ? [] : modulesBelow(root, path);
  });
}

async function evaluateNested(
  root: string,
  folder: string,
  settings: SourceSettings,
  { report, progress }: Reporter,
  evaluation: Evaluation,
): Promise<Documentation> {
  const prefix = `${folder}/`;
  const reporter: Reporter = { progress, report: (problem) => report(withPrefix(problem, prefix)) };
  const inner = (globs: readonly string[]): string[] =>
    globs.flatMap((glob) => globWithin(folder, glob) ?? []);
  const own = {
    ...settings,
    inputs: [],
    include: inner(settings.include),
    exclude: inner(settings.exclude),
  };
  try {
    const opened = await open(join(root, folder), own, reporter);
    const files = await choose(opened.workspace, own, reporter.report);
    const documentation = withPrefix(
      await evaluateFiles(opened, files, own, reporter, evaluation),
      prefix,
    );
    return {
      ...documentation,
      modules: documentation.modules.map((module) => ({ ...module, path: prefix + module.path })),
    };
  } catch (error) {
    throw error instanceof ProblemError
      ? new ProblemError(withPrefix(error.problem, prefix))
      : error;
  }
}

/** What a glob from our root means within a folder; undefined if it is about other folders. */
function globWithin(folder: string, glob: string): string | undefined {
  const steps = glob.split("/").filter((step) => step !== "" && step !== ".");
  for (const name of folder.split("/")) {
    if (steps.length === 0 || steps[0] === "**") break;
    if (![name, "*"].includes(steps.shift() ?? "")) return undefined;
  }
  return steps.join("/") || "**";
}

/** Copies plain data, moving each position that lies in the nested module. */
function withPrefix<T>(data: T, prefix: string): T {
  return JSON.parse(JSON.stringify(data), (key, value: Position) =>
    key === "position" && !value.repository ? { ...value, file: prefix + value.file } : value,
  );
}
