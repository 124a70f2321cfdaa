/** Finds what is missing or untrue in documentation. Each rule looks at the model and gives findings. */

import { formatPosition } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import type { DocModule, DocSymbol } from "../model/documentation.ts";
import { type Coverage, findDocumentables, measureCoverage } from "./coverage.ts";
import { findExamples } from "./examples/find.ts";
import type { LintInput } from "./input.ts";
import type { LintContext } from "./rule.ts";
import { LINT_RULES } from "./rules.ts";

export type RuleLevel = "off" | Problem["severity"];

export interface LintResult {
  /** Each has its rule's name as its code. */
  readonly findings: readonly Problem[];
  readonly coverage: Coverage;
}

export async function lint(
  input: LintInput,
  levels: ReadonlyMap<string, RuleLevel>,
): Promise<LintResult> {
  const symbols = input.documentation.modules.flatMap(ownSymbols);
  const documentables = findDocumentables(symbols);
  const context: LintContext = { ...input, symbols, documentables, examples: findExamples(input) };

  // A symbol that several modules export has its faults once.
  const findings = new Map<string, Problem>();
  for (const [code, rule] of Object.entries(LINT_RULES)) {
    const severity = levels.get(code) ?? rule.severity;
    if (severity === "off") continue;
    const { check } = await rule.load();
    for (const { message, position, hint } of await check(context)) {
      if (position?.repository) continue;
      const sourceLine =
        position && input.readSource(position.file)?.split("\n")[position.line - 1];
      const key = `${position && formatPosition(position)} ${message}`;
      findings.set(key, { code, severity, message, position, sourceLine, hint });
    }
  }
  return {
    findings: [...findings.values()].sort(byPosition),
    coverage: measureCoverage(documentables),
  };
}

/** What Bazel or another repository defines is not this author's to mend. */
function ownSymbols({ symbols, builtin }: DocModule): DocSymbol[] {
  const hidden = symbols.filter(({ doc }) => doc?.hidden).map(({ name }) => `${name}.`);
  return symbols
    .filter(
      ({ position, origin }) => !position?.repository && (builtin || origin?.file !== "<native>"),
    )
    .filter(({ name }) => !hidden.some((prefix) => `${name}.`.startsWith(prefix)));
}

function byPosition({ position: a }: Problem, { position: b }: Problem): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
