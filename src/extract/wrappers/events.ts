/** What a wrapper does that matters to its caller: it calls things, and it reads keywords. */
import type { DocSymbol } from "../../model/documentation.ts";
import type { StarlarkFunction, Unknown } from "../../starlark/index.ts";
import type { DictCell } from "./cells.ts";
import type { Key } from "./values.ts";

/** A call of a rule, of a macro, of another function, or of something that cannot be seen. */
export interface CallEvent {
  readonly callee: DocSymbol | StarlarkFunction | Unknown;
  /** The arguments, by attribute or parameter. */
  readonly named: DictCell;
  /** The caller's keywords that the wrapper passes too, so that giving one is an error. */
  readonly clashes: ReadonlySet<Key>;
  /** The attributes whose values are made from the caller's argument of the same name. */
  readonly changed: ReadonlySet<Key>;
  /** The values that are wholly known, as Starlark text. */
  readonly constants: ReadonlyMap<Key, string>;
  /** The callee is a function that went on to call a rule. */
  wraps?: boolean;
}

/** The wrapper itself takes a keyword, with `pop`, `get` or an index. */
export interface ReadEvent {
  readonly keyword: string;
  readonly pops: boolean;
  readonly hasFallback: boolean;
  /** The default as Starlark text, if it can be shown. */
  readonly fallback?: string;
}

export type Event = CallEvent | ReadEvent;

/** The caller has given no keywords but those that have a slot. */
export const NO_OTHER_KEYWORDS = "no other keywords";

/** That an event has happened, or that the caller has or has not given a keyword. */
export type Fact = Event | `given ${string}` | `missing ${string}` | typeof NO_OTHER_KEYWORDS;
