import { count } from "../../base/format-problem.ts";
import { type Proposal, propose } from "../../build/init/index.ts";
import { shownPath } from "../../host/shown-path.ts";
import { createFiles, locationOf, type NewFile } from "../../output/create.ts";
import type { initOptions } from "../../settings/options/init.ts";
import type { Context, Run } from "../command.ts";

export const run: Run<typeof initOptions> = async (settings, context) => {
  const proposal = await propose(settings, context);
  const { configuration, templates, workflow, problems } = proposal;

  if (settings.dryRun) {
    showAll(problems, context);
    for (const file of [configuration, ...templates, workflow ?? []].flat()) {
      context.note(`Would write ${shown(file)}:`);
      context.print(file.text.trimEnd());
    }
    return undefined;
  }

  const taken = createFiles([configuration, ...templates]);
  if (taken.length > 0) {
    noteTaken(taken, context);
  } else {
    showAll(problems, context);
    noteConfiguration(proposal, context);
  }

  if (!workflow) {
    context.note("For a site on GitHub Pages, run: bzldoc init --workflow OWNER/bzldoc@REF");
    return undefined;
  }
  const takenWorkflow = createFiles([workflow]);
  if (takenWorkflow.length > 0) {
    noteTaken(takenWorkflow, context);
    return undefined;
  }
  context.note(`Wrote ${shown(workflow)}.`);
  context.note("On GitHub, choose GitHub Actions as the source under Settings > Pages.");
  return undefined;
};

/** This is the user's list of what is left to do, so it is not cut short as other warnings are. */
function showAll(problems: Proposal["problems"], { show }: Context): void {
  for (const problem of problems) show(problem);
}

function noteTaken(files: readonly NewFile[], { note }: Context): void {
  for (const file of files) {
    note(`${shown(file)} exists, so it stays as it is. --dry-run prints what init would write.`);
  }
}

function noteConfiguration(proposal: Proposal, { note }: Context): void {
  const { configuration, templates, pages, isCheckedIn } = proposal;
  const contents = pages > 0 ? `${count(pages, "page")} from Stardoc's targets` : "no page map";
  note(`Wrote ${shown(configuration)}, with ${contents}.`);
  for (const file of templates) note(`Wrote ${shown(file)}.`);
  note(
    isCheckedIn
      ? "Next, take the pages over with: bzldoc generate --overwrite"
      : "Next, run: bzldoc generate",
  );
}

function shown(file: NewFile): string {
  return shownPath(locationOf(file));
}
