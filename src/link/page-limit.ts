/**
 * Bounds a module's text as a whole. Each text has limits of its own, but a few lines of Starlark
 * can give one to thousands of attributes.
 */
import { remembered } from "../base/memo.ts";
import type { Problem } from "../base/problem.ts";
import { MOST_CHARACTERS as LONGEST_PARSED, parsingCost } from "../markdown/cost.ts";
import type { DocModule } from "../model/documentation.ts";
import { type Member, membersOf, textsOf } from "./members.ts";

const MOST_CHARACTERS = 5_000_000;
/** In the unit of `parsingCost`; this much takes a few seconds. */
const MOST_COST = 12_000_000;
const COST_OF_CHARACTER = 8;

/** Each format asks. */
const causes = new WeakMap<DocModule, string | undefined>();

/** Why the module can have no page, if it cannot. */
export function pageRefusal(module: DocModule): Problem | undefined {
  const cause = remembered(causes, module, () => causeOf(module));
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
  const defaultsLength = sum(module.symbols, (symbol) => sum(membersOf(symbol), lengthOfDefault));
  if (sum(texts, (text) => text.length) + defaultsLength > MOST_CHARACTERS) {
    return `its text and defaults have more than ${MOST_CHARACTERS} characters`;
  }

  // This settles nearly every module without reading its text.
  if (sum(texts, highestPossibleCost) <= MOST_COST) return undefined;

  // A text that repeats is parsed once.
  const cost = sum([...new Set(texts)], costOf);
  return cost > MOST_COST ? "its Markdown would take too long to parse" : undefined;
}

function lengthOfDefault({ item }: Member): number {
  return "default" in item ? (item.default?.length ?? 0) : 0;
}

/** The cost if every character were a marker. */
function highestPossibleCost({ length }: string): number {
  return length * (length + COST_OF_CHARACTER);
}

function costOf(text: string): number {
  return parsingCost(text) + Math.min(text.length, LONGEST_PARSED) * COST_OF_CHARACTER;
}

function sum<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}
