/** `bzldoc generate`: sums up what was written, or shows what `--check` found. */
import { withoutCredentials } from "../../base/credentials.ts";
import { count } from "../../base/format-problem.ts";
import { checkPages, writePages } from "../../build/generate.ts";
import { shownPath } from "../../host/shown-path.ts";
import type { Documentation } from "../../model/documentation.ts";
import type { Checked } from "../../output/check.ts";
import type { Written } from "../../output/write.ts";
import type { GenerateSettings, generateOptions } from "../../settings/options/generate.ts";
import type { Context, Run } from "../command.ts";
import { describeContents, describeProblems } from "./summary.ts";

export const run: Run<typeof generateOptions> = async (settings, context) => {
  if (settings.check) showCheck(await checkPages(settings, context), settings, context);
  else showSummary(await writePages(settings, context), settings, context);
  return undefined;
};

function showSummary(
  { documentation, written, unchanged, removed }: Written & { documentation: Documentation },
  { out, strict }: GenerateSettings,
  { note, problems }: Context,
): void {
  const folder = out === process.cwd() ? "this folder" : shownPath(out);
  const changes = [`Wrote ${count(written.length, "file")} to ${folder}`];
  if (unchanged.length > 0) changes.push(`${unchanged.length} unchanged`);
  if (removed.length > 0) changes.push(`${removed.length} removed`);

  const hasIndex = written.includes("index.html") || unchanged.includes("index.html");
  const invitation = hasIndex ? ` Open ${shownPath(`${out}/index.html`)}` : "";

  note(describeContents(documentation));
  note(`${changes.join(", ")}.${invitation}`);
  if (problems.length > 0) note(describeProblems(problems, strict));
}

function showCheck(
  { differences, upToDate }: Checked,
  { out }: GenerateSettings,
  context: Context,
): void {
  if (differences.length === 0) {
    context.note(`${shownPath(out)} is up to date (${count(upToDate, "file")}).`);
    return;
  }
  for (const { description } of differences) context.print(description);
  const needsOverwrite = differences.some(({ foreign }) => foreign);
  context.report({
    code: "stale-output",
    severity: "error",
    message: `${shownPath(out)} is stale in ${count(differences.length, "file")}`,
    hint: updatingHint(context, needsOverwrite),
  });
}

/** Gives this run's command line without `--check`. It ends up in CI logs, so it has no secrets. */
function updatingHint({ args, given }: Context, needsOverwrite: boolean): string {
  const kept = args.filter((word) => !/^--check(=|$)/.test(word));
  const isCheckConfigured = !given.has("check") || kept.length === args.length;

  const added: string[] = [];
  if (isCheckConfigured) added.push("--no-check");
  if (needsOverwrite) added.push("--overwrite");
  const endOfFlags = kept.includes("--") ? kept.indexOf("--") : kept.length;
  const words = ["bzldoc", ...kept.toSpliced(endOfFlags, 0, ...added)];

  const shown = words.map(withoutCredentials);
  const hint = `To update it, run: ${shown.map(shellWord).join(" ")}`;
  const isComplete = shown.every((word, index) => word === words[index]);
  return isComplete ? hint : `${hint}\nAdd the credentials of its URLs, which are not shown here.`;
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
