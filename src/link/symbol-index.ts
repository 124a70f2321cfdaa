/** Finds symbols and their members across the site, by name or by origin, in constant time. */
import { remembered } from "../base/memo.ts";
import type { DocSymbol, Origin, SymbolReference } from "../model/documentation.ts";
import { ownerOf } from "../model/symbols.ts";
import { type BazelModules, repositoryOf } from "./bazel-modules.ts";
import { membersOf } from "./members.ts";
import { isMovedProvider } from "./outside-docs.ts";
import { isPrivate, isSecondary, type Page } from "./pages.ts";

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

/** The best entry for each name and origin within some part of the site. */
interface Table {
  readonly byName: Map<string, IndexedSymbol>;
  readonly byOrigin: Map<string, IndexedSymbol>;
}

export class SymbolIndex {
  private readonly site = newTable();
  /** What describes a name of Bazel's own. */
  private readonly builtins = newTable();
  private readonly dependencies = newTable();
  /** By the folder of a Bazel module. */
  private readonly bazelModuleTables = new Map<string, Table>();
  private readonly pageTables = new Map<Page, Table>();
  /** The same tables, by the path and by the label of the page's module. */
  private readonly fileTables = new Map<string, Table>();
  private readonly memberAnchors = new WeakMap<DocSymbol, Map<string, string>>();
  private uses: Map<string, ProviderUses> | undefined;

  constructor(
    private readonly pages: readonly Page[],
    private readonly bazelModules: BazelModules,
  ) {
    for (const page of pages) {
      const tables = this.tablesToFill(page);
      const repository = repositoryOf(page.module?.label ?? "");
      for (const symbol of page.module?.symbols ?? []) {
        const entry = { page, symbol, anchor: symbol.name };
        const origin = originKeyOf(symbol);
        for (const table of tables) {
          this.keepBest(table.byName, symbol.name, entry);
          if (origin) this.keepBest(table.byOrigin, origin, entry);
        }
        if (isMovedProvider(symbol.name, repository)) {
          this.keepBest(this.builtins.byName, symbol.name, entry);
        }
      }
    }
  }

  /** `symbol`, `symbol.member` or `extension.tag.attribute`, on one page or else anywhere. */
  find(name: string, page?: Page): IndexedSymbol | undefined {
    return this.findIn(page ? this.pageTables.get(page) : this.site, name);
  }

  /** Like `find`, on any page that a text on `from` may mean. Its own Bazel module is first. */
  findFrom(name: string, from: Page): IndexedSymbol | undefined {
    const own = this.bazelModuleTables.get(this.bazelModules.rootOf(from));
    // A dependency knows nothing of the workspace that uses it.
    const others = this.bazelModules.isDependency(from) ? this.dependencies : this.site;
    return this.findIn(own, name) ?? this.findIn(others, name);
  }

  /** The entry that `symbol.home` names. Undefined for a symbol that is at home. */
  homeOf(symbol: DocSymbol): IndexedSymbol | undefined {
    const table = symbol.home === undefined ? undefined : this.fileTables.get(symbol.home);
    const origin = originKeyOf(symbol);
    const namesake = table?.byName.get(symbol.name);
    if (namesake && originKeyOf(namesake.symbol) === origin) return namesake;
    // The home may export it under another name.
    return table?.byOrigin.get(origin ?? "") ?? namesake;
  }

