/**
 * Works out "added in" and "changed in" from a row of releases, and writes them into the models.
 */
import type { Doc, DocSymbol, Documentation, Notice } from "../model/documentation.ts";
import type { Change } from "./change.ts";
import { SymbolTable } from "./moves.ts";
import { type Api, compareReleases } from "./releases.ts";
import { newestRelease } from "./version-order.ts";

export interface NamedApi extends Api {
  readonly name: string;
}

export interface History {
  /** The model with its notices. */
  readonly documentation: Documentation;
  readonly symbols: SymbolTable;
  /** Absent for the oldest version. */
  readonly since?: { readonly name: string; readonly changes: readonly Change[] };
}

interface Notices {
  readonly added?: Notice;
  readonly changed: readonly Notice[];
}

/** By module, symbol and member; the empty member is the symbol itself. */
type Ledger = Map<string, Map<string, Notices>>;

/**
 * `versions` go from oldest to newest. Each is compared with the release before it, passing over
 * previews.
 */
export function withHistory<Version extends NamedApi>(
  versions: readonly Version[],
): (Version & History)[] {
  const done: { name: string; version: Version; symbols: SymbolTable; ledger: Ledger }[] = [];
  return versions.map((version) => {
    const previous = newestRelease(done);
    const symbols = new SymbolTable(version.documentation);
    const changes = previous ? compareReleases(previous.version, version) : [];
    const ledger = previous ? carryOver(previous.ledger, previous.symbols, symbols) : new Map();
    for (const change of changes) record(ledger, change, version.name);
    done.push({ name: version.name, version, symbols, ledger });
    const documentation = annotate(version.documentation, ledger);
    return {
      ...version,
      documentation,
      symbols,
      since: previous && { name: previous.name, changes },
    };
  });
}

function key(module: string, symbol: string): string {
  return `${module}\0${symbol}`;
}

/** The notices so far, under the places that their symbols have in the next release. */
function carryOver(ledger: Ledger, before: SymbolTable, after: SymbolTable): Ledger {
  const carried: Ledger = new Map();
  for (const { path, symbols } of before.modules.values()) {
    for (const { name } of symbols) {
      const notices = ledger.get(key(path, name));
      const place = notices && before.findSymbolIn(after, path, name);
      if (place === undefined) continue;
      // A module that had the symbol already has its own notices for it.
      if (place === path || !before.get(place, name))
        carried.set(key(place, name), new Map(notices));
    }
  }
  return carried;
}

function record(ledger: Ledger, change: Change, version: string): void {
  if (change.symbol === undefined || change.uncertain || change.kind === "deprecated") return;
  if (change.kind === "removed" && change.member === undefined) return;
  const members = ledger.get(key(change.module, change.symbol)) ?? new Map<string, Notices>();
  ledger.set(key(change.module, change.symbol), members);
  // What is gone has no place of its own on the page, so its symbol tells of it.
  const member = change.kind === "removed" ? "" : (change.member ?? "");
  if (change.kind === "added") {
    members.set(member, { added: { version }, changed: [] });
    return;
  }
  const { added, changed = [] } = members.get(member) ?? {};
  const sentence = `${change.description.replace(/^[a-z]/, (letter) => letter.toUpperCase())}.`;
  const sameVersion = changed.find((notice) => notice.version === version);
  const notice = {
    version,
    markdown: sameVersion ? `${sameVersion.markdown} ${sentence}` : sentence,
  };
  members.set(member, {
    added,
    changed: [...changed.filter((other) => other !== sameVersion), notice],
  });
}

function annotate(documentation: Documentation, ledger: Ledger): Documentation {
  const modules = documentation.modules.map((module) => ({
    ...module,
    symbols: module.symbols.map((symbol) => {
      const members = ledger.get(key(module.path, symbol.name));
      return members ? annotateSymbol(symbol, members) : symbol;
    }),
  }));
  return { ...documentation, modules };
}

function annotateSymbol(symbol: DocSymbol, members: ReadonlyMap<string, Notices>): DocSymbol {
  const each = <Item extends { name: string; doc?: Doc }>(
    items: readonly Item[],
    prefix = "",
  ): Item[] => items.map((item) => withNotices(item, members.get(prefix + item.name)));
  let result = withNotices(symbol, members.get(""));
  if ("attributes" in result) result = { ...result, attributes: each(result.attributes) };
  if ("parameters" in result) result = { ...result, parameters: each(result.parameters) };
  if ("fields" in result) result = { ...result, fields: each(result.fields) };
  if (result.kind === "function" && result.forwards) {
    result = {
      ...result,
      forwards: { ...result.forwards, attributes: each(result.forwards.attributes) },
    };
  }
  if (result.kind === "moduleExtension") {
    const tagClasses = each(result.tagClasses).map((tag) => ({
      ...tag,
      attributes: each(tag.attributes, `${tag.name}.`),
    }));
    result = { ...result, tagClasses };
  }
  return result;
}

/** What the author wrote wins over what we work out. */
function withNotices<Item extends { doc?: Doc }>(item: Item, notices: Notices | undefined): Item {
  if (!notices) return item;
  const { doc = { markdown: "" } } = item;
  const versionOf = (notice: Notice): string | undefined => notice.version?.replace(/^v(?=\d)/, "");
  const written = doc.changed ?? [];
  const writtenVersions = new Set(written.map(versionOf));
  const workedOut = notices.changed.filter((notice) => !writtenVersions.has(versionOf(notice)));
  const changed = [...written, ...workedOut];
  return {
    ...item,
    doc: {
      ...doc,
      added: doc.added ?? notices.added,
      changed: changed.length ? changed : undefined,
    },
  };
}
