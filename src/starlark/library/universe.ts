/** The names that every Starlark file has. */
import { builtin, byName, callValue } from "../values/callable.ts";
import { compare } from "../values/compare.ts";
import { asBool, asInt32, asIterable, asString, wrongType } from "../values/convert.ts";
import { Dict, StarlarkSet } from "../values/hashed.ts";
import { joinWithinLimits, repr, str } from "../values/print.ts";
import { List, Range, Tuple } from "../values/sequences.ts";
import { fail, spend, spendOnBytes } from "../values/thread.ts";
import { acceptGuess, guessOf, Unknown } from "../values/unknown.ts";
import { Float, isInt, truth, typeOf, UNBOUND, type Value } from "../values/value.ts";
import { addPairs } from "./collection-methods.ts";
import { fieldNames, findField, getField, unseenField } from "./fields.ts";
import { convertToFloat, convertToInt } from "./numbers.ts";

export const UNIVERSE: ReadonlyMap<string, Value> = byName(
  [
    builtin("abs(x, /)", (x) => {
      if (x instanceof Float) return new Float(Math.abs(x.value));
      return isInt(x) ? (x < 0 ? -x : x) : wrongType(x, "x", "int or float");
    }),
    builtin("all(elements, /)", (elements) => asIterable(elements).every(truth)),
    builtin("any(elements, /)", (elements) => asIterable(elements).some(truth)),
    builtin("bool(x=False, /)", truth),
    builtin(
      "dict(pairs=[], /, **kwargs)",
      (pairs, kwargs) => addPairs(new Dict(), pairs).update(kwargs as Dict),
      {
        takesUnknowns: true,
      },
    ),
    builtin("dir(x, /)", (x) => new List(fieldNames(x))),
    builtin("enumerate(list, start=0)", (list, start) => {
      const first = asInt32(start, "start");
      return new List(asIterable(list).map((item, index) => new Tuple([first + index, item])));
    }),
    builtin("fail(*args, msg=None, attr=None, sep=' ')", failOnPurpose, { takesUnknowns: true }),
    builtin("float(x=unbound, /)", convertToFloat),
    builtin("getattr(x, name, default=unbound, /)", getattr, { takesUnknowns: true }),
    builtin("hasattr(x, name, /)", hasattr),
    builtin("hash(value, /)", (value) => javaHash(asString(value, "value"))),
    builtin("int(x, /, base=unbound)", convertToInt),
    builtin("len(x, /)", lengthOf),
    builtin("list(x=[], /)", (x) => new List([...asIterable(x)])),
    builtin("max(*args, key=None)", (args, key) => extreme(args, key, 1)),
    builtin("min(*args, key=None)", (args, key) => extreme(args, key, -1)),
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

function failOnPurpose(args: Value, message: Value, attribute: Value, separator: Value): never {
  const parts = [...(guessOf(message) === null ? [] : [message]), ...asIterable(args)];
  const prefix = guessOf(attribute) === null ? "" : `attribute ${str(attribute)}: `;
  return fail(
    prefix + joinWithinLimits(parts, asString(separator, "sep"), str) || "fail() was called",
    undefined,
    "fail",
  );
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
  const stride = asInt32(step, "step") || fail("step cannot be 0");
  if (second === null) return new Range(0, asInt32(first, "stop"), stride);
  return new Range(asInt32(first, "start"), asInt32(second, "stop"), stride);
}

function withKeys(items: readonly Value[], key: Value): { item: Value; key: Value }[] {
  return items.map((item) => ({ item, key: key === null ? item : callValue(key, [item]) }));
}

function extreme(args: Value, key: Value, direction: 1 | -1): Value {
  const given = asIterable(args);
  const candidates = withKeys(given.length === 1 ? asIterable(given[0] as Value) : given, key);
  if (candidates.length === 0) fail("expected at least one item");
  return candidates.reduce((best, next) =>
    compare(next.key, best.key) * direction > 0 ? next : best,
  ).item;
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
  const length = columns.reduce(
    (shortest, column) => Math.min(shortest, column.length),
    columns[0]?.length ?? 0,
  );
  return new List(
    Array.from({ length }, (_, row) => new Tuple(columns.map((column) => column[row] as Value))),
  );
}
