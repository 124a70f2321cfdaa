/** `bzldoc publish`: says what became of the branch, or what would. */
import { count, printable } from "../../base/format-problem.ts";
import { type Published, publish } from "../../build/publish/index.ts";
import type { PublishSettings, publishOptions } from "../../settings/options/publish.ts";
import type { Context, Run } from "../command.ts";

export const run: Run<typeof publishOptions> = async (settings, context) => {
  const published = await publish(settings, context);
  if (published) showOutcome(published, settings, context);
  else context.note("Nothing was published.");
  return undefined;
};

function showOutcome(
  { destination, isNewBranch, written, removed, commit }: Published,
  { branch }: PublishSettings,
  { note, print }: Context,
): void {
  const summary = `${count(written.length, "file")} written, ${removed.length} removed`;
  if (commit !== undefined) {
    note(`Pushed ${commit.slice(0, 7)} to ${destination}: ${summary}.`);
    if (isNewBranch)
      note(`On GitHub, choose ${branch} under Settings > Pages > Deploy from a branch.`);
  } else if (written.length + removed.length === 0) {
    note(`${destination} is up to date; no commit was made.`);
  } else {
    for (const path of written.toSorted()) print(printable(`write  ${path}`));
    for (const path of removed.toSorted()) print(printable(`remove ${path}`));
    note(`Would push to ${destination}: ${summary}.`);
  }
}
