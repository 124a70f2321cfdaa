/** Stardoc's `$util`. Its methods are also the helpers of our Handlebars templates. */
import type { HelperDeclareSpec } from "handlebars";
import type {
  AttributeInfo,
  FunctionParamInfo,
  ModuleExtensionInfo,
  ProviderInfo,
  StarlarkFunctionInfo,
} from "../../codecs/protobuf/stardoc-output.ts";
import { ATTRIBUTE_TYPES, attributeTypeFromProto } from "../../model/attribute-types.ts";
import { formatCell, type Inline, stardocCodeSpan } from "./cell.ts";
import { formatTimestamp } from "./timestamp.ts";

export const COMMON_DEFINITIONS = "https://bazel.build/reference/be/common-definitions";
const LINE_WIDTH = 100;

type HasAttributes = { readonly attribute?: readonly AttributeInfo[] };

/** `label` gives the label of the module that is being rendered. */
export function createUtil(label: () => string, inline: Inline): HelperDeclareSpec {
  /** `parameters` have their stars; a bare `*` has no anchor. */
  function signature(name: string, parameters: readonly string[], anchorPrefix = name): string {
    const lineBreak = `,\n${" ".repeat(name.length + 1)}`;
    // The width is counted as Stardoc counts it, so that the lines break at the same places.
    let width = name.length;
    const parts = parameters.map((text, index) => {
      let separator = index > 0 ? ", " : "";
      width += text.length + ", ".length;
      if (width > LINE_WIDTH) {
        separator = lineBreak;
        width = name.length + text.length;
      }
      const href = `#${anchorPrefix}-${text.replace(/^\*+/, "")}`;
      return separator + (text === "*" ? text : inline("link", { href, text }));
    });
    return `${name}(${parts.join("")})`;
  }

  const withAttributes = (name: string, info: HasAttributes): string =>
    signature(name, names(info.attribute));
  const providerParameters = (info: ProviderInfo): string[] =>
    info.init ? asDeclared(info.init) : names(info.fieldInfo);

  return {
    ruleSummary: withAttributes,
    aspectSummary: withAttributes,
    repositoryRuleSummary: withAttributes,
    macroSummary: (name: string, info: HasAttributes) =>
      signature(name, ["*", ...names(info.attribute)]),
    funcSummary: (info: StarlarkFunctionInfo) =>
      signature(info.functionName ?? "", asDeclared(info)),
    providerSummary: (name: string, info: ProviderInfo) =>
      signature(name, providerParameters(info)),
    providerSummaryWithInitAnchor: (name: string, info: ProviderInfo) =>
      signature(name, providerParameters(info), `${name}-_init`),
    moduleExtensionSummary: (name: string, { tagClass = [] }: ModuleExtensionInfo) =>
      [
        `${name} = use_extension("${label()}", "${name}")`,
        ...tagClass.map((tag) => withAttributes(`${name}.${tag.tagName}`, tag)),
      ].join("\n"),
    loadStatement: (name: string) => `load("${label()}", "${name.split(".")[0]}")`,

    attributeTypeString({ type, nonconfigurable }: AttributeInfo) {
      const [text, page] = ATTRIBUTE_TYPES[attributeTypeFromProto(type)].stardoc;
      const shown = page ? inline("link", { href: `https://bazel.build/${page}`, text }) : text;
      if (!nonconfigurable) return shown;

      const href = `${COMMON_DEFINITIONS}#configurable-attributes`;
      return `${shown}; ${inline("link", { href, text: "nonconfigurable" })}`;
    },
    attributeProviders: ({ providerNameGroup = [] }: AttributeInfo) =>
      providerNameGroup.map(({ providerName = [] }) => providerName.join(", ")).join("; or "),
    mandatoryString: ({ mandatory }: AttributeInfo) => (mandatory ? "required" : "optional"),
    configurableString: ({ nonconfigurable }: AttributeInfo) =>
      nonconfigurable ? "non-configurable" : "configurable",

    markdownCellFormat: (text: string) => formatCell(text, inline),
    markdownCodeSpan: stardocCodeSpan,
    htmlEscape: (text: string) => text.replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
    formatBuildTimestamp: (seconds: string | undefined, zone: string, pattern: string) =>
      seconds ? formatTimestamp(Number(seconds), zone, pattern) : "",
  };
}

function names(entries: readonly { readonly name?: string }[] = []): string[] {
  return entries.map(({ name = "" }) => name);
}

/** Undoes Bazel's order, in which `*args` follows the keyword-only parameters. */
function asDeclared({ parameter = [] }: StarlarkFunctionInfo): string[] {
  const withRole = (role: FunctionParamInfo["role"]): string[] =>
    names(parameter.filter((each) => each.role === role));
  // Bazel 7 gives no roles, so there every parameter counts as positional.
  const positional = names(parameter.filter(({ role = "" }) => !/KEYWORD|ARGS/.test(role)));
  const [varargs] = withRole("PARAM_ROLE_VARARGS");
  const keywordOnly = withRole("PARAM_ROLE_KEYWORD_ONLY");
  const kwargs = withRole("PARAM_ROLE_KWARGS").map((name) => `**${name}`);

  const hasStar = varargs !== undefined || keywordOnly.length > 0;
  const star = hasStar ? [`*${varargs ?? ""}`] : [];
  return [...positional, ...star, ...keywordOnly, ...kwargs];
}
