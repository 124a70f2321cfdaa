/**
 * Branches and loops whose course rests on a guess.
 *
 * Once such a statement has run, its doubts go to all that another course could have left
 * different: the collections that it changed or might have changed, and the variables that it
 * assigns. If it can also jump, by `break`, `continue` or `return`, the doubts stay pending, and
 * the loop or function around it then counts as guessed too.
 */
import {
  type Expression,
  type For,
  forEachBinding,
  type If,
  type Statement,
} from "../syntax/ast.ts";
import { withDoubts } from "../values/carried-doubts.ts";
import { Dict } from "../values/hashed.ts";
import { Mutable, watchingChanges } from "../values/mutable.ts";
import { spend } from "../values/thread.ts";
import { doubt, Guessed, Unknown } from "../values/unknown.ts";
import { truth, type Value } from "../values/value.ts";
import { mightChange } from "./dry-run.ts";
import type { Frame } from "./frame.ts";
import { executeBlock, type Jump } from "./statements.ts";

/** The unknown that decides whether this value is true, if one does. */
export function doubtfulCondition(value: Value): Unknown | undefined {
  if (value instanceof Unknown) return value;
  // A collection in doubt may be empty or not, whichever it seems.
  const first = value instanceof Mutable ? value.doubts?.[0] : undefined;
  return first && new Guessed(value, first);
}

export function executeGuessedIf(node: If, condition: Unknown, frame: Frame): Jump {
  const { thread } = frame;
  const firstStep = thread.steps;
  const mark = thread.pendingDoubts.length;
  const holds = guessBranch(condition, node.ifTrue);
  thread.pendingDoubts.length = mark;

  const [taken, skipped] = holds ? [node.ifTrue, node.ifFalse] : [node.ifFalse, node.ifTrue];
  // A guard that can only fail leaves no other course to a file that loads.
  if (skipped.some(isFailCall)) return executeBlock(taken, frame);

  doubtChanges(skipped, [condition], frame);
  const jump = underGuess(condition, frame, () => executeBlock(taken, frame));
  doubtVariables([node], [condition], frame, firstStep);
  if (canJump([node], false)) keepPending([condition], node, frame);
  return jump;
}

/** Which way to go. A feature test usually guards what is worth documenting, unless it fails. */
function guessBranch(condition: Unknown, ifTrue: readonly Statement[]): boolean {
  const isTrue = truth(condition);
  return condition.guess === undefined ? !ifTrue.some(isFailCall) : isTrue;
}

function isFailCall(statement: Statement): boolean {
  if (statement.kind !== "expression" || statement.expression.kind !== "call") return false;
  const { callee } = statement.expression;
  return callee.kind === "identifier" && callee.name === "fail";
}

/** For a loop that began at `firstStep`, and might have had other turns than it had. */
export function finishGuessedLoop(
  node: For,
  doubts: readonly Unknown[],
  frame: Frame,
  firstStep: number,
): void {
  doubtChanges([node], doubts, frame);
  doubtVariables(node.body, doubts, frame, firstStep);
  if (canJump(node.body, true)) keepPending(doubts, node, frame);
}

/** For a call that began at `firstStep`, and might have returned elsewhere. Gives its result. */
export function finishGuessedCall(
  body: readonly Statement[],
  doubts: readonly Unknown[],
  frame: Frame,
  firstStep: number,
): Value {
  const afterGuess = body.filter((statement) => statement.end > frame.firstGuessedJump);
  doubtChanges(afterGuess, doubts, frame);
  return withDoubts(frame.result, doubts, firstStep);
}

/** Leaves the doubts on every collection that this code might change. */
export function doubtChanges(
  code: readonly (Statement | Expression)[],
  doubts: readonly Unknown[],
  frame: Frame,
): void {
  for (const collection of mightChange(code, frame)) collection.addDoubts(doubts);
}

/** Runs work that a guess chose to run, and leaves the doubt on the collections that it changes. */
export function underGuess<T>(because: Unknown, frame: Frame, work: () => T): T {
  const firstStep = frame.thread.steps;
  spend(40);
  const changed = new Set<Mutable>();
  const earlierEntries = new Map<Dict, Map<Value, Value>>();
  const beforeChange = (collection: Mutable): void => {
    if (collection.wasMadeSince(firstStep) || changed.has(collection)) return;
    changed.add(collection);
    if (collection instanceof Dict) earlierEntries.set(collection, collection.snapshot());
  };

  try {
    return watchingChanges(beforeChange, work);
  } finally {
    for (const collection of changed) collection.addDoubts([because]);
    // After `if missing: attrs["a"] = ...`, the entry is in doubt, and not only what may be absent.
    for (const [dict, snapshot] of earlierEntries) dict.doubtEntriesSince(snapshot, because);
  }
}

/** Leaves the doubts on the value of every variable that these statements assign. */
function doubtVariables(
  statements: readonly Statement[],
  doubts: readonly Unknown[],
  frame: Frame,
  firstStep: number,
): void {
  const { expression, cause } = doubts[0] as Unknown;
  forEachBinding(statements, (name, statement) => {
    spend(1);
    const value = frame.lookUp(name);
    const isAugmented = statement.kind === "assignment" && statement.operator !== undefined;
    if (value === undefined) {
      // Only the code that was skipped assigns it.
      frame.assign(name, new Unknown(expression, cause));
    } else if (isAugmented && value instanceof Mutable) {
      value.addDoubts(doubts);
    } else {
      frame.assign(name, withDoubts(value, doubts, firstStep));
    }
  });
}

/** Whether a jump can leave these statements. In a loop, only `return` leaves the loop too. */
function canJump(statements: readonly Statement[], inLoop: boolean): boolean {
  return statements.some((statement) => {
    switch (statement.kind) {
      case "return":
        return true;
      case "break":
      case "continue":
        return !inLoop;
      case "if":
        return canJump(statement.ifTrue, inLoop) || canJump(statement.ifFalse, inLoop);
      case "for":
        return canJump(statement.body, true);
      default:
        return false;
    }
  });
}

function keepPending(doubts: readonly Unknown[], statement: Statement, frame: Frame): void {
  doubts.forEach(doubt);
  frame.firstGuessedJump = Math.min(frame.firstGuessedJump, statement.start);
}
