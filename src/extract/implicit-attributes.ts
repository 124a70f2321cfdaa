/** The attributes that Bazel adds to rules, macros and repository rules, in our own words. */
import type { Attribute, AttributeType } from "../model/documentation.ts";

export const TARGET_NAME: Attribute = {
  name: "name",
  type: "name",
  doc: {
    markdown: "The target's name, which must be unique in its package.",
    // Stardoc prints this phrase for every rule, so with it a migrated page does not change.
    bazelText: "A unique name for this target.",
  },
  mandatory: true,
  implicit: true,
};

export const MACRO_NAME: Attribute = {
  name: "name",
  type: "name",
  doc: {
    markdown:
      "The name of this call of the macro. " +
      "The targets that it declares have this name, or names that start with it.",
  },
  implicit: true,
  mandatory: true,
};

export const MACRO_VISIBILITY: Attribute = {
  name: "visibility",
  type: "label_list",
  doc: {
    markdown:
      "Who may depend on the targets that this macro exports. The calling package always may.",
  },
  implicit: true,
  nonconfigurable: true,
  native: true,
};

export const REPOSITORY_NAME: Attribute = {
  name: "name",
  type: "name",
  doc: { markdown: "The name of the repository to create." },
  implicit: true,
  mandatory: true,
};

export const REPO_MAPPING: Attribute = {
  name: "repo_mapping",
  type: "string_dict",
  doc: {
    markdown:
      "For WORKSPACE files only: renames repositories as this one sees them. " +
      'With `{"@a": "@b"}`, its labels in `@a` mean `@b`.',
  },
  implicit: true,
};

/** The model has no attribute type for a set, so `config.string_set` is not among these. */
const SETTING_TYPES: readonly AttributeType[] = ["bool", "int", "string", "string_list"];

/** What a rule with a `build_setting` of this type must be given. */
export function buildSettingDefault(valueType: string): Attribute {
  return {
    name: "build_setting_default",
    type: SETTING_TYPES.find((type) => type === valueType) ?? "unknown",
    doc: { markdown: "The value that the setting has unless something sets it." },
    implicit: true,
    mandatory: true,
    nonconfigurable: true,
  };
}
