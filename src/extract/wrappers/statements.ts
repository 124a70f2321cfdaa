import type { Assignment, Expression, For, Statement } from "../../starlark/syntax/ast.ts";
import { extendList } from "./builtins.ts";
import { evaluateCall } from "./calls.ts";
import { branch, loop } from "./control.ts";
import { changeDicts, entriesOf } from "./dicts.ts";
import { evaluate, makeClosure, setEntry } from "./expressions.ts";
import { elementsOf, indexOf, operate } from "./operations.ts";
import type { Run } from "./run.ts";
import { joinLists, mergeDicts, type State } from "./state.ts";
import { type Abstract, Reference, type Scope, sole, union } from "./values.ts";

/** The paths that have left the normal order, until they are joined in again. */
interface Exits {
  readonly return: State[];
  readonly break: State[];
  readonly continue: State[];
  readonly results: Abstract[];
}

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
    case "expression":
      if (statement.expression.kind === "call")
        evaluateCall(run, scope, statement.expression, true);
      else evaluate(run, scope, statement.expression);
      break;
    case "assignment":
      executeAssignment(run, scope, statement);
      break;
    case "def":
      assign(run, scope, statement.target, makeClosure(run, scope, statement.definition));
      break;
    case "if":
      branch(run, scope, statement.condition, (taken) => {
        executeBlock(run, scope, taken ? statement.ifTrue : statement.ifFalse, exits);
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
  const departures = (): number => exits.break.length + exits.return.length;
  loop(run, evaluate(run, scope, statement.iterable), (element) => {
    const before = departures();
    assign(run, scope, statement.target, element);
    executeBlock(run, scope, statement.body, exits);
    run.join(exits.continue.splice(0));
    return departures() > before;
  });
  run.join(exits.break);
}

function executeAssignment(run: Run, scope: Scope, { target, operator, value }: Assignment): void {
  const old = operator && evaluate(run, scope, target);
  const operand = evaluate(run, scope, value);
  const only = sole(old);
  // `+=` on a list and `|=` on a dict change it in place, for all who hold it.
  if (only instanceof Reference && only.type === "list" && operator === "+") {
    extendList(run, only, elementsOf(run, operand));
  } else if (only instanceof Reference && only.type === "dict" && operator === "|") {
    changeDicts(run, [only], (dict) => mergeDicts(dict, entriesOf(run, operand)));
  } else
    assign(run, scope, target, old && operator ? operate(run, operator, old, operand) : operand);
}

export function assign(run: Run, scope: Scope, target: Expression, value: Abstract): void {
  if (target.kind === "identifier") {
    const frame = run.state.cells.get(scope.frame);
    if (frame && "locals" in frame)
      run.store(scope.frame, { locals: frame.locals.with(target.slot, value) });
  } else if (target.kind === "tuple" || target.kind === "list") {
    for (const [index, element] of target.elements.entries())
      assign(run, scope, element, indexOf(run, value, [index]));
  } else if (target.kind === "index") {
    const object = evaluate(run, scope, target.object);
    setEntry(run, object, evaluate(run, scope, target.index), value);
    for (const alternative of object) {
      const list = run.listOf(alternative);
      if (list && alternative instanceof Reference)
        run.store(alternative, joinLists(list, { items: [{ value }] }));
    }
    if (!object.some((alternative) => alternative instanceof Reference)) run.release(value);
  }
}
