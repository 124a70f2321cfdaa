/** Reads which folders of a repository Bazel does not look in. */
import { posix } from "node:path";
import type { Problem } from "../base/problem.ts";
import { byName, keywordBuiltin, Source, Thread } from "../starlark/index.ts";
import type { Folder } from "./folder.ts";
import { texts } from "./module-overrides.ts";
import type { IgnoredFolders, WorkspaceOptions } from "./options.ts";
import { caught, runScript } from "./script.ts";

type Options = Pick<WorkspaceOptions, "limits" | "report">;

export function ignoredFoldersOf(folder: Folder, options: Options): IgnoredFolders {
  return {
    paths: pathsInBazelignore(folder),
    globs: globsInRepoFile(folder, options),
  };
}

function pathsInBazelignore(folder: Folder): string[] {
  const text = folder.readSetting(".bazelignore") ?? "";
  return text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !line.startsWith("#"))
    .map((line) => posix.normalize(line).replace(/(?<=.)\/$/, ""));
}

/** The arguments of `ignore_directories` in REPO.bazel. */
function globsInRepoFile(folder: Folder, { limits, report }: Options): string[] {
  const onProblem = (problem: Problem): void => report({ ...problem, severity: "warning" });
  const text = caught(() => folder.read("REPO.bazel"), onProblem);
  if (!text) return [];

  const globs: string[] = [];
  const ignoreDirectories = keywordBuiltin("ignore_directories(dirs)", (arg) => {
    globs.push(...texts(arg, "dirs"));
    return null;
  });
  runScript(new Source(text, "REPO.bazel"), {
    thread: new Thread(limits),
    predeclared: byName([ignoreDirectories]),
    onProblem,
  });
  return globs;
}
