/** The sentences with which a run ends. */
import { count } from "../../base/format-problem.ts";
import type { Problem } from "../../base/problem.ts";
import type { DocModule, DocSymbol, Documentation } from "../../model/documentation.ts";
import { SYMBOL_NOUNS } from "../symbol-nouns.ts";

/** A symbol that several modules export counts once. */
export function describeContents({ modules }: Documentation): string {
  // A namespace only holds other symbols.
  const symbols = symbolsListedIn(modules).filter(({ kind }) => kind !== "namespace");
  const kinds = Object.entries(SYMBOL_NOUNS).flatMap(([kind, noun]) => {
    const amount = symbols.filter((symbol) => symbol.kind === kind).length;
    return amount > 0 ? count(amount, noun) : [];
  });
  const list = kinds.length > 0 ? `: ${kinds.join(", ")}` : "";
  const sentences = [`Documented ${count(modules.length, "module")}${list}.`];

  const main = modules.filter(({ secondary }) => secondary === undefined);
  const secondary = modules.length - main.length;
  if (secondary > 0) {
    sentences.push(`${count(secondary, "module")} ${secondary === 1 ? "is" : "are"} secondary.`);
  }

  const incomplete = symbolsListedIn(main).filter((symbol) => symbol.incomplete?.length).length;
  if (incomplete > 0) sentences.push(`${count(incomplete, "symbol")} may be incomplete.`);
  return sentences.join(" ");
}

export function describeProblems(problems: readonly Problem[], strict = false): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;

  const tally: string[] = [];
  if (errors > 0) tally.push(count(errors, "error"));
  if (warnings > 0) tally.push(count(warnings, "warning"));
  const failsOnlyByStrict = strict && errors === 0;
  return `${tally.join(" and ")}${failsOnlyByStrict ? ", which --strict does not allow" : ""}.`;
}

function symbolsListedIn(modules: readonly DocModule[]): DocSymbol[] {
  return modules.flatMap(({ symbols }) => symbols.filter(({ home }) => home === undefined));
}
