/** Compares two releases of a rule set, module by module. */
import type { DocModule, DocSymbol, Documentation } from "../model/documentation.ts";
import { type Change, code, type Finding, finding } from "./change.ts";
import { SymbolTable } from "./moves.ts";
import { compareSymbol, isIncomplete, nounOf } from "./symbols.ts";

/** One side of a comparison. */
export interface Api {
  readonly documentation: Documentation;
  /** The paths of modules that are there but could not be evaluated. Nothing is said about them. */
  readonly unreadable?: readonly string[];
}

/** The changes from `before` to `after`, by module and then by symbol. */
export function compareReleases(before: Api, after: Api): Change[] {
  const [old, now] = [new SymbolTable(before.documentation), new SymbolTable(after.documentation)];
  const unreadable = new Set([...(before.unreadable ?? []), ...(after.unreadable ?? [])]);
  const visible = ({ path, doc }: DocModule): boolean => !unreadable.has(path) && !doc?.hidden;
  const changes: Change[] = [];
  const add = (module: string, symbol: string | undefined, ...findings: Finding[]): void => {
    for (const { kind, member, ...rest } of findings)
      changes.push({ kind, module, symbol, member, ...rest });
  };
  const arrivals = new Set<DocSymbol | DocModule | undefined>();

  for (const module of before.documentation.modules.filter(visible)) {
    const { path } = module;
    const successor = old.findModuleIn(now, path);
    if (successor === undefined)
      add(path, undefined, finding("removed", "module removed", { breaks: true }));
    else if (successor !== path) add(successor, undefined, moved("module", path));
    else add(path, undefined, ...compareModuleDocs(module, now.modules.get(path)));
    arrivals.add(now.modules.get(successor ?? path));

    for (const symbol of module.symbols.filter(({ doc }) => !doc?.hidden)) {
      const { name } = symbol;
      if (symbol.doc?.removed && !now.get(path, name)) continue;
      const uncertain = mayHide(now, path, name);
      const home =
        uncertain && !now.get(path, name) ? undefined : old.findSymbolIn(now, path, name);
      const counterpart = home === undefined ? undefined : now.get(home, name);
      if (home === undefined || !counterpart) {
        add(
          path,
          name,
          finding("removed", `${nounOf(symbol)} removed`, { breaks: true, uncertain }),
        );
      } else if (counterpart.doc?.hidden) {
        add(path, name, finding("removed", `${nounOf(symbol)} is no longer documented`));
      } else {
        if (home !== path && home !== successor) add(home, name, moved(nounOf(symbol), path));
        // A symbol that its new module already had is compared there.
        if (home === path || !old.get(home, name))
          add(home, name, ...compareSymbol(symbol, counterpart));
        arrivals.add(counterpart);
      }
    }
  }

  for (const module of after.documentation.modules.filter(visible)) {
    const { path } = module;
    if (!arrivals.has(module) && !old.modules.has(path))
      add(path, undefined, finding("added", "module added"));
    for (const symbol of module.symbols) {
      if (symbol.doc?.hidden || arrivals.has(symbol) || old.get(path, symbol.name)) continue;
      add(
        path,
        symbol.name,
        finding("added", `${nounOf(symbol)} added`, { uncertain: mayHide(old, path, symbol.name) }),
      );
    }
  }
  return changes.sort((a, b) => order(a.module, b.module) || order(a.symbol ?? "", b.symbol ?? ""));
}

function moved(noun: string, from: string): Finding {
  return finding("moved", `${noun} moved here from ${code(from)}`, { breaks: true });
}

function compareModuleDocs(before: DocModule, after: DocModule | undefined): Finding[] {
  if (after?.doc?.hidden) return [finding("removed", "module is no longer documented")];
  return after?.doc?.deprecated && !before.doc?.deprecated
    ? [finding("deprecated", "module deprecated")]
    : [];
}

/** Whether a namespace around `name` is not fully known in this release. */
function mayHide(release: SymbolTable, path: string, name: string): boolean {
  for (let dot = name.indexOf("."); dot !== -1; dot = name.indexOf(".", dot + 1)) {
    const namespace = release.get(path, name.slice(0, dot));
    if (namespace && isIncomplete(namespace)) return true;
  }
  return false;
}

function order(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
