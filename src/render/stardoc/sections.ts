/** The sections of a Stardoc page, in its order, each with the variables that Stardoc gives its template. */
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

const FIRST_ATTRIBUTES = "name deps src srcs data resource resources out outs hdrs".split(" ");
const NOT_SHOWN = ["expect_failure", "transitive_configs"];
const COMMON =
  `aspect_hints compatible_with deprecation distribs exec_compatible_with exec_group_compatible_with
  exec_properties features package_metadata restricted_to tags target_compatible_with testonly toolchains visibility`.split(
    /\s+/,
  );
const ONLY_TESTS = "env_inherit size timeout flaky shard_count local".split(" ");

/** The table of contents, and a section for each symbol. */
export function sectionsOf(
  info: ModuleInfo,
  inline: Inline,
): { contents: Section; symbols: Section[] } {
  const ruleInfos = sortedBy("ruleName", info.ruleInfo).map(withSortedAttributes);
  const providerInfos = sortedBy("providerName", info.providerInfo);
  const functionInfos = sortedBy("functionName", info.funcInfo);
  const macroInfos = sortedBy("macroName", info.macroInfo).map((macro) =>
    withSortedAttributes({ ...macro, attribute: describeInherited(macro, inline) }),
  );
  const aspectInfos = sortedBy("aspectName", info.aspectInfo);
  const repositoryRuleInfos = sortedBy("ruleName", info.repositoryRuleInfo).map(
    withSortedAttributes,
  );
  const moduleExtensionInfos = sortedBy("extensionName", info.moduleExtensionInfo).map(
    (extension) => ({
      ...extension,
      tagClass: extension.tagClass?.map(withSortedAttributes),
    }),
  );

  const section = (kind: string, variables: Section["variables"]): Section => ({ kind, variables });
  return {
    contents: section("table_of_contents", {
      ruleInfos,
      providerInfos,
      macroInfos,
      functionInfos,
      aspectInfos,
      repositoryRuleInfos,
      moduleExtensionInfos,
    }),
    symbols: [
      ...ruleInfos.map((ruleInfo) => section("rule", { ruleName: ruleInfo.ruleName, ruleInfo })),
      ...providerInfos.map((providerInfo) => section("provider", providerVariables(providerInfo))),
      ...functionInfos.map((funcInfo) => section("func", { funcInfo })),
      ...macroInfos.map((macroInfo) =>
        section("macro", { macroName: macroInfo.macroName, macroInfo }),
      ),
      ...aspectInfos.map((aspectInfo) =>
        section("aspect", { aspectName: aspectInfo.aspectName, aspectInfo }),
      ),
      ...repositoryRuleInfos.map((ruleInfo) =>
        section("repository_rule", { ruleName: ruleInfo.ruleName, ruleInfo }),
      ),
      ...moduleExtensionInfos.map((extensionInfo) =>
        section("module_extension", { extensionName: extensionInfo.extensionName, extensionInfo }),
      ),
    ],
  };
}

function sortedBy<Key extends string, T extends { readonly [_ in Key]?: string }>(
  key: Key,
  entries: readonly T[] = [],
): T[] {
  const name = (entry: T): string => entry[key] ?? "";
  return entries.toSorted((a, b) => Number(name(a) > name(b)) - Number(name(a) < name(b)));
}

function withSortedAttributes<T extends { readonly attribute?: readonly AttributeInfo[] }>(
  info: T,
): T {
  const rank = ({ name = "" }: AttributeInfo): number =>
    FIRST_ATTRIBUTES.indexOf(name) + 1 || FIRST_ATTRIBUTES.length + 1;
  return { ...info, attribute: sortedBy("name", info.attribute).sort((a, b) => rank(a) - rank(b)) };
}

/** Bazel has no text for the native attributes that a macro inherits, so Stardoc links to its manual. */
function describeInherited({ attribute = [] }: MacroInfo, inline: Inline): AttributeInfo[] {
  const isTest = attribute.some(
    ({ name = "", nativelyDefined }) => nativelyDefined && ONLY_TESTS.includes(name),
  );
  const groups = {
    common: COMMON,
    test: isTest ? [...ONLY_TESTS, "args", "env"] : [],
    binary: ["args", "env", "output_licenses"],
  };
  return attribute.flatMap((each) => {
    const { name = "", nativelyDefined, docString } = each;
    if (!nativelyDefined || docString) return [each];
    if (NOT_SHOWN.includes(name)) return [];
    const text = "Inherited rule attribute";
    const group = Object.entries(groups).find(([, names]) => names.includes(name))?.[0];
    return [
      {
        ...each,
        docString: group
          ? inline("link", { href: `${COMMON_DEFINITIONS}#${group}.${name}`, text })
          : text,
      },
    ];
  });
}

function providerVariables(providerInfo: ProviderInfo): Section["variables"] {
  const { providerName, fieldInfo = [], init } = providerInfo;
  const fieldDocs = new Map(fieldInfo.map(({ name, docString }) => [name, docString]));
  const parameters = init?.parameter ?? [];
  const sameNames =
    !!init &&
    parameters.length === fieldDocs.size &&
    parameters.every(({ name }) => fieldDocs.has(name));
  const distinctDocs = parameters.some(
    ({ name, docString }) => !!docString && docString !== fieldDocs.get(name),
  );
  const mergedConstructor = sameNames && !distinctDocs && parameters.length > 0;
  return {
    providerName,
    providerInfo,
    initParamsWithInferredDocs: parameters.map((each) => ({
      ...each,
      docString: each.docString || fieldDocs.get(each.name) || "",
    })),
    initParamNamesEqualFieldNames: sameNames,
    initParamsHaveDefaultValues: parameters.some(({ defaultValue }) => defaultValue),
    initParamsHaveDistinctDocs: distinctDocs,
    mergedConstructor,
    separateConstructor: !!init && !mergedConstructor,
  };
}
