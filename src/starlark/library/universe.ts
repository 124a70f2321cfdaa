/** The names that every Starlark file has. */
import { builtin, byName, callValue } from "../values/callable.ts";
import { compare } from "../values/compare.ts";
import { asBool, asInt32, asIterable, asString, wrongType } from "../values/convert.ts";
import { Dict, StarlarkSet } from "../values/hashed.ts";
import { joinWithinLimits, repr, str } from "../values/print.ts";
import { List, Range, Tuple } from "../values/sequences.ts";
import { allocate, fail, spend, spendOnBytes } from "../values/thread.ts";
import { acceptGuess, guessOf, Unknown } from "../values/unknown.ts";
import { Float, isInt, truth, typeOf, UNBOUND, type Value } from "../values/value.ts";
import { updateDict } from "./dict-methods.ts";
import { fieldNames, findField, getField, unseenField } from "./fields.ts";
import { convertToFloat, convertToInt } from "./numbers.ts";

/** The sign that `compare` gives when its first value is the one that `max` or `min` looks for. */
const GREATEST = 1;
const LEAST = -1;

export const UNIVERSE: ReadonlyMap<string, Value> = byName(
  [
    builtin("abs(x, /)", abs),
    builtin("all(elements, /)", (elements) => asIterable(elements).every(truth)),
    builtin("any(elements, /)", (elements) => asIterable(elements).some(truth)),
    builtin("bool(x=False, /)", truth),
    builtin("dict(pairs=[], /, **kwargs)", makeDict, { takesUnknowns: true }),
    builtin("dir(x, /)", (x) => new List(fieldNames(x))),
    builtin("enumerate(list, start=0)", enumerate),
    builtin("fail(*args, msg=None, attr=None, sep=' ', stack_trace=True)", failOnPurpose, {
      takesUnknowns: true,
    }),
    builtin("float(x=unbound, /)", convertToFloat),
    builtin("getattr(x, name, default=unbound, /)", getattr, { takesUnknowns: true }),
    builtin("hasattr(x, name, /)", hasattr),
    builtin("hash(value, /)", (value) => javaHash(asString(value, "value"))),
    builtin("int(x, /, base=unbound)", convertToInt),
    builtin("len(x, /)", lengthOf),
    builtin("list(x=[], /)", (x) => new List([...asIterable(x)])),
    builtin("max(*args, key=None)", (args, key) => extreme(args, key, GREATEST)),
    builtin("min(*args, key=None)", (args, key) => extreme(args, key, LEAST)),
    // What a file prints while it loads is no part of its documentation.
    builtin("print(*args, sep=' ')", () => null),
    builtin("range(start_or_stop, stop_or_none=None, step=1, /)", range),
    builtin("repr(x, /)", repr),
    builtin("reversed(sequence, /)", (sequence) => new List(asIterable(sequence).toReversed())),
    builtin("set(elements=[], /)", (elements) => new StarlarkSet(asIterable(elements))),
    builtin("sorted(iterable, /, key=None, *, reverse=False)", sorted),
    builtin("str(x, /)", str),
    builtin("tuple(x=(), /)", (x) => new Tuple([...asIterable(x)])),
    builtin("type(x, /)", typeOf),
    builtin("zip(*args)", zip),
  ],
  { None: null, True: true, False: false },
);

function abs(value: Value): Value {
  if (value instanceof Float) return new Float(Math.abs(value.value));
  if (!isInt(value)) return wrongType(value, "x", "int or float");
  return value < 0 ? -value : value;
}

function makeDict(pairs: Value, keywords: Value): Dict {
  const dict = new Dict();
  updateDict(dict, pairs, keywords);
  return dict;
}

function enumerate(iterable: Value, start: Value): List {
  const first = asInt32(start, "start");
  return new List(asIterable(iterable).map((item, index) => new Tuple([first + index, item])));
}

function failOnPurpose(args: Value, message: Value, attribute: Value, separator: Value): never {
  const parts = guessOf(message) === null ? asIterable(args) : [message, ...asIterable(args)];
  const prefix = guessOf(attribute) === null ? "" : `attribute ${str(attribute)}: `;
  const text = prefix + joinWithinLimits(parts, asString(separator, "sep"), str);
  return fail(text || "fail() was called", undefined, "fail");
}

function getattr(givenObject: Value, givenName: Value, fallback: Value): Value {
  const object = acceptGuess(givenObject);
  const name = acceptGuess(givenName);
  const unknown = object instanceof Unknown ? object : name;
  if (unknown instanceof Unknown) {
    return new Unknown(`getattr(${unknown.expression})`, unknown.cause);
  }

  const fieldName = asString(name, "name");
  if (guessOf(fallback) === UNBOUND) return getField(object, fieldName);
  const found = findField(object, fieldName);
  if (found !== undefined) return found;
  return unseenField(object, fieldName) ?? fallback;
}

function hasattr(object: Value, name: Value): Value {
  const fieldName = asString(name, "name");
  if (findField(object, fieldName) !== undefined) return true;

  const unseen = unseenField(object, fieldName);
  return unseen ? new Unknown(`hasattr(${unseen.expression})`, unseen.cause) : false;
}

/** The language specifies the hash of Java's strings. */
function javaHash(text: string): number {
  spendOnBytes(8 * text.length);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return hash;
}

function lengthOf(value: Value): number {
  if (typeof value === "string" || value instanceof Range) return value.length;
  if (value instanceof List || value instanceof Tuple) return value.items.length;
  if (value instanceof Dict || value instanceof StarlarkSet) return value.size;
  return wrongType(value, "x", "iterable or string");
}

function range(first: Value, second: Value, step: Value): Range {
  const stride = asInt32(step, "step");
  if (stride === 0) fail("step cannot be 0");

  if (second === null) return new Range(0, asInt32(first, "stop"), stride);
  return new Range(asInt32(first, "start"), asInt32(second, "stop"), stride);
}

/** Each item with what it is compared by. `key` is a function, or None for the item itself. */
function withKeys(items: readonly Value[], key: Value): { item: Value; key: Value }[] {
  allocate(48 * items.length);
  return items.map((item) => ({ item, key: key === null ? item : callValue(key, [item]) }));
}

/** Of equal items, the first wins. A single argument is an iterable of the items. */
function extreme(args: Value, key: Value, direction: number): Value {
  const given = asIterable(args);
  const items = given.length === 1 ? asIterable(given[0] as Value) : given;
  const candidates = withKeys(items, key);

  let best = candidates[0];
  if (!best) return fail("expected at least one item");
  for (const next of candidates.slice(1)) {
    if (compare(next.key, best.key) * direction > 0) best = next;
  }
  return best.item;
}

function sorted(iterable: Value, key: Value, reverse: Value): List {
  const direction = asBool(reverse, "reverse") ? -1 : 1;
  const entries = withKeys(asIterable(iterable), key).sort((a, b) => {
    spend(1);
    return compare(a.key, b.key) * direction;
  });
  return new List(entries.map(({ item }) => item));
}

function zip(args: Value): List {
  const columns = asIterable(args).map(asIterable);
  let length = columns[0]?.length ?? 0;
  for (const column of columns) length = Math.min(length, column.length);

  const rows: Tuple[] = [];
  for (let row = 0; row < length; row++) {
    rows.push(new Tuple(columns.map((column) => column[row] as Value)));
  }
  return new List(rows);
}
