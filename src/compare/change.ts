/** What a comparison finds, and the small tools with which its phrases are written. */
import { codeSpan } from "../markdown/code.ts";

/** The parts of an API that fail a check only when the user asks for it. */
export type OptionalScope = "constants" | "targets" | "extra-modules";

/** One difference between two releases. `bzldoc diff --format json` prints these as they are. */
export interface Change {
  readonly kind: "added" | "removed" | "moved" | "deprecated" | "changed" | "default";
  /**
   * The path of the module or BUILD file: in the new release, or in the old one for what was
   * removed.
   */
  readonly module: string;
  /** The name of a symbol or target. */
  readonly symbol?: string;
  /** An attribute, parameter, field or tag class; `tag.attribute` for a tag class's attribute. */
  readonly member?: string;
  /** A phrase whose only markup is Markdown code spans. */
  readonly description: string;
  /** Code that worked with the old release can fail with the new one. */
  readonly breaking: boolean;
  /**
   * One side is not fully known, which alone may explain the difference. Such a change is never
   * breaking.
   */
  readonly uncertain: boolean;
  /**
   * Set for a BUILD file's target, for a constant that no `#:` comment marks as API, and within a
   * module that no input stands for.
   */
  readonly scope?: OptionalScope;
  /** The user did not ask to check its scope, so it is only told, and is never breaking. */
  readonly advisory?: boolean;
  /** The project knows of it and has accepted it, so it fails no check. */
  readonly accepted?: boolean;
}

/** A change, before it is known where it is. */
export type Finding = Omit<Change, "module" | "symbol">;

interface Verdict {
  readonly breaks?: boolean;
  readonly uncertain?: boolean;
}

export function finding(
  kind: Change["kind"],
  description: string,
  { breaks = false, uncertain = false }: Verdict = {},
): Finding {
  return { kind, description, breaking: breaks && !uncertain, uncertain };
}

/** Any text as a Markdown code span, without the characters that would steer a terminal. */
export function code(text: string): string {
  return codeSpan(text.replace(/\p{Cc}+/gu, " "));
}

export function codeList(texts: readonly string[], separator = ", "): string {
  return texts.map(code).join(separator);
}

const LONGEST_VALUE = 80;

/** Writes "`new`, not `old`". A long value is cut down to the part around the first difference. */
export function insteadOf(after: string, before: string): string {
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;

  const differsEarly = common < LONGEST_VALUE / 2;
  const start = differsEarly ? 0 : common - LONGEST_VALUE / 4;
  return `${code(excerpt(after, start))}, not ${code(excerpt(before, start))}`;
}

function excerpt(value: string, start: number): string {
  if (value.length <= LONGEST_VALUE) return value;
  const end = start + LONGEST_VALUE;
  const opening = start > 0 ? "…" : "";
  const closing = end < value.length ? "…" : "";
  return opening + value.slice(start, end) + closing;
}

/** The items of `items` that `others` lacks. */
export function without(items: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return items.filter((item) => !excluded.has(item));
}

export function byName<Item extends { readonly name: string }>(
  items: readonly Item[],
): Map<string, Item> {
  return new Map(items.map((item) => [item.name, item]));
}

/** Orders texts by their code units, which is the same in every locale. */
export function textOrder(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
