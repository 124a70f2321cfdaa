/** Reads what Bazel's `starlark_doc_extract` wrote into the model. */
import { attributeTypeFromProto } from "../../model/attribute-types.ts";
import type {
  Attribute,
  Doc,
  DocModule,
  DocSymbol,
  FunctionSymbol,
  Origin,
  Parameter,
  ProviderReference,
} from "../../model/documentation.ts";
import { isModulePath } from "../../model/module-path.ts";
import { withoutDefaults } from "../../model/without-defaults.ts";
import { decodeMessage } from "./decode.ts";
import {
  type AttributeInfo,
  type FunctionParamInfo,
  ModuleInfo,
  PARAMETER_ROLES,
  type ProviderNameGroup,
  type StarlarkFunctionInfo,
} from "./stardoc-output.ts";

/** `file` names the bytes in errors, and the module if it has no label. Throws a `ProblemError`. */
export function decodeModuleInfo(bytes: Uint8Array, file: string): DocModule {
  const info = decodeMessage(ModuleInfo, bytes, {
    file,
    expected: "a binary ModuleInfo message",
    hint: "Give the .binaryproto output of a starlark_doc_extract target, or of --format proto.",
  });
  const path = pathOf(info.file ?? "", file);
  return withoutDefaults({
    path,
    label: info.file || `//:${path}`,
    doc: doc(info.moduleDocstring),
    symbols: withNamespaces(symbolsOf(info)),
  });
}

function pathOf(label: string, file: string): string {
  const path = /^[^/]*\/\/:?(.*)$/.exec(label)?.[1]?.replace(":", "/") ?? "";
  if (isModulePath(path)) return path;
  return `${file.replace(/^.*[\\/:]/s, "").replace(/(\.doc_extract)?\.\w+$/, "")}.bzl`;
}

function symbolsOf(info: ModuleInfo): DocSymbol[] {
  const { ruleInfo = [], macroInfo = [], funcInfo = [], providerInfo = [], aspectInfo = [] } = info;
  const { repositoryRuleInfo = [], moduleExtensionInfo = [], starlarkOtherSymbolInfo = [] } = info;
  return [
    ...starlarkOtherSymbolInfo.map(({ name = "", doc: text, typeName: type = "" }): DocSymbol => {
      return {
        ...(type === "struct" ? { kind: "namespace" } : { kind: "constant", type }),
        name,
        doc: doc(text),
      };
    }),
    ...ruleInfo.map(
      (rule): DocSymbol => ({
        kind: "rule",
        ...common(rule.ruleName, rule),
        attributes: attributes(rule.attribute, ["name"]),
        test: rule.test,
        executable: rule.executable,
        provides: rule.advertisedProviders && providers(rule.advertisedProviders),
      }),
    ),
    ...macroInfo.map(
      (macro): DocSymbol => ({
        kind: "macro",
        ...common(macro.macroName, macro),
        attributes: attributes(macro.attribute, ["name", "visibility"]),
        finalizer: macro.finalizer,
      }),
    ),
    ...funcInfo.map(functionSymbol),
    ...providerInfo.map(
      (provider): DocSymbol => ({
        kind: "provider",
        ...common(provider.providerName, provider),
        fields: (provider.fieldInfo ?? []).map(({ name = "", docString }) => ({
          name,
          doc: doc(docString),
        })),
        init: provider.init && functionSymbol(provider.init),
      }),
    ),
    ...aspectInfo.map(
      (aspect): DocSymbol => ({
        kind: "aspect",
        ...common(aspect.aspectName, aspect),
        attributes: attributes(aspect.attribute, ["name"]),
        propagatesAlong: aspect.aspectAttribute ?? [],
      }),
    ),
    ...repositoryRuleInfo.map(
      (rule): DocSymbol => ({
        kind: "repositoryRule",
        ...common(rule.ruleName, rule),
        attributes: attributes(rule.attribute, ["name", "repo_mapping"]),
        environ: rule.environ,
      }),
    ),
    ...moduleExtensionInfo.map(
      (extension): DocSymbol => ({
        kind: "moduleExtension",
        ...common(extension.extensionName, extension),
        tagClasses: (extension.tagClass ?? []).map(({ tagName = "", docString, attribute }) => ({
          name: tagName,
          doc: doc(docString),
          attributes: attributes(attribute, []),
        })),
      }),
    ),
  ];
}

