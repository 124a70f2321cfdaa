/** Compares the types that authors write for parameters, fields and results. */
import { code, type Finding, finding, without } from "./change.ts";

const SYNONYMS = new Map([
  ["string", "str"],
  ["boolean", "bool"],
  ["integer", "int"],
  ["dictionary", "dict"],
  ["nonetype", "none"],
]);

/** A type that is `accepted` may safely widen, and one that is `given` may safely narrow. */
export function compareTypes(
  what: string,
  before: string | undefined,
  after: string | undefined,
  use: "accepted" | "given",
): Finding[] {
  if (before === undefined || after === undefined) return [];
  const old = alternatives(before);
  const now = alternatives(after);
  const lost = uncovered(old, now);
  const gained = uncovered(now, old);
  if (lost.length === 0 && gained.length === 0) return [];
  const breaks = (use === "accepted" ? lost : gained).length > 0;
  // A type in prose, like "list of labels", may only have been reworded.
  const uncertain = breaks && [...old, ...now].some((type) => type.includes(" "));
  return [
    finding("changed", `${what} changed from ${code(before)} to ${code(after)}`, {
      breaks,
      uncertain,
    }),
  ];
}

/** `list` and `list[str]` count as one: the author only became more or less exact. */
function uncovered(types: readonly string[], others: readonly string[]): string[] {
  if (others.includes("any")) return [];
  const bare = (type: string): string => type.split("[")[0] ?? type;
  return without(types, others).filter(
    (type) => !others.some((other) => other === bare(type) || bare(other) === type),
  );
}

/** The members of a union, each in a normal spelling. */
function alternatives(type: string): string[] {
  const normal = type
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?([[\],|]) ?/g, "$1")
    .replace(/\w+/g, (word) => SYNONYMS.get(word) ?? word)
    .trim();
  const members = [""];
  let depth = 0;
  for (const character of normal) {
    if (character === "[") depth++;
    if (character === "]") depth--;
    if (character === "|" && depth === 0) members.push("");
    else members[members.length - 1] += character;
  }
  return members;
}
