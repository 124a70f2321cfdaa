/** Evaluates expressions by walking the tree. Most code runs once, so compiling it first would not pay. */
import { getField, methodOf } from "../library/fields.ts";
import type {
  Argument,
  Binary,
  Call,
  Comprehension,
  Conditional,
  DictEntry,
  DictExpression,
  Dot,
  Expression,
  Identifier,
  Span,
} from "../syntax/ast.ts";
import { isCast } from "../syntax/resolver.ts";
import { callValue } from "../values/callable.ts";
import { asDict, asIterable, asString } from "../values/convert.ts";
import { Dict } from "../values/hashed.ts";
import { repr } from "../values/print.ts";
import { List, Tuple } from "../values/sequences.ts";
import { exceed, fail, unlessItFails } from "../values/thread.ts";
import { doubt, guessFrom, guessOf, isUnknown, Unknown } from "../values/unknown.ts";
import { Float, truth, type Value } from "../values/value.ts";
import type { Frame } from "./frame.ts";
import { StarlarkFunction } from "./function.ts";
import { guessBinary, guessCall, guessField } from "./guesses.ts";
import { binaryOperation, unaryOperation } from "./operators.ts";
import { assign, loop } from "./statements.ts";
import { getIndex, getSlice } from "./subscripts.ts";

export function evaluate(node: Expression, frame: Frame): Value {
  if (++frame.thread.steps > frame.thread.limits.steps) exceed("steps");
  switch (node.kind) {
    case "string":
    case "int":
      return node.value;
    case "identifier":
      return variable(node, frame);
    case "call":
      return call(node, frame);
    case "dot":
      return field(node, evaluate(node.object, frame), frame);
    case "list":
      return new List(evaluateAll(node.elements, frame));
    case "tuple":
      return new Tuple(evaluateAll(node.elements, frame));
    case "dict":
      return dict(node, frame);
    case "binary":
      return binary(node, frame);
    case "unary":
      return operate(node, frame, [evaluate(node.operand, frame)], (operand) =>
        unaryOperation(node.operator, operand),
      );
    case "index": {
      const object = evaluate(node.object, frame);
      const index = evaluate(node.index, frame);
      frame.at = node.start;
      return isUnknown(object) || isUnknown(index)
        ? operate(node, frame, [object, index], getIndex)
        : getIndex(object, index);
    }
    case "slice": {
      const operands = [node.object, ...node.bounds].map((part) =>
        part ? evaluate(part, frame) : null,
      );
      return operate(node, frame, operands, getSlice);
    }
    case "conditional":
      return conditional(node, frame);
    case "comprehension":
      return comprehension(node, frame);
    case "lambda":
      return new StarlarkFunction(node.definition, frame);
    case "float":
      return new Float(node.value);
  }
}

/** An unknown that reads as the source of `node`. */
export function unknownAt(node: Span, frame: Frame, from: Unknown, guess?: Value): Unknown {
  return new Unknown(frame.source.text.slice(node.start, node.end), from.cause, guess);
}

export function operate(
  node: Span,
  frame: Frame,
  operands: Value[],
  operation: (...known: Value[]) => Value,
): Value {
  frame.at = node.start;
  const unknown = operands.find(isUnknown);
  return unknown
    ? unknownAt(node, frame, unknown, guessFrom(operands, operation))
    : operation(...operands);
}

function evaluateAll(nodes: readonly Expression[], frame: Frame): Value[] {
  const values: Value[] = [];
  for (let i = 0; i < nodes.length; i++) values.push(evaluate(nodes[i] as Expression, frame));
  return values;
}

function field(node: Dot, object: Value, frame: Frame): Value {
  frame.at = node.end - node.name.length;
  if (object instanceof Unknown)
    return unknownAt(node, frame, object, guessField(object, node.name));
  return getField(object, node.name);
}

function variable(node: Identifier, frame: Frame): Value {
  const { module } = frame;
  let value: Value | undefined;
  if (node.scope === "local") value = frame.local(node);
  else if (node.scope === "global") {
    value = module.values[node.slot];
    module.doubts[node.slot]?.forEach(doubt);
  } else value = module.predeclared(node.name);
  if (value !== undefined) return value;
  frame.at = node.start;
  return fail(`${node.scope} variable '${node.name}' is referenced before assignment`);
}

function dict(node: DictExpression, frame: Frame): Dict {
  const result = new Dict();
  for (let i = 0; i < node.entries.length; i++) {
    const entry = node.entries[i] as DictEntry;
    const key = evaluate(entry.key, frame);
    const value = evaluate(entry.value, frame);
    const { size } = result;
    frame.at = entry.key.start;
    result.set(key, value);
    if (result.size === size) fail(`dictionary expression has duplicate key: ${repr(key)}`);
  }
  return result;
}

