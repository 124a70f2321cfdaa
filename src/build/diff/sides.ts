/** Finds out what each argument of `diff` names, and reads its model. */

import { join, resolve } from "node:path";
import { type Problem, ProblemError, UsageError } from "../../base/problem.ts";
import type { Job, Reporter } from "../../base/reporter.ts";
import type { Api } from "../../compare/releases.ts";
import { exists, isDirectory, isFile, isRepositoryRoot } from "../../host/disk.ts";
import { GitRepository } from "../../host/git/repository.ts";
import { INVENTORY_FILE, readInventory } from "../../output/inventory.ts";
import type { DiffSettings } from "../../settings/options/diff.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { isStoredModel, relocate, workspaceRoot } from "../../settings/root.ts";
import { findDependencySide } from "../dependencies/side.ts";
import { loadRelease, withCheckout, withoutFolder } from "../versions/checkout.ts";

export type ReadSide = (reporter: Reporter) => Promise<Api>;

/** The two arguments. git's `OLD..NEW` stands for both, with HEAD for an end that is left out. */
export function sideNames({ old, new: newer }: DiffSettings): [string, string | undefined] {
  // No ref has two dots in a row, but a path such as `../next` may.
  const range = /^(?!\.\.[/\\])(.*?)(?<![/\\])(\.{2,3})(.*)$/.exec(old);
  if (!range || exists(resolve(old))) return [old, newer];

  const [, start, dots, end] = range;
  const from = start || "HEAD";
  const to = end || "HEAD";
  if (dots === "...") {
    const hint = `Give two refs, as in 'bzldoc diff $(git merge-base ${from} ${to}) ${to}'.`;
    throw new UsageError(`'${old}' is a range with three dots`, { hint });
  }
  if (newer !== undefined) {
    const hint = `Give two refs before the files, as in 'bzldoc diff ${from} ${to} ${newer}'.`;
    throw new UsageError(`'${old}' is not a git ref but two, and '${newer}' would be a third`, {
      hint,
    });
  }
  return [from, to];
}

/** Without an argument, the working tree. Throws at once if the argument names nothing. */
export function findSide(
  argument: string | undefined,
  settings: SourceSettings,
  given: Job["given"],
): ReadSide {
  const root = workspaceRoot(settings);
  const inFolder = (folder: string, reporter: Reporter): Promise<Api> =>
    loadRelease(
      relocate(settings, folder),
      { ...reporter, report: withoutFolder(folder, reporter.report) },
      { skipUsages: true },
    );
  if (argument === undefined) return (reporter) => inFolder(root, reporter);

  const path = resolve(argument);
  if (argument !== "" && (isFile(path) || isDirectory(path))) {
    if (new GitRepository(root).hasCommit(argument)) {
      const hint = `Write ./${argument} for the one, or '${argument}^0' for the other.`;
      throw new UsageError(`'${argument}' is both a path and a git ref`, { hint });
    }
    const models = storedModels(path, argument);
    return (reporter) =>
      models.length > 0 ? readModels(models, settings, reporter) : inFolder(path, reporter);
  }

  // A tag may look like `rules_go@0.50.1` too, and then it is meant.
  if (argument.includes("@") && !new GitRepository(root).hasCommit(argument)) {
    const dependency = findDependencySide(argument, settings, given);
    if (dependency) return dependency;
  }

  const repository = GitRepository.around(root, `find '${argument}', which is no file or folder`);
  const commit = repository.findCommit(argument);
  if (commit === undefined) {
    const hint = repository.hintForMissing(argument);
    throw new UsageError(`'${argument}' is not a git ref, a folder or a file`, { hint });
  }
  return (reporter) => withCheckout(repository, commit, (folder) => inFolder(folder, reporter));
}

/** The file itself, or the JSON models that bzldoc wrote into the folder; none for a workspace. */
function storedModels(path: string, argument: string): string[] {
  if (isFile(path)) {
    if (isStoredModel(path)) return [path];
    const hint =
      "Give two releases first and the file after them, as in 'bzldoc diff v1 v2 defs.bzl'.";
    throw new UsageError(`${argument} is not a JSON model`, { hint });
  }
  if (isRepositoryRoot(path)) return [];
  const written = readInventory(join(path, INVENTORY_FILE));
  const models = written
    .filter(({ format }) => format === "json")
    .map((entry) => join(path, entry.path));
  if (models.length > 0 || written.length === 0) return models;
  throw new UsageError(`${argument} holds pages but no models`, {
    hint: "Generate it with --format json.",
  });
}

/** A model that cannot be read ends the run, since all that it describes would seem to be gone. */
function readModels(files: string[], settings: SourceSettings, reporter: Reporter): Promise<Api> {
  const report = (problem: Problem): void => {
    if (problem.severity === "error" && problem.code !== "unknown-symbol")
      throw new ProblemError(problem);
    reporter.report(problem);
  };
  return loadRelease(
    { ...settings, workspace: workspaceRoot(settings), inputs: files },
    { ...reporter, report },
  );
}
