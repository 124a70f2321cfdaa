/**
 * Compares two releases of a rule set, module by module.
 *
 * The first pass follows each old module and symbol to where it is now, and compares the pair.
 * Whatever that pass did not arrive at is new. Last, a change that shows in every module which
 * exports a symbol is kept only at the symbol's home.
 */
import type { DocModule, DocSymbol, Documentation } from "../model/documentation.ts";
import { ownerOf } from "../model/symbols.ts";
import {
  type Change,
  code,
  type Finding,
  finding,
  type OptionalScope,
  textOrder,
} from "./change.ts";
import { SymbolTable } from "./moves.ts";
import { compareSymbol, mayHaveMoreMembers, nounOf } from "./symbols.ts";
import { compareTargets } from "./targets.ts";

/** One side of a comparison. */
export interface Api {
  readonly documentation: Documentation;
  /** The paths of modules that are there but could not be evaluated. Nothing is said about them. */
  readonly unreadable?: readonly string[];
  /** The paths of the modules that no input stands for, such as those of a nested Bazel module. */
  readonly added?: ReadonlySet<string>;
}

/**
 * The changes from `before` to `after`, by module and then by symbol. Those in an optional scope
 * are advisory, unless the scope is among `checked`.
 */
export function compareReleases(
  before: Api,
  after: Api,
  checked: readonly OptionalScope[] = [],
): Change[] {
  const changes = [
    ...new Comparison(before, after).changes(),
    ...compareTargets(before.documentation.packages, after.documentation.packages),
  ];
  const weigh = (change: Change): Change => {
    const isChecked = change.scope === undefined || checked.includes(change.scope);
    return isChecked ? change : { ...change, breaking: false, advisory: true };
  };
  return changes.map(weigh).sort(byPlace);
}

function byPlace(a: Change, b: Change): number {
  return textOrder(a.module, b.module) || textOrder(a.symbol ?? "", b.symbol ?? "");
}

/** A change, with the entry on which it shows. */
interface Found {
  readonly change: Change;
  readonly entry?: DocSymbol;
}

class Comparison {
  private readonly old: SymbolTable;
  private readonly now: SymbolTable;
  private readonly unreadable: ReadonlySet<string>;
  /** The paths of the modules that were asked for in either release. */
  private readonly asked: ReadonlySet<string>;
  private readonly comparesConstants: boolean;
  /** The modules and symbols of the new release that something in the old one led to. */
  private readonly arrivals = new Set<DocSymbol | DocModule | undefined>();
  private readonly found: Found[] = [];

  constructor(before: Api, after: Api) {
    this.old = new SymbolTable(before.documentation);
    this.now = new SymbolTable(after.documentation);
    this.unreadable = new Set([...(before.unreadable ?? []), ...(after.unreadable ?? [])]);
    this.asked = new Set([...askedPaths(before), ...askedPaths(after)]);
    this.comparesConstants =
      listsConstants(before.documentation) && listsConstants(after.documentation);
  }

  changes(): Change[] {
    for (const module of this.comparedModules(this.old)) this.followModule(module);
    for (const module of this.comparedModules(this.now)) this.findAdditions(module);
    return onceEach(this.found);
  }

  private comparedModules(release: SymbolTable): DocModule[] {
    return [...release.modules.values()].filter(
      ({ path, doc }) => !this.unreadable.has(path) && !doc?.hidden,
    );
  }

  private comparedSymbols({ symbols }: DocModule): DocSymbol[] {
    return symbols.filter(({ doc }) => !doc?.hidden);
  }

  private followModule(module: DocModule): void {
    const { path } = module;
    const successor = this.old.findModuleIn(this.now, path);
    if (successor === undefined) {
      this.add(path, undefined, [finding("removed", "module removed", { breaks: true })]);
    } else if (successor !== path) {
      this.add(successor, undefined, [moved("module", path)], path);
    } else {
      this.add(path, undefined, compareModuleDocs(module, this.now.modules.get(path)));
    }
    this.arrivals.add(this.now.modules.get(successor ?? path));
    for (const symbol of this.comparedSymbols(module)) this.followSymbol(symbol, path, successor);
  }

