/** Checks that the Python pages also cover Bazel 7's built-in rules of the same names. */
import { decodeMessage } from "../../src/codecs/protobuf/decode.ts";
import { bool, int, message, repeated, string } from "../../src/codecs/protobuf/fields.ts";
import type { DocSymbol } from "../../src/index.ts";
import { isCommonAttribute, testAttributes } from "../../src/model/native-rules.ts";
import { type Comparison, named, names } from "./comparison.ts";

/** By `Attribute.Discriminator` of Bazel's build.proto. */
const NATIVE_TYPES = new Map([
  [2, "string"],
  [3, "label"],
  [5, "string_list"],
  [6, "label_list"],
  [10, "string_dict"],
  // A tristate.
  [15, "int"],
]);
const NativeAttribute = {
  name: string(1),
  type: int(2),
  mandatory: bool(3),
  default: message(9, { int: int(1), string: string(2) }),
};
const BuildLanguage = {
  rule: repeated(message(1, { name: string(1), attribute: repeated(message(2, NativeAttribute)) })),
};

export function compareNativeRules(
  comparison: Comparison,
  ruleNames: readonly string[],
  site: readonly DocSymbol[],
  buildLanguage: Uint8Array,
): void {
  const source = { file: "build-language.pb", expected: "Bazel's build language", hint: "" };
  const { rule: rules = [] } = decodeMessage(BuildLanguage, buildLanguage, source);
  for (const ruleName of ruleNames) {
    const rule = named(site, ruleName);
    const ourAttributes = rule?.kind === "rule" ? rule.attributes : [];
    const theirAttributes = rules.find(({ name }) => name === ruleName)?.attribute ?? [];
    comparison.expect(`native.${ruleName}, is in the data`, true, theirAttributes.length > 0);

    for (const { name = "", type = 0, mandatory, default: value } of theirAttributes) {
      if (!isOwnAttribute(name)) continue;
      const fact = `native.${ruleName}.${name}`;
      const ours = named(ourAttributes, name);
      comparison.expect(`${fact}, type`, ours?.type, NATIVE_TYPES.get(type));
      comparison.expect(`${fact}, required`, !!ours?.mandatory, !!mandatory);
      if (value) {
        const theirDefault = JSON.stringify(value.string ?? value.int ?? 0);
        comparison.expect(`${fact}, default`, ours?.default, theirDefault);
      }
    }
  }
}

/** Not one that is private, or that Bazel adds to rules. */
function isOwnAttribute(name: string): boolean {
  if (!/^[a-z]/.test(name) || name.startsWith("generator_")) return false;
  return (
    !isCommonAttribute(name) && !["output_licenses", ...names(testAttributes())].includes(name)
  );
}
