/** Walks a module's globals as Bazel does: in order of binding, and into structs, under dotted names. */
import type { BzlModule } from "../bazel/bzl-module.ts";
import { Struct } from "../bazel/values/struct.ts";
import { currentThread, exceed, fromBytes, guessOf, spend, type Value } from "../starlark/index.ts";
import { asUnknown } from "./load-origins.ts";
import { isStandInRule } from "./stand-ins.ts";

/** For a symbol or a member. Shared values can have more names than any page could hold, so each is dear. */
export const STEPS_PER_ENTRY = 200;

export interface NamedValue {
  readonly name: string;
  readonly value: Value;
  /** The global that this is, or is inside. */
  readonly global: string;
  readonly members: readonly NamedValue[];
}

export function isPublic(name: string): boolean {
  return /^[a-zA-Z]/.test(name);
}

/** The public globals, and the private ones that `alsoWanted` names. */
export function entriesOf(module: BzlModule, alsoWanted: (name: string) => boolean): NamedValue[] {
  const entries: NamedValue[] = [];
  for (const [name, slot] of module.exports) {
    const value = module.values[slot];
    if (value === undefined || !(isPublic(name) || alsoWanted(name))) continue;
    pointAt(module, name);
    entries.push(entry(name, value, name, 0));
  }
  return entries;
}

function entry(name: string, value: Value, global: string, depth: number): NamedValue {
  spend(STEPS_PER_ENTRY);
  if (depth > currentThread().limits.nesting) exceed("nesting");
  const known = guessOf(value);
  if (isStandInRule(known)) return { name, value: asUnknown(known), global, members: [] };
  if (!(known instanceof Struct)) return { name, value, global, members: [] };
  const members = known
    .fieldNames()
    .filter(isPublic)
    .map((field) =>
      entry(`${name}.${fromBytes(field)}`, known.field(field) ?? null, global, depth + 1),
    );
  return { name, value, global, members };
}

export function* flatten(entries: readonly NamedValue[]): Generator<NamedValue> {
  for (const item of entries) {
    yield item;
    if (item.members.length > 0) yield* flatten(item.members);
  }
}

/** Makes an error from here on, such as a limit, point to this global. */
export function pointAt(module: BzlModule, global: string): void {
  const { source, globals } = module.program;
  currentThread().stack[0] = {
    name: "",
    source,
    at: globals[module.exports.get(global) ?? 0]?.statement.start ?? 0,
  };
}
