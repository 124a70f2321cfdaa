/** Finds modules whose names users load from another, where they mean something else. */
import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import type { Candidate } from "./evidence.ts";

interface Advised {
  readonly module: DocModule;
  readonly originFile: string | undefined;
}

/** The symbols of the modules that users are told to load, or that Stardoc is given. */
export function advisedSymbols(candidates: readonly Candidate[]): Map<string, Advised> {
  const advised = new Map<string, Advised>();
  for (const { module, mentions, stardoc } of candidates) {
    if (!mentions && !stardoc) continue;
    for (const { name, origin } of module.symbols) {
      advised.set(nameWithin(module, name), { module, originFile: origin?.file });
    }
  }
  return advised;
}

/**
 * Beside its macros, a project often exports the bare rules or older macros under the same names.
 * If users are told to load all of a module's names elsewhere, this gives one such place.
 */
export function rivalOf(
  { module }: Candidate,
  advised: ReadonlyMap<string, Advised>,
): DocModule | undefined {
  const symbols = module.symbols.filter(({ unmarked }) => !unmarked);
  const namesakes = symbols.map(({ name }) => advised.get(nameWithin(module, name)));
  if (namesakes.includes(undefined)) return undefined;

  const shadowed = symbols.findIndex((symbol, index) => {
    return declaresTargets(symbol) && symbol.origin?.file !== namesakes[index]?.originFile;
  });
  return namesakes[shadowed]?.module;
}

export function declaresTargets(symbol: DocSymbol): boolean {
  if (symbol.kind === "function") return symbol.forwards !== undefined;
  return symbol.kind === "rule" || symbol.kind === "macro";
}

/** Each Bazel module has names of its own. */
function nameWithin({ label }: DocModule, name: string): string {
  return `${label.slice(0, label.indexOf("//"))} ${name}`;
}
