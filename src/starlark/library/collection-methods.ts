/** The methods of lists, dicts and sets. */
import { methods } from "../values/callable.ts";
import { equals } from "../values/compare.ts";
import { asInt32, asIterable, clampIndex, elementIndex, wrongType } from "../values/convert.ts";
import { Dict, StarlarkSet } from "../values/hashed.ts";
import { repr } from "../values/print.ts";
import { List, Tuple } from "../values/sequences.ts";
import { fail, reserveElements, spend } from "../values/thread.ts";
import { Guessed, guessOf, settle, Unknown } from "../values/unknown.ts";
import { isObject, UNBOUND, type Value } from "../values/value.ts";

export const LIST_METHODS = methods<List>(
  {
    "append(item, /)": (self, item) => none(self.append(item)),
    "clear()": (self) => none(self.itemsToChange().splice(0)),
    "extend(items, /)": (self, items) => none(self.extend(asIterable(items))),
    "index(x, start=None, end=None, /)": ({ items }, x, start, end) =>
      indexIn(
        items,
        x,
        clampIndex(start, items.length, 0, "start"),
        clampIndex(end, items.length, items.length, "end"),
      ),
    "insert(index, item, /)": (self, index, item) => {
      reserveElements(self.items.length + 1, 1 + (self.items.length >> 6));
      return none(
        self
          .itemsToChange()
          .splice(clampIndex(asInt32(index, "index"), self.items.length, 0, "index"), 0, item),
      );
    },
    "pop(i=-1, /)": (self, i) => removeAt(self, elementIndex(i ?? -1, self.items.length)),
    "remove(x, /)": (self, x) => none(removeAt(self, indexIn(self.items, x, 0, self.items.length))),
  },
  {
    takesUnknowns: ["append", "extend", "insert"],
    changesReceiver: ["append", "clear", "extend", "insert", "pop", "remove"],
  },
);

export const DICT_METHODS = methods<Dict>(
  {
    "clear()": (self) => none(self.clear()),
    "get(key, /, default=None)": (self, key, fallback) => {
      const isOpaque = key instanceof Unknown && !(key instanceof Guessed);
      if (isOpaque) return new Unknown(`get(${key.expression})`, key.cause);
      return orElse(self.get(key), fallback);
    },
    "items()": (self) => self.items(),
    "keys()": (self) => new List(self.elements()),
    "pop(key, /, default=unbound)": (self, key, fallback) => {
      const value = orElse(self.delete(key), fallback);
      return guessOf(value) === UNBOUND ? fail(`key ${repr(key)} not found in dictionary`) : value;
    },
    "popitem()": (self) => {
      const key = self.firstKey();
      return key === undefined
        ? fail("popitem: the dictionary is empty")
        : new Tuple([key, self.delete(key) ?? null]);
    },
    "setdefault(key, /, default=None)": (self, key, fallback) => {
      const value = orElse(self.get(key), fallback);
      self.set(key, value);
      return value;
    },
    "update(pairs=[], /, **kwargs)": (self, pairs, kwargs) =>
      none(addPairs(self, pairs).update(kwargs as Dict)),
    "values()": (self) => new List(self.values()),
  },
  {
    takesUnknowns: ["get", "pop", "setdefault", "update"],
    changesReceiver: ["clear", "pop", "popitem", "setdefault", "update"],
  },
);

export const SET_METHODS = methods<StarlarkSet>(
  {
    "add(element, /)": (self, element) => none(self.add(element)),
    "clear()": (self) => none(self.clear()),
    "difference(*others)": (self, others) => combineAll(copy(self), "-", others),
    "difference_update(*others)": (self, others) => none(combineAll(self, "-", others)),
    "discard(element, /)": (self, element) => none(self.delete(element)),
    "intersection(*others)": (self, others) => combineAll(copy(self), "&", others),
    "intersection_update(*others)": (self, others) => none(combineAll(self, "&", others)),
    "isdisjoint(other, /)": (self, other) => copy(self).combine("&", copy(other)).size === 0,
    "issubset(other, /)": (self, other) => copy(self).combine("-", copy(other)).size === 0,
    "issuperset(other, /)": (self, other) => copy(other).combine("-", self).size === 0,
    "pop()": (self) => {
      const [first] = self.elements();
      if (first === undefined) return fail("pop: the set is empty");
      self.delete(first);
      return first;
    },
    "remove(element, /)": (self, element) =>
      self.delete(element) ? null : fail(`element ${repr(element)} not found in set`),
    "symmetric_difference(other, /)": (self, other) => copy(self).combine("^", copy(other)),
    "symmetric_difference_update(other, /)": (self, other) => none(self.combine("^", copy(other))),
    "union(*others)": (self, others) => combineAll(copy(self), "|", others),
    "update(*others)": (self, others) => none(combineAll(self, "|", others)),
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

/** Adds a dict's entries, or an iterable's pairs. */
export function addPairs(dict: Dict, pairs: Value): Dict {
  const known = settle(pairs);
  if (known instanceof Dict) return dict.update(known);
  for (const pair of asIterable(pairs)) {
    if (pair instanceof Unknown && settle(pair) === undefined) continue;
    const [key, value, extra] = isObject(pair)
      ? asIterable(pair)
      : wrongType(pair, "a dict's item", "a pair");
    if (key === undefined || value === undefined || extra !== undefined)
      fail(`${repr(pair)} is not a pair`);
    dict.set(key, value);
  }
  return dict;
}

function none(_effect: unknown): null {
  return null;
}

/** Unlike `??`, this keeps a None that was found. */
function orElse(found: Value | undefined, fallback: Value): Value {
  return found === undefined ? fallback : found;
}

function removeAt(list: List, index: number): Value {
  spend((list.items.length - index) >> 6);
  return list.itemsToChange().splice(index, 1)[0] as Value;
}

function indexIn(items: readonly Value[], wanted: Value, start: number, end: number): number {
  for (let i = start; i < end; i++) {
    spend(1);
    if (equals(items[i] as Value, wanted)) return i;
  }
  return fail(`item ${repr(wanted)} not found in list`);
}

function copy(values: Value): StarlarkSet {
  return new StarlarkSet(asIterable(values));
}

function combineAll(set: StarlarkSet, operator: "|" | "&" | "-", others: Value): StarlarkSet {
  set.beforeChanging();
  for (const other of asIterable(others)) set.combine(operator, copy(other));
  return set;
}
