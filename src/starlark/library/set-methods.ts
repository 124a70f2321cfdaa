/** The methods of sets. Unlike the operators, they take any iterable for the other side. */
import { methods } from "../values/callable.ts";
import { asIterable } from "../values/convert.ts";
import { type SetOperator, StarlarkSet } from "../values/hashed.ts";
import { repr } from "../values/print.ts";
import { fail } from "../values/thread.ts";
import type { Value } from "../values/value.ts";

export const SET_METHODS = methods<StarlarkSet>(
  {
    "add(element, /)": (set, element) => set.add(element),
    "clear()": (set) => set.clear(),
    "difference(*others)": (set, others) => combined(set, "-", asIterable(others)),
    "difference_update(*others)": (set, others) => update(set, "-", asIterable(others)),
    "discard(element, /)": discard,
    "intersection(*others)": (set, others) => combined(set, "&", asIterable(others)),
    "intersection_update(*others)": (set, others) => update(set, "&", asIterable(others)),
    "isdisjoint(other, /)": (set, other) => combined(set, "&", [other]).size === 0,
    "issubset(other, /)": (set, other) => combined(set, "-", [other]).size === 0,
    "issuperset(other, /)": (set, other) => combined(other, "-", [set]).size === 0,
    "pop()": popFirst,
    "remove(element, /)": remove,
    "symmetric_difference(other, /)": (set, other) => combined(set, "^", [other]),
    "symmetric_difference_update(other, /)": (set, other) => update(set, "^", [other]),
    "union(*others)": (set, others) => combined(set, "|", asIterable(others)),
    "update(*others)": (set, others) => update(set, "|", asIterable(others)),
  },
  {
    takesUnknowns: ["add", "discard"],
    changesReceiver: [
      "add",
      "clear",
      "difference_update",
      "discard",
      "intersection_update",
      "pop",
      "remove",
      "symmetric_difference_update",
      "update",
    ],
  },
);

function discard(set: StarlarkSet, element: Value): void {
  set.delete(element);
}

function remove(set: StarlarkSet, element: Value): void {
  const wasThere = set.delete(element);
  if (!wasThere) fail(`element ${repr(element)} not found in set`);
}

function popFirst(set: StarlarkSet): Value {
  const [first] = set.elements();
  if (first === undefined) fail("pop: the set is empty");
  set.delete(first);
  return first;
}

/** A new set, made of `first` and each of the others in turn. */
function combined(first: Value, operator: SetOperator, others: readonly Value[]): StarlarkSet {
  const result = new StarlarkSet(asIterable(first));
  update(result, operator, others);
  return result;
}

function update(set: StarlarkSet, operator: SetOperator, others: readonly Value[]): void {
  // A frozen set refuses even an update with nothing.
  set.beforeChanging();
  for (const other of others) set.combine(operator, new StarlarkSet(asIterable(other)));
}
