import type { Assignment, BinaryOperator, Expression, Statement } from "../syntax/ast.ts";
import { asIterable } from "../values/convert.ts";
import { Mutable, Range } from "../values/sequences.ts";
import { fail, spend, unlessItFails } from "../values/thread.ts";
import { settle, Unknown } from "../values/unknown.ts";
import { truth, typeOf, type Value } from "../values/value.ts";
import { evaluate, operate, unknownAt } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { StarlarkFunction } from "./function.ts";
import { guessBinary, guessBranch } from "./guesses.ts";
import { binaryOperation, operateInPlace } from "./operators.ts";
import { getIndex, setIndex } from "./subscripts.ts";

/** How a statement ends, if not by running on to the next. */
type Jump = "break" | "continue" | "return" | undefined;

export function executeBlock(statements: readonly Statement[], frame: Frame): Jump {
  for (let i = 0; i < statements.length; i++) {
    const jump = execute(statements[i] as Statement, frame);
    if (jump) return jump;
  }
  return undefined;
}

export function execute(node: Statement, frame: Frame): Jump {
  frame.at = node.start;
  switch (node.kind) {
    case "assignment":
      if (node.operator) augment(node, node.operator, frame);
      else assign(node.target, evaluate(node.value, frame), frame);
      return undefined;
    case "expression":
      evaluate(node.expression, frame);
      return undefined;
    case "def":
      assign(node.target, new StarlarkFunction(node.definition, frame), frame);
      return undefined;
    case "if": {
      const condition = evaluate(node.condition, frame);
      const holds =
        condition instanceof Unknown ? guessBranch(condition, node.ifTrue) : truth(condition);
      return executeBlock(holds ? node.ifTrue : node.ifFalse, frame);
    }
    case "for":
      return loop(node.iterable, frame, (item) => {
        assign(node.target, item, frame);
        return executeBlock(node.body, frame);
      });
    case "return":
      frame.result = node.value ? evaluate(node.value, frame) : null;
      return "return";
    case "break":
    case "continue":
      return node.kind;
    default:
      return undefined;
  }
}

export function loop(node: Expression, frame: Frame, body: (item: Value) => Jump): Jump {
  const iterable = evaluate(node, frame);
  frame.at = node.start;
  // A range is walked without making its elements: Starlark's only `while` is a loop over a huge one.
  const items = iterable instanceof Range ? iterable : asIterable(iterable);
  if (iterable instanceof Mutable) iterable.activeLoops++;
  try {
    for (let i = 0; i < items.length; i++) {
      spend(1);
      const jump = body(items.at(i) as Value);
      if (jump === "return") return jump;
      if (jump === "break") break;
    }
    return undefined;
  } finally {
    if (iterable instanceof Mutable) iterable.activeLoops--;
  }
}

export function assign(target: Expression, value: Value, frame: Frame): void {
  if (target.kind === "identifier") {
    (target.scope === "local" ? frame.locals : frame.module.values)[target.slot] = value;
  } else if (target.kind === "index") {
    store(target, evaluate(target.object, frame), evaluate(target.index, frame), value, frame);
  } else if (target.kind === "tuple" || target.kind === "list") {
    frame.at = target.start;
    const items = unpack(value, target.elements.length);
    target.elements.forEach((element, index) => {
      assign(element, items[index] as Value, frame);
    });
  } else if (target.kind === "dot") {
    const object = evaluate(target.object, frame);
    frame.at = target.start;
    fail(
      `cannot set the field '${target.name}' of a ${typeOf(object)} value`,
      "Fields are immutable: make a new value.",
    );
  }
}

function unpack(value: Value, count: number): readonly Value[] {
  if (value instanceof Unknown) {
    const known =
      value.guess === undefined
        ? undefined
        : unlessItFails(() => unpack(settle(value) ?? null, count));
    return (
      known ??
      Array.from(
        { length: count },
        (_, index) => new Unknown(`${value.expression}[${index}]`, value.cause),
      )
    );
  }
  const items = [...asIterable(value)];
  if (items.length === count) return items;
  return fail(
    `too ${items.length < count ? "few" : "many"} values to unpack (got ${items.length}, want ${count})`,
  );
}

function store(target: Expression, object: Value, key: Value, value: Value, frame: Frame): void {
  frame.at = target.start;
  const known = settle(object);
  if (known !== undefined) setIndex(known, key, value);
}

function augment(node: Assignment, operator: BinaryOperator, frame: Frame): void {
  const { target } = node;
  const combine = (current: Value): Value => {
    const operand = evaluate(node.value, frame);
    frame.at = node.start;
    if (operateInPlace(operator, current, operand)) return current;
    const unknown = current instanceof Unknown ? current : operand;
    if (unknown instanceof Unknown)
      return unknownAt(node, frame, unknown, guessBinary(operator, current, operand));
    return binaryOperation(operator, current, operand);
  };
  if (target.kind === "index") {
    const [object, key] = [evaluate(target.object, frame), evaluate(target.index, frame)];
    store(target, object, key, combine(operate(target, frame, [object, key], getIndex)), frame);
  } else assign(target, combine(evaluate(target, frame)), frame);
}
