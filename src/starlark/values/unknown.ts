/**
 * Values that cannot be seen, and the doubts that they cause.
 *
 * A name from a missing repository is an `Unknown`. An operation on it gives another, which
 * remembers its source text and may have a *guess*: the part that is known. Where evaluation needs
 * a real answer (a branch, a loop, `**x`), it goes on with the guess and raises a *doubt*.
 *
 * A doubt then stays with the values that it could have changed, and with no others:
 *
 * - A list, dict or set that may have other contents carries the doubt itself (`mutable.ts`), and
 *   raises it again whenever it is read.
 * - Any other value that might have been a different one is wrapped in a `Guessed`.
 * - A rule or the like notes the argument that the doubt came through (`bazel/values/`).
 *
 * Two invariants make that work. Whatever acts on a guess calls `doubt`, which adds to the thread's
 * `pendingDoubts`. And whatever finishes an operation takes the doubts that became pending since it
 * began, and leaves them on its result or on the collection that it changed. `eval/branches.ts`
 * does so for branches and loops, whose skipped code might have changed something too.
 *
 * For example:
 *
 *     load("@absent//:lib.bzl", "EXTRA", "TOOLCHAIN")
 *     _ATTRS = {"srcs": attr.label_list()}
 *     def _extend():
 *         _ATTRS.update(EXTRA)
 *     _extend()
 *     pot = rule(_impl, attrs = _ATTRS)
 *     cup = rule(_impl, toolchains = [TOOLCHAIN])
 *
 * `update` needs the entries of `EXTRA`, assumes that there are none and raises a doubt, which it
 * leaves on the dict. So `pot` has `srcs` for certain, and a doubt about its `attrs`. The only
 * doubt of `cup` is about its `toolchains`.
 */
import type { Doubt, LoadedFrom, UnknownCause } from "./doubt.ts";
import { allocate, currentThread, type Thread, unlessItFails } from "./thread.ts";
import { StarlarkObject, truth, typeOf, type Value, type ValuePrinter } from "./value.ts";

export type { UnknownCause };

/** A loop may doubt the same thing without end, and a few are enough to report. */
const MOST_DOUBTS_LOGGED = 1000;

export class Unknown extends StarlarkObject implements Doubt {
  constructor(
    readonly expression: string,
    readonly cause: UnknownCause,
    readonly guess?: Value | undefined,
    readonly loadedFrom?: LoadedFrom | undefined,
  ) {
    super();
    allocate(120);
  }

  /** Whoever asks for the type is about to act on the answer, so asking raises a doubt. */
  get type(): string {
    doubt(this);
    return "unknown";
  }

  override print(_printer: ValuePrinter): string {
    doubt(this);
    return this.expression;
  }

  /** Without a guess it is true, as a feature test usually guards what is worth documenting. */
  override truth(): boolean {
    const known = settle(this);
    return known === undefined || truth(known);
  }
}

/**
 * A value that is whole, but that a guess chose: with all repositories at hand there might be
 * another in its place. It has the expression and the cause of the unknown that was guessed at.
 */
export class Guessed extends Unknown {
  declare readonly guess: Value;

  constructor(value: Value, because: Unknown) {
    super(because.expression, because.cause, value);
  }

  override get type(): string {
    return typeOf(acceptGuess(this));
  }

  override print(printer: ValuePrinter): string {
    return printer.repr(acceptGuess(this));
  }
}

export function isUnknown(value: Value | undefined): value is Unknown {
  return value instanceof Unknown;
}

/** Notes that the operation under way assumes something about this unknown. */
export function doubt(unknown: Unknown): void {
  const { doubts, pendingDoubts } = currentThread();
  allocate(16);
  pendingDoubts.push(unknown);
  if (doubts.length < MOST_DOUBTS_LOGGED) doubts.push(unknown);
}

const NO_DOUBTS: readonly Unknown[] = [];

/** Removes and gives the pending doubts that were raised since there were `mark` of them. */
export function takeDoubts({ pendingDoubts }: Thread, mark: number): readonly Unknown[] {
  return pendingDoubts.length > mark ? distinctDoubts(pendingDoubts.splice(mark)) : NO_DOUBTS;
}

/** Runs `work`, and gives its result with the doubts that it raised. */
export function collectDoubts<T>(work: () => T): [result: T, doubts: readonly Unknown[]] {
  const thread = currentThread();
  const mark = thread.pendingDoubts.length;
  const result = work();
  return [result, takeDoubts(thread, mark)];
}

/** So many doubts about one value tell a reader all that there is to tell. */
const MOST_DOUBTS_KEPT = 8;

/** The first few of these doubts that differ. */
export function distinctDoubts(doubts: readonly Unknown[]): Unknown[] {
  const kept: Unknown[] = [];
  for (const next of doubts) {
    const isRepeated = kept.some(
      ({ expression, cause }) => cause === next.cause && expression === next.expression,
    );
    if (!isRepeated) kept.push(next);
    if (kept.length === MOST_DOUBTS_KEPT) break;
  }
  return kept;
}

/** The value itself. For an unknown, this raises a doubt and gives its guess, if it has one. */
export function settle(value: Value): Value | undefined {
  if (!(value instanceof Unknown)) return value;
  doubt(value);
  return value.guess;
}

/** Like `settle`, but only for a `Guessed`. An unknown that is not whole stays as it is. */
export function acceptGuess(value: Value): Value {
  if (!(value instanceof Guessed)) return value;
  doubt(value);
  return value.guess;
}

/** Like `settle`, without the doubt. It is for callers whose own result is an unknown. */
export function guessOf(value: Value): Value | undefined {
  return value instanceof Unknown ? value.guess : value;
}

/** Runs an operation on the operands' known parts, if all have one. */
export function guessFrom(
  operands: readonly Value[],
  operation: (...known: Value[]) => Value,
): Value | undefined {
  const known = operands.map(guessOf).filter((guess) => guess !== undefined);
  if (known.length < operands.length) return undefined;

  // The result becomes the guess of an unknown, which is in doubt anyway.
  const [result] = collectDoubts(() => unlessItFails(() => operation(...known)));
  return result === undefined ? undefined : guessOf(result);
}
