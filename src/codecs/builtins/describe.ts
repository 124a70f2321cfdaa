/** Turns single entries of `builtin.proto` into symbols. */
import type {
  Attribute,
  AttributeType,
  Doc,
  DocSymbol,
  FunctionSymbol,
  Parameter,
  RuleSymbol,
} from "../../model/documentation.ts";
import type { Param, Value } from "./builtin-proto.ts";

export type ReadDoc = (html: string | undefined) => Doc | undefined;

/** How the Build Encyclopedia words each type. The first match counts. */
const ATTRIBUTE_TYPES: readonly (readonly [RegExp, AttributeType])[] = [
  [/^List of labels/, "label_list"],
  [/^List of filenames/, "output_list"],
  [/^List of integers/, "int_list"],
  [/^List of|^Licen[cs]e/, "string_list"],
  [/^Dictionary: label/i, "label_keyed_string_dict"],
  [/^Dictionary: String -> List of labels/i, "label_list_dict"],
  [/^Dictionary: String -> List/i, "string_list_dict"],
  [/^Dictionary: String -> label/i, "string_keyed_label_dict"],
  [/^Dictionary/, "string_dict"],
  [/^(Label|Name)\b/, "label"],
  [/^Filename/, "output"],
  [/^String/, "string"],
  [/^Boolean/, "bool"],
  [/^(Non-negative )?integer/i, "int"],
];

/** The export has no mark for a rule, but only rules lack a return type. */
export function isRule({ callable }: Value): boolean {
  return callable?.param?.[0]?.name === "name" && !callable.returnType;
}

export function describeGlobal(value: Value, doc: ReadDoc): DocSymbol {
  const name = value.name ?? "";
  if (isRule(value)) return describeRule(name, value, doc);
  if (value.callable) return describeFunction(name, value, doc);
  return { kind: "constant", name, doc: doc(value.doc), type: typeText(value.type) ?? "unknown" };
}

export function describeFunction(
  name: string,
  { callable, doc: html }: Value,
  doc: ReadDoc,
): FunctionSymbol {
  const type = typeText(callable?.returnType);
  return {
    kind: "function",
    name,
    doc: doc(html),
    parameters: (callable?.param ?? []).map((param) => describeParameter(param, doc)),
    returns: type ? { type } : undefined,
  };
}

function describeParameter(param: Param, doc: ReadDoc): Parameter {
  const kind = parameterKind(param);
  return {
    name: (param.name ?? "").replace(/^\*+/, ""),
    kind,
    doc: doc(param.doc),
    type: typeText(param.type),
    ...(kind === "ordinary" && { mandatory: param.isMandatory, default: param.defaultValue }),
  };
}

function parameterKind({ isStarArg, isStarStarArg }: Param): Parameter["kind"] {
  if (isStarStarArg) return "kwargs";
  return isStarArg ? "varargs" : "ordinary";
}

function describeRule(name: string, { callable, doc: html }: Value, doc: ReadDoc): RuleSymbol {
  return {
    kind: "rule",
    name,
    origin: { name, file: "<native>" },
    doc: doc(html),
    attributes: (callable?.param ?? []).map((param) => describeAttribute(param, doc)),
    test: name.endsWith("_test"),
    executable: /_(test|binary)$/.test(name),
  };
}

function describeAttribute(
  { name = "", type, doc: html, defaultValue, isMandatory }: Param,
  doc: ReadDoc,
): Attribute {
  if (name === "name")
    return { name, type: "name", doc: doc(html), mandatory: true, implicit: true };
  // An attribute that many rules share states its type and default only in its first paragraph.
  const summary = type ?? html?.split("</p>", 1)[0] ?? "";
  const wording = plainText(summary);
  const statedDefault = /default is <code>([^<]*)<\/code>\s*$/.exec(summary)?.[1];
  return {
    name,
    type: ATTRIBUTE_TYPES.find(([pattern]) => pattern.test(wording))?.[1] ?? "unknown",
    doc: doc(html),
    mandatory: isMandatory,
    default: isMandatory ? undefined : (defaultValue ?? statedDefault),
    nonconfigurable: wording.includes("nonconfigurable"),
  };
}

/** `sequence of Files; or None` becomes `sequence[File] | None`. */
export function typeText(html: string | undefined): string | undefined {
  const text = plainText(html ?? "")
    .replace(/\b(\w+) of (\w+)s\b/g, "$1[$2]")
    .replaceAll("; or ", " | ");
  return text && text !== "unknown" ? text.replace(/^NoneType$/, "None") : undefined;
}

function plainText(html: string): string {
  return html
    .replace(/<[^<>]*>/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
