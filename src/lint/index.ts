/** Finds what is missing or untrue in documentation. Each rule looks at the model. */
import { formatPosition } from "../base/position.ts";
import type { Problem } from "../base/problem.ts";
import type { DocModule, DocSymbol } from "../model/documentation.ts";
import { type Coverage, measureCoverage } from "./coverage.ts";
import { findDocumentables } from "./documentables.ts";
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
  const symbols = homesFirst(input.documentation.modules.flatMap(ownSymbols));
  const documentables = findDocumentables(symbols);
  const context: LintContext = { ...input, symbols, documentables, examples: findExamples(input) };

  // A symbol that several modules export has its faults once.
  const findings = new Map<string, Problem>();
  for (const [code, rule] of Object.entries(LINT_RULES)) {
    const severity = levels.get(code) ?? rule.severity;
    if (severity === "off") continue;

    const advisory = rule.advisory && !levels.has(code);
    const { check } = await rule.load();
    for (const { message, position, hint } of await check(context)) {
      if (position?.repository) continue;
      const source = position && input.readSource(position.file);
      const sourceLine = position && source?.split("\n")[position.line - 1];
      const key = `${position && formatPosition(position)} ${message}`;
      findings.set(key, {
        code,
        severity,
        message,
        position,
        sourceLine,
        hint,
        ...(advisory && { advisory }),
      });
    }
  }
  return {
    findings: [...findings.values()].sort(byPosition),
    coverage: measureCoverage(documentables),
  };
}

/** The symbols that are shown, and that are this author's to mend. */
function ownSymbols({ symbols, builtin }: DocModule): DocSymbol[] {
  const hiddenPrefixes = symbols.filter(({ doc }) => doc?.hidden).map(({ name }) => `${name}.`);
  const isHidden = ({ name }: DocSymbol): boolean =>
    hiddenPrefixes.some((prefix) => `${name}.`.startsWith(prefix));
  const isForeign = ({ position, origin }: DocSymbol): boolean =>
    Boolean(position?.repository) || (origin?.file === "<native>" && !builtin);
  return symbols.filter((symbol) => !symbol.unmarked && !isHidden(symbol) && !isForeign(symbol));
}

/** A finding names a symbol as its first entry does, which should be the one that users load. */
function homesFirst(symbols: readonly DocSymbol[]): DocSymbol[] {
  const atHome = symbols.filter(({ home }) => home === undefined);
  const elsewhere = symbols.filter(({ home }) => home !== undefined);
  return [...atHome, ...elsewhere];
}

/** Findings about the whole run come first. */
function byPosition({ position: a }: Problem, { position: b }: Problem): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
