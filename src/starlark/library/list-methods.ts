/** The methods of lists. */
import { methods } from "../values/callable.ts";
import { equals } from "../values/compare.ts";
import { asInt32, asIterable, clampIndex, elementIndex } from "../values/convert.ts";
import { repr } from "../values/print.ts";
import type { List } from "../values/sequences.ts";
import { fail, reserveElements, spend } from "../values/thread.ts";
import type { Value } from "../values/value.ts";

export const LIST_METHODS = methods<List>(
  {
    "append(item, /)": (list, item) => list.append(item),
    "clear()": clear,
    "extend(items, /)": (list, items) => list.extend(asIterable(items)),
    "index(x, start=None, end=None, /)": indexOf,
    "insert(index, item, /)": insert,
    "pop(i=-1, /)": (list, index) => removeAt(list, elementIndex(index ?? -1, list.items.length)),
    "remove(x, /)": remove,
  },
  {
    takesUnknowns: ["append", "extend", "insert"],
    changesReceiver: ["append", "clear", "extend", "insert", "pop", "remove"],
  },
);

function clear(list: List): void {
  list.itemsToChange().length = 0;
}

function indexOf({ items }: List, wanted: Value, start: Value, end: Value): number {
  const from = clampIndex(start, items.length, 0, "start");
  const to = clampIndex(end, items.length, items.length, "end");
  for (let i = from; i < to; i++) {
    spend(1);
    if (equals(items[i] as Value, wanted)) return i;
  }
  return fail(`item ${repr(wanted)} not found in list`);
}

function insert(list: List, index: Value, item: Value): void {
  const items = list.itemsToChange();
  const at = clampIndex(asInt32(index, "index"), items.length, 0, "index");
  reserveElements(items.length + 1, 1);
  spendOnShifting(items.length - at);
  items.splice(at, 0, item);
}

function remove(list: List, item: Value): void {
  removeAt(list, indexOf(list, item, null, null));
}

function removeAt(list: List, index: number): Value {
  const items = list.itemsToChange();
  spendOnShifting(items.length - index);
  return items.splice(index, 1)[0] as Value;
}

/** Elements are moved in bulk, which is much cheaper than visiting each. */
function spendOnShifting(elements: number): void {
  spend(elements >> 6);
}
