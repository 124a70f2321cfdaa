/** The order in which symbols and attributes are shown. */

import { remembered } from "../../base/memo.ts";
import { isVisible } from "../../link/members.ts";
import { fileNameOf, withoutExtension } from "../../link/pages.ts";
import type { Attribute, DocModule, DocSymbol } from "../../model/documentation.ts";
import { isDeprecated, ownerOf } from "../../model/symbols.ts";
import { KIND_ORDER, shownKind } from "./kinds.ts";

/** A symbol, with its members if it is a namespace or a type. */
export interface SymbolNode {
  readonly symbol: DocSymbol;
  readonly parent?: DocSymbol;
  readonly children: SymbolNode[];
}

/** A module's page, the lists and the search index all ask for its tree. */
const trees = new WeakMap<DocModule, readonly SymbolNode[]>();

/** Alphabetical, whatever the machine's locale. Case only settles a tie. */
export function compareNames(a: string, b: string): number {
  return compareCodes(a.toLowerCase(), b.toLowerCase()) || compareCodes(a, b);
}

function compareCodes(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/**
 * The top-level symbols by kind and name, each with its members by name. Within a kind, what is
 * deprecated comes last.
 */
export function symbolTree(module: DocModule): readonly SymbolNode[] {
  return remembered(trees, module, () => buildTree(module));
}

function buildTree(module: DocModule): SymbolNode[] {
  const roots: SymbolNode[] = [];
  const nodes = new Map<string, SymbolNode>();

  // In this order `paths` comes before `paths.join`, so a parent is there before its members.
  for (const symbol of module.symbols.toSorted((a, b) => compareNames(a.name, b.name))) {
    const parent = nodes.get(ownerOf(symbol.name));
    const node = { symbol, parent: parent?.symbol, children: [] };
    nodes.set(symbol.name, node);
    (parent?.children ?? roots).push(node);
  }

  for (const { children } of nodes.values()) children.sort(currentFirst);

  // Among the built-ins, `default_info.bzl` is about `DefaultInfo`, whatever else it has.
  const subject = looseName(withoutExtension(fileNameOf(module.path)));
  const rank = (node: SymbolNode): number => {
    const isSubject = module.builtin && looseName(node.symbol.name) === subject;
    return isSubject ? -1 : kindRank(node);
  };
  return roots.sort((a, b) => rank(a) - rank(b) || currentFirst(a, b));
}

function looseName(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

/** Each node, followed by its members. */
export function flatten(nodes: readonly SymbolNode[], into: SymbolNode[] = []): SymbolNode[] {
  for (const node of nodes) {
    into.push(node);
    flatten(node.children, into);
  }
  return into;
}

function kindRank({ symbol }: SymbolNode): number {
  return KIND_ORDER.indexOf(shownKind(symbol));
}

/** Puts what is deprecated after the rest, and what is removed after that. */
function currentFirst(a: SymbolNode, b: SymbolNode): number {
  const age = ({ symbol }: SymbolNode): number => {
    return Number(isDeprecated(symbol)) + Number(Boolean(symbol.doc?.removed));
  };
  return age(a) - age(b);
}

/** The visible ones: `name`, then what is required, then the rest, each in alphabetical order. */
export function inReadingOrder<Item extends Attribute>(attributes: readonly Item[]): Item[] {
  const visible = attributes.filter(isVisible);
  return visible.sort(
    (a, b) => attributeRank(a) - attributeRank(b) || compareCodes(a.name, b.name),
  );
}

function attributeRank({ name, mandatory }: Attribute): number {
  if (name === "name") return 0;
  return mandatory ? 1 : 2;
}
