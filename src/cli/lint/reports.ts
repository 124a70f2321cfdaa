/** The ways to print a lint run. */

import { count, formatProblem, printable } from "../../base/format-problem.ts";
import type { Problem } from "../../base/problem.ts";
import type { Coverage } from "../../lint/coverage.ts";

export interface LintReport {
  readonly findings: readonly Problem[];
  readonly coverage: Coverage;
  /** Leave out the last line, with the counts and the coverage. */
  readonly quiet?: boolean;
}

const JSON_FORMAT_VERSION = 1;

export function textReport(report: LintReport): string {
  const findings = report.findings.map((finding) =>
    formatProblem({ ...finding, message: `${finding.message} [${finding.code}]` }),
  );
  return [...findings, ...summary(report)].join("\n");
}

export function jsonReport({ findings, coverage }: LintReport): string {
  const listed = findings.map(({ code, severity, message, position, hint }) => ({
    code,
    severity,
    message,
    position,
    hint,
  }));
  return JSON.stringify(
    { formatVersion: JSON_FORMAT_VERSION, findings: listed, coverage },
    undefined,
    2,
  );
}

/** Workflow commands. GitHub wants paths from the root of the checkout, which `checkoutPath` gives. */
export function githubReport(report: LintReport, checkoutPath: (file: string) => string): string {
  const annotations = report.findings.map(({ code, severity, message, position, hint }) => {
    const isHere = position !== undefined && !position.repository;
    const place = isHere
      ? { file: checkoutPath(position.file), line: position.line, col: position.column }
      : {};
    const properties = Object.entries({ ...place, title: `bzldoc ${code}` }).map(
      ([key, value]) => `${key}=${percentEncode(String(value), /[%\r\n:,]/g)}`,
    );
    return `::${severity} ${properties.join(",")}::${percentEncode(hint ? `${message}\n${hint}` : message, /[%\r\n]/g)}`;
  });
  return [...annotations, ...summary(report)].join("\n");
}

function percentEncode(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}

function summary({ findings, coverage, quiet }: LintReport): string[] {
  if (quiet) return [];
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const groups = Object.entries(coverage.groups).map(
    ([name, { documented, total }]) => `${name} ${documented}/${total}`,
  );
  const verdict = findings.length
    ? `${count(errors, "error")}, ${count(findings.length - errors, "warning")}`
    : "No findings";
  return [`${verdict}. Coverage: ${coverage.percent}% (${groups.join(", ")}).`];
}
