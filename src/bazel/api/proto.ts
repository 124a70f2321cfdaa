/** `proto.encode_text`: a struct in protobuf's text format. */
import {
  asIterable,
  builtin,
  checkNesting,
  Dict,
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
  checkNesting(depth);
  return joinWithinLimits(value.fieldNames(), "", (name) =>
    field(name, value.field(name) ?? null, depth),
  );
}

function field(name: string, value: Value, depth: number): string {
  if (value === null) return "";
  if (value instanceof Dict) {
    return joinWithinLimits(value.entries(), "", (entry) => mapEntry(name, entry, depth));
  }
  const isRepeated = value instanceof List || value instanceof Tuple || value instanceof Range;
  const items = isRepeated ? asIterable(value) : [value];
  return joinWithinLimits(items, "", (item) => element(name, item, depth));
}

function mapEntry(name: string, [key, value]: [Value, Value], depth: number): string {
  if (typeof key !== "string" && !isInt(key)) wrongType(key, "a map's key", "int or string");
  const body = element("key", key, depth + 1) + element("value", value, depth + 1);
  return block(name, body, depth);
}

function element(name: string, value: Value, depth: number): string {
  if (value instanceof Struct) return block(name, message(value, depth + 1), depth);
  if (value === null || (isObject(value) && !(value instanceof Float))) {
    wrongType(value, `the field '${name}'`, "string, int, float, bool or struct");
  }
  return `${"  ".repeat(depth)}${name}: ${scalar(value)}\n`;
}

function scalar(value: Value): string {
  if (typeof value === "boolean") return String(value);
  if (typeof value !== "string") return repr(value).replace(/^\+inf$/, "inf");

  const escaped = value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n");
  return `"${escaped}"`;
}

function block(name: string, body: string, depth: number): string {
  const indent = "  ".repeat(depth);
  return `${indent}${name} {\n${body}${indent}}\n`;
}
