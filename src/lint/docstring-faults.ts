import type { DocSymbol, DocstringFault } from "../model/documentation.ts";
import type { Finding } from "./rule.ts";

/** The flaws of one kind that the docstring reader noted, in functions and in providers' `init`. */
export function docstringFaults(
  symbols: readonly DocSymbol[],
  kind: DocstringFault["kind"],
): Finding[] {
  return symbols.flatMap((symbol) => {
    const owner = symbol.kind === "provider" ? symbol.init : symbol;
    if (owner?.kind !== "function") return [];
    return (owner.docstringFaults ?? [])
      .filter((fault) => fault.kind === kind)
      .map(({ message, position = owner.position }) => ({ message, position }));
  });
}
