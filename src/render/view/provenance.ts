/** Where a symbol comes from: its home, an absent repository, or the rule that it wraps. */

import type { IndexedSymbol } from "../../link/symbol-index.ts";
import type { DocSymbol, UnknownSymbol } from "../../model/documentation.ts";
import type { PageContext } from "./context.ts";
import { codePart, filled } from "./phrases.ts";
import { summaryOf } from "./summary.ts";
import type { Phrase } from "./types.ts";

/** For an entry away from the symbol's home. */
export function homeLine(symbol: DocSymbol, context: PageContext): Phrase | undefined {
  const home = context.site.linker.symbols.homeOf(symbol);
  const label = home?.page.module?.label;
  if (!home || !label) return undefined;

  const { words } = context;
  const url = context.urlOf(home);
  if (home.symbol.name === symbol.name) {
    return filled(words.homeIs, { module: codePart(label, url) });
  }
  const name = codePart(home.symbol.name, url);
  return filled(words.homeIsRenamed, { name, module: codePart(label) });
}

/** For a name that is only loaded from a repository that could not be seen, and passed on. */
export function reexportLine(symbol: UnknownSymbol, context: PageContext): Phrase | undefined {
  const { file, name = symbol.name } = symbol.loadedFrom ?? {};
  if (!file) return undefined;

  const { words, site } = context;
  const url = context.urlOf(site.linker.outsideDocs({ name, origin: { name, file } }));
  if (name === symbol.name) return filled(words.reexported, { module: codePart(file, url) });
  return filled(words.reexportedAs, { name: codePart(name, url), module: codePart(file) });
}

/** A macro often leaves the describing to the rule of its own name, so this quotes that rule. */
export function wrappedRuleLine(symbol: DocSymbol, context: PageContext): Phrase | undefined {
  const rule = wrappedNamesake(symbol, context);
  if (!rule) return undefined;

  const link = codePart(rule.symbol.name, context.urlOf(rule));
  const summary = summaryOf(rule.symbol.doc?.markdown);
  return [...filled(context.words.wrapsRule, { rule: link }), { text: " " }, ...summary];
}

/** The documented rule that a macro wraps under the rule's own name, if the macro says little. */
export function wrappedNamesake(
  symbol: DocSymbol,
  { site }: PageContext,
): IndexedSymbol | undefined {
  if (symbol.kind !== "function" || !saysLittle(symbol)) return undefined;

  for (const target of symbol.forwards?.targets ?? []) {
    const found = target.origin && site.linker.symbols.findReference(target);
    const { kind, name, doc } = found?.symbol ?? {};
    if (kind === "rule" && name === symbol.name && doc?.markdown) return found;
  }
  return undefined;
}

/** It has no text, or only one line that sends the reader elsewhere. */
function saysLittle({ doc }: DocSymbol): boolean {
  return !doc?.markdown || /^See\b.*$/.test(doc.markdown.trim());
}
