/** A few lines of Starlark can give a text to thousands of attributes, so a module's text is bounded as a whole too. */

import type { Problem } from "../base/problem.ts";
import { MOST_CHARACTERS as LONGEST_PARSED, parsingCost } from "../markdown/cost.ts";
import type { DocModule } from "../model/documentation.ts";
import { membersOf, textsOf } from "./members.ts";

const MOST_CHARACTERS = 5_000_000;
/** In the unit of `parsingCost`; this much takes a few seconds. */
const MOST_COST = 12_000_000;
const COST_OF_CHARACTER = 8;

/** Why the module can have no page, if it cannot. */
export function pageRefusal(module: DocModule): Problem | undefined {
  const cause = causeOf(module);
  if (!cause) return undefined;
  return {
    code: "page-too-large",
    severity: "error",
    message: `The module gets no Markdown or HTML page, because ${cause}.`,
    position: { file: module.path, line: 1, column: 1 },
    hint: "Split the module, or put long text in a guide and link to it.",
  };
}

function causeOf(module: DocModule): string | undefined {
  const texts = textsOf(module).map(({ markdown }) => markdown);
  const defaults = module.symbols
    .flatMap(membersOf)
    .map(({ item }) => ("default" in item && item.default) || "");
  if (sum([...texts, ...defaults], (text) => text.length) > MOST_CHARACTERS) {
    return `its text and defaults have more than ${MOST_CHARACTERS} characters`;
  }
  // A text of n characters has at most n markers, which settles nearly every module without reading it.
  if (sum(texts, (text) => text.length * (text.length + COST_OF_CHARACTER)) <= MOST_COST)
    return undefined;
  const cost = sum(
    [...new Set(texts)],
    (text) => parsingCost(text) + Math.min(text.length, LONGEST_PARSED) * COST_OF_CHARACTER,
  );
  return cost > MOST_COST ? "its Markdown would take too long to parse" : undefined;
}

function sum(texts: readonly string[], measure: (text: string) => number): number {
  return texts.reduce((total, text) => total + measure(text), 0);
}
