/** The ways to print a lint run. */

import { count, formatProblem, printable } from "../../base/format-problem.ts";
import type { Problem } from "../../base/problem.ts";
import type { Linted } from "../../build/lint.ts";

export interface LintReport extends Linted {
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

/**
 * Workflow commands. GitHub wants paths from the root of the checkout, which `checkoutPath` gives.
 */
export function githubReport(report: LintReport, checkoutPath: (file: string) => string): string {
  const annotations = report.findings.map((finding) => annotation(finding, checkoutPath));
  return [...annotations, ...summary(report)].join("\n");
}

function annotation(
  { code, severity, message, position, hint }: Problem,
  checkoutPath: (file: string) => string,
): string {
  const isInCheckout = position !== undefined && !position.repository;
  const place = isInCheckout
    ? { file: checkoutPath(position.file), line: position.line, col: position.column }
    : {};
  const properties = Object.entries({ ...place, title: `bzldoc ${code}` }).map(
    ([key, value]) => `${key}=${percentEncode(String(value), /[%\r\n:,]/g)}`,
  );
  const text = percentEncode(hint ? `${message}\n${hint}` : message, /[%\r\n]/g);
  return `::${severity} ${properties.join(",")}::${text}`;
}

function percentEncode(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}

function summary({ findings, coverage, baseline, quiet }: LintReport): string[] {
  if (quiet) return [];
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const tally = `${count(errors, "error")}, ${count(findings.length - errors, "warning")}`;
  const verdict = findings.length > 0 ? tally : "No findings";
  const known = baseline ? `, besides ${baseline.known} in the baseline` : "";
  const groups = Object.entries(coverage.groups).map(
    ([name, { documented, total }]) => `${name} ${documented}/${total}`,
  );
  const lines = [`${verdict}${known}. Coverage: ${coverage.percent}% (${groups.join(", ")}).`];
  if (baseline?.mended) {
    const mended = count(baseline.mended, "finding");
    lines.push(`The baseline lists ${mended} that this run did not meet; see --update-baseline.`);
  }
  return lines;
}
