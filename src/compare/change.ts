import { backticksAround } from "../markdown/code.ts";

/** One difference between two releases. `bzldoc diff --format json` prints these as they are. */
export interface Change {
  readonly kind: "added" | "removed" | "moved" | "deprecated" | "changed" | "default";
  /** The module's path: in the new release, or in the old one for what was removed. */
  readonly module: string;
  readonly symbol?: string;
  /** An attribute, parameter, field or tag class; `tag.attribute` for an attribute of a tag class. */
  readonly member?: string;
  /** A phrase whose only markup is Markdown code spans. */
  readonly description: string;
  /** Code that worked with the old release can fail with the new one. */
  readonly breaking: boolean;
  /** One side is not fully known, which alone may explain the difference. Such a change is never breaking. */
  readonly uncertain: boolean;
}

/** A change, before it is known where it is. */
export type Finding = Omit<Change, "module" | "symbol">;

export function finding(
  kind: Change["kind"],
  description: string,
  { breaks = false, uncertain = false }: { breaks?: boolean; uncertain?: boolean } = {},
): Finding {
  return { kind, description, breaking: breaks && !uncertain, uncertain };
}

/** Any text as a Markdown code span on one line. */
export function code(text: string): string {
  const line = text.replace(/\p{Cc}+/gu, " ");
  const fence = backticksAround(line);
  const padding = line.includes("`") || line === "" ? " " : "";
  return `${fence}${padding}${line}${padding}${fence}`;
}

export function codeList(texts: readonly string[], separator = ", "): string {
  return texts.map(code).join(separator);
}

const LONGEST_VALUE = 80;

/** Two values, each cut down to the part around their first difference if it is long. */
export function whereTheyDiffer(a: string, b: string): [string, string] {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const start = same < LONGEST_VALUE / 2 ? 0 : same - LONGEST_VALUE / 4;
  const cut = (value: string): string => {
    if (value.length <= LONGEST_VALUE) return value;
    const end = start + LONGEST_VALUE;
    return `${start > 0 ? "…" : ""}${value.slice(start, end)}${end < value.length ? "…" : ""}`;
  };
  return [cut(a), cut(b)];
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
