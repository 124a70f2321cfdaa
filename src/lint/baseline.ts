/**
 * A baseline lists the findings that a project lives with for now, so that only new ones fail.
 *
 * It names a finding by its file, rule and message, and not by its line, since an edit further up
 * moves every line. A finding that occurs twice stands twice, so a third one is new.
 */
import { positionInJson } from "../base/json-position.ts";
import { type Problem, UsageError } from "../base/problem.ts";

const FORMAT_VERSION = 1;

export interface KnownFinding {
  readonly file: string;
  readonly code: string;
  readonly message: string;
}

export interface BaselineResult {
  /** The findings that the baseline does not list. */
  readonly fresh: readonly Problem[];
  /** How many it does list. */
  readonly known: number;
  /** How many of its entries no longer occur. */
  readonly mended: number;
}

export function applyBaseline(
  findings: readonly Problem[],
  baseline: readonly KnownFinding[],
): BaselineResult {
  const allowed = new Map<string, number>();
  for (const key of baseline.map(keyOf)) allowed.set(key, (allowed.get(key) ?? 0) + 1);

  const fresh: Problem[] = [];
  for (const finding of findings) {
    const key = keyOf(asKnown(finding));
    const remaining = allowed.get(key) ?? 0;
    if (remaining > 0) allowed.set(key, remaining - 1);
    else fresh.push(finding);
  }
  const known = findings.length - fresh.length;
  return { fresh, known, mended: baseline.length - known };
}

export function asKnown({ position, code, message }: Problem): KnownFinding {
  return { file: position?.file ?? "", code, message };
}

function keyOf({ file, code, message }: KnownFinding): string {
  return JSON.stringify({ file, code, message });
}

/** Writes one finding a line, in order, so that the file merges well. */
export function encodeBaseline(baseline: readonly KnownFinding[]): string {
  const lines = baseline.map((finding) => `\n    ${keyOf(finding)}`).sort();
  return `{\n  "formatVersion": ${FORMAT_VERSION},\n  "findings": [${lines.join(",")}\n  ]\n}\n`;
}

export function decodeBaseline(text: string, file: string): KnownFinding[] {
  const refusal = (message: string, hint: string, path?: (string | number)[]): UsageError =>
    new UsageError(message, { position: positionInJson(text, file, path), hint });
  const rewrite = "Mend it, or delete it and run bzldoc lint --update-baseline.";

  let stored: { formatVersion?: unknown; findings?: unknown } | null;
  try {
    stored = JSON.parse(text);
  } catch {
    throw refusal("the baseline is not valid JSON", rewrite);
  }
  if (typeof stored?.formatVersion !== "number" || !Array.isArray(stored.findings)) {
    throw refusal("this is not a lint baseline", "Give --baseline a file of its own.", []);
  }
  if (stored.formatVersion > FORMAT_VERSION) {
    throw refusal("a newer bzldoc wrote this baseline", "Upgrade bzldoc.", ["formatVersion"]);
  }
  const faulty = stored.findings.findIndex((entry) => !isKnownFinding(entry));
  if (faulty >= 0) {
    const message = 'this finding needs a "file", a "code" and a "message"';
    throw refusal(message, rewrite, ["findings", faulty]);
  }
  return stored.findings;
}

function isKnownFinding(entry: Partial<Record<keyof KnownFinding, unknown>> | null): boolean {
  return [entry?.file, entry?.code, entry?.message].every((part) => typeof part === "string");
}
