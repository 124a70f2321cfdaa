/** Decides which changes fail a check, and lets a project accept those that it knows of. */
import type { Change } from "./change.ts";

const FAILS = {
  breaking: ({ breaking }: Change) => breaking,
  default: ({ kind }: Change) => kind === "default",
  any: () => true,
};

export type FailureKind = keyof typeof FAILS;

export function failsCheck(change: Change, failOn: readonly FailureKind[]): boolean {
  if (change.uncertain || change.advisory || change.accepted) return false;
  return failOn.some((kind) => FAILS[kind](change));
}

/** The narrowest name that accepts a change, such as `defs.bzl%tea.sugar`. */
export function placeOf({ module, symbol, member }: Change): string {
  if (symbol === undefined) return module;
  return member === undefined ? `${module}%${symbol}` : `${module}%${symbol}.${member}`;
}

/** A name covers its place and all within it. It may leave out the module, as in `tea.sugar`. */
function covers(name: string, change: Change): boolean {
  if (name === change.module) return true;
  if (change.symbol === undefined) return false;
  const whole = name.includes("%") ? name : `${change.module}%${name}`;
  return `${placeOf(change)}.`.startsWith(`${whole}.`);
}

interface Acceptance {
  readonly changes: readonly Change[];
  /** The names that cover no change. */
  readonly unused: readonly string[];
}

export function accept(changes: readonly Change[], names: readonly string[]): Acceptance {
  const mark = (change: Change): Change =>
    names.some((name) => covers(name, change)) ? { ...change, accepted: true } : change;
  return {
    changes: changes.map(mark),
    unused: names.filter((name) => !changes.some((change) => covers(name, change))),
  };
}
