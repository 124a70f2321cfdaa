/** The strict view of a module: only what `starlark_doc_extract` of the chosen Bazel version would say. */
import { ATTRIBUTE_TYPES } from "../../model/attribute-types.ts";
import { bazelHas } from "../../model/bazel-versions.ts";
import type {
  Attribute,
  Doc,
  DocModule,
  DocSymbol,
  FunctionSymbol,
  Parameter,
  ProviderReference,
} from "../../model/documentation.ts";
import { encodeMessage } from "./encode.ts";
import {
  type AttributeInfo,
  type FunctionParamInfo,
  ModuleInfo,
  PARAMETER_ROLES,
  type ProviderNameGroup,
  type StarlarkFunctionInfo,
} from "./stardoc-output.ts";

export function encodeModuleInfo(module: DocModule, bazelVersion: string): Uint8Array {
  return encodeMessage(ModuleInfo, toModuleInfo(module, bazelVersion));
}

export function toModuleInfo(module: DocModule, bazelVersion: string): ModuleInfo {
  const withValues = bazelHas(bazelVersion, "extractsAttributeValues");
  const withRoles = bazelHas(bazelVersion, "extractsParameterRoles");
  const withDocComments = bazelHas(bazelVersion, "extractsDocComments");
  const symbols = module.symbols.filter((symbol) => !symbol.skippedByBazel);
  const attributes = (owner: { attributes: readonly Attribute[] }): AttributeInfo[] =>
    owner.attributes.filter(isExtracted).map((attribute) => attributeInfo(attribute, withValues));

  return {
    file: module.label,
    moduleDocstring: text(module.doc),
    ruleInfo: symbols
      .filter((symbol) => symbol.kind === "rule")
      .map((rule) => ({
        ruleName: rule.name,
        docString: text(rule.doc),
        attribute: attributes(rule),
        originKey: rule.origin,
        advertisedProviders: rule.provides?.length ? providerGroup(rule.provides) : undefined,
        test: rule.test,
        executable: rule.executable || rule.test,
      })),
    providerInfo: symbols
      .filter((symbol) => symbol.kind === "provider")
      .map((provider) => ({
        providerName: provider.name,
        docString: text(provider.doc),
        fieldInfo: provider.fields.map((field) => ({
          name: field.name,
          docString: text(field.doc),
        })),
        originKey: provider.origin,
        init: provider.init && functionInfo(provider.init, withRoles),
      })),
    funcInfo: symbols
      .filter((symbol) => symbol.kind === "function")
      .map((fn) => functionInfo(fn, withRoles)),
    aspectInfo: symbols
      .filter((symbol) => symbol.kind === "aspect")
      .map((aspect) => ({
        aspectName: aspect.name,
        docString: text(aspect.doc),
        aspectAttribute: aspect.propagatesAlong.filter((name) => /^\p{L}/u.test(name)),
        attribute: attributes(aspect),
        originKey: aspect.origin,
      })),
    moduleExtensionInfo: symbols
      .filter((symbol) => symbol.kind === "moduleExtension")
      .map((extension) => ({
        extensionName: extension.name,
        docString: text(extension.doc),
        tagClass: extension.tagClasses.map((tag) => ({
          tagName: tag.name,
          docString: text(tag.doc),
          attribute: attributes(tag),
        })),
        originKey: extension.origin,
      })),
    repositoryRuleInfo: symbols
      .filter((symbol) => symbol.kind === "repositoryRule")
      .map((rule) => ({
        ruleName: rule.name,
        docString: text(rule.doc),
        attribute: attributes(rule),
        environ: rule.environ,
        originKey: rule.origin,
      })),
    macroInfo: symbols
      .filter((symbol) => symbol.kind === "macro")
      .map((macro) => ({
        macroName: macro.name,
        docString: text(macro.doc),
        attribute: attributes(macro),
        originKey: macro.origin,
        finalizer: macro.finalizer,
      })),
    starlarkOtherSymbolInfo: symbols
      .filter((symbol) => withDocComments && isCommentedGlobal(symbol))
      .map((symbol) => ({
        name: symbol.name,
        doc: text(symbol.doc),
        typeName: symbol.kind === "constant" ? symbol.type : "struct",
      })),
  };
}

/** Plain data, which Bazel extracts only if it is a global with a doc comment. */
function isCommentedGlobal({ kind, name, doc }: DocSymbol): boolean {
  const isData = kind === "constant" || kind === "namespace" || kind === "type";
  return isData && !name.includes(".") && Boolean(text(doc));
}

/** Pages list a stand-in's attributes and a setting's `build_setting_default`, but Bazel does not. */
function isExtracted({ name, implicit, standIn }: Attribute): boolean {
  const isSettingDefault = implicit && name === "build_setting_default";
  return standIn === undefined && !isSettingDefault;
}

function text(doc: Doc | undefined): string | undefined {
  return doc?.bazelText ?? doc?.markdown;
}

function attributeInfo(attribute: Attribute, withValues: boolean): AttributeInfo {
  return {
    name: attribute.name,
    docString: text(attribute.doc),
    type: ATTRIBUTE_TYPES[attribute.type].proto,
    mandatory: attribute.mandatory,
    providerNameGroup: attribute.providers?.map(providerGroup),
    defaultValue: attribute.mandatory ? undefined : (attribute.bazelDefault ?? attribute.default),
    nonconfigurable: attribute.nonconfigurable,
    nativelyDefined: attribute.native,
    values: withValues ? attribute.values : undefined,
  };
}

function providerGroup(providers: readonly ProviderReference[]): ProviderNameGroup {
  return {
    providerName: providers.map(({ name }) => name),
    originKey: providers.map(({ name, origin }) => (origin && !origin.unseen ? origin : { name })),
  };
}

function functionInfo(fn: FunctionSymbol, withRoles: boolean): StarlarkFunctionInfo {
  // Bazel lists the starred parameters last, even after keyword-only ones.
  const isStarred = ({ kind }: Parameter): boolean => kind === "varargs" || kind === "kwargs";
  const named = fn.parameters.filter((parameter) => !isStarred(parameter));
  const parameters = [...named, ...fn.parameters.filter(isStarred)];

  const returns = text(fn.returns?.doc);
  const deprecated = text(fn.deprecated);
  return {
    functionName: fn.name,
    parameter: parameters.map((parameter) => parameterInfo(parameter, withRoles)),
    docString: text(fn.doc),
    return: returns ? { docString: returns } : undefined,
    deprecated: deprecated ? { docString: deprecated } : undefined,
    originKey: fn.origin,
  };
}

function parameterInfo(parameter: Parameter, withRoles: boolean): FunctionParamInfo {
  // Only built-in functions have positional-only parameters, and Bazel calls them ordinary.
  const kind = parameter.kind === "positionalOnly" ? "ordinary" : parameter.kind;
  return {
    name: parameter.name,
    docString: text(parameter.doc),
    defaultValue: parameter.bazelDefault ?? parameter.default,
    mandatory: parameter.mandatory,
    role: withRoles ? PARAMETER_ROLES[kind] : undefined,
  };
}
