/** Turns the page map into a model that has one made-up module for each page. */

import { posix } from "node:path";
import { childOf } from "../../base/paths.ts";
import type { Report } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { Doc, DocModule, DocSymbol, Documentation } from "../../model/documentation.ts";
import type { MappedModule } from "../../model/mapped-page.ts";
import { isSelectedBy } from "../../model/symbols.ts";
import type { PageEntry } from "../../settings/options/page-map.ts";
import { type Fault, problemWith } from "./entries.ts";

/**
 * `folder` is the output folder's path within the workspace, if it is there. A page with a fault,
 * or with a module that failed, is left out, so that the file on disk stays whole.
 */
export function mapPages(
  { name, bazelVersion, bazelModules, modules }: Documentation,
  entries: readonly PageEntry[],
  folder: string | undefined,
  report: Report,
): Documentation {
  const byPath = new Map(modules.map((module) => [module.path, module]));

  const pages = entries.flatMap((entry) => {
    const shown = entry.modules.flatMap((path) => byPath.get(path) ?? []);
    if (shown.length < entry.modules.length) return [];

    const { parts, clashes } = chooseSymbols(entry, shown);
    const faults = [...unmatchedSymbols(entry, shown), ...clashes];
    for (const fault of faults) report(problemWith(entry, fault));
    return faults.length > 0 ? [] : [madeUpModule(entry, parts, folder)];
  });
  return { name, bazelVersion, bazelModules, modules: pages };
}

function unmatchedSymbols({ file, symbols = [] }: PageEntry, shown: readonly DocModule[]): Fault[] {
  const names = shown.flatMap((module) => module.symbols.map(({ name }) => name));
  return symbols.flatMap((wanted, index) => {
    if (names.some((name) => isSelectedBy(wanted, name))) return [];

    const message = `the modules of the page ${file} document no symbol '${wanted}'`;
    const hint = wanted.startsWith("_")
      ? "A page shows only public symbols. Remove the name, or export it under a public one."
      : (didYouMean(wanted, names) ?? 'Remove the name, or add its file to "modules".');
    return [{ at: ["symbols", index], message, hint }];
  });
}

/** A symbol that several of the modules export is shown once, with the first. */
function chooseSymbols(
  { file, symbols: wanted = [], load }: PageEntry,
  shown: readonly DocModule[],
): { parts: DocModule[]; clashes: Fault[] } {
  const isWanted = ({ name }: DocSymbol): boolean =>
    wanted.length === 0 || wanted.some((each) => isSelectedBy(each, name));
  const firstOfName = new Map<string, DocSymbol>();
  const clashes: Fault[] = [];

  const parts = shown.map((module, index) => {
    const symbols: DocSymbol[] = [];
    for (const symbol of module.symbols.filter(isWanted)) {
      const first = firstOfName.get(symbol.name);
      if (!first) {
        firstOfName.set(symbol.name, symbol);
        // The user has said where it is listed.
        symbols.push({ ...symbol, home: undefined });
      } else if (!mayStandFor(first, symbol)) {
        const message = `the page ${file} would have two different symbols named '${symbol.name}'`;
        const hint = `Give ${module.path} a page of its own, or leave the name out of "symbols".`;
        clashes.push({ at: ["modules", index], message, hint });
      }
    }
    return { ...module, label: labelToShow(load, module), symbols };
  });
  return { parts, clashes };
}

/** Plain values have no origin, so nothing tells a re-export of one from a namesake. */
function mayStandFor(first: DocSymbol, second: DocSymbol): boolean {
  if (!first.origin || !second.origin) return first.kind === second.kind;
  return first.origin.file === second.origin.file && first.origin.name === second.origin.name;
}

/** A `load` with no repository is in the module's own, which readers know by its name. */
function labelToShow(load: string | undefined, { label }: DocModule): string {
  if (load === undefined) return label;
  if (load.startsWith("@//")) return load.slice("@".length);
  return load.startsWith("//") ? label.slice(0, label.indexOf("//")) + load : load;
}

function madeUpModule(
  { file, symbols: wanted = [] }: PageEntry,
  parts: readonly DocModule[],
  folder: string | undefined,
): MappedModule {
  const { path, label } = parts[0] as DocModule;
  const isWholeModule = parts.length === 1 && wanted.length === 0;
  const labels = parts.flatMap((part) =>
    part.symbols.map(({ name }) => [name, part.label] as const),
  );
  return {
    path,
    label,
    doc: joinedDoc(parts),
    symbols: parts.flatMap((part) => part.symbols),
    mapped: {
      file,
      workspacePath: folder === undefined ? undefined : childOf(folder, file),
      title: isWholeModule ? posix.basename(path) : posix.basename(file, ".md"),
      parts,
      labels: new Map(labels),
    },
  };
}

/** Only the text is joined. That one module is deprecated says nothing of the page. */
function joinedDoc(parts: readonly DocModule[]): Doc | undefined {
  if (parts.length === 1) return parts[0]?.doc;

  const docs = parts.flatMap(({ doc }) => (doc?.markdown ? [doc] : []));
  if (docs.length === 0) return undefined;
  const markdown = docs.map((doc) => doc.markdown).join("\n\n");
  return { markdown, position: docs[0]?.position };
}