/** Bazel has no entry for a struct without a doc comment, only dotted names for its members. */
function withNamespaces(symbols: readonly DocSymbol[]): DocSymbol[] {
  const names = new Set(symbols.map(({ name }) => name));
  return symbols.flatMap((symbol) => {
    const enclosing = [...symbol.name.matchAll(/\./g)].map(({ index }) =>
      symbol.name.slice(0, index),
    );
    const missing = enclosing.filter((name) => !names.has(name));
    for (const name of missing) names.add(name);
    return [...missing.map((name): DocSymbol => ({ kind: "namespace", name })), symbol];
  });
}

function common(
  name: string | undefined,
  info: { docString?: string; originKey?: Origin },
): Pick<DocSymbol, "name" | "doc" | "origin"> {
  return { name: name ?? "", doc: doc(info.docString), origin: info.originKey };
}

/** Bazel before 8.1 encodes UTF-8 twice; pages get the mended text. */
function doc(text: string | undefined): Doc | undefined {
  if (!text) return undefined;
  const bytes = Buffer.from(text, "latin1");
  const mended = bytes.toString("utf8");
  const garbled =
    mended !== text && bytes.toString("latin1") === text && !mended.includes("\uFFFD");
  return garbled ? { markdown: mended, bazelText: text } : { markdown: text };
}

function attributes(
  infos: readonly AttributeInfo[] | undefined,
  implicit: readonly string[],
): Attribute[] {
  return (infos ?? []).map(({ name = "", ...info }) => ({
    name,
    type: attributeTypeFromProto(info.type),
    doc: doc(info.docString),
    mandatory: info.mandatory,
    default: info.defaultValue,
    values: info.values,
    providers: info.providerNameGroup?.map(providers),
    nonconfigurable: info.nonconfigurable,
    native: info.nativelyDefined,
    implicit: implicit.includes(name),
  }));
}

function providers({ providerName = [], originKey = [] }: ProviderNameGroup): ProviderReference[] {
  return providerName.map((name, index) => ({ name, origin: originKey[index] }));
}

function functionSymbol(info: StarlarkFunctionInfo): FunctionSymbol {
  const parameters = (info.parameter ?? []).map(parameter);
  const rank = ({ kind }: Parameter): number =>
    ["positionalOnly", "ordinary", "varargs", "keywordOnly", "kwargs"].indexOf(kind);
  return {
    kind: "function",
    ...common(info.functionName, info),
    parameters: parameters.sort((a, b) => rank(a) - rank(b)),
    returns: info.return && { doc: doc(info.return.docString) },
    deprecated: doc(info.deprecated?.docString),
  };
}

function parameter(
  info: FunctionParamInfo,
  index: number,
  all: readonly FunctionParamInfo[],
): Parameter {
  return {
    name: info.name ?? "",
    kind: keyOf<Parameter["kind"]>(PARAMETER_ROLES, info.role) ?? likelyKind(index, all),
    doc: doc(info.docString),
    mandatory: info.mandatory,
    default: info.defaultValue,
  };
}

/** Bazel 7 records no roles, but only `*args` and `**kwargs` are optional and yet have no default. */
function likelyKind(index: number, all: readonly FunctionParamInfo[]): Parameter["kind"] {
  const isStarred = (info: FunctionParamInfo | undefined): boolean =>
    !!info && !info.mandatory && !info.defaultValue;
  if (!isStarred(all[index])) return "ordinary";
  if (index < all.length - 1) return "varargs";
  const followsVarargs = isStarred(all[index - 1]);
  const soundsLikeKeywords = /kw|attrs|opt|rest/i.test(all[index]?.name ?? "");
  return followsVarargs || soundsLikeKeywords ? "kwargs" : "varargs";
}

function keyOf<Key extends string>(
  table: Readonly<Record<Key, string>>,
  value: string | undefined,
): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => table[key] === value);
}
