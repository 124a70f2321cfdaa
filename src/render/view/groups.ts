/** The headings under which the sidebar, the home page and the reference list a site's contents. */

import type {
  DocSymbol,
  FunctionSymbol,
  SymbolKind,
  TargetKind,
} from "../../model/documentation.ts";
import { isWrapperMacro, looksLikeMacro } from "./kinds.ts";

/**
 * Each is also the key of its heading in `words`. What is called in a BUILD or MODULE.bazel file
 * comes before what only the authors of other rules need.
 */
export const GROUP_ORDER = [
  "rulesAndMacros",
  "moduleExtensions",
  "flags",
  "repositoryRules",
  "providers",
  "aspects",
  "types",
  "functions",
  "toolchainTypes",
  "platformsAndConditions",
  "ruleHelpers",
  "constants",
  "unknowns",
] as const;

export type GroupKind = (typeof GROUP_ORDER)[number];

const GROUP_OF_KIND: Readonly<Record<SymbolKind | TargetKind, GroupKind>> = {
  rule: "rulesAndMacros",
  macro: "rulesAndMacros",
  moduleExtension: "moduleExtensions",
  flag: "flags",
  repositoryRule: "repositoryRules",
  provider: "providers",
  aspect: "aspects",
  type: "types",
  namespace: "functions",
  function: "functions",
  toolchainType: "toolchainTypes",
  platform: "platformsAndConditions",
  constraintSetting: "platformsAndConditions",
  constraintValue: "platformsAndConditions",
  configSetting: "platformsAndConditions",
  setting: "ruleHelpers",
  subrule: "ruleHelpers",
  transition: "ruleHelpers",
  constant: "constants",
  unknown: "unknowns",
};

/** What only the implementation of a rule, repository rule or extension has to pass. */
const CONTEXT_PARAMETER = /^_?(?:[rm]?ctx|\w+_ctx)$/;

/** The last word of a rule's name, by Bazel's conventions. */
const RULE_NAME = /^[a-z]\w*_(?:library|binary|test|import|toolchain)$/;

export function groupOfTarget(kind: TargetKind): GroupKind {
  return GROUP_OF_KIND[kind];
}

/** `members` are those of a namespace. */
export function groupOfSymbol(symbol: DocSymbol, members: readonly DocSymbol[]): GroupKind {
  switch (symbol.kind) {
    case "function":
      return groupOfFunction(symbol);
    case "namespace":
      return groupOfNamespace(members);
    case "unknown":
      return groupOfUnknown(symbol);
    default:
      return GROUP_OF_KIND[symbol.kind];
  }
}

function groupOfFunction(symbol: FunctionSymbol): GroupKind {
  if (takesContext(symbol)) return "ruleHelpers";

  const takesKeywords = symbol.parameters.some(({ kind }) => kind === "kwargs");
  if (takesKeywords && RULE_NAME.test(symbol.name)) return "rulesAndMacros";

  // `requirement(name)` has the shape of a macro too, but only gives back a label.
  const isLookup = symbol.parameters.length === 1 && !symbol.usages && !isWrapperMacro(symbol);
  return looksLikeMacro(symbol) && !isLookup ? "rulesAndMacros" : "functions";
}

function groupOfNamespace(members: readonly DocSymbol[]): GroupKind {
  if (members.every(({ kind }) => kind === "constant")) return "constants";

  const functions = members.filter((member) => member.kind === "function");
  const helpers = functions.filter(takesContext);
  return 2 * helpers.length > functions.length ? "ruleHelpers" : "functions";
}

/** Its name is all that tells what a value from an absent repository is. */
function groupOfUnknown({ name }: DocSymbol): GroupKind {
  if (RULE_NAME.test(name)) return "rulesAndMacros";
  return name.endsWith("Info") ? "providers" : "unknowns";
}

function takesContext({ parameters }: FunctionSymbol): boolean {
  return parameters.some(({ name }) => CONTEXT_PARAMETER.test(name));
}
