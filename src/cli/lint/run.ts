/** `bzldoc lint`: prints the findings in the chosen format, and fails on them. */
import { join, relative, sep } from "node:path";
import { hasErrors } from "../../base/problem-log.ts";
import { lintWorkspace } from "../../build/lint.ts";
import type { lintOptions } from "../../settings/options/lint.ts";
import type { Run } from "../command.ts";
import { githubReport, jsonReport, textReport } from "./reports.ts";

const REPORTS = { text: textReport, json: jsonReport, github: githubReport };

export const run: Run<typeof lintOptions> = async (settings, context) => {
  const linted = await lintWorkspace(settings, context);

  const checkout = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const checkoutPath = (file: string): string =>
    relative(checkout, join(linted.root, file)).replaceAll(sep, "/");
  const text = REPORTS[settings.format]({ ...linted, quiet: settings.quiet }, checkoutPath);
  const print = settings.format === "github" ? context.printAnnotations : context.print;
  if (text) print(text);
  return hasErrors(linted.findings, settings.strict) ? "failed" : undefined;
};
