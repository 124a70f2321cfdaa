/** Small questions about the calls in a syntax tree. */
import { fromBytes } from "../../starlark/index.ts";
import type { Call, Expression, Statement } from "../../starlark/syntax/ast.ts";

export function expressionOf(statement: Statement): Expression | undefined {
  if (statement.kind === "expression") return statement.expression;
  return statement.kind === "assignment" ? statement.value : undefined;
}

export function stringArgument(call: Call, keyword: string): string | undefined {
  const value = call.args.find(({ name }) => name === keyword)?.value;
  return value?.kind === "string" ? fromBytes(value.value) : undefined;
}

/** The names in a callee such as `a.b.c`. Empty if it is anything else. */
export function calleeOf({ callee }: Call): string[] {
  const fields: string[] = [];
  let node = callee;
  for (; node.kind === "dot"; node = node.object) fields.unshift(node.name);
  return node.kind === "identifier" ? [node.name, ...fields] : [];
}

/** The outermost come first. */
export function callsIn(expression: Expression | undefined): Call[] {
  // The loop also visits what it adds to the list.
  const nodes = expression ? [expression] : [];
  for (const node of nodes) for (const part of partsOf(node)) nodes.push(part);
  return nodes.filter((node) => node.kind === "call");
}

/** Where a call that is worth quoting can stand. */
function partsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "call":
      return node.args.map(({ value }) => value);
    case "list":
    case "tuple":
      return node.elements;
    case "dict":
      return node.entries.map(({ value }) => value);
    case "binary":
      return [node.left, node.right];
    case "comprehension":
      return [node.value];
    default:
      return [];
  }
}
