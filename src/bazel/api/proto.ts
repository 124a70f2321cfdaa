/** `proto.encode_text`: a struct in protobuf's text format. */
import {
  asIterable,
  builtin,
  currentThread,
  Dict,
  exceed,
  Float,
  isInt,
  isObject,
  joinWithinLimits,
  List,
  Range,
  repr,
  Tuple,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import { Struct } from "../values/struct.ts";

export const PROTO_FUNCTIONS = [
  builtin("encode_text(x, /)", (x) =>
    x instanceof Struct ? message(x, 0) : wrongType(x, "x", "struct"),
  ),
];

function message(value: Struct, depth: number): string {
  if (depth > currentThread().limits.nesting) exceed("nesting");
  return joinWithinLimits(value.fieldNames(), "", (name) =>
    field(name, value.field(name) ?? null, depth),
  );
}

function field(name: string, value: Value, depth: number): string {
  if (value instanceof Dict) {
    const entry = ([key, item]: [Value, Value]): string =>
      block(
        name,
        element(
          "key",
          typeof key === "string" || isInt(key)
            ? key
            : wrongType(key, "a map's key", "int or string"),
          depth + 1,
        ) + element("value", item, depth + 1),
        depth,
      );
    return joinWithinLimits(value.entries(), "", entry);
  }
  const isRepeated = value instanceof List || value instanceof Tuple || value instanceof Range;
  return joinWithinLimits(
    isRepeated ? asIterable(value) : value === null ? [] : [value],
    "",
    (item) => element(name, item, depth),
  );
}

function element(name: string, value: Value, depth: number): string {
  if (value instanceof Struct) return block(name, message(value, depth + 1), depth);
  if (value === null || (isObject(value) && !(value instanceof Float))) {
    wrongType(value, `the field '${name}'`, "string, int, float, bool or struct");
  }
  return `${"  ".repeat(depth)}${name}: ${scalar(value)}\n`;
}

function scalar(value: Value): string {
  if (typeof value === "string")
    return `"${value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  return typeof value === "boolean" ? String(value) : repr(value).replace(/^\+inf$/, "inf");
}

function block(name: string, body: string, depth: number): string {
  const indent = "  ".repeat(depth);
  return `${indent}${name} {\n${body}${indent}}\n`;
}
