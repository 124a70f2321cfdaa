/** Gives expressions their values. Java's null is `undefined` here. */
import { callMethod, readProperty } from "./java.ts";
import { applyOperator } from "./operators.ts";
import {
  type Expression,
  type ListExpression,
  type Reference,
  type Step,
  VelocityError,
} from "./syntax.ts";

/** What an expression needs of the template that it stands in. */
export interface Scope {
  readonly variables: ReadonlyMap<string, unknown>;
  /** Counts work against the template's limit. */
  spend(steps: number): void;
  /** Runs the text of a string in double quotes, as a template. */
  interpolate(text: string): string;
}

export function evaluate(node: Expression, scope: Scope): unknown {
  switch (node.type) {
    case "references":
      return follow(node, scope, false);
    case "string":
      return node.isEval && /[$#]/.test(node.value) ? scope.interpolate(node.value) : node.value;
    case "integer":
      return Number(node.value);
    case "bool":
      return node.value === "null" ? undefined : node.value === "true";
    case "map": {
      const entries = Object.entries(node.value ?? {});
      return new Map(entries.map(([key, value]) => [key, evaluate(value, scope)]));
    }
    case "array":
      return listOf(node, scope);
    case "math":
      return operation(node.operator, node.expression, scope);
    default:
      throw new VelocityError(`${node.value} is not a supported value`);
  }
}

/** Only null and false are false. A bare reference may be to a variable that is not defined. */
export function holds(condition: Expression, scope: Scope): boolean {
  const value =
    condition.type === "references" ? follow(condition, scope, true) : evaluate(condition, scope);
  return value !== undefined && value !== false;
}

/** With `mayBeAbsent`, an undefined variable or a null on the way gives null. */
export function follow({ id, path = [] }: Reference, scope: Scope, mayBeAbsent: boolean): unknown {
  const { variables } = scope;
  if (!variables.has(id) && !mayBeAbsent) {
    const known = [...variables.keys()].map((name) => `$${name}`).join(", ");
    throw new VelocityError(`$${id} is not defined; this template has ${known}`);
  }

  let value = variables.get(id);
  for (const step of path) {
    if (value === undefined && mayBeAbsent) return undefined;
    value = takeStep(value, step, scope);
  }
  return value;
}

function takeStep(from: unknown, step: Step, scope: Scope): unknown {
  if (step.type === "property") return readProperty(from, step.id);
  if (step.type === "index") return callMethod(from, "get", [evaluate(step.id, scope)]);

  const args = (step.args || []).map((argument) => evaluate(argument, scope));
  return callMethod(from, step.id, args);
}

function listOf({ value, isRange }: ListExpression, scope: Scope): unknown[] {
  const items = value.map((item) => {
    return typeof item === "string" ? Number(item) : evaluate(item, scope);
  });
  if (!isRange) return items;

  // A range includes both ends, and may count down.
  const [first, last] = items as [number, number];
  const length = Math.abs(last - first) + 1;
  const direction = Math.sign(last - first);
  scope.spend(length);
  return Array.from({ length }, (_, index) => first + index * direction);
}

function operation(
  operator: string,
  [left, right = left]: readonly [Expression, Expression?],
  scope: Scope,
): unknown {
  switch (operator) {
    case "parenthesis":
      return evaluate(left, scope);
    case "not":
      return !holds(left, scope);
    case "minus":
      return -Number(evaluate(left, scope));
    case "&&":
      return holds(left, scope) && holds(right, scope);
    case "||":
      return holds(left, scope) || holds(right, scope);
    default:
      return applyOperator(operator, evaluate(left, scope), evaluate(right, scope));
  }
}
