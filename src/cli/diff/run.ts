/** `bzldoc diff`: prints the changes between two releases, and fails if asked to. */
import { count, printable } from "../../base/format-problem.ts";
import { compareSides } from "../../build/diff/compare.ts";
import type { Change } from "../../compare/change.ts";
import { accept, failsCheck, placeOf } from "../../compare/gate.ts";
import { changesAsMarkdown, changesAsText } from "../../compare/notes.ts";
import type { diffOptions } from "../../settings/options/diff.ts";
import type { Run } from "../command.ts";

const JSON_FORMAT_VERSION = 1;

const PRINTERS = {
  text: changesAsText,
  markdown: (changes, from, to) => changesAsMarkdown(changes, from, to, { headingLevel: 2 }),
  json: changesAsJson,
} satisfies Record<string, typeof changesAsText>;

export const run: Run<typeof diffOptions> = async (settings, context) => {
  const compared = await compareSides(settings, context);
  if (!compared) return "failed";

  const { changes, unused } = accept(compared.changes, settings.accept);
  context.print(PRINTERS[settings.format](changes, compared.from, compared.to).trimEnd());
  // Every entry goes stale with the release that it was for, so this is no warning.
  if (unused.length > 0) {
    context.note(printable(`Accepted, but not among the changes: ${unused.join(", ")}`));
  }

  const failing = changes.filter((change) => failsCheck(change, settings.failOn));
  const [first] = failing;
  if (!first) return undefined;
  const remedy = `To allow one that is meant, name it in --accept, as in ${placeOf(first)}`;
  context.note(printable(`The check fails on ${count(failing.length, "change")}. ${remedy}`));
  return "failed";
};

function changesAsJson(changes: readonly Change[], from: string, to: string): string {
  const report = { formatVersion: JSON_FORMAT_VERSION, old: from, new: to, changes };
  return JSON.stringify(report, null, 2);
}
