/** Says what a call in an example may and must pass. What is not certain is allowed. */
import type {
  Attribute,
  DocSymbol,
  FunctionSymbol,
  ModuleExtensionSymbol,
  SymbolPart,
  TagClass,
} from "../../model/documentation.ts";
import { doubtsAbout } from "../../model/doubts.ts";
import {
  binaryAttributes,
  isAddedByBazel,
  isCommonAttribute,
  testAttributes,
} from "../../model/native-rules.ts";

type Named = Pick<Attribute, "name" | "mandatory" | "values">;

export interface Signature {
  readonly named: readonly Named[];
  /** The names that positional arguments fill, in order. */
  readonly positional: readonly string[];
  readonly noun: "attribute" | "parameter";
  /** Whether a name that is not listed may be passed all the same. */
  alsoTakes(name: string): boolean;
}

export function signatureOf(symbol: DocSymbol): Signature | undefined {
  switch (symbol.kind) {
    case "function":
      return functionSignature(symbol);
    case "rule":
    case "macro":
    case "repositoryRule": {
      const isOpen = mayTakeMore(symbol, symbol.attributes);
      return {
        named: symbol.attributes.map((attribute) => certainPartOf(attribute, symbol)),
        positional: [],
        noun: "attribute",
        alsoTakes: (name) =>
          isOpen || isCommonAttribute(name) || addedByBazel(symbol).includes(name),
      };
    }
    default:
      return undefined;
  }
}

export function tagSignature(extension: ModuleExtensionSymbol, tag: TagClass): Signature {
  const isOpen = doubtsAbout(extension, "members", tag.name).length > 0;
  return {
    named: tag.attributes.map((attribute) => certainPartOf(attribute, extension, `${tag.name}.`)),
    positional: [],
    noun: "attribute",
    alsoTakes: () => isOpen,
  };
}

function functionSignature(symbol: FunctionSymbol): Signature {
  const { parameters, forwards } = symbol;
  const own = parameters.filter(({ kind }) => kind !== "varargs" && kind !== "kwargs");
  const takesKeywords = parameters.some(({ kind }) => kind === "kwargs");

  // Of an uncertain wrapper, not even what is required can be told.
  const isFollowed = forwards !== undefined && !forwards.uncertain && !forwards.stopped;
  const isKnown = isFollowed && !mayTakeMore(symbol, forwards.attributes);
  const forwarded = isKnown ? forwards.attributes : [];
  return {
    named: [...own, ...forwarded.map((attribute) => certainPartOf(attribute, symbol))],
    positional: own.filter(({ kind }) => kind !== "keywordOnly").map(({ name }) => name),
    noun: takesKeywords ? "attribute" : "parameter",
    alsoTakes: (name) => {
      if (!takesKeywords) return false;
      return !isKnown || isAddedByBazel(name) || name === "repo_mapping";
    },
  };
}

/** Some attributes could not be evaluated, or are our own account of an absent rule. */
function mayTakeMore(symbol: DocSymbol, attributes: readonly Attribute[]): boolean {
  return doubtsAbout(symbol, "members").length > 0 || attributes.some(({ standIn }) => standIn);
}

/** An example is held only to what is certain of an attribute. */
function certainPartOf(attribute: Attribute, symbol: DocSymbol, prefix = ""): Named {
  const { name, mandatory, standIn } = attribute;
  const isDoubted = (part: SymbolPart): boolean =>
    doubtsAbout(symbol, part, prefix + name).length > 0;
  if (standIn || isDoubted("members")) return { name };
  return isDoubted("other") ? { name, mandatory } : attribute;
}

/** The attributes that Bazel gives to this kind of symbol, beyond those of every rule. */
function addedByBazel(symbol: DocSymbol): string[] {
  if (symbol.kind === "repositoryRule") return ["repo_mapping"];
  const ofTests = testAttributes().map(({ name }) => name);
  const ofBinaries = binaryAttributes().map(({ name }) => name);
  // A macro may inherit from any kind of rule.
  if (symbol.kind !== "rule") return [...ofTests, ...ofBinaries];
  return [
    ...(symbol.test ? ofTests : []),
    ...(symbol.executable ? ofBinaries : []),
    ...(symbol.buildSetting ? ["build_setting_default", "help", "scope"] : []),
  ];
}
