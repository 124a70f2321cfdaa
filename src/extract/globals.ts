/** Walks a module's globals as Bazel does: in order of binding, and into structs. */
import type { BzlModule } from "../bazel/bzl-module.ts";
import { Struct } from "../bazel/values/struct.ts";
import {
  currentThread,
  exceed,
  fromBytes,
  guessOf,
  reserveForPages,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import { unknownBehind } from "./stand-ins.ts";

/**
 * The memory that writing a symbol or a member takes. It is reserved for each name, since shared
 * values can have more names than any page could hold.
 */
export const BYTES_PER_ENTRY = 6400;

/** A global, or a field of a struct within one. */
export interface NamedValue {
  /** Dotted for a field. */
  readonly name: string;
  readonly value: Value;
  /** The global that this is, or is inside. */
  readonly global: string;
  /** Set if this value, or a struct around it, is unknown or only a guess. */
  readonly unknown: Unknown | undefined;
  readonly members: readonly NamedValue[];
}

export function isPublic(name: string): boolean {
  return /^[a-zA-Z]/.test(name);
}

/** The public globals, and the private ones that `isAlsoWanted` accepts. */
export function entriesOf(
  module: BzlModule,
  isAlsoWanted: (name: string) => boolean,
): NamedValue[] {
  const entries: NamedValue[] = [];
  for (const [name, slot] of module.exports) {
    const value = module.values[slot];
    if (value === undefined || !(isPublic(name) || isAlsoWanted(name))) continue;
    pointAt(module, name);
    entries.push(entryOf(name, value, { global: name, unknown: undefined, depth: 0 }));
  }
  return entries;
}

interface Surroundings extends Pick<NamedValue, "global" | "unknown"> {
  readonly depth: number;
}

function entryOf(name: string, held: Value, around: Surroundings): NamedValue {
  reserveForPages(BYTES_PER_ENTRY);
  if (around.depth > currentThread().limits.nesting) exceed("nesting");

  const { global } = around;
  const value = unknownBehind(guessOf(held)) ?? held;
  const unknown = value instanceof Unknown ? value : around.unknown;
  const known = guessOf(value);
  if (!(known instanceof Struct)) return { name, value, global, unknown, members: [] };

  const inside = { global, unknown, depth: around.depth + 1 };
  const members = known
    .fieldNames()
    .filter(isPublic)
    .map((field) => entryOf(`${name}.${fromBytes(field)}`, known.field(field) ?? null, inside));
  return { name, value, global, unknown, members };
}

/** Each entry, followed by its members at any depth. */
export function* flatten(entries: readonly NamedValue[]): Generator<NamedValue> {
  for (const entry of entries) {
    yield entry;
    if (entry.members.length > 0) yield* flatten(entry.members);
  }
}

/** Makes an error from here on, such as a limit, point to this global. */
export function pointAt(module: BzlModule, global: string): void {
  const { source, globals } = module.program;
  const slot = module.exports.get(global) ?? 0;
  currentThread().stack[0] = { name: "", source, at: globals[slot]?.statement.start ?? 0 };
}
