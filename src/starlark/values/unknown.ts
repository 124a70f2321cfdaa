/**
 * What comes from a repository or built-in that we cannot see.
 *
 * An operation on an unknown gives another, which remembers the source expression. Where evaluation needs a real
 * answer (a branch, a loop, `**x`), it goes on with a guess and records a doubt. Doubts stick to the globals made
 * with them, so every symbol that rests on a guess can say so.
 */
import type { Position } from "../../base/position.ts";
import { currentThread, spend, unlessItFails } from "./thread.ts";
import { StarlarkObject, truth, type Value } from "./value.ts";

/** Why a value cannot be seen. Unknowns with the same cause share this object. */
export interface UnknownCause {
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  readonly position?: Position;
}

export class Unknown extends StarlarkObject {
  constructor(
    /** Source text. */
    readonly expression: string,
    readonly cause: UnknownCause,
    /** The part that is known, such as the left side of `attrs | missing`. Never itself an unknown. */
    readonly guess?: Value,
  ) {
    super();
    spend(20);
  }

  /** Whoever asks is about to act on the answer. */
  get type(): string {
    doubt(this);
    return "unknown";
  }

  override print(): string {
    doubt(this);
    return this.expression;
  }

  override truth(): boolean {
    return truth(settle(this) ?? this.guess === undefined);
  }
}

export function doubt(unknown: Unknown): void {
  const { doubts } = currentThread();
  // A loop may doubt the same thing without end, and a few are enough to report.
  if (doubts.length < 1000) doubts.push(unknown);
}

/** The value itself; for an unknown, its guess if it has one, at the price of a doubt. */
export function settle(value: Value): Value | undefined {
  if (!(value instanceof Unknown)) return value;
  doubt(value);
  return value.guess;
}

export function guessOf(value: Value): Value | undefined {
  return value instanceof Unknown ? value.guess : value;
}

/** Runs an operation on the operands' known parts, if all have one. */
export function guessFrom(
  operands: readonly Value[],
  operation: (...known: Value[]) => Value,
): Value | undefined {
  const known = operands.map(guessOf).filter((guess) => guess !== undefined);
  const result =
    known.length === operands.length ? unlessItFails(() => operation(...known)) : undefined;
  return result === undefined ? undefined : guessOf(result);
}

export function isUnknown(value: Value | undefined): value is Unknown {
  return value instanceof Unknown;
}
