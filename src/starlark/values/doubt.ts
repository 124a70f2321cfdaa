/**
 * What a thread keeps of the values that it could not see. `unknown.ts` explains the idea. The
 * types stand apart because an unknown needs the running thread, and the thread keeps unknowns.
 */
import type { Position } from "../../base/position.ts";
import type { StarlarkObject, Value } from "./value.ts";

/** Why a value cannot be seen. Unknowns with the same cause share this object. */
export interface UnknownCause {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  readonly position?: Position;
  /** The name, without `@`, of the repository that is missing or broken, if that is the cause. */
  readonly repository?: string;
}

/** Where a `load` statement looked for a value. Both parts are Starlark strings. */
export interface LoadedFrom {
  /** A label. */
  readonly file: string;
  readonly name: string;
}

/** A value that cannot be seen, and about which something was assumed. */
export interface Doubt extends StarlarkObject {
  /** The source text that stands for the value. */
  readonly expression: string;
  readonly cause: UnknownCause;
  /** The part that is known, such as the left side of `attrs | missing`. Never itself unknown. */
  readonly guess?: Value | undefined;
  /** Set only for the very value that a `load` statement binds. */
  readonly loadedFrom?: LoadedFrom | undefined;
}
