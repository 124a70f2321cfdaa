/**
 * Decides which of the symbols that share a name are really different things.
 *
 * rules_python exports `py_binary` from four files: the macro, a re-export of it, a deprecated copy
 * and an old wrapper around it. Whoever asks for `py_binary` means the first. But a rule and a module
 * extension that are both called `go_sdk` are two things, and only the user can choose.
 */
import { posix } from "node:path";
import type { Member } from "../../link/members.ts";
import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import { isDeprecated } from "../../model/symbols.ts";
import type { Source } from "./sources.ts";

/** A symbol as one module exports it. */
export interface Export {
  readonly source: Source;
  readonly module: DocModule;
  readonly symbol: DocSymbol;
  /** Present if the name goes on to an attribute, parameter, field or tag class. */
  readonly member?: Member;
}

export interface SymbolMatch extends Export {
  readonly kind: "symbol";
  /** The labels of the other modules that export the very same thing. */
  readonly alsoIn: string[];
  /** Its deprecated namesakes, those that it wraps, and those that wrap the same rule. */
  readonly variants: Export[];
}

/** One match for each different thing, under the module that users most likely load it from. */
export function distinctMatches(exports: readonly Export[]): SymbolMatch[] {
  const matches: SymbolMatch[] = [];
  for (const entry of exports.toSorted(byLikelihood)) {
    const same = matches.find((match) => identityOf(match) === identityOf(entry));
    const related = matches.find((match) => isVariantOf(match, entry));
    if (same) same.alsoIn.push(entry.module.label);
    else if (related) related.variants.push(entry);
    else matches.push({ kind: "symbol", ...entry, alsoIn: [], variants: [] });
  }
  return matches;
}

function identityOf({ module, symbol }: Export): string {
  return JSON.stringify(symbol.origin ?? symbol.position ?? module.label);
}

function isVariantOf(match: Export, entry: Export): boolean {
  if (match.source !== entry.source) return false;
  if (isRetired(entry) && !isRetired(match)) return true;

  const family = familyOf(match);
  return familyOf(entry).some((identity) => family.includes(identity));
}

/** The identities of a symbol, and of what it wraps under the same name. */
function familyOf(entry: Export): string[] {
  const { symbol } = entry;
  const targets = symbol.kind === "function" ? (symbol.forwards?.targets ?? []) : [];
  const namesakes = targets.filter(({ name, origin }) => name === symbol.name && origin);
  return [identityOf(entry), ...namesakes.map(({ origin }) => JSON.stringify(origin))];
}

function isRetired({ module, symbol }: Export): boolean {
  return isDeprecated(symbol) || module.doc?.deprecated !== undefined;
}

function byLikelihood(a: Export, b: Export): number {
  const left = drawbacksOf(a);
  const right = drawbacksOf(b);
  const differences = left.map((drawback, index) => drawback - (right[index] ?? 0));
  return differences.find((difference) => difference !== 0) ?? 0;
}

/** What speaks against a module as the place to load a symbol from, worst first. */
function drawbacksOf(entry: Export): number[] {
  const { source, module, symbol } = entry;
  const isInDependency = source.title !== undefined;
  const depth = module.path.split("/").length;
  const isNamedAfterIt = symbol.name.split(".")[0] === posix.basename(module.path, ".bzl");
  const drawbacks = [
    isInDependency,
    isRetired(entry),
    symbol.home !== undefined,
    module.secondary !== undefined,
    depth,
    !isNamedAfterIt,
  ];
  return drawbacks.map(Number);
}
