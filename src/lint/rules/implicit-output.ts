/** Finds a `%{name}` in a rule's `outputs` that Bazel could not fill in. */

import { didYouMean } from "../../base/suggest.ts";
import type { AttributeType, RuleSymbol } from "../../model/documentation.ts";
import { doubtsAbout } from "../../model/doubts.ts";
import { commonAttributes, isCommonAttribute, testAttributes } from "../../model/native-rules.ts";
import { locate } from "../locate.ts";
import type { Check, Finding } from "../rule.ts";

const USABLE_TYPES: readonly AttributeType[] = [
  "string",
  "string_list",
  "label",
  "label_list",
  "output",
  "output_list",
];
/** The last two are parts of the target's name. */
const ALWAYS_USABLE = ["name", "dirname", "basename"];

export const check: Check = function* ({ symbols, documentation, readSource }) {
  for (const rule of symbols) {
    if (rule.kind !== "rule") continue;
    for (const { template } of rule.outputs ?? []) {
      for (const [placeholder, name = ""] of template.matchAll(/%\{([^}]*)\}/g)) {
        const fault = faultOf(name, rule, documentation.bazelVersion);
        if (!fault) continue;
        const position =
          rule.position && locate(readSource(rule.position.file), rule.position, placeholder);
        const message = `the output "${template}" of '${rule.name}' uses ${placeholder}, ${fault.message}`;
        yield { message, position: position ?? rule.position, hint: fault.hint };
      }
    }
  }
};

function faultOf(name: string, rule: RuleSymbol, bazelVersion: string): Finding | undefined {
  // Inside Bazel, a private attribute's name begins with "$". The model does not have those.
  if (ALWAYS_USABLE.includes(name) || name.startsWith("$")) return undefined;
  const attributes = [
    ...rule.attributes,
    ...commonAttributes(bazelVersion),
    ...(rule.test ? testAttributes() : []),
  ];
  const type = attributes.find((attribute) => attribute.name === name)?.type;
  if (type === undefined) {
    const mayBeUnseen = doubtsAbout(rule, "members").length > 0;
    if (mayBeUnseen || isCommonAttribute(name)) return undefined;
    const hint = didYouMean(name, [
      ...ALWAYS_USABLE,
      ...rule.attributes.map((attribute) => attribute.name),
    ]);
    return { message: "which is not a public attribute of the rule", hint };
  }
  if (type === "unknown" || USABLE_TYPES.includes(type)) return undefined;
  return {
    message: `an attribute of type ${type}`,
    hint: `A template takes only these types: ${USABLE_TYPES.join(", ")}.`,
  };
}
