/** What a module's page shows: its visible symbols, their members, and the anchor and text of each. */
import type {
  Attribute,
  Doc,
  DocModule,
  DocSymbol,
  Field,
  Parameter,
  TagClass,
} from "../model/documentation.ts";

export type Member = { readonly name: string; readonly anchor: string } & (
  | { readonly kind: "attribute"; readonly item: Attribute }
  | { readonly kind: "parameter"; readonly item: Parameter }
  | { readonly kind: "field"; readonly item: Field }
  | { readonly kind: "tagClass"; readonly item: TagClass }
);

export function isVisible({ doc }: { readonly doc?: Doc }): boolean {
  return !doc?.hidden;
}

export function withoutHidden(module: DocModule): DocModule {
  return module.symbols.every(isVisible)
    ? module
    : { ...module, symbols: module.symbols.filter(isVisible) };
}

/** The anchor of a member of a symbol or tag class. It is Stardoc's, so that links to its pages keep working. */
export function memberAnchor(owner: string, name: string): string {
  return `${owner}-${name}`;
}

export function initAnchor(provider: string): string {
  return memberAnchor(provider, "_init");
}

/** Each member's `name` is its dotted name below the symbol. */
export function membersOf(symbol: DocSymbol): Member[] {
  const members: Member[] = [];
  const add = (
    kind: Member["kind"],
    items: readonly Member["item"][] = [],
    owner = symbol.name,
    prefix = "",
  ): void => {
    for (const item of items.filter(isVisible)) {
      members.push({
        kind,
        item,
        name: prefix + item.name,
        anchor: memberAnchor(owner, item.name),
      } as Member);
    }
  };
  if ("attributes" in symbol) add("attribute", symbol.attributes);
  if ("parameters" in symbol) add("parameter", symbol.parameters);
  if ("fields" in symbol) add("field", symbol.fields);
  if (symbol.kind === "function") add("attribute", symbol.forwards?.attributes);
  if (symbol.kind === "provider")
    add("parameter", symbol.init?.parameters, initAnchor(symbol.name));
  for (const tag of symbol.kind === "moduleExtension" ? symbol.tagClasses.filter(isVisible) : []) {
    const anchor = `${symbol.name}.${tag.name}`;
    members.push({ kind: "tagClass", item: tag, name: tag.name, anchor });
    add("attribute", tag.attributes, anchor, `${tag.name}.`);
  }
  return members;
}

/** A piece of Markdown on a module's page, with the doc that it is part of and the symbol that it is about. */
export interface DocText {
  readonly markdown: string;
  readonly doc: Doc;
  readonly symbol?: DocSymbol;
}

export function textsOf(module: DocModule): DocText[] {
  const texts: DocText[] = [];
  const add = (doc: Doc | undefined, symbol?: DocSymbol): void => {
    for (const part of doc ? [doc, doc.deprecated, doc.added, ...(doc.changed ?? [])] : []) {
      if (doc && part?.markdown) texts.push({ markdown: part.markdown, doc, symbol });
    }
  };
  add(module.doc);
  for (const symbol of module.symbols) {
    add(symbol.doc, symbol);
    const callable =
      symbol.kind === "provider" ? symbol.init : symbol.kind === "function" ? symbol : undefined;
    add(callable?.deprecated, symbol);
    add(callable === symbol ? callable?.returns?.doc : callable?.doc, symbol);
    for (const member of membersOf(symbol)) add(member.item.doc, symbol);
  }
  return texts;
}
