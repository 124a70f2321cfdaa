/** Which parts of a symbol rest on something that could not be evaluated. */
import type { DocSymbol, Doubt, SymbolPart } from "./documentation.ts";

/** A model that only lists expressions does not say what they touch, so it may be anything. */
export function doubtsOf(symbol: DocSymbol): readonly Doubt[] {
  if (symbol.doubts?.length) return symbol.doubts;
  return (symbol.incomplete ?? []).map((expression) => ({ part: "identity", expression }));
}

/** The doubts about one part as a whole or, with `member`, about that part of one member. */
export function doubtsAbout(symbol: DocSymbol, part: SymbolPart, member?: string): Doubt[] {
  return doubtsOf(symbol).filter((doubt) => {
    if (doubt.part === "identity") return true;
    return doubt.part === part && doubt.member === member;
  });
}
