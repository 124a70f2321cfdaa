/** Evaluates calls: the callee, then the arguments from left to right, then the call itself. */
import { methodOf } from "../library/fields.ts";
import type { Argument, Call } from "../syntax/ast.ts";
import { typeArgumentIndex } from "../syntax/resolver.ts";
import { Builtin, callValue } from "../values/callable.ts";
import { asDict, asIterable, asString } from "../values/convert.ts";
import { Mutable } from "../values/mutable.ts";
import type { NamedArguments } from "../values/signature.ts";
import { fail, spend } from "../values/thread.ts";
import { doubt, Guessed, guessOf, takeDoubts, Unknown } from "../values/unknown.ts";
import { isObject, type Value } from "../values/value.ts";
import { evaluate, evaluateField, finishOperation, unknownAt } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { StarlarkFunction } from "./function.ts";
import { guessCall } from "./guesses.ts";

/** A thread's `host` may take the place of any callee, even of one that cannot be seen. */
export interface CallInterceptor {
  /** Gives the call's result, or undefined to let the call go ahead. */
  interceptCall?(callee: Value, named: NamedArguments | undefined): Value | undefined;
}

interface Arguments {
  positional: Value[];
  named: Map<string, Value> | undefined;
  /** Set if a `*x` or `**x` may hold more arguments than could be seen. */
  unseen: readonly Unknown[] | undefined;
}

/** `purpose` tells a call whose result is used from one that stands as a statement. */
export function evaluateCall(node: Call, frame: Frame, purpose: "result" | "effect"): Value {
  const typeIndex = typeArgumentIndex(node);
  if (typeIndex !== undefined) return evaluateTypeCall(node, typeIndex, frame);

  const dot = node.callee.kind === "dot" ? node.callee : undefined;
  const first = evaluate(dot ? dot.object : node.callee, frame);
  // A method of a built-in type is called without first being bound to its receiver.
  const method = dot && methodOf(first, dot.name);
  const callee = dot && !method ? evaluateField(dot, first, frame) : first;
  const args = evaluateArguments(node, frame);

  frame.at = node.start;
  spend(2);
  const host = frame.thread.host as CallInterceptor | undefined;
  const intercepted = method ? undefined : host?.interceptCall?.(callee, args.named);
  if (intercepted !== undefined) return intercepted;
  if (callee instanceof Unknown) return callUnknown(node, frame, callee, args, purpose);

  const { thread } = frame;
  const firstStep = thread.steps;
  const mark = thread.pendingDoubts.length;
  const { positional, named, unseen } = args;
  // A callee without declared parameters, such as `struct`, cannot tell which ones are in doubt.
  const hasParameters = method || callee instanceof StarlarkFunction || callee instanceof Builtin;
  if (unseen && !hasParameters) unseen.forEach(doubt);

  const result = method
    ? method.invoke(callee as never, positional, named, unseen)
    : callValue(callee, positional, named, unseen);
  const finished = finishOperation(result, node, frame, mark, firstStep);
  if (finished === result && result instanceof Unknown && readsBetterAsCall(result)) {
    return unknownAt(node, frame, result, result.guess);
  }
  return finished;
}

/** `cast` gives its value. What `isinstance` gives is for the host to say, which gets no type. */
function evaluateTypeCall(node: Call, typeIndex: number, frame: Frame): Value {
  const value = evaluate((node.args[1 - typeIndex] as Argument).value, frame);
  if (typeIndex === 0) return value;

  const result = callValue(evaluate(node.callee, frame), [value]);
  return result instanceof Unknown ? unknownAt(node, frame, result) : result;
}

function evaluateArguments(node: Call, frame: Frame): Arguments {
  const args: Arguments = { positional: [], named: undefined, unseen: undefined };
  const mark = frame.thread.pendingDoubts.length;

  for (let i = 0; i < node.args.length; i++) {
    const argument = node.args[i] as Argument;
    const value = evaluate(argument.value, frame);
    frame.at = argument.start;
    if (argument.kind === "positional") {
      args.positional.push(value);
    } else if (argument.kind === "varargs") {
      args.positional = args.positional.concat(asIterable(value));
    } else {
      args.named ??= new Map();
      if (argument.kind === "named") args.named.set(argument.name, value);
      else addKeywords(args.named, value);
    }
  }

  const doubts = takeDoubts(frame.thread, mark);
  if (doubts.length > 0) args.unseen = doubts;
  return args;
}

function addKeywords(named: Map<string, Value>, keywords: Value): void {
  asDict(keywords, "the argument after **").forEach((key, value) => {
    const name = asString(key, "a keyword");
    if (named.has(name)) fail(`got multiple values for keyword argument '${name}'`);
    named.set(name, value);
  });
}

function callUnknown(
  node: Call,
  frame: Frame,
  callee: Unknown,
  { positional, named, unseen }: Arguments,
  purpose: "result" | "effect",
): Value {
  // The only reason to write `missing_helper(attrs)` as a statement is to change `attrs`.
  if (purpose === "effect" && callee.guess === undefined) {
    for (const argument of [...positional, ...(named?.values() ?? [])]) {
      const known = guessOf(argument);
      if (known instanceof Mutable) known.addDoubts([callee]);
    }
  }
  return unknownAt(node, frame, callee, guessCall(callee, positional, named, unseen));
}

/**
 * A reader who sees `default = _pick()` cannot see the text inside `_pick`, so an unknown takes the
 * text of the call that gave it. A plain name says more, and so does an object that a guess chose.
 */
function readsBetterAsCall(unknown: Unknown): boolean {
  if (unknown instanceof Guessed) return !isObject(unknown.guess);
  return !/^[\w.]+$/.test(unknown.expression);
}
