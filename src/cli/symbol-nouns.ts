import type { SymbolKind } from "../model/documentation.ts";

/** What the terminal calls each kind of symbol, in the order of a run's summary. */
export const SYMBOL_NOUNS: Readonly<Record<SymbolKind, string>> = {
  rule: "rule",
  macro: "symbolic macro",
  function: "function",
  provider: "provider",
  aspect: "aspect",
  repositoryRule: "repository rule",
  moduleExtension: "module extension",
  subrule: "subrule",
  transition: "transition",
  namespace: "namespace",
  type: "type",
  constant: "constant",
  unknown: "unknown value",
};
