/** Lists what ought to have documentation: symbols, and their attributes, parameters and fields. */
import { formatPosition, type Position } from "../base/position.ts";
import type {
  Attribute,
  Doc,
  DocSymbol,
  Field,
  FunctionSymbol,
  Parameter,
} from "../model/documentation.ts";
import { kindInWords } from "../model/symbols.ts";

export const GROUPS = ["symbols", "attributes", "parameters", "fields"] as const;

export type Group = (typeof GROUPS)[number];

export interface Documentable {
  readonly group: Group;
  /** Its name where it is defined, which is the same through every re-export. */
  readonly definedAs: string;
  /** Such as `attribute 'srcs' of 'my_rule'`. */
  readonly description: string;
  readonly documented: boolean;
  readonly position?: Position;
  /** Where its text would go. */
  readonly hint: string;
}

const DOC_ARGUMENT = 'Give it a doc = "…".';

/** How each kind of member is counted, and where its text goes. */
const MEMBER_KINDS = {
  attribute: { group: "attributes", hint: DOC_ARGUMENT },
  parameter: { group: "parameters", hint: "Describe it under 'Args:' in the docstring." },
  field: { group: "fields", hint: 'Describe it, as in fields = {"name": "…"}.' },
  "tag class": { group: "symbols", hint: DOC_ARGUMENT },
} as const;

/** Each thing once, however many symbols share it or modules export it. */
export function findDocumentables(symbols: readonly DocSymbol[]): Documentable[] {
  const found = new Map<string, Documentable>();
  for (const symbol of symbols) {
    for (const item of documentablesOf(symbol)) {
      if (item.position?.repository) continue;
      const place = item.position ? formatPosition(item.position) : symbol.name;
      const key = `${item.group} ${item.definedAs} ${place}`;
      if (!found.has(key)) found.set(key, item);
    }
  }
  return [...found.values()];
}

function* documentablesOf(symbol: DocSymbol): Iterable<Documentable> {
  if (needsText(symbol)) {
    yield {
      group: "symbols",
      definedAs: symbol.origin?.name ?? symbol.name,
      description: `${kindInWords(symbol.kind)} '${symbol.name}'`,
      documented: hasText(symbol.doc) || (symbol.kind === "function" && hasSections(symbol)),
      position: symbol.position,
      hint: hintFor(symbol),
    };
  }
  if ("attributes" in symbol) yield* members(symbol, "attribute", ownOf(symbol.attributes));
  if ("fields" in symbol) yield* members(symbol, "field", symbol.fields);
  yield* members(symbol, "parameter", parametersToExplain(symbol));

  if (symbol.kind !== "moduleExtension") return;
  yield* members(symbol, "tag class", symbol.tagClasses);
  for (const tag of symbol.tagClasses) {
    if (tag.doc?.hidden) continue;
    yield* members(symbol, "attribute", ownOf(tag.attributes), `${symbol.name}.${tag.name}`);
  }
}

function members(
  symbol: DocSymbol,
  kind: keyof typeof MEMBER_KINDS,
  list: readonly Pick<Field, "name" | "doc" | "position">[],
  owner = symbol.name,
): Documentable[] {
  const shown = list.filter(({ name, doc }) => !doc?.hidden && !name.startsWith("_"));
  return shown.map(({ name, doc, position = symbol.position }) => ({
    ...MEMBER_KINDS[kind],
    definedAs: name,
    description: `${kind} '${name}' of '${owner}'`,
    documented: hasText(doc),
    position,
  }));
}

/** The attributes that the author declared, and that could be evaluated. */
function ownOf(attributes: readonly Attribute[]): Attribute[] {
  return attributes.filter(
    ({ implicit, native, standIn, type }) => !implicit && !native && !standIn && type !== "unknown",
  );
}

function needsText(symbol: DocSymbol): boolean {
  // A namespace is explained by its members.
  if (symbol.kind === "namespace" || symbol.kind === "unknown") return false;
  // The text may be among what could not be evaluated.
  return symbol.doc !== undefined || !symbol.incomplete;
}

function hintFor({ kind }: DocSymbol): string {
  switch (kind) {
    case "function":
    case "subrule":
    case "type":
      return "Give it a docstring.";
    case "constant":
    case "transition":
      return "Put a '#:' comment above it.";
    default:
      return DOC_ARGUMENT;
  }
}

function parametersToExplain(symbol: DocSymbol): readonly Parameter[] {
  if (symbol.kind === "subrule") return symbol.parameters;
  if (symbol.kind === "function") {
    // A page shows a wrapper's attributes in the place of its `**kwargs`, which then needs no text.
    // Text that it has still counts, or coverage would fall whenever more of a wrapper is known.
    const listsKeywords = symbol.forwards !== undefined && !symbol.forwards.uncertain;
    return symbol.parameters.filter(
      ({ kind, doc }) => kind !== "kwargs" || !listsKeywords || hasText(doc),
    );
  }
  if (symbol.kind === "provider" && symbol.init) {
    // A parameter with a field's name is explained by that field.
    const fields = new Set(symbol.fields.map(({ name }) => name));
    return symbol.init.parameters.filter(
      ({ name, kind }) => kind !== "kwargs" && !fields.has(name),
    );
  }
  return [];
}

/** A docstring may consist of a `Returns:` or `Deprecated:` section alone. */
function hasSections({ returns, deprecated }: FunctionSymbol): boolean {
  return hasText(returns?.doc) || hasText(deprecated);
}

function hasText(doc: Doc | undefined): boolean {
  return Boolean(doc?.markdown.trim() || doc?.deprecated?.markdown);
}
