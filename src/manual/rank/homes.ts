/**
 * Gives each symbol that several modules export one home, from which users should load it.
 *
 * Exports are the same symbol if they have the same origin. The best of them is the home, and
 * `meritsOf` lists what makes one better. A home is always a module that exports the symbol, and
 * its own entry has no `home`.
 *
 * Say that `pot.bzl` defines `pot`, and `defs.bzl` and `legacy.bzl` export it again. If the README
 * loads it from `pot.bzl`, that is the home. If nothing loads it, `defs.bzl` is, by its name.
 */
import { remembered } from "../../base/memo.ts";
import type { DocSymbol } from "../../model/documentation.ts";
import { isDeprecated } from "../../model/symbols.ts";
import { type Candidate, loadedName } from "./evidence.ts";
import { objectionToFolder } from "./names.ts";

interface Export {
  readonly candidate: Candidate;
  readonly symbol: DocSymbol;
}

interface Context {
  readonly isMain: (candidate: Candidate) => boolean;
  readonly ownFileHabit: number;
}

const ENTRY_FILE = /(^|\/)defs?\.bzl$/;

/** The path of the home, for each entry that is away from it. */
export function findHomes(
  candidates: readonly Candidate[],
  isMain: (candidate: Candidate) => boolean,
): Map<DocSymbol, string> {
  const byIdentity = new Map<string, Export[]>();
  for (const candidate of candidates) {
    for (const symbol of candidate.module.symbols) {
      const identity = identityOf(symbol);
      if (identity) remembered(byIdentity, identity, () => []).push({ candidate, symbol });
    }
  }

  const context = { isMain, ownFileHabit: ownFileHabit(candidates) };
  const homes = new Map<DocSymbol, string>();
  for (const exports of byIdentity.values()) {
    if (exports.length === 1) continue;
    const ranked = bestFirst(exports, context);
    const homeOf = homesByName(ranked, isMain);
    for (const { candidate, symbol } of ranked) {
      const home = homeOf(symbol.name);
      if (home && home !== candidate) homes.set(symbol, home.module.path);
    }
  }
  return homes;
}

/** Undefined if nothing tells where the value comes from. */
function identityOf(symbol: DocSymbol): string | undefined {
  const { kind, position } = symbol;
  const origin = (kind === "unknown" && symbol.loadedFrom) || symbol.origin;
  if (!origin?.file) return undefined;

  // Two nested modules that have no names both call their files `//…`.
  const file = origin.file.startsWith("//") ? (position?.file ?? origin.file) : origin.file;
  // A module extension and a lambda have no name of their own.
  const name = origin.name ?? `${position?.line}:${position?.column}`;

  // Each call of a factory makes another function from the same nested `def`.
  const isNested = kind === "function" && (position?.column ?? 1) > 1;
  const mayBeMany = isNested || origin.name === undefined;
  return [kind, file, name, mayBeMany ? symbol.name : ""].join(" ");
}

/**
 * The best export is the home of all. But a second name that users are told to load, and that this
 * home lacks, would be in no list. So it gets a home of its own.
 */
function homesByName(
  ranked: readonly Export[],
  isMain: (candidate: Candidate) => boolean,
): (name: string) => Candidate | undefined {
  const best = ranked[0]?.candidate;
  const homes = new Map<string, Candidate>();
  for (const { candidate, symbol } of ranked) {
    if (candidate === best) homes.set(symbol.name, best);
  }
  for (const { candidate, symbol } of ranked) {
    const isTold = isMain(candidate) && candidate.mentions?.bySymbol.has(symbol.name);
    if (isTold && !homes.has(symbol.name)) homes.set(symbol.name, candidate);
  }
  return (name) => homes.get(name) ?? best;
}

/** Equals stay in the order of their paths. */
function bestFirst(exports: readonly Export[], context: Context): Export[] {
  const scored = exports.map((each) => ({ each, merits: meritsOf(each, context) }));
  scored.sort((a, b) => {
    const differences = b.merits.map((merit, index) => merit - (a.merits[index] ?? 0));
    return differences.find((difference) => difference !== 0) ?? 0;
  });
  return scored.map(({ each }) => each);
}

/** More is better, and an earlier merit outweighs all later ones. */
function meritsOf({ candidate, symbol }: Export, context: Context): number[] {
  const { module, configured, mentions, stardoc, folder } = candidate;
  const name = loadedName(symbol.name);
  const merits = [
    !symbol.doc?.hidden && !module.doc?.hidden,
    context.isMain(candidate),
    configured === "main",
    !module.restricted,
    !isDeprecated(symbol) && !module.doc?.deprecated,
    name === symbol.name,
    mentions?.bySymbol.get(name) ?? 0,
    objectionToFolder(folder) === undefined,
    stardoc !== undefined && (stardoc.symbols?.has(name) ?? true),
    isNamedFor(name, module.path) ? context.ownFileHabit : (mentions?.total ?? 0),
    ENTRY_FILE.test(module.path),
    // A file that exports another's symbol was written to offer it.
    symbol.position?.file !== module.path,
    -module.path.split("/").length,
  ];
  return merits.map(Number);
}

/**
 * How strongly users are told to load symbols from files that are named for them. Where the README
 * has `py_test` from `py_test.bzl`, the `py_import` that it omits belongs in `py_import.bzl`.
 */
function ownFileHabit(candidates: readonly Candidate[]): number {
  let sum = 0;
  for (const { module, mentions } of candidates) {
    for (const [name, weight] of mentions?.bySymbol ?? []) {
      if (isNamedFor(name, module.path)) sum += weight;
    }
  }
  return sum;
}

/** `py_info.bzl` is named for `PyInfo` too. */
function isNamedFor(symbolName: string, path: string): boolean {
  const plain = (name: string): string => name.replaceAll("_", "").toLowerCase();
  return plain(`/${path}`).endsWith(plain(`/${symbolName}.bzl`));
}
