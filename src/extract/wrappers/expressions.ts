/** Evaluates expressions to abstract values. */
import { unaryOperation } from "../../starlark/eval/operators.ts";
import { getSlice } from "../../starlark/eval/subscripts.ts";
import { Float } from "../../starlark/index.ts";
import type {
  Binary,
  Comprehension,
  DictExpression,
  Expression,
  FunctionDefinition,
  Identifier,
  Slice,
  Unary,
} from "../../starlark/syntax/ast.ts";
import { evaluateCall } from "./calls.ts";
import { EMPTY_DICT, isFrameCell } from "./cells.ts";
import { branch } from "./conditions.ts";
import { setEntry } from "./dicts.ts";
import { extendList } from "./lists.ts";
import { loop } from "./loops.ts";
import { fieldOf, indexOf, negate, operate, truthOf } from "./operations.ts";
import { compute } from "./real-values.ts";
import type { Run } from "./run.ts";
import { derive } from "./sources.ts";
import { assign } from "./statements.ts";
import { type Abstract, ANYTHING, Closure, type Scope, union } from "./values.ts";

export function evaluate(run: Run, scope: Scope, node: Expression): Abstract {
  run.spend(1);
  if (run.state.dead) return [];

  switch (node.kind) {
    case "identifier":
      return readVariable(run, scope, node);
    case "string":
    case "int":
      return [node.value];
    case "float":
      return [new Float(node.value)];
    case "list":
    case "tuple": {
      const items = node.elements.map((element) => ({ value: evaluate(run, scope, element) }));
      return [run.allocate(node.kind, { items })];
    }
    case "dict":
      return evaluateDict(run, scope, node);
    case "unary":
      return evaluateUnary(run, scope, node);
    case "binary":
      return evaluateBinary(run, scope, node);
    case "conditional":
      return branch(run, scope, node.condition, (isTrue) => {
        return evaluate(run, scope, isTrue ? node.ifTrue : node.ifFalse);
      });
    case "dot":
      return fieldOf(run, evaluate(run, scope, node.object), node.name);
    case "index":
      return indexOf(run, evaluate(run, scope, node.object), evaluate(run, scope, node.index));
    case "slice":
      return evaluateSlice(run, scope, node);
    case "call":
      return evaluateCall(run, scope, node, { discarded: false });
    case "lambda":
      return makeClosure(run, scope, node.definition);
    case "comprehension":
      return evaluateComprehension(run, scope, node);
  }
}

export function makeClosure(run: Run, scope: Scope, definition: FunctionDefinition): Abstract {
  scope.captured = true;
  const defaults = definition.parameters.map((parameter) => {
    return parameter.default && evaluate(run, scope, parameter.default);
  });
  return [new Closure(definition, defaults, scope)];
}

function readVariable(run: Run, scope: Scope, name: Identifier): Abstract {
  const isFollowed = name.scope === "local" && name.depth <= scope.nesting;
  if (isFollowed) return readLocal(run, scope, name);

  // All else has a real value: a global, a built-in, or a variable of a call that has ended.
  const value = scope.owner.outerValue(name, scope.nesting);
  return [value === undefined ? ANYTHING : value];
}

function readLocal(run: Run, scope: Scope, { depth, slot }: Identifier): Abstract {
  let holder = scope;
  for (let level = 0; level < depth; level++) holder = holder.parent ?? holder;

  const frame = run.cellOf(holder.frame);
  const value = isFrameCell(frame) ? frame.locals[slot] : undefined;
  return value ?? [ANYTHING];
}

function evaluateDict(run: Run, scope: Scope, node: DictExpression): Abstract {
  const dict = [run.allocate("dict", EMPTY_DICT)];
  for (const { key, value } of node.entries) {
    setEntry(run, dict, evaluate(run, scope, key), evaluate(run, scope, value));
  }
  return dict;
}

function evaluateUnary(run: Run, scope: Scope, { operator, operand }: Unary): Abstract {
  const value = evaluate(run, scope, operand);
  if (operator === "not") return negate(run, value);
  const computed = compute(run, [value], ([real = null]) => unaryOperation(operator, real));
  return computed ?? [derive(run, value)];
}

function evaluateBinary(run: Run, scope: Scope, node: Binary): Abstract {
  const { operator } = node;
  const left = evaluate(run, scope, node.left);
  const evaluateRight = (): Abstract => evaluate(run, scope, rightOperand(node));
  if (operator !== "and" && operator !== "or") return operate(run, operator, left, evaluateRight());

  // `or` stops at a true value, and `and` at a false one.
  const stopsAt = operator === "or";
  const stopping = left.filter((alternative) => truthOf(run, alternative) !== !stopsAt);
  const mayGoOn = left.some((alternative) => truthOf(run, alternative) !== stopsAt);

  const ways: (() => Abstract)[] = [];
  if (stopping.length > 0) ways.push(() => stopping);
  if (mayGoOn) ways.push(evaluateRight);
  return union(...run.eachOf(ways, (way) => way()));
}

/** `key in kwargs.keys()` asks the same as `key in kwargs`, which tells whether it is given. */
function rightOperand({ operator, right }: Binary): Expression {
  const isMembership = operator === "in" || operator === "not in";
  if (!isMembership || right.kind !== "call" || right.args.length > 0) return right;
  const { callee } = right;
  return callee.kind === "dot" && callee.name === "keys" ? callee.object : right;
}

function evaluateSlice(run: Run, scope: Scope, node: Slice): Abstract {
  const operands = [node.object, ...node.bounds].map((part): Abstract => {
    return part ? evaluate(run, scope, part) : [null];
  });
  const computed = compute(run, operands, ([object = null, start, stop, step]) => {
    return getSlice(object, start, stop, step);
  });
  return computed ?? [derive(run, ...operands)];
}

function evaluateComprehension(run: Run, scope: Scope, node: Comprehension): Abstract {
  const result = node.key ? run.allocate("dict", EMPTY_DICT) : run.allocate("list", { items: [] });

  const addElement = (): void => {
    const key = node.key && evaluate(run, scope, node.key);
    const value = evaluate(run, scope, node.value);
    if (key) setEntry(run, [result], key, value);
    else extendList(run, result, { items: [{ value }] });
  };

  const runClause = (index: number): void => {
    const clause = node.clauses[index];
    if (!clause) {
      addElement();
    } else if (clause.kind === "if") {
      branch(run, scope, clause.condition, (isTrue) => {
        if (isTrue) runClause(index + 1);
        return [];
      });
    } else {
      loop(run, evaluate(run, scope, clause.iterable), (element) => {
        assign(run, scope, clause.target, element);
        runClause(index + 1);
        return false;
      });
    }
  };

  runClause(0);
  return [result];
}
