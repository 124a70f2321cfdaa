/** Checks an attribute's value against its type. */
import { type AttributeType, foldAttributeType, type Scalar } from "../../model/attribute-types.ts";
import {
  acceptGuess,
  asDict,
  asInt32,
  asSequence,
  asString,
  Dict,
  isUnknown,
  List,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import { Label, parseLabel } from "../label.ts";

/** Checks a value and gives it as Bazel stores it. */
type Converter = (value: Value, file: Label) => Value;

/** A value that cannot be seen passes every check as it is. */
function unlessUnknown(convert: Converter): Converter {
  return (value, file) => {
    const known = acceptGuess(value);
    return isUnknown(known) ? known : convert(known, file);
  };
}

/** Bazel also takes 0 and 1. */
function toBool(value: Value): boolean {
  if (typeof value === "boolean" || value === 0 || value === 1) return Boolean(value);
  return wrongType(value, "default", "bool");
}

function toLabel(value: Value, file: Label): Label | null {
  if (typeof value === "string") return parseLabel(value, file);
  if (value instanceof Label || value === null) return value;
  return wrongType(value, "default", "Label or string");
}

const SCALARS: Record<Scalar, Converter> = {
  bool: toBool,
  int: (value) => asInt32(value, "default"),
  string: (value) => asString(value, "default"),
  Name: (value) => asString(value, "default"),
  Label: toLabel,
  output: toLabel,
};

function listOf(element: Converter): Converter {
  return unlessUnknown((value, file) => {
    const items = asSequence(value, "default");
    return new List(items.map((item) => element(item, file)));
  });
}

function dictOf(key: Converter, element: Converter): Converter {
  return unlessUnknown((value, file) => {
    const entries = asDict(value, "default").entries();
    return new Dict(entries.map(([name, item]) => [key(name, file), element(item, file)]));
  });
}

/** Turns the label strings in an attribute's value into labels, relative to `file`. */
export function convertAttributeValue(type: AttributeType, value: Value, file: Label): Value {
  const convert = foldAttributeType(type, {
    scalar: (name) => unlessUnknown(SCALARS[name]),
    list: listOf,
    dict: dictOf,
  });
  return convert ? convert(value, file) : value;
}
