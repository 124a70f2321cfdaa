/**
 * A function that ends with `return other(a, b = b)` takes the text of `other` for what it leaves
 * undescribed. This needs no interpreter, only a look at the last statement.
 */
import type { FunctionSymbol, Parameter } from "../../model/documentation.ts";
import { isObject, StarlarkFunction, type Value } from "../../starlark/index.ts";
import type { Call, Expression } from "../../starlark/syntax/ast.ts";
import type { Describe } from "./context.ts";
import { bodyOf } from "./functions.ts";
import { areNamesakes, borrow } from "./texts.ts";

/** Through how many such functions a text is handed on. */
const MAX_HOPS = 4;

export function withDelegatedDocs(
  symbol: FunctionSymbol,
  fn: StarlarkFunction,
  describe: Describe,
  hops = MAX_HOPS,
): FunctionSymbol {
  const isDescribed = symbol.doc && symbol.parameters.every(({ doc }) => doc?.markdown);
  if (isDescribed || hops === 0) return symbol;

  const call = returnedCall(fn);
  const callee = call && outerValueOf(call.callee, fn);
  if (!call || !(callee instanceof StarlarkFunction)) return symbol;
  const described = describe(callee);
  if (described?.kind !== "function") return symbol;

  const inner = withDelegatedDocs(described, callee, describe, hops - 1);
  const passed = passedByName(call, inner);
  const parameters = symbol.parameters.map((parameter) => {
    return withDocOf(passed.get(parameter.name), parameter);
  });

  // Only a namesake is the same operation. Another callee's description may not fit this use of it.
  if (symbol.doc || !areNamesakes(fn.name, callee.name)) return { ...symbol, parameters };
  const returnsDoc = borrow(inner.returns?.doc);
  const type = symbol.returns?.type ?? inner.returns?.type;
  const returns = returnsDoc ? { doc: returnsDoc, type } : symbol.returns;
  return { ...symbol, parameters, doc: borrow(inner.doc), returns };
}

function returnedCall({ definition }: StarlarkFunction): Call | undefined {
  const last = bodyOf(definition)?.at(-1);
  return last?.kind === "return" && last.value?.kind === "call" ? last.value : undefined;
}

/** The value of a global, or of a field of one. */
function outerValueOf(node: Expression, fn: StarlarkFunction): Value | undefined {
  if (node.kind === "identifier") return fn.outerValue(node);
  if (node.kind !== "dot" || node.object.kind !== "identifier") return undefined;
  const object = fn.outerValue(node.object);
  return isObject(object) ? object.field?.(node.name) : undefined;
}

/** The callee's parameters that get a variable of their own name. */
function passedByName(call: Call, callee: FunctionSymbol): Map<string, Parameter> {
  const byName = new Map(callee.parameters.map((parameter) => [parameter.name, parameter]));
  const passed = new Map<string, Parameter>();
  for (const [index, { kind, name, value }] of call.args.entries()) {
    const parameter = kind === "positional" ? callee.parameters[index] : byName.get(name);
    if (value.kind === "identifier" && parameter?.name === value.name) {
      passed.set(value.name, parameter);
    }
  }
  return passed;
}

function withDocOf(source: Parameter | undefined, parameter: Parameter): Parameter {
  if (!source || parameter.doc?.markdown) return parameter;
  const doc = borrow(source.doc, parameter.doc);
  return doc ? { ...parameter, doc, type: parameter.type ?? source.type } : parameter;
}
