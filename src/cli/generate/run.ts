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
  const changes = [
    `Wrote ${count(written.length, "file")} to ${out === process.cwd() ? "this folder" : shownPath(out)}`,
    unchanged.length > 0 && `${unchanged.length} unchanged`,
    removed.length > 0 && `${removed.length} removed`,
  ];
  const hasIndex = written.includes("index.html") || unchanged.includes("index.html");
  note(describeContents(documentation));
  note(
    `${changes.filter(Boolean).join(", ")}.${hasIndex ? ` Open ${shownPath(`${out}/index.html`)}` : ""}`,
  );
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
  const args = context.args.filter((word) => !/^--check(=|$)/.test(word));
  const extra = [
    ...(context.given.has("check") && args.length < context.args.length ? [] : ["--no-check"]),
    ...(differences.some(({ foreign }) => foreign) ? ["--overwrite"] : []),
  ];
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  context.report({
    code: "stale-output",
    severity: "error",
    message: `${shownPath(out)} is stale in ${count(differences.length, "file")}`,
    hint: `To update it, run: ${["bzldoc", ...args.toSpliced(end, 0, ...extra)].map(shellWord).join(" ")}`,
  });
}

function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
