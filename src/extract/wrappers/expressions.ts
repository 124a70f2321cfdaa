import { Declaration } from "../../bazel/values/declaration.ts";
import { unaryOperation } from "../../starlark/eval/operators.ts";
import { getSlice } from "../../starlark/eval/subscripts.ts";
import { Callable, Float } from "../../starlark/index.ts";
import type {
  Clause,
  Comprehension,
  Expression,
  FunctionDefinition,
  Identifier,
} from "../../starlark/syntax/ast.ts";
import { extendList } from "./builtins.ts";
import { evaluateCall } from "./calls.ts";
import { branch, loop } from "./control.ts";
import { changeDicts, withEntry } from "./dicts.ts";
import { fieldOf, indexOf, negate, operate, truthOf } from "./operations.ts";
import type { Run } from "./run.ts";
import { EMPTY_DICT } from "./state.ts";
import { assign } from "./statements.ts";
import { type Abstract, ANYTHING, Closure, type Scope, union } from "./values.ts";

export function evaluate(run: Run, scope: Scope, node: Expression): Abstract {
  run.spend(1);
  if (run.state.dead) return [];
  const operand = (child: Expression): Abstract => evaluate(run, scope, child);
  switch (node.kind) {
    case "identifier":
      return read(run, scope, node);
    case "string":
    case "int":
      return [node.value];
    case "float":
      return [new Float(node.value)];
    case "list":
    case "tuple":
      return [
        run.allocate(node.kind, {
          items: node.elements.map((element) => ({ value: operand(element) })),
        }),
      ];
    case "dict": {
      const dict = [run.allocate("dict", EMPTY_DICT)];
      for (const entry of node.entries)
        setEntry(run, dict, operand(entry.key), operand(entry.value));
      return dict;
    }
    case "unary": {
      const value = operand(node.operand);
      if (node.operator === "not") return negate(run, value);
      return (
        run.compute([value], ([real = null]) => unaryOperation(node.operator, real)) ?? [
          run.derive(value),
        ]
      );
    }
    case "binary":
      if (node.operator === "and" || node.operator === "or") {
        return shortCircuit(run, operand(node.left), node.operator === "or", () =>
          operand(node.right),
        );
      }
      return operate(run, node.operator, operand(node.left), operand(node.right));
    case "conditional":
      return branch(run, scope, node.condition, (taken) =>
        operand(taken ? node.ifTrue : node.ifFalse),
      );
    case "dot":
      return fieldOf(run, operand(node.object), node.name);
    case "index":
      return indexOf(run, operand(node.object), operand(node.index));
    case "slice": {
      const operands = [
        operand(node.object),
        ...node.bounds.map((bound) => (bound ? operand(bound) : [null])),
      ];
      const slice = run.compute(operands, ([object = null, start, stop, step]) =>
        getSlice(object, start, stop, step),
      );
      return slice ?? [run.derive(...operands)];
    }
    case "call":
      return evaluateCall(run, scope, node);
    case "lambda":
      return makeClosure(run, scope, node.definition);
    case "comprehension":
      return comprehend(run, scope, node);
  }
}

export function makeClosure(run: Run, scope: Scope, definition: FunctionDefinition): Abstract {
  scope.captured = true;
  const defaults = definition.parameters.map(
    (parameter) => parameter.default && evaluate(run, scope, parameter.default),
  );
  return [new Closure(definition, defaults, scope)];
}

export function setEntry(run: Run, dicts: Abstract, key: Abstract, value: Abstract): void {
  changeDicts(run, dicts, (dict) => withEntry(run, dict, key, value));
}

function read(run: Run, scope: Scope, name: Identifier): Abstract {
  if (name.scope === "local" && name.depth <= scope.nesting) {
    let holder = scope;
    for (let level = 0; level < name.depth; level++) holder = holder.parent ?? holder;
    const frame = run.state.cells.get(holder.frame);
    return (frame && "locals" in frame && frame.locals[name.slot]) || [ANYTHING];
  }
  const value = scope.owner.outerValue(name, scope.nesting);
  // With all repositories at hand, a global that was chosen by a guess might be another rule.
  const doubts =
    name.scope === "global" && value instanceof Callable
      ? scope.owner.module.doubts[name.slot]
      : undefined;
  for (const unknown of doubts ?? []) {
    if (!(value instanceof Declaration && value.doubts.includes(unknown))) run.guesses.add(unknown);
  }
  return [value === undefined ? ANYTHING : value];
}

/** `left or right` stops at a true value, and `left and right` at a false one. */
function shortCircuit(run: Run, left: Abstract, stopsAt: boolean, right: () => Abstract): Abstract {
  const stopping = left.filter((alternative) => truthOf(run, alternative) !== !stopsAt);
  const goesOn = left.some((alternative) => truthOf(run, alternative) !== stopsAt);
  const choices = [...(stopping.length > 0 ? [() => stopping] : []), ...(goesOn ? [right] : [])];
  return union(...run.eachOf(choices, (choice) => choice()));
}

function comprehend(run: Run, scope: Scope, node: Comprehension): Abstract {
  const result = node.key ? run.allocate("dict", EMPTY_DICT) : run.allocate("list", { items: [] });
  const step = ([clause, ...others]: readonly Clause[]): Abstract => {
    if (clause?.kind === "if")
      branch(run, scope, clause.condition, (taken) => (taken ? step(others) : []));
    else if (clause) {
      loop(run, evaluate(run, scope, clause.iterable), (element) => {
        assign(run, scope, clause.target, element);
        step(others);
      });
    } else if (node.key)
      setEntry(run, [result], evaluate(run, scope, node.key), evaluate(run, scope, node.value));
    else extendList(run, result, { items: [{ value: evaluate(run, scope, node.value) }] });
    return [];
  };
  step(node.clauses);
  return [result];
}
