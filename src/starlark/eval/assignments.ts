/** Assigns to names, elements and sequences of targets, plainly or with an operator as in `+=`. */
import type { Assignment, BinaryOperator, Expression } from "../syntax/ast.ts";
import { asIterable } from "../values/convert.ts";
import { Mutable } from "../values/mutable.ts";
import { fail, unlessItFails } from "../values/thread.ts";
import { Guessed, guessOf, settle, takeDoubts, Unknown } from "../values/unknown.ts";
import { typeOf, type Value } from "../values/value.ts";
import { applyBinary, evaluate, operate } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { operateInPlace } from "./operators.ts";
import { getIndex, setIndex } from "./subscripts.ts";

export function executeAssignment(node: Assignment, frame: Frame): void {
  const { target, operator } = node;
  if (!operator) {
    assign(target, evaluate(node.value, frame), frame);
  } else if (target.kind === "index") {
    // In `f()[g()] += 1`, each function is called once.
    const object = evaluate(target.object, frame);
    const key = evaluate(target.index, frame);
    const current = operate(target, frame, [object, key], getIndex);
    store(target, object, key, augment(node, operator, current, frame), frame);
  } else {
    assign(target, augment(node, operator, evaluate(target, frame), frame), frame);
  }
}

export function assign(target: Expression, value: Value, frame: Frame): void {
  if (target.kind === "identifier") {
    frame.assign(target, value);
  } else if (target.kind === "index") {
    store(target, evaluate(target.object, frame), evaluate(target.index, frame), value, frame);
  } else if (target.kind === "tuple" || target.kind === "list") {
    frame.at = target.start;
    const items = unpack(value, target.elements.length, frame);
    target.elements.forEach((element, index) => {
      assign(element, items[index] as Value, frame);
    });
  } else if (target.kind === "dot") {
    const object = evaluate(target.object, frame);
    frame.at = target.start;
    const message = `cannot set the field '${target.name}' of a ${typeOf(object)} value`;
    fail(message, "Fields are immutable: make a new value.");
  }
}

/** The `count` elements of a value. If it is in doubt, so is each of them. */
function unpack(value: Value, count: number, frame: Frame): readonly Value[] {
  const mark = frame.thread.pendingDoubts.length;
  const items = value instanceof Unknown ? unpackUnknown(value, count) : exactly(count, value);

  const [because] = takeDoubts(frame.thread, mark);
  if (!because) return items;
  return items.map((item) => (item instanceof Unknown ? item : new Guessed(item, because)));
}

function unpackUnknown(value: Unknown, count: number): readonly Value[] {
  const known = value.guess === undefined ? undefined : unlessItFails(() => exactly(count, value));
  const elementAt = (_: unknown, index: number): Unknown =>
    new Unknown(`${value.expression}[${index}]`, value.cause);
  return known ?? Array.from({ length: count }, elementAt);
}

function exactly(count: number, iterable: Value): Value[] {
  // This is a copy because the assignments may change the list, as in `x[1], x[0] = x`.
  const items = [...asIterable(iterable)];
  if (items.length === count) return items;

  const amount = items.length < count ? "few" : "many";
  return fail(`too ${amount} values to unpack (got ${items.length}, want ${count})`);
}

/** Does `object[key] = value`. With a key that is unknown, any element may be the one changed. */
function store(target: Expression, object: Value, key: Value, value: Value, frame: Frame): void {
  const { thread } = frame;
  const mark = thread.pendingDoubts.length;
  frame.at = target.start;
  const known = settle(object);
  if (known !== undefined) setIndex(known, key, value);

  const doubts = takeDoubts(thread, mark);
  if (known instanceof Mutable) known.addDoubts(doubts);
}

/** The new value of a target whose value is `current`. A collection is changed in place. */
function augment(node: Assignment, operator: BinaryOperator, current: Value, frame: Frame): Value {
  const operand = evaluate(node.value, frame);
  frame.at = node.start;

  // The guess of an unknown may be frozen, where the real value would not be.
  const collection = guessOf(current);
  if (collection instanceof Mutable && (collection === current || !collection.frozen)) {
    const mark = frame.thread.pendingDoubts.length;
    if (operateInPlace(operator, collection, operand)) {
      collection.addDoubts(takeDoubts(frame.thread, mark));
      return current;
    }
  }
  return applyBinary(node, frame, operator, current, operand);
}
