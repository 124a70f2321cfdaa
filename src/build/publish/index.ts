/**
 * `publish` without its printing. It copies the branch into a scratch folder, updates that as
 * `generate` would, and commits the difference.
 */

import { join, sep } from "node:path";
import type { Problem } from "../../base/problem.ts";
import { hasErrors } from "../../base/problem-log.ts";
import type { Job } from "../../base/reporter.ts";
import { linkStatusOf, readBytes, withScratchFolder } from "../../host/files.ts";
import { GitRepository } from "../../host/git/repository.ts";
import { exportCommit, storeTree } from "../../host/git/trees.ts";
import { shownPath } from "../../host/shown-path.ts";
import { INVENTORY_FILE } from "../../output/inventory.ts";
import type { Files, FileToWrite } from "../../output/plan.ts";
import { writeOutput } from "../../output/write.ts";
import type { PublishSettings } from "../../settings/options/publish.ts";
import { workspaceRoot } from "../../settings/root.ts";
import { OvertakenError, RemoteBranch } from "./branch.ts";
import { filesToPublish, isAboutVersions } from "./files.ts";

/** One of the rivals wins each round, so this many releases can be published at once. */
const MOST_ATTEMPTS = 20;

export interface PublishJob extends Job {
  /** The keys of the options that come from the configuration's top level. */
  readonly inherited: ReadonlySet<string>;
}

export interface Published {
  /** Such as `gh-pages on origin`. */
  readonly destination: string;
  readonly isNewBranch: boolean;
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** Absent after a dry run, and if nothing changed. */
  readonly commit?: string;
}

/** Undefined if problems kept the site from being published. */
export async function publish(
  given: PublishSettings,
  job: PublishJob,
): Promise<Published | undefined> {
  // The top-level `format` may be about checked-in Markdown. A site without HTML must be asked for.
  const format = job.inherited.has("format") ? [...given.format, "html" as const] : given.format;
  const settings = { ...given, format };

  // Changes to different versions add up, while two whole sites would only replace each other.
  const attempts = isAboutVersions(settings, job) ? MOST_ATTEMPTS : 1;
  for (let attempt = 1; ; attempt++) {
    try {
      return await withScratchFolder((folder) => publishThrough(folder, settings, job));
    } catch (error) {
      if (!(error instanceof OvertakenError) || attempt === attempts) throw error;
      job.note?.("Someone else pushed first; building again on their commit.");
    }
  }
}

async function publishThrough(
  folder: string,
  settings: PublishSettings,
  job: Job,
): Promise<Published | undefined> {
  const repository = GitRepository.around(workspaceRoot(settings), "publish");
  const branch = new RemoteBranch(repository, settings.remote, settings.branch);
  const parent = branch.fetch();
  if (parent) exportCommit(repository, parent, folder);

  const files = await filesToPublish(repository, folder, settings, job);
  const { written, removed } = await writeOutput(folder, keepingNoJekyll(folder, files), {
    overwrite: settings.overwrite,
    progress: job.progress,
    report: (problem) => job.report(aboutBranch(problem, folder, branch)),
  });
  if (hasErrors(job.problems, settings.strict)) return undefined;

  const changes = { destination: `${branch}`, isNewBranch: !parent, written, removed };
  if (settings.dryRun || written.length + removed.length === 0) return changes;

  const edit = { folder, written: [...written, INVENTORY_FILE], removed };
  const tree = await storeTree(repository, parent, edit);
  const commit = branch.push(tree, parent, settings.message ?? defaultMessage(settings, job));
  return { ...changes, commit };
}

/** Only the presence of `.nojekyll` counts, so one that is already there is as good as ours. */
async function* keepingNoJekyll(folder: string, files: Files): AsyncIterable<FileToWrite> {
  for await (const file of files) {
    const path = join(folder, file.path);
    const isPresent = file.path === ".nojekyll" && linkStatusOf(path)?.isFile();
    yield isPresent ? { ...file, contents: readBytes(path) } : file;
  }
}

/** The writer speaks of an output folder, which here is the branch. */
function aboutBranch(problem: Problem, folder: string, branch: RemoteBranch): Problem {
  const shown = shownPath(folder);
  const message = problem.message.replaceAll(shown + sep, "").replaceAll(shown, () => `${branch}`);
  return { ...problem, message, hint: problem.hint?.replace("--out", "--branch") };
}

function defaultMessage(settings: PublishSettings, { given }: Job): string {
  const { asVersion, versions, removeVersion, latest } = settings;
  const added = asVersion === undefined ? versions : [...versions, asVersion];
  if (added.length > 0) return `Publish the documentation of ${added.join(", ")}`;
  if (removeVersion.length > 0) return `Remove the documentation of ${removeVersion.join(", ")}`;
  if (given.has("latest")) return `Make ${latest || "the newest release"} the latest version`;
  return "Publish the documentation";
}
