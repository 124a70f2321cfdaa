/**
 * Loops. One over known elements runs once for each, which is what follows a list of keys to drop.
 * Any other runs once or twice with all that an element may be.
 */
import { Callable } from "../../starlark/index.ts";
import { anyElement, isFrameCell } from "./cells.ts";
import { elementsOf } from "./operations.ts";
import type { Run } from "./run.ts";
import type { State } from "./state.ts";
import { type Abstract, ANYTHING, isKey, isKnown, type Key, OtherKey, union } from "./values.ts";

/** With more work than this in an average round, a loop is no longer run for each element. */
const COSTLY_ROUND = 400;

/** So few rounds are run one by one, whatever they cost. */
const FEW_ROUNDS = 3;

/** Runs one round, and tells whether it left the loop by `break` or `return` on some path. */
export type Round = (element: Abstract) => boolean;

export function loop(run: Run, iterable: Abstract, round: Round): void {
  const { items, inexact } = elementsOf(run, iterable);
  const effortBefore = run.effort;
  const readsBefore = run.reads.size;

  for (const [index, item] of items.entries()) {
    if (run.state.dead) return;

    // A long loop with a heavy body goes through a table of data, and needs no precision, unless
    // it takes a keyword for each row.
    const isHeavy = index > 0 && run.effort - effortBefore > COSTLY_ROUND * index;
    const isLong = items.length - index > FEW_ROUNDS;
    const readsKeywords = run.reads.size > readsBefore && !run.context.budget.isStrained;
    if (inexact || (isHeavy && isLong && !readsKeywords && item.when === undefined)) {
      const element = anyElement({ items: items.slice(index) });
      if (element.length > 0) repeat(run, () => round(element));
      return;
    }

    if (item.when === undefined) round(item.value);
    else assumeGiven(run, item.when, () => round(item.value));
  }
}

/** Runs any number of rounds, none included. */
function repeat(run: Run, round: () => void): void {
  const optionalRound = (): State => {
    const before = run.fork();
    round();
    run.join([before]);
    return before;
  };
  const before = optionalRound();
  if (widenVariables(run, before)) optionalRound();
}

/**
 * Lets each variable that a round has changed be any constant, since more rounds could make it
 * so. Tells whether a change could make the next round go another way.
 */
function widenVariables(run: Run, before: State): boolean {
  let matters = false;
  for (const [reference, frame] of run.state.cells) {
    const oldFrame = before.cells.get(reference);
    if (oldFrame === frame || !isFrameCell(oldFrame) || !isFrameCell(frame)) continue;

    const locals = frame.locals.map((value, slot) => {
      const old = oldFrame.locals[slot];
      if (!old || !value || value.length === old.length) return value;

      const hasNewCallee = value.some((one) => one instanceof Callable && !old.includes(one));
      matters ||= old.every(isKnown) || hasNewCallee;
      return value.some(isKey) ? union(value, [ANYTHING]) : value;
    });
    run.store(reference, { locals });
  }
  return matters;
}

/** Runs the round for a keyword that the caller may give or leave out. */
function assumeGiven(run: Run, key: Key | OtherKey, round: () => boolean): void {
  const before = run.fork();
  const outer = run.when;
  run.when = key;
  const leftLoop = round();
  run.when = outer;

  const after = run.state;
  if (!after.dead) {
    // Collections keep what the round did to them, since only this keyword's fate is at stake.
    for (const [reference, cell] of after.cells) {
      if (reference.type !== "frame") before.cells.set(reference, cell);
    }
  } else if (!leftLoop) {
    // The round failed, so the wrapper refuses the keyword.
    if (typeof key === "string") before.exclude(key);
    if (key instanceof OtherKey) before.excludeRest();
  }
  run.join([before]);
}
