/**
 * Evaluates expressions by walking the tree. Most code runs once, so compiling it would not pay.
 *
 * No expression leaves a doubt pending: each puts those that it raised on its result.
 */
import { getField } from "../library/fields.ts";
import type {
  Binary,
  BinaryOperator,
  Comprehension,
  Conditional,
  DictEntry,
  DictExpression,
  Dot,
  Expression,
  Identifier,
  Index,
  Slice,
  Span,
  Unary,
} from "../syntax/ast.ts";
import { withDoubts } from "../values/carried-doubts.ts";
import { Dict } from "../values/hashed.ts";
import { repr } from "../values/print.ts";
import { List, Tuple } from "../values/sequences.ts";
import { exceed, fail, reserveElements, unlessItFails } from "../values/thread.ts";
import {
  collectDoubts,
  guessFrom,
  guessOf,
  isUnknown,
  takeDoubts,
  Unknown,
} from "../values/unknown.ts";
import { Float, isObject, truth, type Value } from "../values/value.ts";
import { assign } from "./assignments.ts";
import { doubtChanges, doubtfulCondition, underGuess } from "./branches.ts";
import { evaluateCall } from "./calls.ts";
import type { Frame } from "./frame.ts";
import { StarlarkFunction } from "./function.ts";
import { guessBinary, guessEither, guessField } from "./guesses.ts";
import { binaryOperation, unaryOperation } from "./operators.ts";
import { loop } from "./statements.ts";
import { getIndex, getSlice } from "./subscripts.ts";

export function evaluate(node: Expression, frame: Frame): Value {
  if (++frame.thread.steps > frame.thread.limits.steps) exceed("steps");
  switch (node.kind) {
    case "string":
    case "int":
      return node.value;
    case "identifier":
      return evaluateName(node, frame);
    case "call":
      return evaluateCall(node, frame, "result");
    case "dot":
      return evaluateField(node, evaluate(node.object, frame), frame);
    case "list":
      return new List(evaluateAll(node.elements, frame));
    case "tuple":
      return new Tuple(evaluateAll(node.elements, frame));
    case "dict":
      return evaluateDict(node, frame);
    case "binary":
      return evaluateBinary(node, frame);
    case "unary":
      return evaluateUnary(node, frame);
    case "index":
      return evaluateIndex(node, frame);
    case "slice":
      return evaluateSlice(node, frame);
    case "conditional":
      return evaluateConditional(node, frame);
    case "comprehension":
      return evaluateComprehension(node, frame);
    case "lambda":
      return new StarlarkFunction(node.definition, frame);
    case "float":
      return new Float(node.value);
  }
}

/** An unknown that reads as the source of `node`, and has the same cause as `from`. */
export function unknownAt(node: Span, frame: Frame, from: Unknown, guess?: Value): Unknown {
  return new Unknown(frame.source.text.slice(node.start, node.end), from.cause, guess);
}

/** Leaves on an operation's result the doubts that were raised since `mark` and `firstStep`. */
export function finishOperation(
  result: Value,
  node: Span,
  frame: Frame,
  mark: number,
  firstStep: number,
): Value {
  if (frame.thread.pendingDoubts.length === mark) return result;

  const doubts = takeDoubts(frame.thread, mark);
  if (isObject(result)) return withDoubts(result, doubts, firstStep);
  // A guessed string or number would pass for a fact on a page, so it is shown as its source.
  return unknownAt(node, frame, doubts[0] as Unknown, result);
}

/** Applies an operation to its operands. If one of them is unknown, so is the result. */
export function operate(
  node: Span,
  frame: Frame,
  operands: Value[],
  operation: (...known: Value[]) => Value,
): Value {
  frame.at = node.start;
  const unknown = operands.find(isUnknown);
  if (unknown) return unknownAt(node, frame, unknown, guessFrom(operands, operation));

  const { steps, pendingDoubts } = frame.thread;
  const mark = pendingDoubts.length;
  return finishOperation(operation(...operands), node, frame, mark, steps);
}

/** Like `operate`, for a binary operator, whose result can be guessed from one side alone. */
export function applyBinary(
  node: Span,
  frame: Frame,
  operator: BinaryOperator,
  left: Value,
  right: Value,
): Value {
  const unknown = left instanceof Unknown ? left : right;
  if (unknown instanceof Unknown) {
    const [guess] = collectDoubts(() => guessBinary(operator, left, right));
    return unknownAt(node, frame, unknown, guess);
  }

  const { steps, pendingDoubts } = frame.thread;
  const mark = pendingDoubts.length;
  return finishOperation(binaryOperation(operator, left, right), node, frame, mark, steps);
}

function evaluateAll(nodes: readonly Expression[], frame: Frame): Value[] {
  reserveElements(nodes.length);
  // An array that grows by `push` would keep room for seventeen elements.
  const values = new Array<Value>(nodes.length);
  for (let i = 0; i < nodes.length; i++) values[i] = evaluate(nodes[i] as Expression, frame);
  return values;
}

function evaluateName(node: Identifier, frame: Frame): Value {
  const value = frame.lookUp(node);
  if (value !== undefined) return value;

  frame.at = node.start;
  return fail(`${node.scope} variable '${node.name}' is referenced before assignment`);
}

