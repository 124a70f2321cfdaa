/** Tells which documented symbol a loaded name is, through files that only pass it on. */
import { remembered } from "../../base/memo.ts";
import type { DocModule, DocSymbol, SymbolKind } from "../../model/documentation.ts";
import type { WorkspaceScan } from "../scan/index.ts";

const CALLABLE_KINDS: readonly SymbolKind[] = [
  "rule",
  "macro",
  "function",
  "moduleExtension",
  "repositoryRule",
];

/** A top-level `a = b` or `a = b.c`. */
const PLAIN_ASSIGNMENT = /^(\w+) *= *([A-Za-z_][\w.]*) *(?:#.*)?$/gm;
/** Longer chains of re-exports are circles. */
const MOST_HOPS = 20;

/** The same text for all exports of one value. */
export function identityOf({ path }: DocModule, { name, kind, origin }: DocSymbol): string {
  return origin?.file && origin.name ? `${origin.file}%${origin.name} ${kind}` : `${path}%${name}`;
}

export class SymbolFinder {
  /** Identities by `path%name`, both where a symbol is exported and where it is defined. */
  private readonly byPlace = new Map<string, string>();
  /** The identities of the members of each struct, by its `path%name`. */
  private readonly members = new Map<string, string[]>();
  private readonly documented = new Set<string>();
  private readonly assignments = new Map<string, Map<string, string>>();

  constructor(
    modules: readonly DocModule[],
    private readonly scan: WorkspaceScan,
  ) {
    for (const module of modules) {
      this.documented.add(module.path);
      for (const symbol of module.symbols) {
        if (CALLABLE_KINDS.includes(symbol.kind)) this.add(module, symbol);
      }
    }
  }

  /** The identity of what `name`, which may be dotted, is in the file at `path`. */
  find(path: string, name: string): string | undefined {
    for (const place of this.placesOf(path, name)) {
      const identity = this.byPlace.get(place);
      if (identity) return identity;
    }
    return undefined;
  }

  /** All that a file can call once it has loaded this name. */
  reachedThrough(path: string, name: string): readonly string[] {
    for (const place of this.placesOf(path, name)) {
      const found = this.byPlace.get(place) ?? this.members.get(place);
      if (found) return [found].flat();
    }
    return [];
  }

  private add(module: DocModule, symbol: DocSymbol): void {
    const { name, origin, position } = symbol;
    const identity = identityOf(module, symbol);
    this.byPlace.set(`${module.path}%${name}`, identity);

    const [global, field] = name.split(".");
    if (field) remembered(this.members, `${module.path}%${global}`, () => []).push(identity);

    // A rule that a helper makes has its position in the helper's file, and its name in another.
    if (!origin?.name || !position || position.repository) return;
    const fileName = position.file.slice(position.file.lastIndexOf("/") + 1);
    const definition = `${position.file}%${origin.name}`;
    const isSameFile = origin.file?.endsWith(fileName);
    if (isSameFile && !this.byPlace.has(definition)) this.byPlace.set(definition, identity);
  }

  /** The name itself, and then each that it is assigned or loaded from. */
  private *placesOf(start: string, wanted: string): Generator<string> {
    let [path, name] = [start, wanted];
    for (let hops = 0; hops < MOST_HOPS; hops++) {
      yield `${path}%${name}`;
      const next = this.documented.has(path) ? undefined : this.sourceOf(path, name);
      if (!next) return;
      [path, name] = next;
    }
  }

  private sourceOf(path: string, name: string): [path: string, name: string] | undefined {
    const file = this.scan.file(path);
    if (!file) return undefined;

    const [global = "", ...fields] = name.split(".");
    const assigned = this.assignmentsIn(path).get(global);
    if (assigned) return [path, [assigned, ...fields].join(".")];

    const load = this.scan.loadsOf(file).find(({ symbols }) => symbols.has(global));
    if (load?.path === undefined) return undefined;
    return [load.path, [load.symbols.get(global), ...fields].join(".")];
  }

  private assignmentsIn(path: string): Map<string, string> {
    return remembered(this.assignments, path, () => {
      const matches = [...this.scan.text(path).matchAll(PLAIN_ASSIGNMENT)];
      return new Map(matches.map(([, target = "", value = ""]) => [target, value]));
    });
  }
}
