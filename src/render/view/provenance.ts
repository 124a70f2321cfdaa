/** Where a symbol comes from: its home among our modules, or the repository that it is loaded from. */

import type { DocSymbol, UnknownSymbol } from "../../model/documentation.ts";
import type { PageContext } from "./context.ts";
import { codePart, filled } from "./phrases.ts";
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
