/** What the analysis knows about a value while the caller's arguments are not known. */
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

export abstract class Symbolic {
  declare private readonly symbolic: true;
}

/** The caller's argument. A keyword is one that arrives through `**kwargs`. */
export class Given extends Symbolic {
  constructor(
    readonly name: string,
    readonly isKeyword: boolean,
    /** The wrapper has put another value, made from the caller's, in its place. */
    readonly converted = false,
  ) {
    super();
  }
}

/** A condition that tells whether the caller gave a keyword. */
export interface Presence {
  readonly keyword: string;
  /** The condition's value if the keyword is given. */
  readonly ifGiven: boolean;
}

/** Anything, computed from these arguments. */
export class Derived extends Symbolic {
  constructor(
    readonly from: ReadonlySet<string>,
    readonly presence?: Presence,
  ) {
    super();
  }
}

/** Something mutable, whose contents are in the `State`. */
export class Reference extends Symbolic {
  constructor(readonly type: "dict" | "list" | "tuple" | "frame") {
    super();
  }
}

export class LocalStruct extends Symbolic {
  constructor(readonly fields: ReadonlyMap<Key, Abstract>) {
    super();
  }
}

/** The variables of one call. `owner` is the real function whose text is running, `nesting` levels further out. */
export interface Scope {
  readonly frame: Reference;
  readonly owner: StarlarkFunction;
  readonly nesting: number;
  readonly parent?: Scope;
  /** A closure needs the frame after the call has returned. */
  captured?: boolean;
}

export class Closure extends Symbolic {
  constructor(
    readonly definition: FunctionDefinition,
    readonly defaults: readonly (Abstract | undefined)[],
    readonly scope: Scope,
  ) {
    super();
  }
}

/** In a loop over `**kwargs`, it stands for all of the caller's keywords but these. */
export class OtherKey extends Symbolic {
  constructor(readonly except: readonly Key[]) {
    super();
  }
}

class Absent extends Symbolic {}

/** In a dict's slot: the key is not there. */
export const ABSENT = new Absent();
/** Among the sources of a `Derived`: keywords that the analysis has no names for. */
export const REST = "**";
export const ANYTHING = new Derived(new Set());
export const OTHER_VALUE = new Derived(new Set([REST]));

/** The dict keys that the analysis follows. */
export type Key = string | number | boolean | null;

/** Beyond this many alternatives, those that are plain data are forgotten. */
const MAX_ALTERNATIVES = 12;

export function union(...values: readonly Abstract[]): Abstract {
  const [first = []] = values;
  if (values.length === 1 ? first.length < 2 : values.every((value) => value === first))
    return first;
  const distinct = new Map<Alternative, Alternative>();
  for (const value of values) {
    for (const alternative of value) {
      const earlier = alternative instanceof Derived ? distinct.get(ANYTHING) : undefined;
      const merged =
        earlier instanceof Derived &&
        alternative instanceof Derived &&
        mergeDerived(earlier, alternative);
      distinct.set(identity(alternative), merged || alternative);
    }
  }
  const result = [...distinct.values()];
  if (result.length <= MAX_ALTERNATIVES) return result;
  const kept = result.filter(
    (one) => !isKnown(one) || one instanceof Callable || one instanceof Struct,
  );
  return kept.length < result.length && !distinct.has(ANYTHING) ? [...kept, ANYTHING] : kept;
}

/** A union has one `Given` for each name, and a single `Derived`. Starlark's strings have no such wide character. */
function identity(alternative: Alternative): Alternative {
  if (alternative instanceof Given) return `\u0100${alternative.name} ${alternative.converted}`;
  return alternative instanceof Derived ? ANYTHING : alternative;
}

function mergeDerived(a: Derived, b: Derived): Derived {
  if (a === b || (b.from.size === 0 && !a.presence)) return a;
  return new Derived(new Set([...a.from, ...b.from]));
}

export function isKnown(alternative: Alternative | undefined): alternative is Value {
  return (
    alternative !== undefined &&
    !(alternative instanceof Symbolic) &&
    !(alternative instanceof Unknown)
  );
}

export function isKey(alternative: Alternative | undefined): alternative is Key {
  const type = typeof alternative;
  return alternative === null || type === "string" || type === "number" || type === "boolean";
}

export function isKeyword(alternative: Alternative, name?: Key): alternative is Given {
  return (
    alternative instanceof Given &&
    alternative.isKeyword &&
    (name === undefined || alternative.name === name)
  );
}

/** The one alternative, if there is just one. */
export function sole(value: Abstract | undefined): Alternative | undefined {
  return value?.length === 1 ? value[0] : undefined;
}

export function withoutAbsent(slot: Abstract): Abstract {
  return slot.includes(ABSENT) ? slot.filter((alternative) => alternative !== ABSENT) : slot;
}

/** The keyword in a value that is either that keyword or, if it is not given, something `standsIn` accepts. */
export function optionalKeyword(
  value: Abstract,
  standsIn: (other: Alternative) => boolean,
): string | undefined {
  const given = value.find((alternative) => isKeyword(alternative));
  return given && value.every((other) => isKeyword(other, given.name) || standsIn(other))
    ? given.name
    : undefined;
}

export function isFalsy(alternative: Alternative): boolean {
  return isKnown(alternative) && !truth(alternative);
}
