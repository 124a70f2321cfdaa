/** Conditions. Where the way cannot be told, both ways are taken and their states are joined. */
import type { Binary, Expression } from "../../starlark/syntax/ast.ts";
import { evaluate } from "./expressions.ts";
import { truthOf } from "./operations.ts";
import type { Run } from "./run.ts";
import { joinStates, type State } from "./state.ts";
import {
  type Abstract,
  Derived,
  isFalsy,
  type KeywordTest,
  optionalKeyword,
  type Scope,
  sole,
  union,
} from "./values.ts";

/** The states after a condition. That of a way which is never taken is dead. */
interface Ways {
  readonly ifTrue: State;
  readonly ifFalse: State;
}

/** Does `work` for each way that the condition may go, and gives what the surviving ways give. */
export function branch(
  run: Run,
  scope: Scope,
  condition: Expression,
  work: (isTrue: boolean) => Abstract,
): Abstract {
  const results: Abstract[] = [];
  const follow = (start: State, isTrue: boolean): State => {
    run.state = start;
    const result = start.dead ? [] : work(isTrue);
    if (!run.state.dead) results.push(result);
    return run.leave();
  };

  const { ifTrue, ifFalse } = split(run, scope, condition);
  run.join([follow(ifTrue, true), follow(ifFalse, false)]);
  return union(...results);
}

/** Ends the current path at a condition, and gives the two that go on from it. */
function split(run: Run, scope: Scope, condition: Expression): Ways {
  if (condition.kind === "unary" && condition.operator === "not") {
    const { ifTrue, ifFalse } = split(run, scope, condition.operand);
    return { ifTrue: ifFalse, ifFalse: ifTrue };
  }
  if (condition.kind === "binary" && ["and", "or"].includes(condition.operator)) {
    return splitLogical(run, scope, condition);
  }
  return splitOnValue(run, evaluate(run, scope, condition));
}

/** The right side runs only on the paths that the left side leaves undecided. */
function splitLogical(run: Run, scope: Scope, condition: Binary): Ways {
  const left = split(run, scope, condition.left);
  if (condition.operator === "and") {
    run.state = left.ifTrue;
    const { ifTrue, ifFalse } = split(run, scope, condition.right);
    return { ifTrue, ifFalse: joinStates(left.ifFalse, ifFalse, run.companions) };
  }
  run.state = left.ifFalse;
  const { ifTrue, ifFalse } = split(run, scope, condition.right);
  return { ifTrue: joinStates(left.ifTrue, ifTrue, run.companions), ifFalse };
}

function splitOnValue(run: Run, value: Abstract): Ways {
  const answers = new Set(value.map((alternative) => truthOf(run, alternative)));
  if (answers.size === 1 && !answers.has(undefined)) {
    const live = run.leave();
    const dead = run.state;
    return answers.has(true) ? { ifTrue: live, ifFalse: dead } : { ifTrue: dead, ifFalse: live };
  }

  const ifTrue = run.fork();
  const ifFalse = run.leave();
  const test = keywordTestOf(value);
  if (test) {
    const [given, missing] = test.ifGiven ? [ifTrue, ifFalse] : [ifFalse, ifTrue];
    given.facts.add(`given ${test.keyword}`);
    missing.exclude(test.keyword);
  }
  return { ifTrue, ifFalse };
}

function keywordTestOf(value: Abstract): KeywordTest | undefined {
  const only = sole(value);
  if (only instanceof Derived) return only.test;

  // In `if kwargs.get("a"):` a false `a` counts as not given, as the wrapper's author means it to.
  const keyword = value.length > 1 ? optionalKeyword(value, isFalsy) : undefined;
  return keyword === undefined ? undefined : { keyword, ifGiven: true };
}
