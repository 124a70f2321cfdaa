/** The kind under which a symbol is shown, which for a function depends on what it does. */

import type {
  DocSymbol,
  FunctionSymbol,
  SymbolKind,
  TargetKind,
} from "../../model/documentation.ts";
import type { Words } from "../words.ts";

/** The order of a module's page. What most readers came for stands first. */
export const KIND_ORDER: readonly SymbolKind[] = [
  "rule",
  "macro",
  "moduleExtension",
  "repositoryRule",
  "type",
  "namespace",
  "function",
  "provider",
  "aspect",
  "subrule",
  "transition",
  "constant",
  "unknown",
];

/** Whether the function passes its `**kwargs` on to a rule. */
export function isWrapperMacro({ forwards }: FunctionSymbol): boolean {
  if (!forwards) return false;
  if (forwards.commonAttributes || forwards.passesName) return true;
  return forwards.attributes.some(({ from }) => from.length > 0);
}

/** Whether it wraps a rule, or else has the shape of a function that declares targets. */
export function looksLikeMacro(symbol: FunctionSymbol): boolean {
  const takesName = symbol.parameters[0]?.name === "name";
  return isWrapperMacro(symbol) || (takesName && !symbol.returns && !symbol.name.includes("."));
}

/** To its callers a function that wraps a rule is a macro, like a symbolic one. */
export function shownKind(symbol: DocSymbol): SymbolKind {
  return symbol.kind === "function" && isWrapperMacro(symbol) ? "macro" : symbol.kind;
}

/** The word for a symbol's kind. `parent` is the namespace or type that it is a member of. */
export function kindLabel(symbol: DocSymbol, words: Words, parent?: DocSymbol): string {
  if (symbol.kind === "unknown" && symbol.loadedFrom) return words.reexport;

  const isMethod = symbol.kind === "function" && parent?.kind === "type";
  return isMethod ? words.method : words[shownKind(symbol)];
}

/** The order of a package's page. */
export const TARGET_KIND_ORDER: readonly TargetKind[] = [
  "flag",
  "setting",
  "toolchainType",
  "platform",
  "constraintSetting",
  "constraintValue",
  "configSetting",
];

export function targetKindLabel(kind: TargetKind, words: Words): string {
  // `words.flag` is the badge of a rule that defines flags.
  return kind === "flag" ? words.flagTarget : words[kind];
}
