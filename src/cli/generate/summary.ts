import { count } from "../../base/format-problem.ts";
import type { Problem } from "../../base/problem.ts";
import type { Documentation, SymbolKind } from "../../model/documentation.ts";

/** In the order of the summary. A namespace only holds other symbols. */
const NOUNS: Readonly<Record<Exclude<SymbolKind, "namespace">, string>> = {
  rule: "rule",
  macro: "symbolic macro",
  function: "function",
  provider: "provider",
  aspect: "aspect",
  repositoryRule: "repository rule",
  moduleExtension: "module extension",
  subrule: "subrule",
  transition: "transition",
  type: "type",
  constant: "constant",
  unknown: "unknown value",
};

export function describeContents({ modules }: Documentation): string {
  const symbols = modules.flatMap((module) => module.symbols);
  const kinds = Object.entries(NOUNS).flatMap(([kind, noun]) => {
    const amount = symbols.filter((symbol) => symbol.kind === kind).length;
    return amount > 0 ? count(amount, noun) : [];
  });
  const incomplete = symbols.filter((symbol) => symbol.incomplete?.length).length;
  const caveat = incomplete > 0 ? ` ${count(incomplete, "symbol")} may be incomplete.` : "";
  return `Documented ${count(modules.length, "module")}${kinds.length > 0 ? `: ${kinds.join(", ")}` : ""}.${caveat}`;
}

export function describeProblems(problems: readonly Problem[], strict = false): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  const tally = [
    errors > 0 && count(errors, "error"),
    warnings > 0 && count(warnings, "warning"),
  ].filter(Boolean);
  return `${tally.join(" and ")}${strict && errors === 0 ? ", which --strict does not allow" : ""}.`;
}
