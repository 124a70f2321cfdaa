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
import { type Arguments, allValues } from "./arguments.ts";
import { mergeDicts } from "./cells.ts";
import { entriesOf } from "./dicts.ts";
import { callListMethod } from "./lists.ts";
import { callDictMethod } from "./lookups.ts";
import { elementsOf, fieldOf } from "./operations.ts";
import { compute, textOf } from "./real-values.ts";
import type { Run } from "./run.ts";
import { derive, release } from "./sources.ts";
import { type Abstract, type Alternative, OtherKey, Reference, sole, union } from "./values.ts";

/** These may get a function as their second argument, which must not really be called. */
const TAKE_KEY_FUNCTION = ["max", "min", "sorted"];

export function callBuiltin(run: Run, callee: Builtin<unknown>, call: Arguments): Abstract {
  const { name } = callee;
  if (UNIVERSE.get(name) !== callee) return callBazelBuiltin(run, name, call);

  if (name === "fail") {
    run.leave();
    return [];
  }
  if (name === "dict") {
    const entries = entriesOf(run, call.args[0] ?? []);
    return [run.allocate("dict", mergeDicts(entries, call.named))];
  }

  const mayTakeFunction = TAKE_KEY_FUNCTION.includes(name) && call.args.length > 1;
  const computed = mayTakeFunction ? undefined : computeCall(run, call, () => callee);
  return computed ?? callOnSymbols(run, name, call.args) ?? [derive(run, ...allValues(run, call))];
}

/**
 * Bazel's functions need a file that is loading, so none is called. A label is shown as written.
 */
function callBazelBuiltin(run: Run, name: string, call: Arguments): Abstract {
  const isDefaultLabel = name === "Label" && run.wantsConstants;
  const text = isDefaultLabel ? textOf(run, call.args[0] ?? []) : undefined;
  if (text) return [new Opaque(name, toBytes(`Label(${text})`))];
  return [release(run, ...allValues(run, call))];
}

/** The functions whose result can be told although their arguments are not wholly known. */
function callOnSymbols(run: Run, name: string, args: readonly Abstract[]): Abstract | undefined {
  const [first = [], second, third] = args;
  switch (name) {
    case "type": {
      const only = sole(first);
      return only instanceof Reference ? [only.type] : undefined;
    }
    case "getattr": {
      const field = sole(second);
      if (typeof field !== "string") return undefined;
      return union(fieldOf(run, first, field), third ?? []);
    }
    case "tuple":
      return [run.allocate("tuple", elementsOf(run, first))];
    case "list":
    case "sorted":
    case "reversed":
      return [run.allocate("list", elementsOf(run, first))];
    default:
      return undefined;
  }
}

/** Makes the real call, if all the arguments are known. */
function computeCall(run: Run, call: Arguments, findCallee: () => Value): Abstract | undefined {
  const { args, named, spread } = call;
  if (spread || named.rest || named.others || named.slots.has("key")) return undefined;

  const keys = [...named.slots.keys()].map(String);
  return compute(run, [...args, ...named.slots.values()], (real) => {
    const positional = real.slice(0, args.length);
    const keywords = new Map(keys.map((key, index) => [key, real[args.length + index] ?? null]));
    return callValue(findCallee(), positional, keywords);
  });
}

/** Calls a method of a dict, list or string. Undefined if the receiver is none of these. */
export function callMethod(
  run: Run,
  receiver: Alternative,
  name: string,
  call: Arguments,
): Abstract | undefined {
  const dict = run.dictOf(receiver);
  if (dict) return callDictMethod(run, receiver, dict, name, call);
  const list = run.listOf(receiver);
  if (list) return callListMethod(run, receiver, list, name, call.args);

  if (receiver instanceof OtherKey) {
    // As in `key.startswith("test_")`.
    run.inspectsKeys = true;
  } else if (typeof receiver === "string") {
    const computed = computeCall(run, call, () => getField(receiver, name));
    if (computed) return computed;
  } else {
    return undefined;
  }
  return [derive(run, [receiver], ...allValues(run, call))];
}
