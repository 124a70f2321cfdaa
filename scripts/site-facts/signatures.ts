/** Compares the site's types, functions and rules with the same symbols from Bazel. */
import type { Attribute, DocSymbol, Field, FunctionSymbol, Parameter } from "../../src/index.ts";
import { type Comparison, named, names } from "./comparison.ts";

/** The fields and methods of a type in Bazel's export, which calls `ctx.actions` just `actions`. */
export function compareType(
  comparison: Comparison,
  type: string,
  site: readonly DocSymbol[],
  exported: readonly DocSymbol[],
): void {
  const theirType = type.replace("ctx.", "");
  const member = (name: string): string => `${type}.${name}`;
  const fields = comparison.pair(member, fieldsOf(site, type), fieldsOf(exported, theirType));
  for (const [ours, theirs] of fields) {
    comparison.expectType(member(ours.name), ours.type, theirs.type);
  }

  const methods = comparison.pair(member, methodsOf(site, type), methodsOf(exported, theirType));
  for (const [ours, theirs] of methods) {
    const method = member(ours.name);
    compareParameters(comparison, method, ours.parameters, theirs.parameters);
    comparison.expectType(`${method}, result`, ours.returns?.type ?? "None", theirs.returns?.type);
  }
}

/** A symbol as `starlark_doc_extract` describes it. */
export function compareSymbol(
  comparison: Comparison,
  site: readonly DocSymbol[],
  theirs: DocSymbol,
): void {
  const { name } = theirs;
  const ours = named(site, name);
  const member = (memberName: string): string => `${name}.${memberName}`;
  comparison.expect(`${name}, kind`, ours?.kind, theirs.kind);
  if (ours?.kind === "provider" && theirs.kind === "provider") {
    comparison.pair(member, ours.fields, theirs.fields);
  }
  if (ours?.kind === "function" && theirs.kind === "function") {
    compareParameters(comparison, name, ours.parameters, theirs.parameters);
  }
  if (ours?.kind === "rule" && theirs.kind === "rule") {
    comparison.expect(`${name}, test`, !!ours.test, !!theirs.test);
    comparison.expect(`${name}, executable`, !!ours.executable, !!theirs.executable);
    const provided = [ours, theirs].map(({ provides = [] }) => names(provides).join(", "));
    comparison.expect(`${name}, provides`, provided[0], provided[1]);
    for (const [our, their] of comparison.pair(member, ours.attributes, theirs.attributes)) {
      compareAttribute(comparison, member(our.name), our, their);
    }
  }
}

function compareParameters(
  comparison: Comparison,
  owner: string,
  site: readonly Parameter[],
  data: readonly Parameter[],
): void {
  const parameter = (name: string): string => `${owner}(${name})`;
  const pairs = comparison.pair(parameter, site, data);
  for (const [ours, theirs] of pairs) {
    comparison.expect(`${parameter(ours.name)}, default`, defaultOf(ours), defaultOf(theirs));
    comparison.expectType(parameter(ours.name), ours.type, theirs.type);
  }
  const ourOrder = pairs.map(([ours]) => ours.name);
  const theirOrder = names(data).filter((name) => ourOrder.includes(name));
  comparison.expect(`${owner}, order`, ourOrder, theirOrder);
}

function compareAttribute(
  comparison: Comparison,
  name: string,
  ours: Attribute,
  theirs: Attribute,
): void {
  comparison.expect(`${name}, type`, ours.type, theirs.type);
  comparison.expect(`${name}, default`, ours.default ?? "required", theirs.default ?? "required");
  comparison.expect(`${name}, providers`, providersOf(ours), providersOf(theirs));
}

function defaultOf({ kind, default: value }: Parameter): string {
  if (kind === "varargs" || kind === "kwargs") return kind;
  return value?.replaceAll("'", '"') || "required";
}

/** Without repeats, since rules_python accepts two providers called PyInfo: its own and Bazel's. */
function providersOf({ providers = [] }: Attribute): string[] {
  return [...new Set(providers.map((group) => names(group).join()))];
}

function fieldsOf(symbols: readonly DocSymbol[], type: string): readonly Field[] {
  return symbols.flatMap((symbol) =>
    symbol.name === type && "fields" in symbol ? symbol.fields : [],
  );
}

function methodsOf(symbols: readonly DocSymbol[], type: string): FunctionSymbol[] {
  return symbols
    .filter((symbol) => symbol.kind === "function")
    .filter(({ name, doc }) => name.slice(0, name.lastIndexOf(".")) === type && !doc?.hidden)
    .map((method) => ({ ...method, name: method.name.slice(type.length + 1) }));
}
