/** Which of the caller's arguments a value is made from. That is all we keep of most operations. */
import { holdsKeywords } from "./cells.ts";
import type { Run } from "./run.ts";
import {
  type Abstract,
  type Alternative,
  ANYTHING,
  Derived,
  Given,
  LocalStruct,
  OtherKey,
  REST,
  Symbolic,
} from "./values.ts";

/** The result of an operation on these values that the analysis does not follow. */
export function derive(run: Run, ...values: readonly Abstract[]): Derived {
  return derivedFrom(run, contentsOf(run, values));
}

/** Like `derive`, for an operation that may also hand the values on to a rule that we never see. */
export function release(run: Run, ...values: readonly Abstract[]): Derived {
  const contents = contentsOf(run, values);
  run.leaked ||= contents.some((symbol) => isDictOfKeywords(run, symbol));
  return derivedFrom(run, contents);
}

/** Whether the values are made from the caller's argument of this name. */
export function dependsOn(run: Run, name: string, ...values: readonly Abstract[]): boolean {
  return derive(run, ...values).from.has(name);
}

/** The symbols in these values, and in all that they hold. */
export function contentsOf(run: Run, values: readonly Abstract[]): Symbolic[] {
  const found = new Set<Symbolic>();
  const add = (value: Abstract): void => {
    for (const alternative of value) {
      if (alternative instanceof Symbolic) found.add(alternative);
    }
  };
  values.forEach(add);

  // The set grows while it is walked.
  for (const symbol of found) {
    run.spend(1);
    partsOf(run, symbol).forEach(add);
  }
  return [...found];
}

function partsOf(run: Run, symbol: Symbolic): readonly Abstract[] {
  if (symbol instanceof LocalStruct) return [...symbol.fields.values()];
  const dict = run.dictOf(symbol);
  if (dict) return [...dict.slots.values(), dict.others ?? []];
  return run.listOf(symbol)?.items.map(({ value }) => value) ?? [];
}

function derivedFrom(run: Run, contents: readonly Symbolic[]): Derived {
  const names = new Set<string>();
  for (const symbol of contents) {
    if (symbol instanceof Given) {
      names.add(symbol.name);
    } else if (symbol instanceof Derived) {
      run.spend(symbol.from.size >> 4);
      for (const name of symbol.from) names.add(name);
    } else if (symbol instanceof OtherKey || isDictOfKeywords(run, symbol)) {
      names.add(REST);
    }
  }
  return names.size > 0 ? new Derived(names) : ANYTHING;
}

function isDictOfKeywords(run: Run, symbol: Alternative): boolean {
  const dict = run.dictOf(symbol);
  return dict !== undefined && holdsKeywords(dict);
}
