/** The line that a reader copies to use a target. */

import type { DocTarget } from "../../model/documentation.ts";
import type { Code } from "./types.ts";

/** What a shell, and so a .bazelrc, takes as it stands. */
const NEEDS_NO_QUOTES = /^[\w@%+=:,./~-]*$/;

const PLACEHOLDERS = new Map([
  ["int", "NUMBER"],
  ["label", "//your:target"],
  ["string_list", "VALUE,VALUE"],
  ["string_set", "VALUE,VALUE"],
]);

export function usageOf(target: DocTarget): Code {
  if (target.kind === "flag") return option(target.label, exampleValue(target));
  if (target.kind === "platform") return option("platforms", target.label);
  return { text: target.label, tokens: [{ text: target.label }] };
}

function option(name: string, value: string): Code {
  const key = `--${quoted(name)}`;
  const shown = quoted(value);
  return {
    text: `${key}=${shown}`,
    tokens: [{ text: key, kind: "call" }, { text: "=" }, { text: shown, kind: "string" }],
  };
}

/** Nobody sets a flag to its default, so this is another value where one is known. */
function exampleValue({ type = "", default: defaultValue, values = [] }: DocTarget): string {
  if (type === "bool") return defaultValue === "True" ? "false" : "true";

  const allowed = values.find((value) => value !== defaultValue && value !== '""') ?? values[0];
  if (allowed !== undefined) return withoutStarlarkQuotes(allowed);
  return PLACEHOLDERS.get(type) ?? "VALUE";
}

function withoutStarlarkQuotes(value: string): string {
  const inside = /^"(.*)"$/s.exec(value)?.[1];
  return inside?.replace(/\\(["\\])/g, "$1") ?? value;
}

function quoted(text: string): string {
  return NEEDS_NO_QUOTES.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