function binary(node: Binary, frame: Frame): Value {
  const { operator } = node;
  const left = evaluate(node.left, frame);
  if (operator === "and" || operator === "or") {
    const decisive = operator === "or";
    if (!(left instanceof Unknown))
      return truth(left) === decisive ? left : evaluate(node.right, frame);
    const isSettled = left.guess !== undefined && truth(left.guess) === decisive;
    return unknownAt(node, frame, left, isSettled ? left.guess : tentatively(node.right, frame));
  }
  const right = evaluate(node.right, frame);
  frame.at = node.at;
  const unknown = left instanceof Unknown ? left : right;
  if (unknown instanceof Unknown)
    return unknownAt(node, frame, unknown, guessBinary(operator, left, right));
  const doubtsBefore = frame.thread.doubts.length;
  return unlessGuessed(binaryOperation(operator, left, right), node, frame, doubtsBefore);
}

function conditional(node: Conditional, frame: Frame): Value {
  const condition = evaluate(node.condition, frame);
  if (!(condition instanceof Unknown))
    return evaluate(truth(condition) ? node.ifTrue : node.ifFalse, frame);
  const branches = [tentatively(node.ifTrue, frame), tentatively(node.ifFalse, frame)];
  const [likely, other] =
    condition.guess === undefined || truth(condition.guess) ? branches : branches.reverse();
  if (likely === other && likely !== undefined) return likely;
  const both =
    likely instanceof Dict &&
    other instanceof Dict &&
    new Dict().update(likely).update(other).update(likely);
  return unknownAt(node, frame, condition, both || (likely ?? other));
}

/** What an expression that may never run would give. */
function tentatively(node: Expression, frame: Frame): Value | undefined {
  const value = unlessItFails(() => evaluate(node, frame));
  return value === undefined ? undefined : guessOf(value);
}

function comprehension(node: Comprehension, frame: Frame): Value {
  const result = node.key ? new Dict() : new List();
  const { doubts } = frame.thread;
  const doubtsBefore = doubts.length;
  const runClause = (index: number): undefined => {
    const clause = node.clauses[index];
    if (clause?.kind === "for") {
      loop(clause.iterable, frame, (item) => {
        assign(clause.target, item, frame);
        return runClause(index + 1);
      });
    } else if (clause) {
      if (truth(evaluate(clause.condition, frame))) runClause(index + 1);
    } else if (result instanceof List) result.append(evaluate(node.value, frame));
    else if (node.key) {
      const key = evaluate(node.key, frame);
      const value = evaluate(node.value, frame);
      frame.at = node.key.start;
      result.set(key, value);
    }
  };
  runClause(0);
  const doubted = doubts[doubtsBefore];
  return doubted ? unknownAt(node, frame, doubted, result) : result;
}

function call(node: Call, frame: Frame): Value {
  if (isCast(node)) return evaluate(node.args[1]?.value as Expression, frame);
  const dot = node.callee.kind === "dot" ? node.callee : undefined;
  const first = evaluate(dot ? dot.object : node.callee, frame);
  // A method of a built-in type is called without first being bound to its receiver.
  const method = dot && methodOf(first, dot.name);
  const callee = dot && !method ? field(dot, first, frame) : first;
  let positional: Value[] = [];
  let named: Map<string, Value> | undefined;
  for (let i = 0; i < node.args.length; i++) {
    const argument = node.args[i] as Argument;
    const value = evaluate(argument.value, frame);
    frame.at = argument.start;
    if (argument.kind === "positional") positional.push(value);
    else if (argument.kind === "varargs") positional = positional.concat(asIterable(value));
    else {
      named ??= new Map();
      if (argument.kind === "named") named.set(argument.name, value);
      else addKeywords(named, asDict(value, "the argument after **"));
    }
  }
  frame.at = node.start;
  if (callee instanceof Unknown)
    return unknownAt(node, frame, callee, guessCall(callee, positional, named));
  const doubtsBefore = frame.thread.doubts.length;
  const result = method
    ? method.invoke(callee as never, positional, named)
    : callValue(callee, positional, named);
  if (result instanceof Unknown && isPlaceholder(result))
    return unknownAt(node, frame, result, result.guess);
  return unlessGuessed(result, node, frame, doubtsBefore);
}

/** A string, number or truth value that rests on a guess must not pass for a fact. */
function unlessGuessed(result: Value, node: Span, frame: Frame, doubtsBefore: number): Value {
  const doubted = frame.thread.doubts[doubtsBefore];
  return doubted && typeof result !== "object" ? unknownAt(node, frame, doubted, result) : result;
}

/** An unknown that is more than a name reads best as the call that gave it, where the reader can see that call. */
function isPlaceholder({ expression }: Unknown): boolean {
  return !/^[\w.]+$/.test(expression);
}

function addKeywords(named: Map<string, Value>, keywords: Dict): void {
  keywords.forEach((key, value) => {
    const name = asString(key, "a keyword");
    if (named.has(name)) fail(`got multiple values for keyword argument '${name}'`);
    named.set(name, value);
  });
}
