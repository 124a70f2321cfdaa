/**
 * Decides which part of a symbol each unknown value touches.
 *
 * The evaluator notes through which argument of `rule()` or its kin a doubt came. Here arguments
 * become parts of a page. A doubt about something that no page shows, such as `exec_groups` or a
 * private attribute, is dropped.
 */
import { AttributeSchema, type AttributeSchemas } from "../bazel/api/attr.ts";
import { ModuleExtension } from "../bazel/api/repositories.ts";
import { Aspect, Macro, Rule, Subrule } from "../bazel/api/rules.ts";
import type { ArgumentDoubt } from "../bazel/values/argument-doubts.ts";
import { Declaration } from "../bazel/values/declaration.ts";
import { Provider } from "../bazel/values/struct.ts";
import type { DocSymbol, Doubt, SymbolPart } from "../model/documentation.ts";
import {
  collectDoubts,
  fromBytes,
  isObject,
  StarlarkFunction,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import { isPublic } from "./globals.ts";
import { unknownBehind } from "./stand-ins.ts";
import { valueText } from "./value-text.ts";

/** An unknown value, and the part of a symbol that may be missing or wrong because of it. */
export interface PartDoubt {
  readonly unknown: Unknown;
  readonly part: SymbolPart;
  readonly member?: string | undefined;
}

/** The part that each argument of a declaration makes. */
const PART_BY_ARGUMENT = new Map<string, SymbolPart>([
  ["attrs", "members"],
  ["fields", "members"],
  ["tag_classes", "members"],
  ["parent", "members"],
  ["inherit_attrs", "members"],
  ["build_setting", "members"],
  ["doc", "doc"],
  ["provides", "providers"],
  ["required_providers", "providers"],
  ["toolchains", "toolchains"],
  ["cfg", "transition"],
  ["inputs", "outputs"],
  ["outputs", "outputs"],
  ["test", "other"],
  ["analysis_test", "other"],
  ["executable", "other"],
  ["finalizer", "other"],
  ["environ", "other"],
  ["attr_aspects", "other"],
  ["init", "other"],
]);

/** The part of one attribute that each argument of an `attr` function makes. */
const PART_BY_MEMBER_ARGUMENT = new Map<string, SymbolPart>([
  ["type", "members"],
  ["mandatory", "members"],
  ["default", "value"],
  ["doc", "doc"],
  ["providers", "providers"],
  ["cfg", "transition"],
  ["values", "other"],
  ["allow_files", "other"],
  ["allow_single_file", "other"],
  ["allow_empty", "other"],
  ["executable", "other"],
  ["configurable", "other"],
]);

/** The parts that are lists of names. */
const NAMING_PARTS: readonly SymbolPart[] = ["providers", "toolchains", "transition"];

/** The doubts about a function, rule or the like, apart from whether it is the right value. */
export function doubtsOfValue(value: Value): PartDoubt[] {
  if (value instanceof StarlarkFunction) return doubtsOfDefaults(value);
  if (!(value instanceof Declaration)) return [];

  const doubts = [...doubtsOfArguments(value), ...doubtsOfInnerValues(value)];
  const source = inheritedRule(value);
  const standIn = unknownBehind(source);
  return standIn ? [...doubts, { unknown: standIn, part: "members" }] : doubts;
}

/** No missing repository can change a `def` line, but for the values of its defaults. */
function doubtsOfDefaults({ parameters }: StarlarkFunction): PartDoubt[] {
  return parameters.flatMap(({ name, default: value }) => {
    if (!isObject(value)) return [];
    // Printing meets every unknown that the page will show, however deep it lies.
    const [, unknowns] = collectDoubts(() => valueText(value));
    return unknowns.map((unknown): PartDoubt => ({ unknown, part: "value", member: name }));
  });
}

function doubtsOfArguments(declaration: Declaration): PartDoubt[] {
  if (declaration.argumentDoubts.length === 0) return [];
  const names = unknownsShownByName(declaration);

  return declaration.argumentDoubts.flatMap((doubt) => {
    const { unknown } = doubt;
    const member = doubt.member && fromBytes(doubt.member);
    const part = partOf(doubt);
    if (!part || (member && !isPublic(member))) return [];

    // With `providers = [CcInfo]`, the page says `CcInfo` whether or not we can see it.
    if (NAMING_PARTS.includes(part) && names.has(unknown)) return [];
    return [{ unknown, part, member }];
  });
}

function partOf({ unknown, argument, memberArgument }: ArgumentDoubt): SymbolPart | undefined {
  const part = memberArgument
    ? PART_BY_MEMBER_ARGUMENT.get(memberArgument)
    : PART_BY_ARGUMENT.get(argument);
  // A keyword that is newer than we are may well be something that a page should show.
  const isNewKeyword =
    unknown.cause.code === "unknown-builtin" && unknown.expression.endsWith("= ...)");
  return part ?? (isNewKeyword ? "other" : undefined);
}

/** The providers, toolchain types and transitions that a declaration names. */
function unknownsShownByName(declaration: Declaration): Set<Value> {
  const named: Value[] = [];
  if (declaration instanceof Rule || declaration instanceof Aspect) {
    const { provides, toolchains } = declaration.schema;
    named.push(...provides, ...toolchains.map(({ label }) => label));
  }
  if (declaration instanceof Rule) named.push(declaration.schema.cfg);
  if (declaration instanceof Aspect) named.push(...declaration.schema.requiredProviders.flat());
  if (declaration instanceof Subrule)
    named.push(...declaration.toolchains.map(({ label }) => label));

  for (const schema of attributeSchemasOf(declaration)) {
    if (schema instanceof AttributeSchema) named.push(schema.cfg, ...schema.providers.flat());
  }
  return new Set(named.filter((value) => value instanceof Unknown && value.guess === undefined));
}

/** A declaration's own attributes and, for a macro, those that it inherits. */
function attributeSchemasOf(value: unknown): (Value | undefined)[] {
  if (value instanceof Macro) {
    return [...value.schema.attributes.values(), ...attributeSchemasOf(value.schema.inherits)];
  }
  if (value instanceof Rule || value instanceof Aspect)
    return [...value.schema.attributes.values()];
  if (value instanceof Declaration && "attributes" in value) {
    return [...(value.attributes as AttributeSchemas).values()];
  }
  return [];
}

/** The doubts about the tag classes or the function that a declaration shows as its own parts. */
function doubtsOfInnerValues(declaration: Declaration): PartDoubt[] {
  if (declaration instanceof Provider) return doubtsOfValue(declaration.init);

  if (declaration instanceof Subrule) {
    const { implementation: body } = declaration;
    return body instanceof Unknown ? [{ unknown: body, part: "members" }] : doubtsOfValue(body);
  }

  if (!(declaration instanceof ModuleExtension)) return [];
  return [...declaration.tagClasses].flatMap(([name, tagClass]) => {
    const tag = fromBytes(name);
    return doubtsOfArguments(tagClass).map((doubt) => {
      return { ...doubt, member: doubt.member ? `${tag}.${doubt.member}` : tag };
    });
  });
}

function inheritedRule(declaration: Declaration): Value | undefined {
  if (declaration instanceof Rule) return declaration.schema.parent;
  return declaration instanceof Macro ? declaration.schema.inherits : undefined;
}

/** Writes the doubts into the symbol, each once. */
export function withDoubts(symbol: DocSymbol, found: readonly PartDoubt[]): DocSymbol {
  if (found.length === 0) return symbol;

  const distinct = new Map<string, Doubt>();
  for (const { unknown, part, member } of found) {
    const expression = oneLine(fromBytes(unknown.expression));
    const doubt = { part, expression, member, repository: unknown.cause.repository };
    distinct.set(JSON.stringify(doubt), doubt);
  }
  const doubts = [...distinct.values()];
  const incomplete = [...new Set(doubts.map(({ expression }) => expression))];
  return { ...symbol, incomplete, doubts };
}

const LONGEST_EXPRESSION = 80;

function oneLine(expression: string): string {
  const line = expression.replace(/\s+/g, " ");
  if (line.length <= LONGEST_EXPRESSION) return line;
  const start = line.slice(0, LONGEST_EXPRESSION - 1);
  // The cut must not fall inside a surrogate pair.
  return `${start.replace(/[\ud800-\udbff]$/, "")}…`;
}
