/** What a page shows: its visible symbols, members and targets, with their anchors and texts. */
import { remembered } from "../base/memo.ts";
import type {
  Attribute,
  Doc,
  DocModule,
  DocSymbol,
  DocTarget,
  Field,
  Parameter,
  TagClass,
} from "../model/documentation.ts";
import type { Page } from "./pages.ts";

/** The theme's own ids begin with this. */
export const THEME_PREFIX = "bzldoc-";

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
  if (module.symbols.every(isVisible)) return module;
  return { ...module, symbols: module.symbols.filter(isVisible) };
}

/** For a member of a symbol or tag class. It is Stardoc's, so links to its pages keep working. */
export function memberAnchor(owner: string, name: string): string {
  return `${owner}-${name}`;
}

export function initAnchor(provider: string): string {
  return memberAnchor(provider, "_init");
}

export function targetAnchor({ name }: DocTarget): string {
  return name.startsWith(THEME_PREFIX) ? `_${name}` : name;
}

/** Each member's `name` is its dotted name below the symbol. */
export function membersOf(symbol: DocSymbol): Member[] {
  const members: Member[] = [];
  const add = (
    kind: Member["kind"],
    items: readonly Member["item"][] = [],
    ownerAnchor = symbol.name,
    namePrefix = "",
  ): void => {
    for (const item of items) {
      if (!isVisible(item)) continue;
      const anchor = memberAnchor(ownerAnchor, item.name);
      members.push({ kind, item, name: namePrefix + item.name, anchor } as Member);
    }
  };

  if ("attributes" in symbol) add("attribute", symbol.attributes);
  if ("parameters" in symbol) add("parameter", symbol.parameters);
  if ("fields" in symbol) add("field", symbol.fields);

  if (symbol.kind === "function") {
    add("attribute", symbol.forwards?.attributes);
  } else if (symbol.kind === "provider") {
    add("parameter", symbol.init?.parameters, initAnchor(symbol.name));
  } else if (symbol.kind === "moduleExtension") {
    for (const tag of symbol.tagClasses.filter(isVisible)) {
      const anchor = `${symbol.name}.${tag.name}`;
      members.push({ kind: "tagClass", item: tag, name: tag.name, anchor });
      add("attribute", tag.attributes, anchor, `${tag.name}.`);
    }
  }
  return members;
}

/** A piece of Markdown, with the doc that it is part of and the symbol that it is about. */
export interface DocText {
  readonly markdown: string;
  readonly doc: Doc;
  readonly symbol?: DocSymbol;
}

/** Each format asks for a module's texts several times: to bound, to search and to check them. */
const textsByModule = new WeakMap<DocModule, readonly DocText[]>();

/** All the Markdown of a page of any kind. */
export function textsOn(page: Page): readonly DocText[] {
  if (page.module) return textsOf(page.module);
  if (page.guide) return piecesOf([{ markdown: page.guide.markdown }]);
  return piecesOf(page.package?.targets.map(({ doc }) => doc) ?? []);
}

export function textsOf(module: DocModule): readonly DocText[] {
  return remembered(textsByModule, module, () => {
    const texts = piecesOf([module.doc]);
    for (const symbol of module.symbols) {
      for (const text of textsAbout(symbol)) texts.push(text);
    }
    return texts;
  });
}

export function textsAbout(symbol: DocSymbol): DocText[] {
  const docs = [symbol.doc];
  if (symbol.kind === "function") docs.push(symbol.deprecated, symbol.returns?.doc);
  if (symbol.kind === "provider") docs.push(symbol.init?.deprecated, symbol.init?.doc);
  for (const { item } of membersOf(symbol)) docs.push(item.doc);
  return piecesOf(docs, symbol);
}

/** Each doc's own text, and those of its notices. */
function piecesOf(docs: readonly (Doc | undefined)[], symbol?: DocSymbol): DocText[] {
  const pieces: DocText[] = [];
  for (const doc of docs) {
    if (!doc) continue;
    for (const part of [doc, doc.deprecated, doc.added, ...(doc.changed ?? [])]) {
      if (part?.markdown) pieces.push({ markdown: part.markdown, doc, symbol });
    }
  }
  return pieces;
}
