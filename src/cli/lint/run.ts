import { join, relative, sep } from "node:path";
import { ProblemError } from "../../base/problem.ts";
import { hasErrors, ProblemLog } from "../../base/problem-log.ts";
import { Loader } from "../../bazel/loader.ts";
import { limitsOf } from "../../build/evaluate.ts";
import { type Loaded, loadDocumentation } from "../../build/load.ts";
import { readPresentation } from "../../build/presentation.ts";
import { lint } from "../../lint/index.ts";
import type { lintOptions } from "../../settings/options/lint.ts";
import type { Run } from "../command.ts";
import { githubReport, jsonReport, textReport } from "./reports.ts";

export const run: Run<typeof lintOptions> = async (settings, context) => {
  // A module that does not load is a finding too, in whatever format is asked for.
  const log = new ProblemLog();
  const reporter = { report: log.report, progress: context.progress };
  const loaded = await loadDocumentation(settings, reporter);
  const { documentation, workspace, root } = loaded;
  const { site } = await readPresentation(loaded, settings, reporter);
  const loader = new Loader({
    workspace,
    bazelVersion: documentation.bazelVersion,
    limits: limitsOf(settings),
  });
  const input = { documentation, site, loader, readSource: sourceReader(loaded) };
  const { findings, coverage } = await lint(input, settings.rule);
  for (const finding of findings) log.report(finding);
  const { minCoverage = 0 } = settings;
  if (coverage.documented * 100 < minCoverage * coverage.total) {
    const message = `the coverage is ${coverage.percent}%, below the minimum of ${minCoverage}%`;
    log.report({ code: "min-coverage", severity: "error", message });
  }

  const report = { findings: log.problems, coverage, quiet: settings.quiet };
  const checkout = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const checkoutPath = (file: string): string =>
    relative(checkout, join(root, file)).replaceAll(sep, "/");
  const formats = { text: textReport, json: jsonReport, github: githubReport };
  const text = formats[settings.format](report, checkoutPath);
  if (text) context.print(text);
  return hasErrors(log.problems, settings.strict) ? "failed" : undefined;
};

/** A stored model may name any path, so a file that cannot be read is just absent. */
function sourceReader({ workspace }: Loaded): (path: string) => string | undefined {
  const texts = new Map<string, string | undefined>();
  return (path) => {
    try {
      if (!texts.has(path)) texts.set(path, workspace.readText(path));
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
    }
    return texts.get(path);
  };
}
