/** `--symbol`: which names are wanted, and which of them no module had. */

import type { Problem } from "../base/problem.ts";
import { nearestNames } from "../base/suggest.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import type { DocSymbol } from "../model/documentation.ts";
import { isSelectedBy } from "../model/symbols.ts";
import { flatten, type NamedValue } from "./globals.ts";

const SUGGESTIONS = 3;

export class SymbolFilter {
  /** The names of the symbols so far. */
  private readonly documented = new Set<string>();
  /** The names of all globals and fields so far, with or without a symbol. */
  private readonly defined = new Set<string>();

  /** Without `wanted`, every public name is. */
  constructor(private readonly wanted: readonly string[] | undefined) {}

  /** Whether this name, or a struct around it, was asked for. */
  selects(name: string): boolean {
    if (!this.wanted) return true;
    return this.wanted.some((wanted) => isSelectedBy(wanted, name));
  }

  /** Whether this global, or something inside it, was asked for by name. */
  mentions(global: string): boolean {
    if (!this.wanted) return false;
    return this.wanted.some((wanted) => isSelectedBy(global, wanted));
  }

  /** Learns which names a module has. */
  record(module: BzlModule, entries: readonly NamedValue[], symbols: readonly DocSymbol[]): void {
    if (!this.wanted) return;
    for (const { name } of symbols) this.documented.add(name);
    for (const { name } of flatten(entries)) this.defined.add(name);
    for (const name of module.exports.keys()) this.defined.add(name);
  }

  /** A problem for each wanted name that has no symbol. */
  unmatched(): Problem[] {
    const names = (this.wanted ?? []).filter((name) => !this.documented.has(name));
    return names.map((name) => (this.defined.has(name) ? plainValue(name) : this.noMatch(name)));
  }

  private noMatch(name: string): Problem {
    const qualified = [...this.defined].filter((other) => other.endsWith(`.${name}`));
    const near = [...qualified, ...nearestNames(name, this.defined)].slice(0, SUGGESTIONS);
    const hint =
      near.length > 0
        ? `Did you mean ${near.map((other) => `'${other}'`).join(" or ")}?`
        : "Check the name, and that its file is among the inputs.";

    const message = `--symbol ${name} matches nothing`;
    return { code: "unknown-symbol", severity: "error", message, subject: name, hint };
  }
}

/** Bazel's views have no symbol for plain data, and no view has one for a field of a constant. */
function plainValue(name: string): Problem {
  return {
    code: "unknown-symbol",
    severity: "warning",
    message: `--symbol ${name} names a plain value, which has no documentation`,
    subject: name,
    hint: "Put a '#:' comment above its assignment.",
  };
}
