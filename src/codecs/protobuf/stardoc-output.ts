/** The messages of Bazel's `stardoc_output.proto`, under the names that Stardoc's templates know them by. */
import { ATTRIBUTE_TYPES } from "../../model/attribute-types.ts";
import type { Parameter } from "../../model/documentation.ts";
import { bool, enumeration, type Message, message, repeated, string } from "./fields.ts";

/** In the order of their numbers, from 1. */
export const PARAMETER_ROLES = {
  ordinary: "PARAM_ROLE_ORDINARY",
  positionalOnly: "PARAM_ROLE_POSITIONAL_ONLY",
  keywordOnly: "PARAM_ROLE_KEYWORD_ONLY",
  varargs: "PARAM_ROLE_VARARGS",
  kwargs: "PARAM_ROLE_KWARGS",
} as const satisfies Record<Parameter["kind"], string>;

const OriginKey = { name: string(1), file: string(2) };

const ProviderNameGroup = {
  providerName: repeated(string(1)),
  originKey: repeated(message(2, OriginKey)),
};

const AttributeInfo = {
  name: string(1),
  docString: string(2),
  type: enumeration(
    3,
    Object.values(ATTRIBUTE_TYPES).map(({ proto }) => proto),
  ),
  mandatory: bool(4),
  providerNameGroup: repeated(message(5, ProviderNameGroup)),
  defaultValue: string(6),
  nonconfigurable: bool(7),
  nativelyDefined: bool(8),
  values: repeated(string(9)),
};

const RuleInfo = {
  ruleName: string(1),
  docString: string(2),
  attribute: repeated(message(3, AttributeInfo)),
  originKey: message(4, OriginKey),
  advertisedProviders: message(5, ProviderNameGroup),
  test: bool(6),
  executable: bool(7),
};

const MacroInfo = {
  macroName: string(1),
  docString: string(2),
  attribute: repeated(message(3, AttributeInfo)),
  originKey: message(4, OriginKey),
  finalizer: bool(5),
};

const FunctionParamInfo = {
  name: string(1),
  docString: string(2),
  defaultValue: string(3),
  mandatory: bool(4),
  role: enumeration(5, ["PARAM_ROLE_UNSPECIFIED", ...Object.values(PARAMETER_ROLES)]),
};

const StarlarkFunctionInfo = {
  functionName: string(1),
  parameter: repeated(message(2, FunctionParamInfo)),
  docString: string(3),
  return: message(4, { docString: string(1) }),
  deprecated: message(5, { docString: string(1) }),
  originKey: message(6, OriginKey),
};

const ProviderInfo = {
  providerName: string(1),
  docString: string(2),
  fieldInfo: repeated(message(3, { name: string(1), docString: string(2) })),
  originKey: message(4, OriginKey),
  init: message(5, StarlarkFunctionInfo),
};

const AspectInfo = {
  aspectName: string(1),
  docString: string(2),
  aspectAttribute: repeated(string(3)),
  attribute: repeated(message(4, AttributeInfo)),
  originKey: message(5, OriginKey),
};

const TagClassInfo = {
  tagName: string(1),
  docString: string(2),
  attribute: repeated(message(3, AttributeInfo)),
};

const ModuleExtensionInfo = {
  extensionName: string(1),
  docString: string(2),
  tagClass: repeated(message(3, TagClassInfo)),
  originKey: message(4, OriginKey),
};

const RepositoryRuleInfo = {
  ruleName: string(1),
  docString: string(2),
  attribute: repeated(message(3, AttributeInfo)),
  environ: repeated(string(4)),
  originKey: message(5, OriginKey),
};

export const ModuleInfo = {
  ruleInfo: repeated(message(1, RuleInfo)),
  providerInfo: repeated(message(2, ProviderInfo)),
  funcInfo: repeated(message(3, StarlarkFunctionInfo)),
  aspectInfo: repeated(message(4, AspectInfo)),
  moduleDocstring: string(5),
  file: string(6),
  moduleExtensionInfo: repeated(message(7, ModuleExtensionInfo)),
  repositoryRuleInfo: repeated(message(8, RepositoryRuleInfo)),
  macroInfo: repeated(message(9, MacroInfo)),
  starlarkOtherSymbolInfo: repeated(
    message(10, { name: string(1), doc: string(2), typeName: string(3) }),
  ),
};

export type ModuleInfo = Message<typeof ModuleInfo>;
export type RuleInfo = Message<typeof RuleInfo>;
export type MacroInfo = Message<typeof MacroInfo>;
export type ProviderInfo = Message<typeof ProviderInfo>;
export type StarlarkFunctionInfo = Message<typeof StarlarkFunctionInfo>;
export type AspectInfo = Message<typeof AspectInfo>;
export type ModuleExtensionInfo = Message<typeof ModuleExtensionInfo>;
export type RepositoryRuleInfo = Message<typeof RepositoryRuleInfo>;
export type AttributeInfo = Message<typeof AttributeInfo>;
export type FunctionParamInfo = Message<typeof FunctionParamInfo>;
export type ProviderNameGroup = Message<typeof ProviderNameGroup>;
