/** Leaves doubts on a value, and finds them there again. `unknown.ts` explains the idea. */
import { Mutable } from "./mutable.ts";
import { Tuple } from "./sequences.ts";
import { spend } from "./thread.ts";
import { collectDoubts, distinctDoubts, Guessed, Unknown } from "./unknown.ts";
import { isObject, type Value } from "./value.ts";

/** Deep enough for all that Bazel's API takes, such as a dict of lists or a list of lists. */
const DEEPEST_SEARCH = 3;

/**
 * The result of work that began at step `firstStep` and raised `doubts`. A collection that the work
 * made takes the doubts. One that was there before has other users, for whom it is still certain.
 */
export function withDoubts(value: Value, doubts: readonly Unknown[], firstStep: number): Value {
  const [first] = doubts;
  if (!first || value instanceof Unknown) return value;

  if (value instanceof Mutable && value.wasMadeSince(firstStep)) {
    value.addDoubts(doubts);
    return value;
  }
  return new Guessed(value, first);
}

/** The unknowns in a value and in its collections, and the doubts that those collections carry. */
export function doubtsIn(value: Value): readonly Unknown[] {
  if (!isObject(value)) return [];

  const found: Unknown[] = [];
  const search = (part: Value, depth: number): void => {
    if (part instanceof Unknown) found.push(part);
    if (part instanceof Mutable && part.doubts) found.push(...part.doubts);
    if (depth === DEEPEST_SEARCH || !isObject(part)) return;

    for (const inner of contentsOf(part)) search(inner, depth + 1);
  };
  // Looking for doubts is not acting on them.
  collectDoubts(() => search(value, 0));
  return distinctDoubts(found);
}

/** What a collection or tuple holds, with both the keys and the values of a dict. */
export function contentsOf(value: Value): readonly Value[] {
  if (!(value instanceof Mutable || value instanceof Tuple)) return [];

  const contents = value instanceof Mutable ? value.contents() : value.items;
  spend(contents.length);
  return contents;
}
