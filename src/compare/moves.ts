/** Finds a release's modules and symbols again in another release, following those that moved. */
import type { DocModule, DocSymbol, Documentation } from "../model/documentation.ts";
import { byName } from "./change.ts";

/** A release's symbols by place and by name. */
export class SymbolTable {
  readonly modules = new Map<string, DocModule>();
  private readonly byPath = new Map<string, Map<string, DocSymbol>>();
  private readonly pathsByName = new Map<string, string[]>();

  constructor(documentation: Documentation) {
    for (const module of documentation.modules) {
      this.modules.set(module.path, module);
      this.byPath.set(module.path, byName(module.symbols));
      for (const { name } of module.symbols) {
        const paths = this.pathsByName.get(name);
        if (paths) paths.push(module.path);
        else this.pathsByName.set(name, [module.path]);
      }
    }
  }

  get(path: string, name: string): DocSymbol | undefined {
    return this.byPath.get(path)?.get(name);
  }

  /**
   * The module of `other` that has this symbol. A namesake counts only if it is new there, or the
   * same definition.
   */
  findSymbolIn(other: SymbolTable, path: string, name: string): string | undefined {
    if (other.get(path, name)) return path;
    const symbol = this.get(path, name);
    if (!symbol) return undefined;
    const candidates = (other.pathsByName.get(name) ?? []).filter((candidate) => {
      if (other.get(candidate, name)?.kind !== symbol.kind) return false;
      const namesake = this.get(candidate, name);
      return !namesake || sameDefinition(symbol, namesake);
    });
    if (candidates.length <= 1) return candidates[0];
    return (
      candidates.find((candidate) => fileName(candidate) === fileName(path)) ??
      candidates.find((candidate) => sameDefinition(symbol, other.get(candidate, name)))
    );
  }

  /** The module of `other` with this path, or else the one that has most of its symbols. */
  findModuleIn(other: SymbolTable, path: string): string | undefined {
    if (other.modules.has(path)) return path;
    const symbols = this.modules.get(path)?.symbols ?? [];
    const votes = new Map<string, number>();
    for (const { name } of symbols) {
      const place = this.findSymbolIn(other, path, name);
      if (place === undefined) continue;
      const count = (votes.get(place) ?? 0) + 1;
      if (count * 2 > symbols.length) return place;
      votes.set(place, count);
    }
    return undefined;
  }
}

/**
 * For each module of the earlier releases that is gone from `current`, the module that took its
 * place.
 */
export function movedModules(
  earlier: readonly SymbolTable[],
  current: SymbolTable,
): Map<string, string> {
  const moves = new Map<string, string>();
  for (const release of earlier) {
    for (const path of release.modules.keys()) {
      const successor = release.findModuleIn(current, path);
      if (successor !== undefined && successor !== path) moves.set(path, successor);
    }
  }
  return moves;
}

function sameDefinition({ origin }: DocSymbol, other: DocSymbol | undefined): boolean {
  return (
    origin?.file !== undefined &&
    origin.file === other?.origin?.file &&
    origin.name === other.origin.name
  );
}

function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
