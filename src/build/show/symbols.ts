/** Finds the symbols and members that have a name, evaluating only the files that may define it. */
import type { Problem } from "../../base/problem.ts";
import { nearestNames } from "../../base/suggest.ts";
import { extractDocumentation, ParseCache } from "../../extract/index.ts";
import { withSharedDefinitions } from "../../link/definitions.ts";
import { isVisible, type Member, membersOf } from "../../link/members.ts";
import type { DocModule, DocSymbol } from "../../model/documentation.ts";
import { ownerOf } from "../../model/symbols.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { limitsOf } from "../evaluate.ts";
import { globalsIn, mentions } from "./globals.ts";
import { distinctMatches, type Export, type SymbolMatch } from "./namesakes.ts";
import { type Source, textOf } from "./sources.ts";

export class SymbolSearch {
  /** Of the files that were evaluated for the last name. */
  problems: Problem[] = [];
  private readonly cache = new ParseCache();
  private exports: Export[] = [];

  constructor(
    private readonly sources: readonly Source[],
    private readonly settings: Pick<SourceSettings, "limit" | "main" | "secondary">,
    private readonly progress: (activity: string) => void,
  ) {}

  /** One match for each different thing of this name. */
  async find(name: string): Promise<SymbolMatch[]> {
    const global = globalOf(name);
    await this.evaluate(
      (text) => mentions(text, global) && globalsIn(text).includes(global),
      global,
    );
    return this.matches(name);
  }

  /**
   * Evaluates every file that so much as mentions the name. This finds what the quick look at the
   * text misses, such as a private name or a tuple of targets on several lines.
   */
  async findThoroughly(name: string): Promise<SymbolMatch[]> {
    const global = globalOf(name);
    const isPrivate = global.startsWith("_");
    await this.evaluate((text) => mentions(text, global), isPrivate ? global : undefined);
    return this.matches(name);
  }

  /** What the user may have meant, once `findThoroughly` has found nothing. */
  suggestions(name: string): string[] {
    const known = this.exports.flatMap(({ symbol }) => [
      symbol.name,
      ...membersOf(symbol).map((member) => `${symbol.name}.${member.name}`),
    ]);

    // With `go_binary.embeds`, only the last part is wrong.
    const owner = ownerOf(name);
    const siblings = known.filter((other) => owner !== "" && ownerOf(other) === owner);
    if (siblings.length > 0) {
      const lastPart = (other: string): string => other.slice(owner.length + 1);
      const near = nearestNames(lastPart(name), siblings.map(lastPart));
      return near.map((member) => `${owner}.${member}`);
    }

    const global = globalOf(name);
    const rest = name.slice(global.length);
    const qualified = known.filter((other) => other.endsWith(`.${name}`));
    const near = nearestNames(global, this.globals()).map((other) => other + rest);
    const longer = this.globals().filter((other) => other !== name && other.includes(name));
    return [...new Set([...qualified, ...near, ...longer])];
  }

  /** The public globals of all files, by their text alone. */
  globals(): string[] {
    const names = this.sources.flatMap(({ workspace, files }) =>
      files.flatMap(({ path }) => globalsIn(textOf(workspace, path))),
    );
    return [...new Set(names)].sort();
  }

  /** Describes the files whose text passes a test: only the global `only`, or else all of each. */
  private async evaluate(isWanted: (text: string) => boolean, only?: string): Promise<void> {
    this.exports = [];
    this.problems = [];
    for (const source of this.sources) {
      const files = source.files.filter(({ path }) => isWanted(textOf(source.workspace, path)));
      if (files.length === 0) continue;

      let modules = await this.describe({ ...source, files }, only);
      // With one module there is nothing to choose, so the workspace need not be read.
      if (modules.length > 1) {
        const { withHomes } = await import("./homes.ts");
        modules = await withHomes(modules, source, this.settings);
      }

      for (const module of modules) {
        const symbols = module.symbols.filter(isVisible);
        this.exports.push(...symbols.map((symbol) => ({ source, module, symbol })));
      }
    }
  }

  private async describe(source: Source, only?: string): Promise<readonly DocModule[]> {
    const { workspace, bazelVersion, files } = source;
    for (;;) {
      const problems: Problem[] = [];
      const { modules } = extractDocumentation({
        workspace,
        files,
        bazelVersion,
        symbols: only === undefined ? undefined : [only],
        limits: limitsOf(this.settings),
        cache: this.cache,
        report: (problem) => problems.push(problem),
        progress: this.progress,
      });
      // A download changes what evaluation finds, so only the last round counts.
      if (await workspace.fetchWanted()) continue;

      this.problems.push(...problems.filter(({ code }) => code !== "unknown-symbol"));
      return withSharedDefinitions(modules);
    }
  }

  private matches(name: string): SymbolMatch[] {
    const exact = this.exports.filter(({ symbol }) => symbol.name === name);
    const withMember = this.exports.flatMap((entry) => {
      const member = memberCalled(name, entry.symbol);
      return member ? [{ ...entry, member }] : [];
    });
    const found = exact.length > 0 ? exact : withMember;

    // A name from a missing repository says nothing beside one that is known.
    const known = found.filter(({ symbol }) => symbol.kind !== "unknown");
    return distinctMatches(known.length > 0 ? known : found);
  }
}

function globalOf(name: string): string {
  return name.replace(/\..*/s, "");
}

function memberCalled(name: string, symbol: DocSymbol): Member | undefined {
  if (!name.startsWith(`${symbol.name}.`)) return undefined;

  const wanted = name.slice(symbol.name.length + 1);
  return membersOf(symbol).find((member) => member.name === wanted);
}
