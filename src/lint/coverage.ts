/** What ought to have documentation, and how much of it has. */

import { formatPosition, type Position } from "../base/position.ts";
import type {
  Attribute,
  Doc,
  DocSymbol,
  Field,
  FunctionSymbol,
  Parameter,
} from "../model/documentation.ts";

const GROUPS = ["symbols", "attributes", "parameters", "fields"] as const;
type Group = (typeof GROUPS)[number];

export interface Documentable {
  readonly group: Group;
  /** Such as `attribute 'srcs' of 'my_rule'`. */
  readonly description: string;
  readonly documented: boolean;
  readonly position?: Position;
  /** Where its text would go. */
  readonly hint: string;
}

export interface Count {
  readonly documented: number;
  readonly total: number;
}

export interface Coverage extends Count {
  /** Rounded down to one decimal, so that 100 means all. */
  readonly percent: number;
  readonly groups: Readonly<Record<Group, Count>>;
}

const DOC_ARGUMENT = 'Give it a doc = "…".';

/** Each thing once, however many symbols share it or modules export it. */
export function findDocumentables(symbols: readonly DocSymbol[]): Documentable[] {
  const found = new Map<string, Documentable>();
  for (const symbol of symbols) {
    for (const [identity, item] of documentablesOf(symbol)) {
      if (item.position?.repository) continue;
      const key = `${item.group} ${identity} ${item.position ? formatPosition(item.position) : symbol.name}`;
      if (!found.has(key)) found.set(key, item);
    }
  }
  return [...found.values()];
}

export function measureCoverage(items: readonly Documentable[]): Coverage {
  const count = (some: readonly Documentable[]): Count => ({
    documented: some.filter((item) => item.documented).length,
    total: some.length,
  });
  const { documented, total } = count(items);
  const groups = GROUPS.map((group) => [
    group,
    count(items.filter((item) => item.group === group)),
  ]);
  const percent = total === 0 ? 100 : Math.floor((documented * 1000) / total) / 10;
  return { documented, total, percent, groups: Object.fromEntries(groups) };
}

type Identified = [identity: string, Documentable];
type Member = Pick<Field, "name" | "doc" | "position">;

function* documentablesOf(symbol: DocSymbol): Iterable<Identified> {
  const members = (
    noun: string,
    group: Group,
    list: readonly Member[],
    hint: string,
    owner = symbol.name,
  ): Identified[] =>
    list
      .filter(({ name, doc }) => !doc?.hidden && !name.startsWith("_"))
      .map(({ name, doc, position = symbol.position }) => {
        const description = `${noun} '${name}' of '${owner}'`;
        return [name, { group, description, documented: hasText(doc), position, hint }];
      });
  const attributes = (list: readonly Attribute[], owner?: string): Identified[] => {
    const own = list.filter(
      ({ implicit, native, type }) => !implicit && !native && type !== "unknown",
    );
    return members("attribute", "attributes", own, DOC_ARGUMENT, owner);
  };
  const parameters = (list: readonly Parameter[]): Identified[] =>
    members("parameter", "parameters", list, "Describe it under 'Args:' in the docstring.");

  const hint = hintFor(symbol);
  if (hint) {
    const noun = symbol.kind.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`);
    const documented = hasText(symbol.doc) || (symbol.kind === "function" && hasSections(symbol));
    const description = `${noun} '${symbol.name}'`;
    yield [
      symbol.origin?.name ?? symbol.name,
      { group: "symbols", description, documented, position: symbol.position, hint },
    ];
  }
  if ("attributes" in symbol) yield* attributes(symbol.attributes);
  if ("fields" in symbol)
    yield* members("field", "fields", symbol.fields, 'Describe it, as in fields = {"name": "…"}.');
  if (symbol.kind === "function") yield* parameters(parametersToExplain(symbol));
  if (symbol.kind === "subrule") yield* parameters(symbol.parameters);
  if (symbol.kind === "provider" && symbol.init) {
    const fields = new Set(symbol.fields.map(({ name }) => name));
    yield* parameters(
      symbol.init.parameters.filter(({ name, kind }) => !fields.has(name) && kind !== "kwargs"),
    );
  }
  if (symbol.kind === "moduleExtension") {
    yield* members("tag class", "symbols", symbol.tagClasses, DOC_ARGUMENT);
    for (const tag of symbol.tagClasses) {
      if (!tag.doc?.hidden) yield* attributes(tag.attributes, `${symbol.name}.${tag.name}`);
    }
  }
}

/** Undefined for a symbol that needs no text of its own. */
function hintFor(symbol: DocSymbol): string | undefined {
  // A namespace is explained by its members, and a text may be part of what could not be evaluated.
  if (
    symbol.kind === "namespace" ||
    symbol.kind === "unknown" ||
    (symbol.incomplete && !symbol.doc)
  )
    return undefined;
  if (symbol.kind === "function") return "Give it a docstring.";
  if (symbol.kind === "constant" || symbol.kind === "transition")
    return "Put a '#:' comment above it.";
  return symbol.kind === "subrule" || symbol.kind === "type"
    ? "Give it a docstring."
    : DOC_ARGUMENT;
}

/** A page shows a wrapper's attributes in the place of its `**kwargs`. */
function parametersToExplain({ parameters, forwards }: FunctionSymbol): Parameter[] {
  return parameters.filter(({ kind }) => kind !== "kwargs" || !forwards || forwards.uncertain);
}

function hasSections({ returns, deprecated }: FunctionSymbol): boolean {
  return hasText(returns?.doc) || hasText(deprecated);
}

function hasText(doc: Doc | undefined): boolean {
  return Boolean(doc?.markdown.trim() || doc?.deprecated?.markdown);
}
