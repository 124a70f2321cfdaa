/** Copies the branch into a scratch folder, updates that as `generate` would, and commits the difference. */

import { join, sep } from "node:path";
import { count, printable } from "../../base/format-problem.ts";
import type { Problem } from "../../base/problem.ts";
import { hasErrors } from "../../base/problem-log.ts";
import { RemoteBranch } from "../../build/publish/branch.ts";
import { filesToPublish } from "../../build/publish/files.ts";
import { linkStatusOf, readBytes, withScratchFolder } from "../../host/files.ts";
import { GitRepository } from "../../host/git/repository.ts";
import { exportCommit, storeTree } from "../../host/git/trees.ts";
import { shownPath } from "../../host/shown-path.ts";
import { INVENTORY_FILE } from "../../output/inventory.ts";
import type { Files, FileToWrite } from "../../output/plan.ts";
import { writeOutput } from "../../output/write.ts";
import type { PublishSettings, publishOptions } from "../../settings/options/publish.ts";
import { workspaceRoot } from "../../settings/root.ts";
import type { Context, Run } from "../command.ts";

export const run: Run<typeof publishOptions> = (settings, context) =>
  withScratchFolder((folder) => publish(folder, keepingHtml(settings, context), context));

/** The top-level `format` may be about checked-in Markdown. A site without HTML must be asked for. */
function keepingHtml(settings: PublishSettings, { inherited }: Context): PublishSettings {
  if (!inherited.has("format")) return settings;
  return { ...settings, format: [...settings.format, "html"] };
}

async function publish(
  folder: string,
  settings: PublishSettings,
  context: Context,
): Promise<undefined> {
  const { report, progress, note, print } = context;
  const repository = GitRepository.around(workspaceRoot(settings), "publish");
  const branch = new RemoteBranch(repository, settings.remote, settings.branch);
  const parent = branch.fetch();
  if (parent) exportCommit(repository, parent, folder);

  const files = await filesToPublish(repository, folder, settings, context);
  const { written, removed } = await writeOutput(folder, keepingNoJekyll(folder, files), {
    overwrite: settings.overwrite,
    progress,
    report: (problem) => report(aboutBranch(problem, folder, branch)),
  });
  if (hasErrors(context.problems, settings.strict)) {
    note("Nothing was published.");
    return;
  }
  if (written.length + removed.length === 0) {
    note(`${branch} is up to date; no commit was made.`);
    return;
  }
  const summary = `${count(written.length, "file")} written, ${removed.length} removed`;
  if (settings.dryRun) {
    for (const path of written.toSorted()) print(printable(`write  ${path}`));
    for (const path of removed.toSorted()) print(printable(`remove ${path}`));
    note(`Would push to ${branch}: ${summary}.`);
    return;
  }
  const tree = await storeTree(repository, parent, {
    folder,
    written: [...written, INVENTORY_FILE],
    removed,
  });
  const commit = branch.push(tree, parent, settings.message ?? defaultMessage(settings));
  note(`Pushed ${commit.slice(0, 7)} to ${branch}: ${summary}.`);
  if (!parent)
    note(`On GitHub, choose ${settings.branch} under Settings > Pages > Deploy from a branch.`);
  return;
}

/** Only the presence of `.nojekyll` counts, so one that is already there is as good as ours. */
async function* keepingNoJekyll(folder: string, files: Files): AsyncIterable<FileToWrite> {
  for await (const file of files) {
    const path = join(folder, file.path);
    const present = file.path === ".nojekyll" && linkStatusOf(path)?.isFile();
    yield present ? { ...file, contents: readBytes(path) } : file;
  }
}

/** The writer speaks of an output folder, which here is the branch. */
function aboutBranch(problem: Problem, folder: string, branch: RemoteBranch): Problem {
  const shown = shownPath(folder);
  const message = problem.message.replaceAll(shown + sep, "").replaceAll(shown, () => `${branch}`);
  return { ...problem, message, hint: problem.hint?.replace("--out", "--branch") };
}

function defaultMessage({ asVersion, versions, removeVersion }: PublishSettings): string {
  const added = [...versions, ...(asVersion === undefined ? [] : [asVersion])];
  if (added.length > 0) return `Publish the documentation of ${added.join(", ")}`;
  return removeVersion.length > 0
    ? `Remove the documentation of ${removeVersion.join(", ")}`
    : "Publish the documentation";
}
