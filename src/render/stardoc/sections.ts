/** The sections of a Stardoc page, in its order, each with the variables that its template gets. */
import type {
  AttributeInfo,
  MacroInfo,
  ModuleInfo,
  ProviderInfo,
} from "../../codecs/protobuf/stardoc-output.ts";
import type { Inline } from "./cell.ts";
import { COMMON_DEFINITIONS } from "./util.ts";

export interface Section {
  /** The template's name, and the KIND of `--stardoc-template`. */
  readonly kind: string;
  readonly variables: Readonly<Record<string, unknown>>;
}

/** These come first, in this order, and all other attributes follow by name. */
const FIRST_ATTRIBUTES = "name deps src srcs data resource resources out outs hdrs".split(" ");

// The native attributes that a macro can inherit, by their groups in Bazel's manual.
const UNDOCUMENTED = ["expect_failure", "transitive_configs"];
const OF_ALL_RULES =
  `aspect_hints compatible_with deprecation distribs exec_compatible_with exec_group_compatible_with
  exec_properties features package_metadata restricted_to tags target_compatible_with testonly
  toolchains visibility`.split(/\s+/);
const OF_TESTS_ONLY = ["env_inherit", "size", "timeout", "flaky", "shard_count", "local"];
const OF_TESTS = [...OF_TESTS_ONLY, "args", "env"];
const OF_BINARIES = ["args", "env", "output_licenses"];

export function contentsSection(info: ModuleInfo, inline: Inline): Section {
  return section("table_of_contents", sortedSymbols(info, inline));
}

export function symbolSections(info: ModuleInfo, inline: Inline): Section[] {
  const sorted = sortedSymbols(info, inline);
  return [
    ...sorted.ruleInfos.map((ruleInfo) => {
      return section("rule", { ruleName: ruleInfo.ruleName, ruleInfo });
    }),
    ...sorted.providerInfos.map((each) => section("provider", providerVariables(each))),
    ...sorted.functionInfos.map((funcInfo) => section("func", { funcInfo })),
    ...sorted.macroInfos.map((macroInfo) => {
      return section("macro", { macroName: macroInfo.macroName, macroInfo });
    }),
    ...sorted.aspectInfos.map((aspectInfo) => {
      return section("aspect", { aspectName: aspectInfo.aspectName, aspectInfo });
    }),
    ...sorted.repositoryRuleInfos.map((ruleInfo) => {
      return section("repository_rule", { ruleName: ruleInfo.ruleName, ruleInfo });
    }),
    ...sorted.moduleExtensionInfos.map((extensionInfo) => {
      const { extensionName } = extensionInfo;
      return section("module_extension", { extensionName, extensionInfo });
    }),
  ];
}

function section(kind: string, variables: Section["variables"]): Section {
  return { kind, variables };
}

/** Each kind's symbols by name. Stardoc leaves only an aspect's attributes as declared. */
function sortedSymbols(info: ModuleInfo, inline: Inline) {
  const macros = info.macroInfo?.map((macro) => {
    return { ...macro, attribute: describeInherited(macro, inline) };
  });
  const extensions = info.moduleExtensionInfo?.map((extension) => {
    return { ...extension, tagClass: extension.tagClass?.map(withSortedAttributes) };
  });
  return {
    ruleInfos: sortedBy("ruleName", info.ruleInfo).map(withSortedAttributes),
    providerInfos: sortedBy("providerName", info.providerInfo),
    functionInfos: sortedBy("functionName", info.funcInfo),
    macroInfos: sortedBy("macroName", macros).map(withSortedAttributes),
    aspectInfos: sortedBy("aspectName", info.aspectInfo),
    repositoryRuleInfos: sortedBy("ruleName", info.repositoryRuleInfo).map(withSortedAttributes),
    moduleExtensionInfos: sortedBy("extensionName", extensions),
  };
}

function sortedBy<Key extends string, T extends { readonly [_ in Key]?: string }>(
  key: Key,
  entries: readonly T[] = [],
): T[] {
  return entries.toSorted((a, b) => {
    const [first, second] = [a[key] ?? "", b[key] ?? ""];
    if (first === second) return 0;
    return first < second ? -1 : 1;
  });
}

function withSortedAttributes<T extends { readonly attribute?: readonly AttributeInfo[] }>(
  info: T,
): T {
  const rank = ({ name = "" }: AttributeInfo): number => {
    const index = FIRST_ATTRIBUTES.indexOf(name);
    return index < 0 ? FIRST_ATTRIBUTES.length : index;
  };
  const byName = sortedBy("name", info.attribute);
  return { ...info, attribute: byName.sort((a, b) => rank(a) - rank(b)) };
}

/**
 * Bazel has no text for the native attributes that a macro inherits, so Stardoc links to its
 * manual.
 */
function describeInherited({ attribute = [] }: MacroInfo, inline: Inline): AttributeInfo[] {
  const isTest = attribute.some(({ name = "", nativelyDefined }) => {
    return nativelyDefined && OF_TESTS_ONLY.includes(name);
  });

  return attribute.flatMap((each) => {
    const { name = "", nativelyDefined, docString } = each;
    if (!nativelyDefined || docString) return [each];
    if (UNDOCUMENTED.includes(name)) return [];

    const text = "Inherited rule attribute";
    const group = groupInManual(name, isTest);
    const href = `${COMMON_DEFINITIONS}#${group}.${name}`;
    return [{ ...each, docString: group ? inline("link", { href, text }) : text }];
  });
}

function groupInManual(attribute: string, isTest: boolean): string | undefined {
  if (OF_ALL_RULES.includes(attribute)) return "common";
  if (isTest && OF_TESTS.includes(attribute)) return "test";
  return OF_BINARIES.includes(attribute) ? "binary" : undefined;
}

/** A constructor whose parameters only repeat the fields shares their table. */
function providerVariables(providerInfo: ProviderInfo): Section["variables"] {
  const { providerName, fieldInfo = [], init } = providerInfo;
  const fieldDocs = new Map(fieldInfo.map(({ name, docString }) => [name, docString]));
  const parameters = init?.parameter ?? [];

  const hasSameNames =
    init !== undefined &&
    parameters.length === fieldDocs.size &&
    parameters.every(({ name }) => fieldDocs.has(name));
  const hasDistinctDocs = parameters.some(({ name, docString }) => {
    return Boolean(docString) && docString !== fieldDocs.get(name);
  });
  const isMerged = hasSameNames && !hasDistinctDocs && parameters.length > 0;

  return {
    providerName,
    providerInfo,
    initParamsWithInferredDocs: parameters.map((each) => {
      return { ...each, docString: each.docString || fieldDocs.get(each.name) || "" };
    }),
    initParamNamesEqualFieldNames: hasSameNames,
    initParamsHaveDefaultValues: parameters.some(({ defaultValue }) => defaultValue),
    initParamsHaveDistinctDocs: hasDistinctDocs,
    mergedConstructor: isMerged,
    separateConstructor: init !== undefined && !isMerged,
  };
}
