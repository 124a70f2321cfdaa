/** `x[i]`, `x[i] = v` and `x[a:b:c]` on known values. */
import { didYouMean } from "../../base/suggest.ts";
import { asInt32, elementIndex } from "../values/convert.ts";
import { Dict } from "../values/hashed.ts";
import { repr } from "../values/print.ts";
import { List, Range, Tuple } from "../values/sequences.ts";
import { fail, reserveElements } from "../values/thread.ts";
import { typeOf, type Value } from "../values/value.ts";

export function getIndex(object: Value, key: Value): Value {
  if (object instanceof Dict) {
    const value = object.get(key);
    if (value !== undefined) return value;
    const keys = object.elements().filter((other) => typeof other === "string");
    return fail(
      `key ${repr(key)} not found in dictionary`,
      typeof key === "string" ? didYouMean(key, keys) : undefined,
    );
  }
  if (object instanceof List || object instanceof Tuple)
    return object.items[elementIndex(key, object.items.length)] as Value;
  if (typeof object === "string" || object instanceof Range)
    return object.at(elementIndex(key, object.length)) as Value;
  return fail(`type '${typeOf(object)}' has no operator []`);
}

export function setIndex(object: Value, key: Value, value: Value): void {
  if (object instanceof Dict) object.set(key, value);
  else if (object instanceof List) {
    const items = object.itemsToChange();
    items[elementIndex(key, items.length)] = value;
  } else fail(`can only assign an element in a dictionary or a list, not in a '${typeOf(object)}'`);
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
    if (indices.step === 1) return object.slice(indices.start, indices.stop);
    return pick(indices, (index) => object[index]).join("");
  }
  if (!(object instanceof List || object instanceof Tuple))
    return fail(`type '${typeOf(object)}' cannot be sliced`);
  const items = pick(
    sliceIndices(object.items.length, start, stop, step),
    (index) => object.items[index] as Value,
  );
  return object instanceof List ? new List(items) : new Tuple(items);
}

function sliceIndices(length: number, start: Value, stop: Value, step: Value): Range {
  const stride =
    step === null ? 1 : asInt32(step, "the slice's step") || fail("slice step cannot be zero");
  const [lowest, highest] = stride > 0 ? [0, length] : [-1, length - 1];
  const bound = (value: Value, fallback: number): number => {
    if (value === null) return fallback;
    const index = asInt32(value, "a slice's bound");
    return Math.min(Math.max(index < 0 ? index + length : index, lowest), highest);
  };
  const from = bound(start, stride > 0 ? lowest : highest);
  const to = bound(stop, stride > 0 ? highest : lowest);
  return stride > 0
    ? new Range(from, Math.max(from, to), stride)
    : new Range(Math.max(from, to), to, stride);
}

function pick<T>(indices: Range, get: (index: number) => T): T[] {
  reserveElements(indices.length);
  return Array.from({ length: indices.length }, (_, position) => get(indices.at(position)));
}
