/**
 * Notes which argument of `rule()`, `attr.string()` and their kin each doubt came through, so that
 * a page can doubt one part of a symbol and still vouch for the rest.
 */
import {
  collectDoubts,
  Dict,
  doubtsIn,
  guessOf,
  isObject,
  Unknown,
  type Value,
} from "../../starlark/index.ts";

export interface ArgumentDoubt {
  readonly unknown: Unknown;
  /** The parameter's name, such as `attrs` or `toolchains`. */
  readonly argument: string;
  /**
   * The one attribute, field or tag class that is in doubt. Without it, a doubt about `attrs`,
   * `fields` or `tag_classes` means that there may be more than those that are known.
   */
  readonly member?: string;
  /** What of the member is in doubt, such as its `default`. Without it, the whole member is. */
  readonly memberArgument?: string;
}

/** A value that keeps the doubts about the arguments that made it. */
export interface KeepsArgumentDoubts {
  argumentDoubts: readonly ArgumentDoubt[];
}

export function keepsArgumentDoubts(
  value: Value | undefined,
): value is Value & KeepsArgumentDoubts {
  return isObject(value) && "argumentDoubts" in value;
}

/** The arguments that are dicts of a declaration's members by name. */
const MEMBER_TABLES = new Set(["attrs", "fields", "tag_classes"]);

export function doubtsOfArgument(argument: string, value: Value): ArgumentDoubt[] {
  const table = MEMBER_TABLES.has(argument) ? guessOf(value) : undefined;
  if (!(table instanceof Dict)) return doubtsIn(value).map((unknown) => ({ unknown, argument }));

  const [entries, carried] = collectDoubts(() => table.entries());
  const aboutTable = value instanceof Unknown ? [value, ...carried] : carried;
  const doubts = aboutTable.map((unknown): ArgumentDoubt => ({ unknown, argument }));
  for (const [key, member] of entries) {
    const name = guessOf(key);
    if (typeof name === "string") doubts.push(...doubtsOfMember(argument, name, key, member));
  }
  return doubts;
}

function doubtsOfMember(
  argument: string,
  member: string,
  key: Value,
  value: Value,
): ArgumentDoubt[] {
  const doubts: ArgumentDoubt[] = [];
  if (key instanceof Unknown) doubts.push({ unknown: key, argument, member });

  const known = guessOf(value);
  if (value instanceof Unknown) {
    // All that a provider says of a field is its text, so a field is there even if that is unknown.
    const part = argument === "fields" ? { memberArgument: "doc" } : {};
    doubts.push({ unknown: value, argument, member, ...part });
  }

  // A tag class has doubts of its own, as it has attributes of its own.
  if (argument === "attrs" && keepsArgumentDoubts(known)) {
    for (const inner of known.argumentDoubts) {
      doubts.push({ unknown: inner.unknown, argument, member, memberArgument: inner.argument });
    }
  }
  return doubts;
}
