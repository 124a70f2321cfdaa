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

const unlessUnknown =
  (convert: Converter): Converter =>
  (value, file) => {
    const known = acceptGuess(value);
    return isUnknown(known) ? known : convert(known, file);
  };

const bool = unlessUnknown((value) =>
  typeof value === "boolean" || value === 0 || value === 1
    ? Boolean(value)
    : wrongType(value, "default", "bool"),
);
const int = unlessUnknown((value) => asInt32(value, "default"));
const string = unlessUnknown((value) => asString(value, "default"));
const label = unlessUnknown((value, file) => {
  if (typeof value === "string") return parseLabel(value, file);
  return value instanceof Label || value === null
    ? value
    : wrongType(value, "default", "Label or string");
});
const listOf = (element: Converter): Converter =>
  unlessUnknown(
    (value, file) => new List(asSequence(value, "default").map((item) => element(item, file))),
  );
const dictOf = (key: Converter, element: Converter): Converter =>
  unlessUnknown((value, file) => {
    const entries = asDict(value, "default").entries();
    return new Dict(entries.map(([name, item]) => [key(name, file), element(item, file)]));
  });

const SCALARS: Record<Scalar, Converter> = {
  bool,
  int,
  string,
  Name: string,
  Label: label,
  output: label,
};

/** Turns the label strings in an attribute's value into labels, relative to `file`. */
export function convertAttributeValue(type: AttributeType, value: Value, file: Label): Value {
  const convert = foldAttributeType(type, {
    scalar: (name) => SCALARS[name],
    list: listOf,
    dict: dictOf,
  });
  return convert ? convert(value, file) : value;
}
