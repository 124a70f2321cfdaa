/** The dot operator: an object's own fields, and the methods of the built-in types. */
import { Builtin, type Method, type Methods } from "../values/callable.ts";
import { Dict, StarlarkSet } from "../values/hashed.ts";
import { List } from "../values/sequences.ts";
import { suggestion } from "../values/text.ts";
import { fail, spend } from "../values/thread.ts";
import { Unknown } from "../values/unknown.ts";
import { isObject, typeOf, type Value } from "../values/value.ts";
import { DICT_METHODS } from "./dict-methods.ts";
import { LIST_METHODS } from "./list-methods.ts";
import { SET_METHODS } from "./set-methods.ts";
import { STRING_METHODS } from "./string-methods.ts";

function methodsOf(value: Value): Methods<never> | undefined {
  if (typeof value === "string") return STRING_METHODS;
  if (value instanceof List) return LIST_METHODS;
  if (value instanceof Dict) return DICT_METHODS;
  return value instanceof StarlarkSet ? SET_METHODS : undefined;
}

/** A method of a string, list, dict or set, not yet bound to it. */
export function methodOf(value: Value, name: string): Method<never> | undefined {
  return methodsOf(value)?.get(name);
}

/** A field, or a bound method. Undefined if the value has none of that name. */
export function findField(value: Value, name: string): Value | undefined {
  if (isObject(value) && value.field) return value.field(name);
  const method = methodOf(value, name);
  return method && new Builtin(method, value as never, typeOf(value));
}

export function fieldNames(value: Value): string[] {
  const own = isObject(value) ? value.fieldNames?.() : undefined;
  const names = own ?? methodsOf(value)?.keys() ?? [];
  const sorted = [...names].sort();
  spend(4 * sorted.length);
  return sorted;
}

/** What `value.name` gives. */
export function getField(value: Value, name: string): Value {
  const found = findField(value, name);
  if (found !== undefined) return found;

  const standIn = isObject(value) ? value.missingField?.(name) : undefined;
  if (standIn !== undefined) return standIn;
  const message = `'${typeOf(value)}' value has no field or method '${name}'`;
  return fail(message, suggestion(name, fieldNames(value)));
}

/** An unknown for a field that was not found, if the object may have it all the same. */
export function unseenField(value: Value, name: string): Unknown | undefined {
  const field = isObject(value) && value.isPartial?.() ? value.missingField?.(name) : undefined;
  return field instanceof Unknown ? field : undefined;
}
