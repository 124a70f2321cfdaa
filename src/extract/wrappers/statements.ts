/** Runs statements over abstract values. */
import type { Assignment, Expression, For, Index, Statement } from "../../starlark/syntax/ast.ts";
import { evaluateCall } from "./calls.ts";
import { isFrameCell, joinLists, mergeDicts } from "./cells.ts";
import { branch } from "./conditions.ts";
import { changeDicts, entriesOf, setEntry } from "./dicts.ts";
import { evaluate, makeClosure } from "./expressions.ts";
import { extendList } from "./lists.ts";
import { loop } from "./loops.ts";
import { elementsOf, indexOf, operate } from "./operations.ts";
import type { Run } from "./run.ts";
import { release } from "./sources.ts";
import type { State } from "./state.ts";
import { type Abstract, Reference, type Scope, sole, union } from "./values.ts";

/** The paths that have left the normal order, until they are joined in again. */
interface Exits {
  readonly return: State[];
  readonly break: State[];
  readonly continue: State[];
  /** What the `return` statements gave. */
  readonly results: Abstract[];
}

/** Runs a function's body, and gives all that it may return. */
export function executeBody(run: Run, scope: Scope, body: readonly Statement[]): Abstract {
  const exits: Exits = { return: [], break: [], continue: [], results: [] };
  executeBlock(run, scope, body, exits);
  if (!run.state.dead) exits.results.push([null]);
  run.join(exits.return);
  return union(...exits.results);
}

function executeBlock(run: Run, scope: Scope, block: readonly Statement[], exits: Exits): void {
  for (const statement of block) {
    if (run.state.dead) return;
    run.spend(1);
    execute(run, scope, statement, exits);
  }
}

function execute(run: Run, scope: Scope, statement: Statement, exits: Exits): void {
  switch (statement.kind) {
    case "expression": {
      const { expression } = statement;
      if (expression.kind === "call") evaluateCall(run, scope, expression, { discarded: true });
      else evaluate(run, scope, expression);
      break;
    }
    case "assignment":
      executeAssignment(run, scope, statement);
      break;
    case "def":
      assign(run, scope, statement.target, makeClosure(run, scope, statement.definition));
      break;
    case "if":
      branch(run, scope, statement.condition, (isTrue) => {
        executeBlock(run, scope, isTrue ? statement.ifTrue : statement.ifFalse, exits);
        return [];
      });
      break;
    case "for":
      executeFor(run, scope, statement, exits);
      break;
    case "return":
      exits.results.push(statement.value ? evaluate(run, scope, statement.value) : [null]);
      exits.return.push(run.leave());
      break;
    case "break":
    case "continue":
      exits[statement.kind].push(run.leave());
      break;
  }
}

function executeFor(run: Run, scope: Scope, statement: For, outer: Exits): void {
  const exits: Exits = { ...outer, break: [], continue: [] };
  const countDepartures = (): number => exits.break.length + exits.return.length;

  loop(run, evaluate(run, scope, statement.iterable), (element) => {
    const departuresBefore = countDepartures();
    assign(run, scope, statement.target, element);
    executeBlock(run, scope, statement.body, exits);
    run.join(exits.continue.splice(0));
    return countDepartures() > departuresBefore;
  });
  run.join(exits.break);
}

function executeAssignment(run: Run, scope: Scope, { target, operator, value }: Assignment): void {
  if (!operator) {
    assign(run, scope, target, evaluate(run, scope, value));
    return;
  }

  const old = evaluate(run, scope, target);
  const operand = evaluate(run, scope, value);
  const only = sole(old);
  const own = only instanceof Reference ? only : undefined;

  // `+=` on a list and `|=` on a dict change it in place, for all who hold it.
  if (own?.type === "list" && operator === "+") {
    extendList(run, own, elementsOf(run, operand));
  } else if (own?.type === "dict" && operator === "|") {
    changeDicts(run, [own], (dict) => mergeDicts(dict, entriesOf(run, operand)));
  } else {
    assign(run, scope, target, operate(run, operator, old, operand));
  }
}

export function assign(run: Run, scope: Scope, target: Expression, value: Abstract): void {
  switch (target.kind) {
    case "identifier": {
      const frame = run.cellOf(scope.frame);
      if (!isFrameCell(frame)) break;
      run.store(scope.frame, { locals: frame.locals.with(target.slot, value) });
      break;
    }
    case "tuple":
    case "list":
      for (const [index, element] of target.elements.entries()) {
        assign(run, scope, element, indexOf(run, value, [index]));
      }
      break;
    case "index":
      assignToIndex(run, scope, target, value);
      break;
  }
}

/** Runs `object[index] = value`, where the object may be a dict or a list. */
function assignToIndex(run: Run, scope: Scope, target: Index, value: Abstract): void {
  const object = evaluate(run, scope, target.object);
  setEntry(run, object, evaluate(run, scope, target.index), value);

  const references = object.filter((alternative) => alternative instanceof Reference);
  for (const reference of references) {
    const list = run.listOf(reference);
    if (list) run.store(reference, joinLists(list, { items: [{ value }] }));
  }
  // The value now lies in a collection that the caller gave, or that we cannot see.
  if (references.length === 0) release(run, value);
}
