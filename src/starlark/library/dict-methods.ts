/** The methods of dicts. */
import { methods } from "../values/callable.ts";
import { asIterable, wrongType } from "../values/convert.ts";
import { Dict } from "../values/hashed.ts";
import { repr } from "../values/print.ts";
import { List, Tuple } from "../values/sequences.ts";
import { fail } from "../values/thread.ts";
import { Guessed, guessOf, settle, Unknown } from "../values/unknown.ts";
import { isObject, UNBOUND, type Value } from "../values/value.ts";

export const DICT_METHODS = methods<Dict>(
  {
    "clear()": (dict) => dict.clear(),
    "get(key, /, default=None)": get,
    "items()": (dict) => dict.items(),
    "keys()": (dict) => new List(dict.elements()),
    "pop(key, /, default=unbound)": pop,
    "popitem()": popFirst,
    "setdefault(key, /, default=None)": setDefault,
    "update(pairs=[], /, **kwargs)": updateDict,
    "values()": (dict) => new List(dict.values()),
  },
  {
    takesUnknowns: ["get", "pop", "setdefault", "update"],
    changesReceiver: ["clear", "pop", "popitem", "setdefault", "update"],
  },
);

function get(dict: Dict, key: Value, fallback: Value): Value {
  // The fallback would be a poor guess, as a key that cannot be seen is most likely there.
  if (key instanceof Unknown && !(key instanceof Guessed)) {
    return new Unknown(`get(${key.expression})`, key.cause);
  }
  return orElse(dict.get(key), fallback);
}

function pop(dict: Dict, key: Value, fallback: Value): Value {
  const value = orElse(dict.delete(key), fallback);
  if (guessOf(value) === UNBOUND) fail(`key ${repr(key)} not found in dictionary`);
  return value;
}

function popFirst(dict: Dict): Tuple {
  const key = dict.firstKey();
  if (key === undefined) fail("popitem: the dictionary is empty");
  return new Tuple([key, dict.delete(key) ?? null]);
}

function setDefault(dict: Dict, key: Value, fallback: Value): Value {
  const value = orElse(dict.get(key), fallback);
  dict.set(key, value);
  return value;
}

/** Adds the entries of a dict or the pairs of an iterable, and then the keywords. */
export function updateDict(dict: Dict, pairs: Value, keywords: Value): void {
  const known = settle(pairs);
  if (known instanceof Dict) {
    dict.update(known);
  } else {
    for (const pair of asIterable(pairs)) addPair(dict, pair);
  }
  dict.update(keywords as Dict);
}

function addPair(dict: Dict, pair: Value): void {
  if (settle(pair) === undefined) return;
  if (!isObject(pair)) wrongType(pair, "a dict's item", "a pair");

  const items = asIterable(pair);
  if (items.length !== 2) fail(`${repr(pair)} is not a pair`);
  dict.set(items[0] as Value, items[1] as Value);
}

/** Unlike `??`, this keeps a None that was found. */
function orElse(found: Value | undefined, fallback: Value): Value {
  return found === undefined ? fallback : found;
}
