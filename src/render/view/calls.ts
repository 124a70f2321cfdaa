/** The code that a reader copies to use a symbol: its load line, and a minimal call. */

import { isVisible } from "../../link/members.ts";
import { foldAttributeType } from "../../model/attribute-types.ts";
import type {
  Attribute,
  DocModule,
  DocSymbol,
  FunctionSymbol,
  Parameter,
} from "../../model/documentation.ts";
import { loadLabelOf } from "../../model/mapped-page.ts";
import { codeOf } from "./code.ts";
import { looksLikeMacro } from "./kinds.ts";
import type { Code } from "./types.ts";

/** The `load` statement or, for a module extension, the `use_extension` call. */
export function loadLine(symbol: DocSymbol, module: DocModule): Code | undefined {
  // What is loaded for `paths.join` is `paths`.
  const [name = ""] = symbol.name.split(".");
  if (module.builtin || module.restricted || name.startsWith("_")) return undefined;

  const names = `${JSON.stringify(loadLabelOf(symbol, module))}, ${JSON.stringify(name)}`;
  if (symbol.kind === "moduleExtension") return codeOf(`${name} = use_extension(${names})`);
  return codeOf(`load(${names})`);
}

/**
 * A call with only the required arguments, for what is called in a BUILD or MODULE.bazel file.
 * Beside a real call, one that has nothing but a name is left out.
 */
export function minimalCallOf(symbol: DocSymbol, hasRealCall: boolean): Code | undefined {
  const attributes = callableAttributes(symbol);
  if (!attributes) return undefined;

  const needsMoreThanName = attributes.some(({ name, mandatory }) => mandatory && name !== "name");
  return hasRealCall && !needsMoreThanName ? undefined : minimalCall(symbol.name, attributes);
}

function callableAttributes(symbol: DocSymbol): readonly Attribute[] | undefined {
  switch (symbol.kind) {
    case "rule":
    case "macro":
    case "repositoryRule":
      return symbol.attributes;
    case "function":
      return macroAttributes(symbol);
    default:
      return undefined;
  }
}

export function minimalCall(callee: string, attributes: readonly Attribute[]): Code {
  const required = attributes.filter((attribute) => attribute.mandatory && isVisible(attribute));
  if (required.length === 0) return codeOf(`${callee}()`);

  const lines = required.map((attribute) => {
    return `    ${attribute.name} = ${exampleValue(attribute, callee)},\n`;
  });
  return codeOf(`${callee}(\n${lines.join("")})`);
}

function macroAttributes(symbol: FunctionSymbol): Attribute[] | undefined {
  if (symbol.doc?.removed) return undefined;

  if (!looksLikeMacro(symbol)) return undefined;

  const own = symbol.parameters.filter(({ name, mandatory }) => mandatory || name === "name");
  const forwarded = symbol.forwards?.attributes ?? [];
  return [...own.map(asRequiredAttribute), ...forwarded];
}

function asRequiredAttribute({ name, type = "" }: Parameter): Attribute {
  return { name, mandatory: true, type: attributeTypeFor(type) };
}

/** Reads a type as authors write it in a docstring, such as `list[Label]` or `str | None`. */
function attributeTypeFor(parameterType: string): Attribute["type"] {
  const [, list, element = ""] = /^(list\[)?(\w*)/i.exec(parameterType) ?? [];

  if (/^(?:label|target)$/i.test(element)) return list ? "label_list" : "label";
  if (/^str(?:ing)?$/.test(element)) return list ? "string_list" : "string";
  if (!list && (element === "int" || element === "bool")) return element;
  return "unknown";
}

/** A value of the right type, as Starlark text. */
function exampleValue(attribute: Attribute, callee: string): string {
  if (attribute.name === "name") {
    const lastPart = callee.slice(callee.lastIndexOf(".") + 1);
    return JSON.stringify(`my_${lastPart}`);
  }

  const firstAllowed = attribute.values?.[0];
  if (firstAllowed !== undefined) return firstAllowed;

  const scalars = {
    bool: "False",
    int: "0",
    string: '"..."',
    Name: '"..."',
    Label: JSON.stringify(exampleLabel(attribute)),
    output: '"out"',
  };
  const example = foldAttributeType<string>(attribute.type, {
    scalar: (scalar) => scalars[scalar],
    list: (element) => `[${element}]`,
    dict: (key, value) => `{${key}: ${value}}`,
  });
  return example ?? "...";
}

function exampleLabel({ allowFiles }: Attribute): string {
  if (allowFiles === true) return "file";

  const ending = allowFiles?.[0];
  if (ending === undefined) return ":target";

  // An ending may also be a whole file name, as in `allow_files = ["package.json"]`.
  const isWholeName = ending !== "" && !ending.startsWith(".");
  return isWholeName ? ending : `file${ending}`;
}
