/**
 * Writes src/model/native-rules.json, whose notation src/model/native-rules.ts describes:
 *
 *     bazel info build-language > build-language.pb && npx tsx scripts/native-rules.ts build-language.pb
 */
import { readFileSync, writeFileSync } from "node:fs";
import { decodeMessage } from "../src/codecs/protobuf/decode.ts";
import {
  bool,
  int,
  type Message,
  message,
  repeated,
  string,
} from "../src/codecs/protobuf/fields.ts";
import { isCommonAttribute } from "../src/model/native-rules.ts";

const Scalar = { int: int(1), string: string(2), bool: bool(3) };
const AttributeDefinition = {
  name: string(1),
  type: int(2),
  mandatory: bool(3),
  default: message(9, { ...Scalar, list: repeated(message(4, Scalar)) }),
  configurable: bool(11),
};
const BuildLanguage = {
  rule: repeated(
    message(1, { name: string(1), attribute: repeated(message(2, AttributeDefinition)) }),
  ),
};

const TRISTATE = 15;
/** By `Attribute.Discriminator` of Bazel's build.proto. */
const TYPES: Readonly<Record<number, string>> = {
  1: "int",
  2: "string",
  3: "label",
  4: "output",
  5: "string_list",
  6: "label_list",
  7: "output_list",
  8: "string_list",
  9: "string_list",
  10: "string_dict",
  12: "label_list_dict",
  13: "string_list_dict",
  14: "bool",
  [TRISTATE]: "int",
  16: "int_list",
  19: "string_keyed_label_dict",
  21: "label_keyed_string_dict",
};
/** The common attributes that some native rules lack. */
const USUAL =
  "compatible_with deprecation exec_compatible_with exec_properties features licenses restricted_to tags " +
  "target_compatible_with testonly toolchains";

function scalar({ int, string, bool }: Message<typeof Scalar>): string {
  if (string !== undefined) return JSON.stringify(string.replace(/^@@/, "@"));
  return int === undefined ? (bool ? "True" : "False") : String(int);
}

function describe({
  name,
  type = 0,
  mandatory,
  configurable,
  default: value,
}: Message<typeof AttributeDefinition>): string {
  const implied = type === TRISTATE ? "-1" : undefined;
  const shown = value?.list
    ? `[${value.list.map(scalar).join(", ")}]`
    : value
      ? scalar(value)
      : implied;
  return [
    name,
    TYPES[type] ?? "unknown",
    mandatory && "mandatory",
    !configurable && "fixed",
    shown && `= ${shown}`,
  ]
    .filter(Boolean)
    .join(" ");
}

const file = process.argv[2] ?? "build-language.pb";
const source = {
  file,
  expected: "Bazel's build language",
  hint: "Save the output of `bazel info build-language`.",
};
const rules = (decodeMessage(BuildLanguage, readFileSync(file), source).rule ?? []).map(
  ({ name, attribute = [] }) => {
    const absent = USUAL.split(" ").filter(
      (usual) => !attribute.some(({ name }) => name === usual),
    );
    const own = attribute.filter(({ name = "", type }) => {
      // cc_toolchain_suite's `toolchains` is not the common attribute.
      const common =
        isCommonAttribute(name) && !(name === "toolchains" && TYPES[type ?? 0] !== "label_list");
      return /^(?!generator_)[a-z]/.test(name) && !common;
    });
    return [name, [...own.map(describe), ...absent.map((name) => `-${name}`)].join("; ")];
  },
);
writeFileSync(
  "src/model/native-rules.json",
  `${JSON.stringify(Object.fromEntries(rules), null, 2)}\n`,
);
