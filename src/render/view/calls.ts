/** The code that shows how to use a symbol: its load line, its signature and a minimal call. */

import { initAnchor, isVisible, memberAnchor } from "../../link/members.ts";
import { encodePath } from "../../link/urls.ts";
import { foldAttributeType } from "../../model/attribute-types.ts";
import type {
  Attribute,
  DocModule,
  DocSymbol,
  FunctionSymbol,
  Parameter,
} from "../../model/documentation.ts";
import { starredName } from "../../model/symbols.ts";
import type { PageContext } from "./context.ts";
import { highlight } from "./highlight.ts";
import { codeOf, typeCode, valueCode } from "./phrases.ts";
import type { Code, Token } from "./types.ts";

const LINE_WIDTH = 80;
const LONGEST_DEFAULT = 40;

/** The visible ones: `name` first, then what is required, then the rest, each in alphabetical order. */
export function inReadingOrder<Item extends Attribute>(attributes: readonly Item[]): Item[] {
  const rank = ({ name, mandatory }: Item): number => (name === "name" ? 0 : mandatory ? 1 : 2);
  return attributes
    .filter(isVisible)
    .sort((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
}

export function loadLine(symbol: DocSymbol, module: DocModule): Code | undefined {
  const [name = ""] = symbol.name.split(".");
  if (module.builtin || name.startsWith("_")) return undefined;
  const names = `${JSON.stringify(module.label)}, ${JSON.stringify(name)}`;
  return codeOf(
    symbol.kind === "moduleExtension" ? `${name} = use_extension(${names})` : `load(${names})`,
  );
}

export function signatureOf(symbol: DocSymbol, context: PageContext): Code | undefined {
  const { name } = symbol;
  switch (symbol.kind) {
    case "rule":
    case "macro":
    case "repositoryRule":
    case "aspect":
      return symbol.kind === "aspect" && symbol.attributes.length === 0
        ? undefined
        : attributeSignature(name, symbol.attributes);
    case "function":
      return functionSignature(symbol, context);
    case "subrule":
      return call(name, parameterItems(name, symbol.parameters));
    case "provider":
      if (symbol.init) return call(name, parameterItems(initAnchor(name), symbol.init.parameters));
      return symbol.fields.length > 0
        ? call(name, namedItems(name, symbol.fields.filter(isVisible)), true)
        : undefined;
    case "constant":
      return symbol.value === undefined ? undefined : assignment(name, symbol.value, context);
    case "unknown":
      return assignment(name, symbol.expression, context);
    default:
      return undefined;
  }
}

export function attributeSignature(name: string, attributes: readonly Attribute[]): Code {
  return call(name, namedItems(name, inReadingOrder(attributes)), true);
}

/** For what is called in a BUILD or MODULE.bazel file. */
export function minimalCallOf(symbol: DocSymbol): Code | undefined {
  if (symbol.kind === "rule" || symbol.kind === "macro" || symbol.kind === "repositoryRule") {
    return minimalCall(symbol.name, symbol.attributes);
  }
  if (symbol.kind !== "function" || symbol.doc?.removed) return undefined;
  const takesName =
    symbol.parameters[0]?.name === "name" && !symbol.returns && !symbol.name.includes(".");
  if (!takesName && !isWrapperMacro(symbol)) return undefined;
  const own = symbol.parameters.filter(
    (parameter) => parameter.mandatory || parameter.name === "name",
  );
  const attributes = own.map(
    ({ name, type = "" }): Attribute => ({ name, mandatory: true, type: attributeTypeFor(type) }),
  );
  return minimalCall(symbol.name, [...attributes, ...(symbol.forwards?.attributes ?? [])]);
}

export function minimalCall(callee: string, attributes: readonly Attribute[]): Code {
  const required = attributes.filter((attribute) => attribute.mandatory && isVisible(attribute));
  const lines = required.map(
    (attribute) => `    ${attribute.name} = ${exampleValue(attribute, callee)},\n`,
  );
  return codeOf(`${callee}(${lines.length > 0 ? "\n" : ""}${lines.join("")})`);
}

export function isWrapperMacro({ forwards }: FunctionSymbol): boolean {
  return Boolean(
    forwards &&
      (forwards.commonAttributes || forwards.attributes.some(({ from }) => from.length > 0)),
  );
}

function functionSignature(symbol: FunctionSymbol, context: PageContext): Code {
  const { name, parameters, forwards } = symbol;
  const items = parameterItems(name, parameters);
  const forwarded = namedItems(name, inReadingOrder(forwards?.attributes ?? []));
  if (
    forwarded.length > 0 &&
    parameters.some((parameter) => parameter.kind === "kwargs" && isVisible(parameter))
  ) {
    const takesMore = forwards?.uncertain || forwards?.commonAttributes;
    const afterStar = parameters.some(({ kind }) => kind === "varargs" || kind === "keywordOnly");
    const star = afterStar || items.length === 1 ? [] : [[{ text: "*" }]];
    items.splice(-1, takesMore ? 0 : 1, ...star, ...forwarded);
  }
  const code = call(name, items, forwarded.length > 0 || items.length > 12);
  const result = typeCode(symbol.returns?.type, context);
  if (!result) return code;
  return {
    ...code,
    text: `${code.text} -> ${result.text}`,
    tokens: [...code.tokens, { text: " -> " }, ...result.tokens],
  };
}

function namedItems(
  owner: string,
  members: readonly { name: string; mandatory?: boolean }[],
): Token[][] {
  return members.map(({ name, mandatory }) => [nameToken(name, owner, name, mandatory)]);
}

function nameToken(
  text: string,
  owner: string,
  name: string,
  mandatory: boolean | undefined,
): Token {
  return {
    text,
    kind: mandatory ? "required" : "argument",
    url: `#${encodePath(memberAnchor(owner, name))}`,
  };
}

function parameterItems(owner: string, all: readonly Parameter[]): Token[][] {
  const parameters = all.filter(isVisible);
  return parameters.flatMap((parameter, index) => {
    const previous = parameters[index - 1]?.kind;
    const value = (parameter.default?.length ?? 0) > LONGEST_DEFAULT ? "..." : parameter.default;
    const item = [nameToken(starredName(parameter), owner, parameter.name, parameter.mandatory)];
    if (value !== undefined) item.push({ text: " = " }, ...highlight(value));
    const opensKeywords =
      parameter.kind === "keywordOnly" && previous !== "keywordOnly" && previous !== "varargs";
    return opensKeywords ? [[{ text: "*" }], item] : [item];
  });
}

/**
 * One line if it fits. Else one item a line or, for a list that `flows`, as many as fit: `text` is wrapped here, and
 * `tokens`, without the defaults, are left for the browser to wrap.
 */
function call(name: string, items: readonly (readonly Token[])[], flows = false): Code {
  const texts = items.map((item) => item.map((token) => token.text).join(""));
  const line = `${name}(${texts.join(", ")})`;
  const fits = line.length <= LINE_WIDTH || items.length === 0;
  const [open, separator, close] =
    fits || flows ? ["(", ", ", ")"] : ["(\n    ", ",\n    ", ",\n)"];
  const shown = flows && !fits ? items.map((item) => item.slice(0, 1)) : items;
  const inside = shown.flatMap((item, index) =>
    index === 0 ? item : [{ text: separator }, ...item],
  );
  const tokens: Token[] = [
    { text: name, kind: "call" },
    { text: open },
    ...inside,
    { text: close },
  ];
  if (fits) return { text: line, tokens };
  const lines: string[] = [];
  for (const text of texts) {
    const last = lines.at(-1);
    if (flows && last && last.length + text.length + 2 <= LINE_WIDTH)
      lines[lines.length - 1] = `${last} ${text},`;
    else lines.push(`    ${text},`);
  }
  return { text: `${name}(\n${lines.join("\n")}\n)`, tokens, flows };
}

function assignment(name: string, value: string, context: PageContext): Code {
  const tokens: Token[] = [
    { text: name, kind: "call" },
    { text: " = " },
    ...(valueCode(value, context)?.tokens ?? []),
  ];
  return { text: `${name} = ${value}`, tokens };
}

function attributeTypeFor(parameterType: string): Attribute["type"] {
  const [, list, element = ""] = /^(list\[)?(\w*)/i.exec(parameterType) ?? [];
  if (/^(?:label|target)$/i.test(element)) return list ? "label_list" : "label";
  if (/^str(?:ing)?$/.test(element)) return list ? "string_list" : "string";
  return !list && (element === "int" || element === "bool") ? element : "unknown";
}

function exampleValue({ name, type, values, allowFiles }: Attribute, callee: string): string {
  if (name === "name") return JSON.stringify(`my_${callee.replace(/^.*\./, "")}`);
  if (values?.[0] !== undefined) return values[0];
  const [ending] = allowFiles === true ? [""] : (allowFiles ?? []);
  const label = JSON.stringify(
    ending === undefined ? ":target" : /^\.|^$/.test(ending) ? `file${ending}` : ending,
  );
  const scalars = {
    bool: "False",
    int: "0",
    string: '"..."',
    Name: '"..."',
    Label: label,
    output: '"out"',
  };
  const example = foldAttributeType<string>(type, {
    scalar: (scalar) => scalars[scalar],
    list: (element) => `[${element}]`,
    dict: (key, value) => `{${key}: ${value}}`,
  });
  return example ?? "...";
}
