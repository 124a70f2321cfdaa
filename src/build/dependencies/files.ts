/** Chooses the files of one dependency, and places its problems. */
import type { Problem, Report } from "../../base/problem.ts";
import { type ChosenFile, chooseFiles } from "../../workspace/index.ts";
import type { DependencyChoice } from "./choice.ts";
import type { FoundDependency } from "./find.ts";

/** The files that the inputs name, and with them those of `choice` if all of it is wanted. */
export async function chooseDependencyFiles(
  { workspace, inputs, isWhole }: FoundDependency,
  choice: DependencyChoice,
  report: Report,
): Promise<ChosenFile[]> {
  const labels = inputs.flatMap(({ label }) => label ?? []);
  const whole = isWhole ? await chooseFiles(workspace, { ...choice, report }) : [];
  const named = labels.length > 0 ? await chooseFiles(workspace, { inputs: labels, report }) : [];

  const byPath = new Map([...whole, ...named].map((file) => [file.path, file]));
  return [...byPath.values()];
}

/** Makes a problem say that it lies in a dependency, since it would otherwise seem to be ours. */
export function locatedIn(repository: string, problem: Problem): Problem {
  const { position, message } = problem;
  if (!position) return { ...problem, message: `in @${repository}: ${message}` };
  return position.repository ? problem : { ...problem, position: { ...position, repository } };
}
