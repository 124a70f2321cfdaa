/** A symbol's signature, in which each argument is a link to its entry below. */

import { initAnchor, memberAnchor } from "../../link/members.ts";
import { encodePath } from "../../link/urls.ts";
import type {
  Attribute,
  Doc,
  DocSymbol,
  FunctionSymbol,
  Parameter,
  ProviderSymbol,
} from "../../model/documentation.ts";
import { starredName } from "../../model/symbols.ts";
import { typeCode, valueCode } from "./code.ts";
import type { PageContext } from "./context.ts";
import { highlight } from "./highlight.ts";
import { inReadingOrder } from "./order.ts";
import type { Code, Token } from "./types.ts";

/** One argument of a signature: its name, and then perhaps its default. */
type Argument = readonly Token[];

/** How a signature that is too long for one line is laid out. */
type Layout = "onePerLine" | "flowing";

const LINE_WIDTH = 80;
const LONGEST_DEFAULT = 40;
const MOST_ARGUMENT_LINES = 12;

/** The bare star after which arguments must be named. */
const STAR: Argument = [{ text: "*" }];

export function signatureOf(symbol: DocSymbol, context: PageContext): Code | undefined {
  const { name } = symbol;
  switch (symbol.kind) {
    case "rule":
    case "macro":
    case "repositoryRule":
      return attributeSignature(name, symbol.attributes);
    case "aspect":
      if (symbol.attributes.length === 0) return undefined;
      return attributeSignature(name, symbol.attributes);
    case "function":
      return functionSignature(symbol, context);
    case "subrule":
      return call(name, parameterArguments(name, symbol.parameters), "onePerLine");
    case "provider":
      return providerSignature(symbol);
    case "constant":
      if (symbol.value === undefined) return undefined;
      return assignment(name, symbol.cut ? `${symbol.value} …` : symbol.value, context);
    default:
      return undefined;
  }
}

export function attributeSignature(name: string, attributes: readonly Attribute[]): Code {
  return call(name, namedArguments(name, inReadingOrder(attributes)), "flowing");
}

function providerSignature({ name, init, fields }: ProviderSymbol): Code | undefined {
  if (init) return call(name, parameterArguments(initAnchor(name), init.parameters), "onePerLine");
  if (fields.length === 0) return undefined;
  return call(name, namedArguments(name, fields), "flowing");
}

function functionSignature(symbol: FunctionSymbol, context: PageContext): Code {
  const { name, parameters, forwards } = symbol;
  const own = parameterArguments(name, parameters);
  const forwarded = namedArguments(name, inReadingOrder(forwards?.attributes ?? []));
  const all = withForwarded(symbol, own, forwarded);

  const flows = forwarded.length > 0 || all.length > MOST_ARGUMENT_LINES;
  const code = call(name, all, flows ? "flowing" : "onePerLine");

  const result = typeCode(symbol.returns?.type, context);
  if (!result) return code;
  return {
    ...code,
    text: `${code.text} -> ${result.text}`,
    tokens: [...code.tokens, { text: " -> " }, ...result.tokens],
  };
}

/** Spells out what `**kwargs` stands for. It stays in the signature only if it takes more. */
function withForwarded(
  { parameters, forwards }: FunctionSymbol,
  own: Argument[],
  forwarded: Argument[],
): Argument[] {
  const showsKwargs = parameters.some((each) => each.kind === "kwargs" && canBePassed(each));
  if (forwarded.length === 0 || !showsKwargs) return own;

  const before = own.slice(0, -1);
  const hasStar = parameters.some(({ kind }) => kind === "varargs" || kind === "keywordOnly");
  const star = hasStar || before.length === 0 ? [] : [STAR];

  const takesMore = forwards?.uncertain || forwards?.commonAttributes;
  const kwargs = takesMore ? own.slice(-1) : [];
  return [...before, ...star, ...forwarded, ...kwargs];
}

interface Member {
  readonly name: string;
  readonly mandatory?: boolean;
  readonly doc?: Doc;
}

function namedArguments(owner: string, members: readonly Member[]): Argument[] {
  return members.filter(canBePassed).map((member) => [nameToken(member.name, owner, member)]);
}

/** What is removed keeps its entry, but in a signature it would look valid. */
function canBePassed({ doc }: Member): boolean {
  return !doc?.hidden && !doc?.removed;
}

function nameToken(text: string, owner: string, { name, mandatory }: Member): Token {
  return {
    text,
    kind: mandatory ? "required" : "argument",
    url: `#${encodePath(memberAnchor(owner, name))}`,
  };
}

function parameterArguments(owner: string, parameters: readonly Parameter[]): Argument[] {
  const all: Argument[] = [];
  let previous: Parameter["kind"] | undefined;

  for (const parameter of parameters.filter(canBePassed)) {
    const isAfterStar = previous === "keywordOnly" || previous === "varargs";
    if (parameter.kind === "keywordOnly" && !isAfterStar) all.push(STAR);

    const name = nameToken(starredName(parameter), owner, parameter);
    all.push([name, ...defaultTokens(parameter.default)]);
    previous = parameter.kind;
  }
  return all;
}

function defaultTokens(value: string | undefined): Token[] {
  if (value === undefined) return [];
  const shown = value.length > LONGEST_DEFAULT ? "..." : value;
  return [{ text: " = " }, ...highlight(shown)];
}

/** One line if that fits, and otherwise in the given layout. */
function call(name: string, all: readonly Argument[], layout: Layout): Code {
  const texts = all.map((tokens) => tokens.map(({ text }) => text).join(""));

  const line = `${name}(${texts.join(", ")})`;
  if (line.length <= LINE_WIDTH || all.length === 0) {
    return { text: line, tokens: callTokens(name, all, ["(", ", ", ")"]) };
  }

  if (layout === "onePerLine") {
    return {
      text: `${name}(\n    ${texts.join(",\n    ")},\n)`,
      tokens: callTokens(name, all, ["(\n    ", ",\n    ", ",\n)"]),
      flows: false,
    };
  }

  // The text is wrapped here, for Markdown. The tokens are only names, which a browser wraps.
  const names = all.map((tokens) => tokens.slice(0, 1));
  return {
    text: `${name}(\n${filledLines(texts).join("\n")}\n)`,
    tokens: callTokens(name, names, ["(", ", ", ")"]),
    flows: true,
  };
}

function callTokens(
  name: string,
  all: readonly Argument[],
  [open, separator, close]: readonly [string, string, string],
): Token[] {
  const tokens: Token[] = [{ text: name, kind: "call" }, { text: open }];
  for (const [index, argument] of all.entries()) {
    if (index > 0) tokens.push({ text: separator });
    tokens.push(...argument);
  }
  tokens.push({ text: close });
  return tokens;
}

/** Indented lines with as many arguments each as fit. */
function filledLines(texts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const text of texts) {
    const longer = `${lines.at(-1)} ${text},`;
    if (lines.length > 0 && longer.length <= LINE_WIDTH) lines[lines.length - 1] = longer;
    else lines.push(`    ${text},`);
  }
  return lines;
}

function assignment(name: string, value: string, context: PageContext): Code {
  const valueTokens = valueCode(value, context)?.tokens ?? [];
  return {
    text: `${name} = ${value}`,
    tokens: [{ text: name, kind: "call" }, { text: " = " }, ...valueTokens],
  };
}