export function evaluateField(node: Dot, object: Value, frame: Frame): Value {
  frame.at = node.end - node.name.length;
  if (object instanceof Unknown) {
    return unknownAt(node, frame, object, guessField(object, node.name));
  }

  const { steps, pendingDoubts } = frame.thread;
  const mark = pendingDoubts.length;
  return finishOperation(getField(object, node.name), node, frame, mark, steps);
}

function evaluateDict(node: DictExpression, frame: Frame): Dict {
  const result = new Dict();
  const mark = frame.thread.pendingDoubts.length;

  for (let i = 0; i < node.entries.length; i++) {
    const entry = node.entries[i] as DictEntry;
    const key = evaluate(entry.key, frame);
    const value = evaluate(entry.value, frame);
    const sizeBefore = result.size;
    frame.at = entry.key.start;
    result.set(key, value);
    if (result.size === sizeBefore) fail(`dictionary expression has duplicate key: ${repr(key)}`);
  }

  // A key that is unknown might be any key.
  result.addDoubts(takeDoubts(frame.thread, mark));
  return result;
}

function evaluateUnary(node: Unary, frame: Frame): Value {
  const operand = evaluate(node.operand, frame);
  return operate(node, frame, [operand], (known) => unaryOperation(node.operator, known));
}

function evaluateIndex(node: Index, frame: Frame): Value {
  const operands = [evaluate(node.object, frame), evaluate(node.index, frame)];
  return operate(node, frame, operands, getIndex);
}

function evaluateSlice(node: Slice, frame: Frame): Value {
  const object = evaluate(node.object, frame);
  const bounds = node.bounds.map((bound) => (bound ? evaluate(bound, frame) : null));
  return operate(node, frame, [object, ...bounds], getSlice);
}

function evaluateBinary(node: Binary, frame: Frame): Value {
  if (node.operator === "and" || node.operator === "or") return evaluateLogical(node, frame);

  const left = evaluate(node.left, frame);
  const right = evaluate(node.right, frame);
  frame.at = node.at;
  return applyBinary(node, frame, node.operator, left, right);
}

/** `or` stops at a left side that is true, and `and` at one that is false. */
function evaluateLogical(node: Binary, frame: Frame): Value {
  const stopsAt = node.operator === "or";
  const left = evaluate(node.left, frame);
  const unknown = doubtfulCondition(left);
  if (!unknown) return truth(left) === stopsAt ? left : evaluate(node.right, frame);

  if (unknown.guess === undefined || seemsTrue(unknown) !== stopsAt) {
    const right = tentatively(node.right, frame, unknown);
    return unknownAt(node, frame, unknown, right === undefined ? undefined : guessOf(right));
  }
  doubtChanges([node.right], [unknown], frame);
  return unknownAt(node, frame, unknown, unknown.guess);
}

function evaluateConditional(node: Conditional, frame: Frame): Value {
  const condition = evaluate(node.condition, frame);
  const unknown = doubtfulCondition(condition);
  if (!unknown) return evaluate(truth(condition) ? node.ifTrue : node.ifFalse, frame);

  const ifTrue = tentatively(node.ifTrue, frame, unknown);
  const ifFalse = tentatively(node.ifFalse, frame, unknown);
  if (ifTrue !== undefined && ifTrue === ifFalse) return ifTrue;

  const [likely, other] = seemsTrue(unknown) ? [ifTrue, ifFalse] : [ifFalse, ifTrue];
  const [guess] = collectDoubts(() => guessEither(likely, other, unknown));
  return unknownAt(node, frame, unknown, guess);
}

/** The truth of a condition, for a caller whose result is unknown in any case. */
function seemsTrue(condition: Unknown): boolean {
  const [isTrue] = collectDoubts(() => truth(condition));
  return isTrue;
}

/**
 * Evaluates an expression that may not run at all, `because` of an unknown, and so may not fail.
 */
function tentatively(node: Expression, frame: Frame, because: Unknown): Value | undefined {
  return underGuess(because, frame, () => unlessItFails(() => evaluate(node, frame)));
}

function evaluateComprehension(node: Comprehension, frame: Frame): Value {
  const result = node.key ? new Dict() : new List();
  const mark = frame.thread.pendingDoubts.length;
  runClauses(node, 0, result, frame);

  const doubts = takeDoubts(frame.thread, mark);
  if (doubts.length === 0) return result;
  // `[attrs.update(more) for more in MISSING]` is how a file loops at its top level.
  doubtChanges([node], doubts, frame);
  result.addDoubts(doubts);
  return unknownAt(node, frame, doubts[0] as Unknown, result);
}

/** Runs a comprehension's clauses from the one at `index`, and then adds an element. */
function runClauses(node: Comprehension, index: number, result: List | Dict, frame: Frame): void {
  const clause = node.clauses[index];
  if (clause?.kind === "for") {
    loop(clause.iterable, frame, (item) => {
      assign(clause.target, item, frame);
      runClauses(node, index + 1, result, frame);
      return undefined;
    });
  } else if (clause) {
    if (truth(evaluate(clause.condition, frame))) runClauses(node, index + 1, result, frame);
  } else if (result instanceof List) {
    result.append(evaluate(node.value, frame));
  } else if (node.key) {
    const key = evaluate(node.key, frame);
    const value = evaluate(node.value, frame);
    frame.at = node.key.start;
    result.set(key, value);
  }
}
