/** Finds symbols and their members across the site, by name or by origin, in constant time. */
import type { DocSymbol, Origin, SymbolReference } from "../model/documentation.ts";
import { ownerOf } from "../model/symbols.ts";
import { membersOf } from "./members.ts";
import { isPrivate, type Page } from "./pages.ts";

/** A symbol, or one of its members, on a page. */
export interface IndexedSymbol {
  readonly page: Page;
  readonly symbol: DocSymbol;
  readonly anchor: string;
}

/** The rules and aspects that have to do with a provider. */
export interface ProviderUses {
  readonly providedBy: IndexedSymbol[];
  readonly requiredBy: IndexedSymbol[];
}

interface Table {
  readonly byName: Map<string, IndexedSymbol>;
  readonly byOrigin: Map<string, IndexedSymbol>;
}

export class SymbolIndex {
  private readonly site = newTable();
  private readonly tables = new Map<Page, Table>();
  private readonly memberAnchors = new WeakMap<DocSymbol, Map<string, string>>();
  private uses: Map<string, ProviderUses> | undefined;

  constructor(private readonly pages: readonly Page[]) {
    for (const page of pages) {
      const own = newTable();
      this.tables.set(page, own);
      for (const symbol of page.module?.symbols ?? []) {
        const entry = { page, symbol, anchor: symbol.name };
        const origin = originKey(symbol.origin);
        for (const table of [own, this.site]) {
          keepBest(table.byName, symbol.name, entry);
          if (origin) keepBest(table.byOrigin, origin, entry);
        }
      }
    }
  }

  /** `symbol`, `symbol.member` or `extension.tag.attribute`, on one page or else anywhere. */
  find(name: string, page?: Page): IndexedSymbol | undefined {
    const names = (page ? this.tables.get(page) : this.site)?.byName;
    const whole = names?.get(name);
    if (whole) return whole;
    for (const owner of [ownerOf(name), ownerOf(ownerOf(name))]) {
      const entry = names?.get(owner);
      const anchor = entry && this.memberAnchor(entry.symbol, name.slice(owner.length + 1));
      if (entry && anchor) return { ...entry, anchor };
    }
    return undefined;
  }

  memberAnchor(symbol: DocSymbol, name: string): string | undefined {
    let anchors = this.memberAnchors.get(symbol);
    if (!anchors) {
      // Reversed, so that a field wins over the constructor's parameter of the same name.
      const members = membersOf(symbol).reverse();
      anchors = new Map(members.map((member) => [member.name, member.anchor]));
      this.memberAnchors.set(symbol, anchors);
    }
    return anchors.get(name);
  }

  /** The very value that is referred to, under whatever name it is documented, and on `near` if it is there. */
  findReference({ name, origin }: SymbolReference, near?: Page): IndexedSymbol | undefined {
    const key = originKey(origin) ?? "";
    const own = near && this.tables.get(near);
    const same = own?.byOrigin.get(key) ?? this.site.byOrigin.get(key);
    if (same) return same;
    const namesake = own?.byName.get(name) ?? this.site.byName.get(name);
    const isAnother = key && originKey(namesake?.symbol.origin) && !namesake?.page.module?.builtin;
    return isAnother ? undefined : namesake;
  }

  usesOf(provider: DocSymbol): ProviderUses | undefined {
    this.uses ??= this.collectUses();
    return this.uses.get(identityOf(provider));
  }

  names(): Iterable<string> {
    return this.site.byName.keys();
  }

  private collectUses(): Map<string, ProviderUses> {
    const uses = new Map<string, ProviderUses>();
    const note = (
      role: keyof ProviderUses,
      providers: readonly SymbolReference[] | undefined,
      user: IndexedSymbol,
    ): void => {
      for (const reference of providers ?? []) {
        const provider = this.findReference(reference, user.page)?.symbol;
        if (!provider) continue;
        const known = uses.get(identityOf(provider)) ?? { providedBy: [], requiredBy: [] };
        uses.set(identityOf(provider), known);
        if (known[role].at(-1)?.symbol !== user.symbol) known[role].push(user);
      }
    };
    for (const page of this.pages) {
      for (const symbol of page.module?.symbols ?? []) {
        const entry = { page, symbol, anchor: symbol.name };
        // A rule that several modules export is listed once.
        if ((this.site.byOrigin.get(originKey(symbol.origin) ?? "") ?? entry).symbol !== symbol)
          continue;
        if ("provides" in symbol) note("providedBy", symbol.provides, entry);
        if (symbol.kind === "aspect") note("requiredBy", symbol.requiredProviders?.flat(), entry);
        for (const { kind, item, anchor } of membersOf(symbol)) {
          if (kind === "attribute")
            note("requiredBy", item.providers?.flat(), { page, symbol, anchor });
        }
      }
    }
    return uses;
  }
}

function newTable(): Table {
  return { byName: new Map(), byOrigin: new Map() };
}

function originKey(origin: Origin | undefined): string | undefined {
  return origin?.file && origin.name ? `${origin.file}%${origin.name}` : undefined;
}

function identityOf(symbol: DocSymbol): string {
  return originKey(symbol.origin) ?? symbol.name;
}

function keepBest(entries: Map<string, IndexedSymbol>, key: string, entry: IndexedSymbol): void {
  const known = entries.get(key);
  if (!known || drawbacks(entry) < drawbacks(known)) entries.set(key, entry);
}

/** Of several with one name, links go to the one with the least of these, worst first. */
function drawbacks({ page, symbol }: IndexedSymbol): number {
  const isCatchAll = /(?:^|\/)defs\.bzl$/.test(page.source);
  const all = [symbol.kind === "unknown", isPrivate(page), symbol.name.includes("."), isCatchAll];
  return all.reduce((sum, has) => 2 * sum + Number(has), 0);
}
