import type { Problem } from "../base/problem.ts";
import type { DocSymbol } from "../model/documentation.ts";
import type { Documentable } from "./documentables.ts";
import type { Example } from "./examples/find.ts";
import type { LintInput } from "./input.ts";

/** The input, with what several rules need worked out once. */
export interface LintContext extends LintInput {
  /** The symbols that are shown and that this workspace defines. */
  readonly symbols: readonly DocSymbol[];
  readonly documentables: readonly Documentable[];
  readonly examples: readonly Example[];
}

export type Finding = Pick<Problem, "message" | "position" | "hint">;

export type Check = (context: LintContext) => Iterable<Finding> | Promise<Iterable<Finding>>;
