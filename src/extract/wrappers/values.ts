/**
 * What the analysis knows about a value while the caller's arguments are not known.
 *
 * An abstract value is a list of alternatives. Each is either a real Starlark value or a symbol
 * from this file. After `level = kwargs.get("level", 6)`, for example, `level` has two: the
 * caller's keyword `level`, and the real number 6.
 */
import { Struct } from "../../bazel/values/struct.ts";
import {
  Callable,
  type StarlarkFunction,
  truth,
  Unknown,
  type Value,
} from "../../starlark/index.ts";
import type { FunctionDefinition } from "../../starlark/syntax/ast.ts";

/** All that a value may be. It is empty only where execution has failed. */
export type Abstract = readonly Alternative[];
export type Alternative = Value | Symbolic;

/** The dict keys that the analysis follows. */
export type Key = string | number | boolean | null;

export abstract class Symbolic {
  /** Without a member, the type checker would take any object for one of these. */
  declare private readonly symbolic: true;
}

/** The caller's argument. */
export class Given extends Symbolic {
  constructor(
    readonly name: string,
    /** It arrives through `**kwargs`, so the caller may also leave it out. */
    readonly isKeyword: boolean,
    /** The wrapper has put another value, made from the caller's, in its place. */
    readonly converted = false,
  ) {
    super();
  }
}

/** A condition that tells whether the caller gave a keyword, such as `"srcs" in kwargs`. */
export interface KeywordTest {
  readonly keyword: string;
  /** The condition's value if the keyword is given. */
  readonly ifGiven: boolean;
}

/** Any value at all, computed from the caller's arguments with these names. */
export class Derived extends Symbolic {
  constructor(
    readonly from: ReadonlySet<string>,
    readonly test?: KeywordTest,
  ) {
    super();
  }
}

/** Something that the wrapper made and may change. Its contents are a cell in the `State`. */
export class Reference extends Symbolic {
  constructor(readonly type: "dict" | "list" | "tuple" | "frame") {
    super();
  }
}

/** A struct that the wrapper made. */
export class LocalStruct extends Symbolic {
  constructor(readonly fields: ReadonlyMap<Key, Abstract>) {
    super();
  }
}

/** The variables of one call. */
export interface Scope {
  readonly frame: Reference;
  /** The real function whose text is running. */
  readonly owner: StarlarkFunction;
  /** How many closures lie between the running code and `owner`. */
  readonly nesting: number;
  /** For a closure, the call that made it. */
  readonly parent?: Scope;
  /** A closure needs the frame after the call has returned. */
  captured?: boolean;
}

/** A function that the wrapper made, with `def` or `lambda`. */
export class Closure extends Symbolic {
  constructor(
    readonly definition: FunctionDefinition,
    readonly defaults: readonly (Abstract | undefined)[],
    readonly scope: Scope,
  ) {
    super();
  }
}

/** In a loop over `**kwargs`, this key stands for all of the caller's keywords but `except`. */
export class OtherKey extends Symbolic {
  constructor(readonly except: readonly Key[]) {
    super();
  }
}

class Absent extends Symbolic {}

/** In a dict's slot, this says that the key may not be there. */
export const ABSENT = new Absent();

/**
 * Among the sources of a `Derived`, this stands for keywords that the analysis has no names for.
 */
export const REST = "**";

/** Among the sources of a `Derived`, this stands for a call that was skipped to save work. */
export const NOT_FOLLOWED = "...";

/** A value of which nothing is known, except that the caller has no part in it. */
export const ANYTHING = new Derived(new Set());

/** The value under an `OtherKey`. */
export const OTHER_VALUE = new Derived(new Set([REST]));

/** Beyond this many alternatives, those that are plain data are forgotten. */
const MAX_ALTERNATIVES = 12;

/** A value that may be any of these. It has one `Given` for each name, and a single `Derived`. */
export function union(...values: readonly Abstract[]): Abstract {
  const [first = []] = values;
  const isFirst = values.length === 1 ? first.length < 2 : values.every((value) => value === first);
  if (isFirst) return first;

  const distinct = new Map<Alternative, Alternative>();
  for (const value of values) {
    for (const alternative of value) {
      const key = identityOf(alternative);
      const earlier = distinct.get(key);
      const areBothDerived = earlier instanceof Derived && alternative instanceof Derived;
      distinct.set(key, areBothDerived ? mergeDerived(earlier, alternative) : alternative);
    }
  }

  const result = [...distinct.values()];
  if (result.length <= MAX_ALTERNATIVES) return result;

  const kept = result.filter((alternative) => !isPlainData(alternative));
  const needsPlaceholder = kept.length < result.length && !distinct.has(ANYTHING);
  return needsPlaceholder ? [...kept, ANYTHING] : kept;
}

/** What two alternatives have in common if a union keeps only one of them. */
function identityOf(alternative: Alternative): Alternative {
  // Starlark's strings are bytes, so none of them has this wide character.
  if (alternative instanceof Given) return `\u0100${alternative.name} ${alternative.converted}`;
  return alternative instanceof Derived ? ANYTHING : alternative;
}

function mergeDerived(a: Derived, b: Derived): Derived {
  const addsNothing = a === b || (b.from.size === 0 && !a.test);
  return addsNothing ? a : new Derived(new Set([...a.from, ...b.from]));
}

/** A real value that is no rule, function or struct. */
export function isPlainData(alternative: Alternative): boolean {
  return (
    isKnown(alternative) && !(alternative instanceof Callable || alternative instanceof Struct)
  );
}

/** Whether this is a real value that can be seen. */
export function isKnown(alternative: Alternative | undefined): alternative is Value {
  if (alternative === undefined) return false;
  return !(alternative instanceof Symbolic || alternative instanceof Unknown);
}

export function isKey(alternative: Alternative | undefined): alternative is Key {
  const type = typeof alternative;
  return alternative === null || type === "string" || type === "number" || type === "boolean";
}

/** Whether this is one of the caller's keywords or, with `name`, that one. */
export function isKeyword(alternative: Alternative, name?: Key): alternative is Given {
  if (!(alternative instanceof Given && alternative.isKeyword)) return false;
  return name === undefined || alternative.name === name;
}

/** Whether the value may be one of the caller's keywords or, with `name`, that one. */
export function mayBeKeyword(value: Abstract, name?: Key): boolean {
  return value.some((alternative) => isKeyword(alternative, name));
}

/** The one alternative, if there is just one. */
export function sole(value: Abstract | undefined): Alternative | undefined {
  return value?.length === 1 ? value[0] : undefined;
}

export function withoutAbsent(slot: Abstract): Abstract {
  if (!slot.includes(ABSENT)) return slot;
  return slot.filter((alternative) => alternative !== ABSENT);
}

/**
 * The name of the keyword, if the value is either one keyword or else something that `isFallback`
 * accepts. The value of `kwargs.get("a")` is either the keyword `a` or None.
 */
export function optionalKeyword(
  value: Abstract,
  isFallback: (other: Alternative) => boolean,
): string | undefined {
  const given = value.find((alternative) => isKeyword(alternative));
  if (!given) return undefined;
  const fits = value.every((other) => isKeyword(other, given.name) || isFallback(other));
  return fits ? given.name : undefined;
}

export function isFalsy(alternative: Alternative): boolean {
  return isKnown(alternative) && !truth(alternative);
}
