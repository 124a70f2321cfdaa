/**
 * What a caller may pass to a symbol, and how sure that is.
 *
 * Rules, macros and functions all get this one shape. So a rule that becomes a wrapper macro, or a
 * parameter that moves into `**kwargs`, changes nothing for as long as calls still work.
 */
import type {
  Attribute,
  DocSymbol,
  ForwardedAttribute,
  Forwarding,
  Parameter,
  SymbolPart,
  TagClass,
} from "../model/documentation.ts";
import { doubtsAbout } from "../model/doubts.ts";
import { byName } from "./change.ts";
import type { Member } from "./members.ts";

export interface Signature {
  readonly arguments: readonly Argument[];
  /** The `def` line's, with the starred ones. Absent for what is not a function. */
  readonly parameters?: readonly Parameter[];
  /** The function passes `**kwargs` on. */
  readonly forwards: boolean;
  /** It takes the attributes that Bazel gives to every rule. */
  readonly takesCommonAttributes: boolean;
  /** It takes `**kwargs`, and not all that may be passed that way is listed. */
  readonly hasUnlistedKeywords: boolean;
  /** The unknown expressions and absent modules that may add attributes to those listed. */
  readonly unseen: readonly string[];
  /** A guess chose what the name stands for, so not even a `def` line is certain. */
  readonly guessed: boolean;
}

/** An attribute or a named parameter. */
export interface Argument extends Member {
  readonly required: boolean;
  readonly default?: string;
  readonly attribute?: Attribute;
  readonly parameter?: Parameter;
  /** Only its name is known, as for `"srcs": missing_repository_attribute`. */
  readonly opaque: boolean;
  /** It is listed on a guess, and the real symbol may not take it. */
  readonly mayBeAbsent: boolean;
  /** Its declaration may be other than it seems. */
  readonly doubted: boolean;
  readonly defaultDoubted: boolean;
  readonly providersDoubted: boolean;
  /** Its allowed values, file endings and the like. */
  readonly limitsDoubted: boolean;
}

/** Undefined for a symbol that is not called. */
export function signatureOf(symbol: DocSymbol): Signature | undefined {
  if ("attributes" in symbol) return attributeSignature(symbol, symbol.attributes);
  switch (symbol.kind) {
    case "function":
      return functionSignature(symbol, symbol.parameters, symbol.forwards);
    case "subrule":
      return functionSignature(symbol, symbol.parameters);
    case "provider":
      return symbol.init && functionSignature(symbol, symbol.init.parameters);
    default:
      return undefined;
  }
}

export function tagSignature(extension: DocSymbol, tag: TagClass): Signature {
  return attributeSignature(extension, tag.attributes, tag.name);
}

export function starParameter(
  { parameters }: Pick<Signature, "parameters">,
  kind: "varargs" | "kwargs",
): Parameter | undefined {
  return parameters?.find((parameter) => parameter.kind === kind);
}

function attributeSignature(
  symbol: DocSymbol,
  attributes: readonly Attribute[],
  tag?: string,
): Signature {
  const prefix = tag === undefined ? "" : `${tag}.`;
  return {
    arguments: attributes.map((attribute) => attributeArgument(symbol, attribute, prefix)),
    forwards: false,
    takesCommonAttributes: symbol.kind === "rule",
    hasUnlistedKeywords: false,
    unseen: unseenSources(symbol, attributes, tag),
    guessed: isGuessed(symbol),
  };
}

function functionSignature(
  symbol: DocSymbol,
  parameters: readonly Parameter[],
  forwarding?: Forwarding,
): Signature {
  const named = parameters.filter(({ kind }) => kind !== "varargs" && kind !== "kwargs");
  const own = byName(named);
  const forwarded = (forwarding?.attributes ?? []).filter(({ name }) => !own.has(name));

  const takesKeywords = starParameter({ parameters }, "kwargs") !== undefined;
  const listsAll = forwarding !== undefined && !forwarding.uncertain && !forwarding.stopped;
  return {
    arguments: [
      ...named.map((parameter) => parameterArgument(symbol, parameter)),
      ...forwarded.map((attribute) => attributeArgument(symbol, attribute, "")),
    ],
    parameters,
    forwards: forwarding !== undefined,
    takesCommonAttributes: forwarding?.commonAttributes === true,
    hasUnlistedKeywords: takesKeywords && !listsAll,
    // Without `**kwargs`, a function takes what its `def` line says, whatever is missing.
    unseen: takesKeywords ? unseenSources(symbol, forwarded) : [],
    guessed: isGuessed(symbol),
  };
}

function parameterArgument(symbol: DocSymbol, parameter: Parameter): Argument {
  return {
    name: parameter.name,
    noun: "parameter",
    doc: parameter.doc,
    required: parameter.mandatory === true,
    // A docstring may give another default to show, and rewording that changes no call.
    default: parameter.bazelDefault ?? parameter.default,
    parameter,
    opaque: false,
    mayBeAbsent: false,
    doubted: isGuessed(symbol),
    defaultDoubted: doubtsAbout(symbol, "value", parameter.name).length > 0,
    providersDoubted: false,
    limitsDoubted: false,
  };
}

function attributeArgument(
  symbol: DocSymbol,
  attribute: Attribute | ForwardedAttribute,
  prefix: string,
): Argument {
  const isDoubted = (part: SymbolPart): boolean =>
    doubtsAbout(symbol, part, prefix + attribute.name).length > 0;
  // `kwargs.pop("host")` has no type, but it does show whether the keyword is required.
  const isReadByWrapper = "from" in attribute && attribute.from.length === 0;
  const isStandIn = attribute.standIn !== undefined;
  const doubted = isStandIn || isDoubted("members");
  return {
    name: attribute.name,
    noun: "attribute",
    doc: attribute.doc,
    required: attribute.mandatory === true,
    default: attribute.default,
    attribute,
    opaque: attribute.type === "unknown" && !isReadByWrapper,
    mayBeAbsent: isStandIn || (doubted && !isGuessed(symbol)),
    doubted,
    defaultDoubted: doubted || isDoubted("value"),
    providersDoubted: doubted || isDoubted("providers"),
    limitsDoubted: doubted || isDoubted("other"),
  };
}

function unseenSources(
  symbol: DocSymbol,
  attributes: readonly Attribute[],
  tag?: string,
): string[] {
  const expressions = doubtsAbout(symbol, "members", tag).map(({ expression }) => expression);
  const absentModules = attributes.flatMap(({ standIn }) => standIn ?? []);
  return [...new Set([...expressions, ...absentModules])];
}

function isGuessed(symbol: DocSymbol): boolean {
  return doubtsAbout(symbol, "identity").length > 0;
}
