/** Built-in functions and methods. None is really called unless it is pure. */
import {
  type Builtin,
  callValue,
  Opaque,
  toBytes,
  UNIVERSE,
  type Value,
} from "../../starlark/index.ts";
import { getField } from "../../starlark/library/fields.ts";
import { callDictMethod, entriesOf, type Lookup } from "./dicts.ts";
import { concatenate, elementsOf, fieldOf } from "./operations.ts";
import type { Run } from "./run.ts";
import { type DictCell, joinLists, type ListCell, mergeDicts } from "./state.ts";
import {
  type Abstract,
  type Alternative,
  type Key,
  OtherKey,
  Reference,
  sole,
  union,
} from "./values.ts";

export interface Arguments extends Pick<Lookup, "fallbackText" | "discarded"> {
  readonly args: readonly Abstract[];
  /** A `*args` of unknown length follows `args`. */
  readonly spread?: Abstract;
  readonly named: DictCell;
  readonly clashes: ReadonlySet<Key>;
}

/** These take a function, which must not really be called. */
const TAKE_KEY_FUNCTION = ["max", "min", "sorted"];

export function allValues(run: Run, { args, spread, named }: Arguments): Abstract[] {
  return [
    ...args,
    spread ?? [],
    named.slots.size > 0 || named.rest || named.others ? [run.allocate("dict", named)] : [],
  ];
}

export function callBuiltin(run: Run, callee: Builtin<unknown>, call: Arguments): Abstract {
  const { name } = callee;
  const [first = [], second, third] = call.args;
  if (UNIVERSE.get(name) !== callee) {
    const text = name === "Label" && run.wantsConstants ? run.print(first) : undefined;
    return [
      text ? new Opaque(name, toBytes(`Label(${text})`)) : run.release(...allValues(run, call)),
    ];
  }
  if (name === "fail") {
    run.leave();
    return [];
  }
  if (name === "dict") return [run.allocate("dict", mergeDicts(entriesOf(run, first), call.named))];

  const takesFunction = TAKE_KEY_FUNCTION.includes(name) && second !== undefined;
  const computed = takesFunction ? undefined : computeCall(run, call, [], () => callee);
  if (computed) return computed;
  const only = sole(first);
  const field = sole(second);
  if (name === "type" && only instanceof Reference) return [only.type];
  if (name === "getattr" && typeof field === "string")
    return union(fieldOf(run, first, field), third ?? []);
  if (name === "list" || name === "tuple" || name === "sorted" || name === "reversed") {
    return [run.allocate(name === "tuple" ? name : "list", elementsOf(run, first))];
  }
  return [run.derive(...allValues(run, call))];
}

/** Makes the real call, if the receiver and all the arguments are known. */
function computeCall(
  run: Run,
  call: Arguments,
  receiver: readonly Abstract[],
  calleeOf: (receiver: Value) => Value,
): Abstract | undefined {
  const { args, named, spread } = call;
  if (spread || named.rest || named.others || named.slots.has("key")) return undefined;
  const keys = [...named.slots.keys()].map(String);
  return run.compute([...args, ...named.slots.values(), ...receiver], (real) => {
    const keywords = new Map(keys.map((key, index) => [key, real[args.length + index] ?? null]));
    return callValue(calleeOf(real.at(-1) ?? null), real.slice(0, args.length), keywords);
  });
}

/** Undefined if the receiver is not a string, list or dict. */
export function callMethod(
  run: Run,
  receiver: Alternative,
  name: string,
  call: Arguments,
): Abstract | undefined {
  const dict = run.dictOf(receiver);
  if (dict) return callDictMethod(run, receiver, dict, { ...call, name });
  const list = run.listOf(receiver);
  if (list) return callListMethod(run, receiver, list, name, call.args);
  if (receiver instanceof OtherKey) run.inspectsKeys = true;
  else if (typeof receiver !== "string") return undefined;
  const computed = computeCall(run, call, [[receiver]], (text) => getField(text, name));
  return computed ?? [run.derive([receiver], ...allValues(run, call))];
}

function callListMethod(
  run: Run,
  receiver: Alternative,
  list: ListCell,
  name: string,
  args: readonly Abstract[],
): Abstract {
  const last = args.at(-1) ?? [];
  if (name === "index") return [run.derive([receiver], last)];
  const grows = name === "append" || name === "extend";
  const added = name === "extend" ? elementsOf(run, last) : { items: [{ value: last }] };
  if (receiver instanceof Reference) {
    if (grows) extendList(run, receiver, added);
    else run.store(receiver, joinLists(list, name === "insert" ? added : list));
  }
  return name === "pop" ? union(list.items.flatMap(({ value }) => value)) : [null];
}

export function extendList(run: Run, reference: Reference, added: ListCell): void {
  const items = added.items.map((item) =>
    item.when === undefined ? { ...item, when: run.when } : item,
  );
  run.store(reference, concatenate(run.listOf(reference) ?? { items: [] }, { ...added, items }));
}