  private followSymbol(symbol: DocSymbol, path: string, successor: string | undefined): void {
    const { old, now } = this;
    const { name } = symbol;
    const noun = nounOf(symbol);
    const isGone = !now.get(path, name);
    if (isGone && symbol.doc?.removed) return;
    if (isGone && symbol.unmarked && !this.comparesConstants) return;

    // A symbol that may only be out of sight is not looked for in other modules.
    const uncertain = isGone && mayHide(now, path, name);
    const place = uncertain ? undefined : old.findSymbolIn(now, path, name);
    const counterpart = place === undefined ? undefined : now.get(place, name);
    if (place === undefined || !counterpart) {
      this.add(path, symbol, [finding("removed", `${noun} removed`, { breaks: true, uncertain })]);
      return;
    }
    if (counterpart.doc?.hidden) {
      this.add(path, symbol, [finding("removed", `${noun} is no longer documented`)]);
      return;
    }

    this.arrivals.add(counterpart);
    // The old entry decides whether it is API, and the new one where it is at home.
    const entry = { ...counterpart, unmarked: symbol.unmarked };
    if (place !== path && place !== successor) this.add(place, entry, [moved(noun, path)], path);
    // A symbol that its new module already had is compared there.
    if (place === path || !old.get(place, name)) {
      this.add(place, entry, compareSymbol(symbol, counterpart), path);
    }
  }

  private findAdditions(module: DocModule): void {
    const { path } = module;
    if (!this.arrivals.has(module) && !this.old.modules.has(path)) {
      this.add(path, undefined, [finding("added", "module added")]);
    }
    for (const symbol of this.comparedSymbols(module)) {
      if (this.arrivals.has(symbol) || this.old.get(path, symbol.name)) continue;
      if (symbol.unmarked && !this.comparesConstants) continue;
      const uncertain = mayHide(this.old, path, symbol.name);
      this.add(path, symbol, [finding("added", `${nounOf(symbol)} added`, { uncertain })]);
    }
  }

  /** `loadedFrom` is the module that users have loaded it from so far. */
  private add(
    module: string,
    entry: DocSymbol | undefined,
    findings: readonly Finding[],
    loadedFrom = module,
  ): void {
    const scope = this.scopeOf(entry, loadedFrom);
    for (const { kind, member, ...rest } of findings) {
      const change = {
        kind,
        module,
        symbol: entry?.name,
        member,
        ...rest,
        ...(scope && { scope }),
      };
      this.found.push({ change, entry });
    }
  }

  private scopeOf(entry: DocSymbol | undefined, path: string): OptionalScope | undefined {
    if (entry?.unmarked) return "constants";
    return this.asked.has(path) ? undefined : "extra-modules";
  }
}

function askedPaths({ documentation, added }: Api): string[] {
  return documentation.modules.map(({ path }) => path).filter((path) => !added?.has(path));
}

/**
 * Some stored models have only the constants with a `#:` comment, and next to one of those all the
 * others would seem new. They are told by having none of the facts that came with the others.
 */
function listsConstants({ modules, packages, bazelModules }: Documentation): boolean {
  if (packages || bazelModules) return true;
  return modules.some(({ symbols }) => symbols.some(({ unmarked }) => unmarked));
}

/** Drops each change to a re-export that its home has too. */
function onceEach(found: readonly Found[]): Change[] {
  const keyAt = (module: string, { change, entry }: Found): string => {
    const definition = entry?.origin?.name ? entry.origin : entry?.name;
    return JSON.stringify([
      module,
      definition,
      change.member,
      change.description,
      change.uncertain,
      change.scope,
    ]);
  };
  const atHomes = found.filter(({ entry }) => entry?.home === undefined);
  const told = new Set(atHomes.map((each) => keyAt(each.change.module, each)));
  const isRepeat = (each: Found): boolean =>
    each.entry?.home !== undefined && told.has(keyAt(each.entry.home, each));
  return found.filter((each) => !isRepeat(each)).map(({ change }) => change);
}

function moved(noun: string, from: string): Finding {
  return finding("moved", `${noun} moved here from ${code(from)}`, { breaks: true });
}

function compareModuleDocs(before: DocModule, after: DocModule | undefined): Finding[] {
  if (after?.doc?.hidden) return [finding("removed", "module is no longer documented")];
  const isNewlyDeprecated = after?.doc?.deprecated && !before.doc?.deprecated;
  return isNewlyDeprecated ? [finding("deprecated", "module deprecated")] : [];
}

/** Whether a namespace around `name` is not fully known in this release. */
function mayHide(release: SymbolTable, path: string, name: string): boolean {
  for (let owner = ownerOf(name); owner !== ""; owner = ownerOf(owner)) {
    const namespace = release.get(path, owner);
    if (!namespace) continue;
    // A struct that is shown as one value does not list its members.
    if (namespace.kind === "constant" || mayHaveMoreMembers(namespace)) return true;
  }
  return false;
}
