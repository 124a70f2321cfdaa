import type { Position } from "./position.ts";

/** One step on the way to a problem: a call or a `load`. */
export interface ChainStep {
  /** Such as `called from my_macro` or `loaded from`. */
  readonly description: string;
  readonly position: Position;
}

/** Something wrong with the input. Problems are collected as values and printed in one place. */
export interface Problem {
  /** A stable kebab-case name for this kind of problem. */
  readonly code: string;
  readonly severity: "error" | "warning";
  /** A warning that fails no run, not even under `--strict`. */
  readonly advisory?: boolean;
  /** The cause. */
  readonly message: string;
  /**
   * What was not found, as the user wrote it: the target of a broken reference, or an unknown
   * symbol.
   */
  readonly subject?: string;
  readonly position?: Position;
  /** The text of the line at `position`, for a code frame. */
  readonly sourceLine?: string;
  /** The calls and loads that led here, innermost first. */
  readonly chain?: readonly ChainStep[];
  /** The remedy. */
  readonly hint?: string;
}

export type Report = (problem: Problem) => void;

/** Carries a problem out of work that cannot go on. */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Flags or a configuration that make no sense. The exit code is 2. */
export class UsageError extends ProblemError {
  constructor(message: string, details: Pick<Problem, "hint" | "position" | "sourceLine"> = {}) {
    super({ code: "usage", severity: "error", message, ...details });
  }
}
