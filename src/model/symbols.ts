/** What follows from a symbol or parameter alone, and must be the same in every stage. */
import type { DocSymbol, Parameter, SymbolKind } from "./documentation.ts";

/** `a.b` for `a.b.c`; empty for a name with no dot. */
export function ownerOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf(".")));
}

/** Whether `name` is the symbol `wanted`, or a member of that struct. */
export function isSelectedBy(wanted: string, name: string): boolean {
  return name === wanted || name.startsWith(`${wanted}.`);
}

export function starredName({ name, kind }: Parameter): string {
  return kind === "kwargs" ? `**${name}` : kind === "varargs" ? `*${name}` : name;
}

export function isDeprecated(symbol: DocSymbol): boolean {
  return Boolean(symbol.doc?.deprecated || (symbol.kind === "function" && symbol.deprecated));
}

/** `repository rule` for `repositoryRule`. */
export function kindInWords(kind: SymbolKind): string {
  return kind.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}
