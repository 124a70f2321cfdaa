/** Evaluates a nested Bazel module. It keeps its own labels, while its paths start at our root. */
import { join } from "node:path";
import { childOf } from "../base/paths.ts";
import type { Position } from "../base/position.ts";
import { type Problem, ProblemError } from "../base/problem.ts";
import type { Reporter } from "../base/reporter.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import { globWithin } from "../workspace/globs.ts";
import { choose, open } from "./evaluate.ts";
import { moveInto } from "./merge.ts";
import { evaluatePart, type Part, type PartFile, type Run } from "./part.ts";

export interface NestedInput {
  readonly folder: string;
  /** No input stands for it. */
  readonly added: boolean;
  /** The folders of the workspace's other modules, by their names. */
  readonly neighbours: ReadonlyMap<string, string>;
  /** Adds to the module's public files. Paths start at its folder. */
  readonly completeFiles: (files: readonly PartFile[]) => PartFile[];
}

export async function evaluateNested(root: string, input: NestedInput, run: Run): Promise<Part> {
  const { folder, added } = input;
  const problems: Problem[] = [];
  try {
    const reporter: Reporter = { ...run.reporter, report: (problem) => problems.push(problem) };
    const settings = settingsWithin(input, run.settings);
    const opened = await open(join(root, folder), settings, reporter);
    const chosen = input.completeFiles(await choose(opened.workspace, settings, reporter.report));
    const files = added ? chosen.map((file) => ({ ...file, added })) : chosen;
    const part = await evaluatePart(opened, files, { ...run, settings, reporter });
    return moved({ ...part, problems: [...problems, ...part.problems] }, folder);
  } catch (error) {
    throw error instanceof ProblemError
      ? new ProblemError(withPositionsIn(folder, error.problem))
      : error;
  }
}

function settingsWithin(
  { folder, neighbours }: NestedInput,
  settings: SourceSettings,
): SourceSettings {
  const within = (globs: readonly string[]): string[] =>
    globs.flatMap((glob) => globWithin(folder, glob) ?? []);
  return {
    ...settings,
    inputs: [],
    include: within(settings.include),
    exclude: within(settings.exclude),
    repo: new Map([...neighbours, ...settings.repo]),
    moduleVersion: undefined,
  };
}

function moved({ documentation, files, problems }: Part, folder: string): Part {
  return {
    folder,
    documentation: moveInto(withPositionsIn(folder, documentation), folder),
    files: files.map((file) => ({ ...file, path: childOf(folder, file.path) })),
    problems: withPositionsIn(folder, problems),
  };
}

/** Copies plain data, and moves each position that lies in the nested module. */
function withPositionsIn<T>(folder: string, data: T): T {
  return JSON.parse(JSON.stringify(data), (key, value: Position) => {
    const isOwnPosition = key === "position" && !value.repository;
    return isOwnPosition ? { ...value, file: childOf(folder, value.file) } : value;
  });
}
