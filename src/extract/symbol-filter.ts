import type { Problem } from "../base/problem.ts";
import { nearestNames } from "../base/suggest.ts";
import type { BzlModule } from "../bazel/bzl-module.ts";
import type { DocSymbol } from "../model/documentation.ts";
import { flatten, type NamedValue } from "./globals.ts";

/** `--symbol`: which names are wanted, and which of them no module had. */
export class SymbolFilter {
  private readonly documented = new Set<string>();
  private readonly defined = new Set<string>();

  /** Without `wanted`, every public name is. */
  constructor(private readonly wanted: readonly string[] | undefined) {}

  selects(name: string): boolean {
    return this.wanted?.some((other) => isWithin(name, other)) ?? true;
  }

  /** Whether this global, or something inside it, was asked for by name. */
  mentions(global: string): boolean {
    return this.wanted?.some((other) => isWithin(other, global)) ?? false;
  }

  record(module: BzlModule, entries: readonly NamedValue[], symbols: readonly DocSymbol[]): void {
    if (!this.wanted) return;
    for (const { name } of symbols) this.documented.add(name);
    for (const { name } of flatten(entries)) this.defined.add(name);
    for (const name of module.exports.keys()) this.defined.add(name);
  }

  unmatched(): Problem[] {
    return (this.wanted ?? [])
      .filter((name) => !this.documented.has(name))
      .map((name): Problem => {
        const code = "unknown-symbol";
        if (this.defined.has(name)) {
          const message = `--symbol ${name} names a plain value, which has no documentation`;
          return {
            code,
            severity: "warning",
            message,
            subject: name,
            hint: "Put a '#:' comment above its assignment.",
          };
        }
        const qualified = [...this.defined].filter((other) => other.endsWith(`.${name}`));
        const near = [...qualified, ...nearestNames(name, this.defined)]
          .slice(0, 3)
          .map((other) => `'${other}'`);
        const hint =
          near.length > 0
            ? `Did you mean ${near.join(" or ")}?`
            : "Check the name, and that its file is among the inputs.";
        return {
          code,
          severity: "error",
          message: `--symbol ${name} matches nothing`,
          subject: name,
          hint,
        };
      });
  }
}

function isWithin(name: string, outer: string): boolean {
  return name === outer || name.startsWith(`${outer}.`);
}
