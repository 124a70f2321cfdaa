/** The short facts about a symbol or a member, as words. */
import { foldAttributeType } from "../../model/attribute-types.ts";
import type {
  Attribute,
  DocSymbol,
  SymbolReference,
  Toolchain,
} from "../../model/documentation.ts";
import { doubtsOf } from "../../model/doubts.ts";
import { SYMBOL_NOUNS } from "../symbol-nouns.ts";

/** A title and its values. One that has no values is not shown. */
export type Fact = readonly [title: string, values: readonly string[] | undefined];

export function kindOf(symbol: DocSymbol): string {
  const forwards = symbol.kind === "function" ? symbol.forwards : undefined;
  if (forwards && (forwards.targets.length > 0 || forwards.passesName)) return "macro";
  return symbol.kind === "rule" && symbol.test ? "test rule" : SYMBOL_NOUNS[symbol.kind];
}

export function symbolFacts(symbol: DocSymbol): Fact[] {
  switch (symbol.kind) {
    case "rule":
      return [
        ["Provides", namesOf(symbol.provides)],
        ["Toolchains", symbol.toolchains?.map(toolchainText)],
        ["Outputs", symbol.outputs?.map(({ template }) => template)],
      ];
    case "aspect":
      return [
        ["Propagates along", symbol.propagatesAlong],
        ["Requires", alternatives(symbol.requiredProviders)],
        ["Provides", namesOf(symbol.provides)],
        ["Toolchains", symbol.toolchains?.map(toolchainText)],
      ];
    case "function":
      return [["Passes its keywords to", namesOf(symbol.forwards?.targets)]];
    case "repositoryRule":
      return [["Environment variables", symbol.environ]];
    case "transition":
      return [
        ["Reads", symbol.inputs],
        ["Sets", symbol.outputs],
      ];
    default:
      return [];
  }
}

/** Why the entry may not be whole. A repository's name tells more than an expression. */
export function gapsOf(symbol: DocSymbol): Fact[] {
  const causes = doubtsOf(symbol).map(({ repository, expression }) =>
    repository === undefined ? expression : `@${repository}`,
  );
  const isStopped = symbol.kind === "function" && symbol.forwards?.stopped;
  if (isStopped) causes.push("the limit on following its keywords");
  return [["May be incomplete, because of", [...new Set(causes)]]];
}

export function attributeFacts({ values, providers, allowFiles, standIn }: Attribute): Fact[] {
  return [
    ["One of", values],
    ["Providers", alternatives(providers)],
    ["Files", allowFiles === true ? ["any"] : allowFiles],
    ["Not certain, as it is from bzldoc's stand-in for", standIn ? [standIn] : undefined],
  ];
}

/** Such as `list[Label]`, in the notation of parameters' types. */
export function attributeTypeOf({ type }: Attribute): string | undefined {
  return foldAttributeType<string>(type, {
    scalar: (name) => name,
    list: (element) => `list[${element}]`,
    dict: (key, value) => `dict[${key}, ${value}]`,
  });
}

export function namesOf(references: readonly SymbolReference[] = []): string[] {
  return references.map(({ name }) => name);
}

/** All the providers of one group are needed. */
function alternatives(groups: readonly (readonly SymbolReference[])[] = []): string[] {
  const texts = groups.map((group) => namesOf(group).join(" + ")).filter(Boolean);
  return texts.length > 0 ? [texts.join(" or ")] : [];
}

function toolchainText({ label, optional }: Toolchain): string {
  return optional ? `${label} (optional)` : label;
}
