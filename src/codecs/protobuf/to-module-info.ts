/** The strict view of a module: only what `starlark_doc_extract` of the chosen Bazel version would say. */
import { ATTRIBUTE_TYPES } from "../../model/attribute-types.ts";
import { bazelHas } from "../../model/bazel-versions.ts";
import type {
  Attribute,
  Doc,
  DocModule,
  FunctionSymbol,
  Parameter,
  ProviderReference,
} from "../../model/documentation.ts";
import { encodeMessage } from "./encode.ts";
import {
  type AttributeInfo,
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
  const symbols = module.symbols.filter((symbol) => !symbol.skippedByBazel);
  const attributes = (owner: { attributes: readonly Attribute[] }): AttributeInfo[] =>
    owner.attributes.map((attribute) => attributeInfo(attribute, withValues));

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
      .filter(
        (symbol) =>
          symbol.kind === "constant" || symbol.kind === "namespace" || symbol.kind === "type",
      )
      .filter(
        (symbol) =>
          text(symbol.doc) &&
          !symbol.name.includes(".") &&
          bazelHas(bazelVersion, "extractsDocComments"),
      )
      .map((symbol) => ({
        name: symbol.name,
        doc: text(symbol.doc),
        typeName: symbol.kind === "constant" ? symbol.type : "struct",
      })),
  };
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
    originKey: providers.map(({ name, origin }) => origin ?? { name }),
  };
}

function functionInfo(fn: FunctionSymbol, withRoles: boolean): StarlarkFunctionInfo {
  const isResidual = ({ kind }: Parameter): boolean => kind === "varargs" || kind === "kwargs";
  const [returns, deprecated] = [text(fn.returns?.doc), text(fn.deprecated)];
  return {
    functionName: fn.name,
    parameter: [
      ...fn.parameters.filter((each) => !isResidual(each)),
      ...fn.parameters.filter(isResidual),
    ].map((parameter) => ({
      name: parameter.name,
      docString: text(parameter.doc),
      defaultValue: parameter.bazelDefault ?? parameter.default,
      mandatory: parameter.mandatory,
      role: withRoles
        ? PARAMETER_ROLES[parameter.kind === "positionalOnly" ? "ordinary" : parameter.kind]
        : undefined,
    })),
    docString: text(fn.doc),
    return: returns ? { docString: returns } : undefined,
    deprecated: deprecated ? { docString: deprecated } : undefined,
    originKey: fn.origin,
  };
}
