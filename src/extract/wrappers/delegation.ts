/** A function that ends by handing its parameters to another takes that one's text for what it leaves undescribed. */
import type { Doc, FunctionSymbol, Parameter } from "../../model/documentation.ts";
import { isObject, StarlarkFunction, type Value } from "../../starlark/index.ts";
import type { Call, Expression } from "../../starlark/syntax/ast.ts";
import { asksToHide } from "../docs/index.ts";
import type { Describe } from "./run.ts";

const MAX_HOPS = 4;

export function withDelegatedDocs(
  symbol: FunctionSymbol,
  fn: StarlarkFunction,
  describe: Describe,
  hops = MAX_HOPS,
): FunctionSymbol {
  const last = fn.definition.body.at(-1);
  const call = last?.kind === "return" && last.value?.kind === "call" ? last.value : undefined;
  const isDescribed = symbol.doc && symbol.parameters.every(({ doc }) => doc?.markdown);
  const callee = call && !isDescribed && hops > 0 ? resolve(call.callee, fn) : undefined;
  if (!call || !(callee instanceof StarlarkFunction)) return symbol;
  const described = describe(callee);
  if (described?.kind !== "function") return symbol;

  const inner = withDelegatedDocs(described, callee, describe, hops - 1);
  const passed = passedByName(call, inner);
  const parameters = symbol.parameters.map((parameter): Parameter => {
    const source = parameter.doc?.markdown ? undefined : passed.get(parameter.name);
    const doc = borrow(source?.doc, parameter.doc);
    return doc ? { ...parameter, doc, type: parameter.type ?? source?.type } : parameter;
  });
  // Only a namesake is the same operation. Another callee's description may not fit this use of it.
  if (symbol.doc || stem(fn.name) !== stem(callee.name)) return { ...symbol, parameters };
  const result = borrow(inner.returns?.doc);
  const returns = result
    ? { doc: result, type: symbol.returns?.type ?? inner.returns?.type }
    : symbol.returns;
  return { ...symbol, parameters, doc: borrow(inner.doc), returns };
}

/** Another symbol's text in the place of `own`, which remains what Bazel extracts. */
export function borrow(doc: Doc | undefined, own?: Doc): Doc | undefined {
  return doc?.markdown && !asksToHide(doc)
    ? { ...doc, bazelText: own?.bazelText ?? "" }
    : undefined;
}

/** The value of a global, or of a field of one. */
function resolve(node: Expression, fn: StarlarkFunction): Value | undefined {
  if (node.kind === "identifier") return fn.outerValue(node);
  const object =
    node.kind === "dot" && node.object.kind === "identifier"
      ? fn.outerValue(node.object)
      : undefined;
  return node.kind === "dot" && isObject(object) ? object.field?.(node.name) : undefined;
}

/** The callee's parameters that get a variable of their own name. */
function passedByName(call: Call, callee: FunctionSymbol): Map<string, Parameter> {
  const byName = new Map(callee.parameters.map((parameter) => [parameter.name, parameter]));
  const passed = new Map<string, Parameter>();
  for (const [index, { kind, name, value }] of call.args.entries()) {
    const parameter = kind === "positional" ? callee.parameters[index] : byName.get(name);
    if (value.kind === "identifier" && parameter?.name === value.name)
      passed.set(value.name, parameter);
  }
  return passed;
}

/** A name without what marks it as the inner half of a pair. */
export function stem(name: string): string {
  return name.replace(/^_|_(?:impl|internal)$/g, "");
}
