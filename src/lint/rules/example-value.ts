/** Finds literals in examples that are not among an attribute's `values`. */
import { fromBytes } from "../../base/byte-strings.ts";
import type { Expression } from "../../starlark/syntax/ast.ts";
import { findCalls } from "../examples/calls.ts";
import { ELLIPSIS } from "../examples/gaps.ts";
import type { Check } from "../rule.ts";

export const check: Check = function* (context) {
  for (const { call, name: callee, signature, positionAt } of findCalls(context)) {
    for (const { name, value } of call.args) {
      const allowed = signature.named.find((attribute) => attribute.name === name)?.values;
      if (!allowed?.length) continue;
      for (const branch of branchesOf(value)) {
        const literal = literalOf(branch);
        if (literal === undefined || allowed.includes(literal)) continue;
        const message = `the example gives '${name}' the value ${literal}, which '${callee}' does not allow`;
        yield {
          message,
          position: positionAt(branch.start),
          hint: `Use one of ${allowed.join(", ")}.`,
        };
      }
    }
  }
};

/** The values that a conditional or a `select()` chooses from, or else the value itself. */
function branchesOf(value: Expression): Expression[] {
  if (value.kind === "conditional") return [value.ifTrue, value.ifFalse];
  const isSelect =
    value.kind === "call" && value.callee.kind === "identifier" && value.callee.name === "select";
  const choices = isSelect ? value.args[0]?.value : undefined;
  return choices?.kind === "dict" ? choices.entries.map((entry) => entry.value) : [value];
}

/**
 * A string or an int as the model writes it. Undefined for all else, and for a placeholder such as
 * "<mode>".
 */
function literalOf(value: Expression): string | undefined {
  if (value.kind === "int") return String(value.value);
  if (value.kind === "unary" && value.operator === "-" && value.operand.kind === "int") {
    return String(-value.operand.value);
  }
  if (value.kind !== "string") return undefined;
  const isPlaceholder = ELLIPSIS.test(value.value) || /^[<{].*[>}]$/.test(value.value);
  if (isPlaceholder) return undefined;
  return JSON.stringify(fromBytes(value.value));
}
