/** Reads the attributes of a declared target, none of which has been checked. */
import { Label, parseLabel } from "../../bazel/label.ts";
import {
  Dict,
  fromBytes,
  guessOf,
  List,
  Tuple,
  unlessItFails,
  type Value,
} from "../../starlark/index.ts";
import type { DeclaredTarget } from "./recorder.ts";

export function textOf(value: Value | undefined): string | undefined {
  const known = guessOf(value ?? null);
  return typeof known === "string" ? fromBytes(known) : undefined;
}

/** Empty for anything but a list or tuple. */
export function elementsOf(value: Value | undefined): readonly Value[] {
  const known = guessOf(value ?? null);
  return known instanceof List || known instanceof Tuple ? known.elements() : [];
}

/** Empty for anything but a dict. */
export function entriesOf(value: Value | undefined): readonly (readonly [Value, Value])[] {
  const known = guessOf(value ?? null);
  return known instanceof Dict ? known.entries() : [];
}

/** A string means a label from the package of the target, whichever file wrote it. */
export function labelOf(value: Value | undefined, target: DeclaredTarget): Label | undefined {
  if (value instanceof Label) return value;
  if (typeof value !== "string") return undefined;
  return unlessItFails(() => parseLabel(value, target.label));
}

export function labelsOf(value: Value | undefined, target: DeclaredTarget): Label[] {
  return elementsOf(value).flatMap((element) => labelOf(element, target) ?? []);
}
