/** Tells what kind of target a declaration is, and reads its type, default and the like. */

import { AttributeSchema } from "../../bazel/api/attr.ts";
import { displayLabel, type Label } from "../../bazel/label.ts";
import { unlessEmpty } from "../../extract/context.ts";
import { valueText } from "../../extract/value-text.ts";
import type { DocTarget, TargetKind } from "../../model/documentation.ts";
import { doubtsIn, fromBytes, Unknown, type Value } from "../../starlark/index.ts";
import { elementsOf, entriesOf, labelOf, labelsOf, textOf } from "../build-files/attributes.ts";
import type { DeclaredTarget } from "../build-files/recorder.ts";

type Call = Pick<DeclaredTarget, "kind" | "rule" | "attributes">;

export type Facts = Pick<
  DocTarget,
  "type" | "default" | "values" | "setting" | "constraints" | "conditions"
>;

const NATIVE_KINDS = new Map<string, TargetKind>([
  ["label_flag", "flag"],
  ["label_setting", "setting"],
  ["toolchain_type", "toolchainType"],
  ["constraint_setting", "constraintSetting"],
  ["constraint_value", "constraintValue"],
  ["platform", "platform"],
  ["config_setting", "configSetting"],
  ["config_setting_group", "configSetting"],
]);

/** Matches the text of every call that `kindOf` knows. */
export const TARGET_CALL = new RegExp(
  `build_setting_default|\\b(${[...NATIVE_KINDS.keys()].join("|")})\\s*\\(`,
);

const TYPE_IN_NAME = /(?:^|_)(bool|int|label|string_list|string_set|string)_(?:flag|setting)$/;

export function kindOf({ kind, rule, attributes }: Call): TargetKind | undefined {
  const setting = rule?.schema.buildSetting;
  if (setting) return setting.isFlag ? "flag" : "setting";
  if (rule) return undefined;

  const native = NATIVE_KINDS.get(kind);
  if (native || !attributes.has("build_setting_default")) return native;
  // The rule is in a repository that cannot be seen, so its name has to tell.
  return kind.endsWith("_setting") ? "setting" : "flag";
}

export function labelText(label: Label): string {
  return fromBytes(displayLabel(label, "full"));
}

export function factsOf(target: DeclaredTarget, kind: TargetKind): Facts {
  const { attributes } = target;
  const label = (name: string): string | undefined => {
    const found = labelOf(attributes.get(name), target);
    return found && labelText(found);
  };
  const constraints = unlessEmpty(labelsOf(attributes.get("constraint_values"), target));

  switch (kind) {
    case "flag":
    case "setting":
      return settingFacts(target);
    case "constraintSetting": {
      const fallback = label("default_constraint_value");
      return { default: fallback && JSON.stringify(fallback) };
    }
    case "constraintValue":
      return { setting: label("constraint_setting") };
    case "platform":
      return { constraints: constraints?.map(labelText) };
    case "configSetting":
      return { constraints: constraints?.map(labelText), conditions: conditionsOf(target) };
    default:
      return {};
  }
}

function settingFacts(target: DeclaredTarget): Facts {
  const type = target.rule?.schema.buildSetting?.valueType ?? TYPE_IN_NAME.exec(target.kind)?.[1];
  const given = certain(target.attributes.get("build_setting_default"));
  const label = type === "label" ? labelOf(given, target) : undefined;
  const written = given === undefined ? undefined : valueText(asTyped(given, type), "attribute");
  const values = elementsOf(certain(attributeOrDefault(target, "values")));
  return {
    type,
    default: label ? JSON.stringify(labelText(label)) : written,
    values: unlessEmpty(values.map((value) => valueText(value, "attribute"))),
  };
}

/** Bazel takes 0 and 1 for a truth value. */
function asTyped(value: Value, type: string | undefined): Value {
  return type === "bool" && typeof value === "number" ? value !== 0 : value;
}

/** A value that rests on a guess is left out, rather than shown or compared as if it were true. */
function certain(value: Value | undefined): Value | undefined {
  if (value === undefined || value instanceof Unknown) return undefined;
  return doubtsIn(value).length === 0 ? value : undefined;
}

function attributeOrDefault({ attributes, rule }: DeclaredTarget, name: string): Value | undefined {
  const schema = rule?.schema.attributes.get(name);
  return attributes.get(name) ?? (schema instanceof AttributeSchema ? schema.default : undefined);
}

function conditionsOf(target: DeclaredTarget): readonly string[] | undefined {
  const conditions = (attribute: string, flagOf: (key: Value) => string | undefined): string[] =>
    entriesOf(target.attributes.get(attribute)).flatMap(([key, value]) => {
      const flag = flagOf(key);
      const wanted = labelOrText(value);
      return flag === undefined || wanted === undefined ? [] : `--${flag}=${wanted}`;
    });
  const labelOrText = (value: Value): string | undefined => {
    const label = typeof value === "string" ? undefined : labelOf(value, target);
    return label ? labelText(label) : textOf(value);
  };

  return unlessEmpty([
    ...conditions("values", textOf),
    ...conditions("define_values", (key) => textOf(key) && `define=${textOf(key)}`),
    ...conditions("flag_values", (key) => {
      const label = labelOf(key, target);
      return label && labelText(label);
    }),
  ]);
}
