/** Runs statements. `branches.ts` takes over where their course rests on a guess. */
import type { Expression, For, If, Statement } from "../syntax/ast.ts";
import { asIterable } from "../values/convert.ts";
import { Mutable } from "../values/mutable.ts";
import { Range } from "../values/sequences.ts";
import { spend } from "../values/thread.ts";
import { takeDoubts } from "../values/unknown.ts";
import { truth, type Value } from "../values/value.ts";
import { assign, executeAssignment } from "./assignments.ts";
import { doubtfulCondition, executeGuessedIf, finishGuessedLoop } from "./branches.ts";
import { evaluateCall } from "./calls.ts";
import { evaluate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { StarlarkFunction } from "./function.ts";

/** How a statement ends, if not by running on to the next. */
export type Jump = "break" | "continue" | "return" | undefined;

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
      executeAssignment(node, frame);
      return undefined;
    case "expression":
      evaluateForEffect(node.expression, frame);
      return undefined;
    case "def":
      frame.assign(node.target, new StarlarkFunction(node.definition, frame));
      return undefined;
    case "if":
      return executeIf(node, frame);
    case "for":
      return executeFor(node, frame);
    case "return":
      frame.result = node.value ? evaluate(node.value, frame) : null;
      return "return";
    case "break":
    case "continue":
      return node.kind;
    default:
      // A `pass` that costs nothing would let a loop over a million of them run for minutes.
      spend(1);
      return undefined;
  }
}

/** Evaluates an expression that stands as a statement, and so is there for what it changes. */
export function evaluateForEffect(node: Expression, frame: Frame): Value {
  return node.kind === "call" ? evaluateCall(node, frame, "effect") : evaluate(node, frame);
}

function executeIf(node: If, frame: Frame): Jump {
  const condition = evaluate(node.condition, frame);
  const unknown = doubtfulCondition(condition);
  if (unknown) return executeGuessedIf(node, unknown, frame);
  return executeBlock(truth(condition) ? node.ifTrue : node.ifFalse, frame);
}

function executeFor(node: For, frame: Frame): Jump {
  const { thread } = frame;
  const firstStep = thread.steps;
  const mark = thread.pendingDoubts.length;
  const jump = loop(node.iterable, frame, (item) => {
    assign(node.target, item, frame);
    return executeBlock(node.body, frame);
  });

  const doubts = takeDoubts(thread, mark);
  if (doubts.length > 0) finishGuessedLoop(node, doubts, frame, firstStep);
  return jump;
}

/** Runs `body` for each element of an expression. Doubts about the elements are left pending. */
export function loop(node: Expression, frame: Frame, body: (item: Value) => Jump): Jump {
  const iterable = evaluate(node, frame);
  frame.at = node.start;
  // A range is walked without making its elements, as Starlark's `while` is a loop over a huge one.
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
