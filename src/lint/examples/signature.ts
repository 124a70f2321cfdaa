import type { Attribute, DocSymbol, FunctionSymbol, TagClass } from "../../model/documentation.ts";
import {
  binaryAttributes,
  isAddedByBazel,
  isCommonAttribute,
  testAttributes,
} from "../../model/native-rules.ts";

/** What a call may and must pass. */
export interface Signature {
  readonly named: readonly Pick<Attribute, "name" | "mandatory" | "values">[];
  /** The names that positional arguments fill, in order. */
  readonly positional: readonly string[];
  readonly noun: "attribute" | "parameter";
  /** Whether a name that is not listed may be passed all the same. */
  alsoTakes(name: string): boolean;
}

export function signatureOf(symbol: DocSymbol): Signature | undefined {
  if (symbol.kind === "function") return functionSignature(symbol);
  if (symbol.kind !== "rule" && symbol.kind !== "macro" && symbol.kind !== "repositoryRule")
    return undefined;
  const alsoTakes = (name: string): boolean =>
    Boolean(symbol.incomplete) || isCommonAttribute(name) || addedByBazel(symbol).includes(name);
  return { named: symbol.attributes, positional: [], noun: "attribute", alsoTakes };
}

export function tagSignature(tag: TagClass, incomplete: boolean): Signature {
  return { named: tag.attributes, positional: [], noun: "attribute", alsoTakes: () => incomplete };
}

function functionSignature({ parameters, forwards, incomplete }: FunctionSymbol): Signature {
  const own = parameters.filter(({ kind }) => kind !== "varargs" && kind !== "kwargs");
  const takesMore = parameters.some(({ kind }) => kind === "kwargs");
  const isKnown = forwards !== undefined && !forwards.uncertain && !incomplete;
  return {
    // Of an uncertain wrapper, not even what is required can be told.
    named: [...own, ...(isKnown ? forwards.attributes : [])],
    positional: own.filter(({ kind }) => kind !== "keywordOnly").map(({ name }) => name),
    noun: takesMore ? "attribute" : "parameter",
    alsoTakes: (name) => takesMore && (!isKnown || isAddedByBazel(name) || name === "repo_mapping"),
  };
}

function addedByBazel(symbol: DocSymbol): string[] {
  if (symbol.kind === "repositoryRule") return ["repo_mapping"];
  // A macro may inherit from any kind of rule.
  if (symbol.kind !== "rule") return [...testNames(), ...binaryNames()];
  return [
    ...(symbol.test ? testNames() : []),
    ...(symbol.executable ? binaryNames() : []),
    ...(symbol.buildSetting ? ["build_setting_default", "help", "scope"] : []),
  ];
}

const testNames = (): string[] => testAttributes().map(({ name }) => name);
const binaryNames = (): string[] => binaryAttributes().map(({ name }) => name);
