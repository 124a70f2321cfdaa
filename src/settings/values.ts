/** Checks one value against its option, for flags and configuration alike. */

import { resolve } from "node:path";
import { didYouMean } from "../base/suggest.ts";
import { exists } from "../host/disk.ts";
import type { Option, Scalar } from "./option.ts";

/** Where a value was written. */
export interface ValueSource {
  /** The folder from which relative paths start. */
  readonly base: string;
  /** Throws an error whose message is the option's name and then `complaint`. */
  readonly refuse: (complaint: string, hint?: string) => never;
}

const ADDRESS = /^(https?|file):\/\/\S+$/i;

export function checkScalar(option: Option, value: unknown, { base, refuse }: ValueSource): Scalar {
  const { type, choices } = option;
  const expected = (what: string, hint?: string): never =>
    refuse(`takes ${what}, not ${describe(value)}`, hint);

  if (type === "boolean") return typeof value === "boolean" ? value : expected("true or false");
  if (type === "integer" || type === "number") {
    const isAllowed = typeof value === "number" && isAllowedNumber(option, value);
    return isAllowed ? value : expected(describeNumbers(option));
  }

  if (typeof value !== "string") return expected("a string");
  if (choices && !choices.includes(value)) {
    return expected(alternatives(choices), didYouMean(value, choices));
  }
  if (type === "url" && value !== "" && !ADDRESS.test(value)) {
    return expected("an address that begins with https://, http:// or file://");
  }
  if (type !== "path" && type !== "input") return value;

  if (value === "" || value.includes("\0")) return expected("a path");
  const path = resolve(base, value);
  return type === "path" || exists(path) ? path : value;
}

export function checkKey({ keys }: Option, key: string, { refuse }: ValueSource): string {
  if (!keys || keys.includes(key)) return key;
  return refuse(`has no '${key}'`, didYouMean(key, keys) ?? `Use ${alternatives(keys)}.`);
}

/** A wrong value, as a message shows it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return `'${value}'`;
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "a list" : "an object";
}

function isAllowedNumber(
  { type, minimum = -Infinity, maximum = Infinity }: Option,
  value: number,
): boolean {
  const isOfType = type === "integer" ? Number.isInteger(value) : Number.isFinite(value);
  return isOfType && value >= minimum && value <= maximum;
}

function describeNumbers({ type, minimum, maximum }: Option): string {
  const from = minimum === undefined ? "" : ` from ${minimum}`;
  const upTo = maximum === undefined ? "" : ` up to ${maximum}`;
  const kind = type === "integer" ? "a whole number" : "a number";
  return kind + from + upTo;
}

/** Such as `a, b or c`. */
export function alternatives(names: readonly string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}
