/** `x[i]`, `x[i] = v` and `x[a:b:c]` on known values. */
import { asInt32, elementIndex } from "../values/convert.ts";
import { Dict } from "../values/hashed.ts";
import { repr } from "../values/print.ts";
import { List, Range, Tuple } from "../values/sequences.ts";
import { suggestion } from "../values/text.ts";
import { allocate, fail, reserveElements } from "../values/thread.ts";
import { typeOf, type Value } from "../values/value.ts";

export function getIndex(object: Value, key: Value): Value {
  if (object instanceof Dict) {
    const value = object.get(key);
    return value === undefined ? keyNotFound(object, key) : value;
  }
  if (object instanceof List || object instanceof Tuple) {
    const { items } = object;
    return items[elementIndex(key, items.length)] as Value;
  }
  if (typeof object === "string" || object instanceof Range) {
    return object.at(elementIndex(key, object.length)) as Value;
  }
  return fail(`type '${typeOf(object)}' has no operator []`);
}

function keyNotFound(dict: Dict, key: Value): never {
  const names = dict.elements().filter((other) => typeof other === "string");
  const hint = typeof key === "string" ? suggestion(key, names) : undefined;
  return fail(`key ${repr(key)} not found in dictionary`, hint);
}

export function setIndex(object: Value, key: Value, value: Value): void {
  if (object instanceof Dict) {
    object.set(key, value);
  } else if (object instanceof List) {
    const items = object.itemsToChange();
    items[elementIndex(key, items.length)] = value;
  } else {
    fail(`can only assign an element in a dictionary or a list, not in a '${typeOf(object)}'`);
  }
}

export function getSlice(
  object: Value,
  start: Value = null,
  stop: Value = null,
  step: Value = null,
): Value {
  if (object instanceof Range) {
    const indices = sliceIndices(object.length, start, stop, step);
    return new Range(object.at(indices.start), object.at(indices.stop), object.step * indices.step);
  }

  if (typeof object === "string") {
    const indices = sliceIndices(object.length, start, stop, step);
    if (indices.step !== 1) return pick(object, indices).join("");

    // However long it is, such a slice only points into the string.
    allocate(96);
    return object.slice(indices.start, indices.stop);
  }

  if (object instanceof List || object instanceof Tuple) {
    const items = pick(object.items, sliceIndices(object.items.length, start, stop, step));
    return object instanceof List ? new List(items) : new Tuple(items);
  }
  return fail(`type '${typeOf(object)}' cannot be sliced`);
}

/** The indices that a slice takes from a sequence of this length. */
function sliceIndices(length: number, start: Value, stop: Value, step: Value): Range {
  const stride = step === null ? 1 : asInt32(step, "the slice's step");
  if (stride === 0) fail("slice step cannot be zero");

  // Going backwards, a slice starts at the last element and stops before the first.
  const [lowest, highest] = stride > 0 ? [0, length] : [-1, length - 1];
  const bound = (value: Value, fallback: number): number => {
    if (value === null) return fallback;
    const index = asInt32(value, "a slice's bound");
    const fromStart = index < 0 ? index + length : index;
    return Math.min(Math.max(fromStart, lowest), highest);
  };

  if (stride > 0) {
    const from = bound(start, lowest);
    return new Range(from, Math.max(from, bound(stop, highest)), stride);
  }
  const from = bound(start, highest);
  const to = bound(stop, lowest);
  return new Range(Math.max(from, to), to, stride);
}

function pick<T>(sequence: ArrayLike<T>, indices: Range): T[] {
  reserveElements(indices.length);
  const picked: T[] = [];
  for (let i = 0; i < indices.length; i++) picked.push(sequence[indices.at(i)] as T);
  return picked;
}