  /** The same symbol or member, at the symbol's home. */
  atHome(entry: IndexedSymbol): IndexedSymbol {
    const home = this.homeOf(entry.symbol);
    if (!home) return entry;
    return { ...home, anchor: home.symbol.name + entry.anchor.slice(entry.symbol.name.length) };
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

  /**
   * The very value that is referred to, under whatever name it is documented. That is at its home,
   * or for a symbol that has none on `near` if it is there.
   */
  findReference(reference: SymbolReference, near?: Page): IndexedSymbol | undefined {
    const key = originKey(reference.origin) ?? "";
    const own = near && this.pageTables.get(near);
    const entry =
      own?.byOrigin.get(key) ?? this.site.byOrigin.get(key) ?? this.findNamesake(reference, near);
    return entry && this.atHome(entry);
  }

  usesOf(provider: DocSymbol): ProviderUses | undefined {
    this.uses ??= this.collectUses();
    return this.uses.get(identityOf(provider));
  }

  names(): Iterable<string> {
    return this.site.byName.keys();
  }

  /** A symbol that may be the one referred to, although no origin says so. */
  private findNamesake({ name, origin }: SymbolReference, near?: Page): IndexedSymbol | undefined {
    const namesake = near ? (this.find(name, near) ?? this.findFrom(name, near)) : this.find(name);
    const whole = namesake?.symbol.name === name ? namesake : undefined;
    if (!origin?.file) return origin?.unseen ? undefined : whole;

    // The origin of an unseen value is only the file that it was loaded from.
    const originalName = origin.name ?? name;
    const loaded = origin.unseen && this.fileTables.get(origin.file)?.byName.get(originalName);
    if (loaded) return loaded;

    // Bazel's `CcInfo` and rules_cc's are one provider, and a page about either will do.
    const repository = repositoryOf(origin.file);
    const isBazels = origin.file === "<native>" || isMovedProvider(originalName, repository);
    const described = isBazels ? this.builtins.byName.get(originalName) : undefined;
    if (described) return described;

    // Only a symbol that does not tell its own origin is left, and only in the same repository.
    if (!whole || origin.file === "<native>" || originKeyOf(whole.symbol)) return undefined;
    const label = whole.page.module?.label ?? "";
    return repositoryOf(label) === repository ? whole : undefined;
  }

  private findIn(table: Table | undefined, name: string): IndexedSymbol | undefined {
    const whole = table?.byName.get(name);
    if (whole) return whole;

    for (const owner of [ownerOf(name), ownerOf(ownerOf(name))]) {
      const entry = table?.byName.get(owner);
      const anchor = entry && this.memberAnchor(entry.symbol, name.slice(owner.length + 1));
      if (entry && anchor) return { ...entry, anchor };
    }
    return undefined;
  }

  /** Makes the page's own table, and gives it with all the others that its symbols belong in. */
  private tablesToFill(page: Page): Table[] {
    const own = newTable();
    this.pageTables.set(page, own);
    this.fileTables.set(page.source, own);
    if (page.module) this.fileTables.set(page.module.label, own);

    const root = this.bazelModules.rootOf(page);
    const tables = [own, this.site, remembered(this.bazelModuleTables, root, newTable)];
    if (page.module?.builtin) tables.push(this.builtins);
    if (this.bazelModules.isDependency(page)) tables.push(this.dependencies);
    return tables;
  }

  private keepBest(entries: Map<string, IndexedSymbol>, key: string, entry: IndexedSymbol): void {
    const known = entries.get(key);
    if (!known || this.drawbacks(entry) < this.drawbacks(known)) entries.set(key, entry);
  }

  /** Of several with one name, links go to the one with the lowest number. */
  private drawbacks({ page, symbol }: IndexedSymbol): number {
    const worstFirst = [
      symbol.kind === "unknown",
      this.bazelModules.isDependency(page),
      isSecondary(page),
      symbol.home !== undefined,
      isPrivate(page),
      symbol.name.includes("."),
      /(?:^|\/)defs\.bzl$/.test(page.source),
    ];
    return worstFirst.reduce((sum, has) => 2 * sum + Number(has), 0);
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
        const known = remembered(uses, identityOf(provider), () => {
          return { providedBy: [], requiredBy: [] };
        });
        if (known[role].at(-1)?.symbol !== user.symbol) known[role].push(user);
      }
    };

    for (const entry of this.distinctSymbols()) {
      const { symbol } = entry;
      if ("provides" in symbol) note("providedBy", symbol.provides, entry);
      if (symbol.kind === "aspect") note("requiredBy", symbol.requiredProviders?.flat(), entry);
      for (const { kind, item, anchor } of membersOf(symbol)) {
        if (kind === "attribute") note("requiredBy", item.providers?.flat(), { ...entry, anchor });
      }
    }
    return uses;
  }

  /** A symbol that several modules export comes once. */
  private *distinctSymbols(): Generator<IndexedSymbol> {
    for (const page of this.pages) {
      for (const symbol of page.module?.symbols ?? []) {
        const entry = { page, symbol, anchor: symbol.name };
        const best = this.site.byOrigin.get(originKeyOf(symbol) ?? "") ?? entry;
        if (this.atHome(best).symbol === symbol) yield entry;
      }
    }
  }
}

function newTable(): Table {
  return { byName: new Map(), byOrigin: new Map() };
}

/** The same text for two origins of the same value. */
export function originKey(origin: Origin | undefined): string | undefined {
  return origin?.file && origin.name ? `${origin.file}%${origin.name}` : undefined;
}

function originKeyOf(symbol: DocSymbol): string | undefined {
  const loadedFrom = symbol.kind === "unknown" ? symbol.loadedFrom : undefined;
  return originKey(loadedFrom ?? symbol.origin);
}

function identityOf(symbol: DocSymbol): string {
  return originKeyOf(symbol) ?? symbol.name;
}
