/**
 * Quotes real calls of the documented rules, macros and extensions.
 *
 * Examples are searched first, then end-to-end tests, then all other tests, and a symbol's calls all
 * come from the first of these that has any. Parsing is what takes time, so a file is parsed only if
 * it loads a symbol that still wants calls.
 */
import { remembered } from "../../base/memo.ts";
import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import type { OpenWorkspace } from "../../workspace/index.ts";
import { type ScannedFile, scanWorkspace, type WorkspaceScan } from "../scan/index.ts";
import { type FoundCall, findCalls } from "./calls.ts";
import { chooseUsages, isQuotable } from "./choose.ts";
import { isInFailingFolder } from "./failing.ts";
import { identityOf, SymbolFinder } from "./symbols.ts";

const SOURCES = ["examples", "endToEnd", "tests"] as const;
type UsageSource = (typeof SOURCES)[number];

/** So many files that call a symbol give enough to choose from. */
const ENOUGH_FILES = { examples: 8, endToEnd: 4, tests: 3 };

/** Gives the same modules, with usages on each symbol that is at home in them. */
export async function addUsages(
  modules: readonly DocModule[],
  workspace: OpenWorkspace,
): Promise<DocModule[]> {
  const scan = await scanWorkspace(workspace);
  const finder = new SymbolFinder(modules, scan);
  const calls = new Map<string, FoundCall[]>();
  for (const source of SOURCES) {
    const found = new Search(scan, finder, new Set(calls.keys())).run(source);
    for (const [identity, each] of found) calls.set(identity, each);
  }

  return modules.map((module) => {
    const withUsages = (symbol: DocSymbol): DocSymbol => {
      const found = symbol.home === undefined ? calls.get(identityOf(module, symbol)) : undefined;
      return found ? { ...symbol, usages: chooseUsages(found) } : symbol;
    };
    return { ...module, symbols: module.symbols.map(withUsages) };
  });
}

function sourceOf({ path, kind, role }: ScannedFile): UsageSource | undefined {
  if (!role || kind === "markdown" || isInFailingFolder(path)) return undefined;
  // A test's .bzl file calls things to examine them, not to use them.
  if (role === "test") return kind === "bzl" ? undefined : "tests";
  return /(^|\/)(e2e|tests?)\//i.test(path) ? "endToEnd" : "examples";
}

/** One pass over the files of one source. Symbols go by their identities. */
class Search {
  private readonly calls = new Map<string, FoundCall[]>();
  private readonly fileCounts = new Map<string, number>();

  constructor(
    private readonly scan: WorkspaceScan,
    private readonly finder: SymbolFinder,
    /** The symbols that need no more calls. */
    private readonly satisfied: Set<string>,
  ) {}

  run(source: UsageSource): Map<string, FoundCall[]> {
    for (const file of this.scan.files) {
      if (sourceOf(file) === source && this.loadsWantedSymbol(file)) this.read(file, source);
    }
    return this.calls;
  }

  private loadsWantedSymbol(file: ScannedFile): boolean {
    return this.scan.loadsOf(file).some(({ path, symbols }) => {
      if (path === undefined) return false;
      const reached = [...symbols.values()].flatMap((name) =>
        this.finder.reachedThrough(path, name),
      );
      return reached.some((identity) => !this.satisfied.has(identity));
    });
  }

  private read(file: ScannedFile, source: UsageSource): void {
    const called = new Set<string>();
    for (const call of findCalls(file, this.scan.text(file.path))) {
      // In a test, `manual` mostly keeps a target that cannot build out of `bazel build //...`.
      if (!isQuotable(call) || (call.isManual && source === "tests")) continue;

      const path = this.scan.pathOf(call.label, file);
      const identity = path === undefined ? undefined : this.finder.find(path, call.name);
      if (identity === undefined || this.satisfied.has(identity)) continue;
      remembered(this.calls, identity, () => []).push(call);
      called.add(identity);
    }

    for (const identity of called) {
      const count = (this.fileCounts.get(identity) ?? 0) + 1;
      this.fileCounts.set(identity, count);
      if (count === ENOUGH_FILES[source]) this.satisfied.add(identity);
    }
  }
}
