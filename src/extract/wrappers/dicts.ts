/** Dict operations, which is where a wrapper takes, fixes and passes on its keywords. */
import { Struct } from "../../bazel/values/struct.ts";
import { Callable, Dict, List, Tuple, Unknown, type Value } from "../../starlark/index.ts";
import type { Run } from "./run.ts";
import {
  type DictCell,
  EMPTY_DICT,
  type Item,
  joinDicts,
  type ListCell,
  mayBeAbsent,
  mergeDicts,
  slotOf,
  withSlot,
} from "./state.ts";
import {
  ABSENT,
  type Abstract,
  type Alternative,
  ANYTHING,
  Derived,
  Given,
  isKey,
  isKeyword,
  isKnown,
  OTHER_VALUE,
  OtherKey,
  optionalKeyword,
  REST,
  Reference,
  sole,
  union,
  withoutAbsent,
} from "./values.ts";

/** How a key is looked up. Without a `fallback`, it must be there. */
export interface Lookup {
  readonly fallback?: Abstract;
  /** The fallback as Starlark text. */
  readonly fallbackText?: () => string | undefined;
  readonly pops?: boolean;
  /** The result is thrown away, so the keyword has no effect. */
  readonly discarded?: boolean;
}

/** The entries that a value gives to `**value`, `dict(value)` or `update(value)`. */
export function entriesOf(run: Run, value: Abstract): DictCell {
  const cells = value
    .filter((alternative) => alternative !== null)
    .map((alternative): DictCell => {
      const list = run.listOf(alternative);
      const cell = run.dictOf(alternative) ?? (list && fromPairs(run, list));
      if (cell) return cell;
      const derived = run.derive([alternative]);
      const others = [alternative instanceof Unknown ? alternative : derived];
      return { ...EMPTY_DICT, others, vague: derived.from.has(REST) };
    });
  return cells.length > 0 ? cells.reduce(joinDicts) : EMPTY_DICT;
}

function fromPairs(run: Run, list: ListCell): DictCell | undefined {
  let dict = EMPTY_DICT;
  for (const item of list.items) {
    const [key, value] = run.listOf(sole(item.value) ?? null)?.items ?? [];
    if (!key || !value || list.inexact) return undefined;
    run.spend(dict.slots.size >> 2);
    dict = withEntry(run, dict, key.value, value.value, item.when);
  }
  return dict;
}

/** Changes each dict of the wrapper's own that `receiver` may be. Real dicts are never touched. */
export function changeDicts(
  run: Run,
  receiver: Abstract,
  change: (dict: DictCell) => DictCell,
): void {
  for (const alternative of receiver) {
    const dict = alternative instanceof Reference && run.dictOf(alternative);
    if (dict) run.store(alternative, change(dict));
  }
}

/** `dict[key] = value`, which happens only `when` the caller gives that keyword, if any. */
export function withEntry(
  run: Run,
  dict: DictCell,
  keys: Abstract,
  value: Abstract,
  when = run.when,
): DictCell {
  const key = sole(keys);
  if (
    typeof key === "string" &&
    run.state.facts.has(`given ${key}`) &&
    slotOf(dict, key).some((old) => isKeyword(old, key))
  ) {
    // The key is still there just if the caller gave it.
    if (run.derive(value).from.has(key)) return withSlot(dict, key, [new Given(key, true, true)]);
  }
  if (isKey(key)) {
    const earlier =
      when === key ? withoutAbsent(slotOf(dict, key)).filter((old) => !isKeyword(old)) : [];
    return withSlot(dict, key, union(value, earlier));
  }
  if (key instanceof OtherKey) {
    singleOut(run, dict.slots.keys());
    const skipped = key.except.map((name): [typeof name, Abstract] => [name, [ABSENT]]);
    return dict.rest ? dict : { ...dict, slots: new Map([...skipped, ...dict.slots]), rest: true };
  }
  if (keys.length > 0 && keys.every(isKey)) {
    return keys.reduce(
      (result, one) => withSlot(result, one, union(slotOf(result, one), value)),
      dict,
    );
  }
  const vague = dict.vague || run.derive(keys, value).from.has(REST);
  return { ...dict, others: union(dict.others ?? [], value), vague };
}

export function lookUp(
  run: Run,
  receiver: Alternative,
  dict: DictCell,
  keys: Abstract,
  how: Lookup,
): Abstract {
  const key = sole(keys);
  if (how.pops) changeDicts(run, [receiver], () => withoutEntry(dict, key));
  if (key instanceof OtherKey) {
    singleOut(run, dict.slots.keys());
    return dict.rest ? [OTHER_VALUE] : (how.fallback ?? [ANYTHING]);
  }
  if (!isKey(key)) {
    const values = withoutAbsent([...dict.slots.values()].flat());
    // The values matter if they are rules, as in `RULES[kind](**kwargs)`. Tables of data are not worth following.
    const relevant = values.filter((value) => !isKnown(value) || mayHoldRule(run, value));
    const open = dict.rest || dict.others || relevant.length < values.length || values.length === 0;
    return union(relevant, open ? [run.release([receiver], keys)] : [], how.fallback ?? []);
  }
  const slot = slotOf(dict, key);
  if (typeof key === "string" && slot.some((alternative) => isKeyword(alternative, key))) {
    const read = {
      keyword: key,
      pops: !!how.pops,
      hasFallback: !!how.fallback,
      fallback: how.fallbackText?.(),
    };
    if (!how.discarded) run.record(run.reads, read);
    if (!how.fallback && optionalKeyword(slot, (other) => other === ABSENT))
      run.state.facts.add(`given ${key}`);
  }
  const value = union(withoutAbsent(slot), (mayBeAbsent(slot) && how.fallback) || []);
  return value.length > 0 ? value : [ANYTHING];
}

function mayHoldRule(run: Run, value: Value, depth = 1): boolean {
  run.spend(1);
  if (value instanceof Callable || value instanceof Unknown) return true;
  if (depth === 0) return false;
  const fields =
    value instanceof Struct
      ? value.fieldNames().map((name) => value.field(name) ?? null)
      : undefined;
  const items = value instanceof List || value instanceof Tuple ? value.items : [];
  const parts = fields ?? (value instanceof Dict ? value.values() : items);
  return parts.some((part) => mayHoldRule(run, part, depth - 1));
}

function withoutEntry(dict: DictCell, key: Alternative | undefined): DictCell {
  if (isKey(key)) return withSlot(dict, key, [ABSENT]);
  if (key instanceof OtherKey) return { ...dict, rest: false };
  const slots = new Map([...dict.slots].map(([name, slot]) => [name, union(slot, [ABSENT])]));
  return { ...dict, slots, vague: dict.vague || dict.rest };
}

/** `key in dict` */
export function hasKey(run: Run, dict: DictCell, keys: Abstract): Abstract {
  const key = sole(keys);
  if (key instanceof OtherKey) singleOut(run, dict.slots.keys());
  if (key instanceof OtherKey && !dict.others) return [!!dict.rest];
  if (!isKey(key)) return [run.derive(keys)];
  const slot = slotOf(dict, key);
  if (sole(slot) === ABSENT || !mayBeAbsent(slot)) return [sole(slot) !== ABSENT];
  const keyword = optionalKeyword(slot, (other) => other === ABSENT);
  return [
    keyword === key && typeof key === "string"
      ? new Derived(new Set([key]), { keyword: key, ifGiven: true })
      : ANYTHING,
  ];
}

export function singleOut(run: Run, keys: Iterable<Alternative | undefined>): void {
  for (const key of keys) if (typeof key === "string") run.singledOut.add(key);
}

/** What `keys()`, `values()` or `items()` gives. */
export function viewOf(run: Run, dict: DictCell, view: string): ListCell {
  const item = (key: Abstract, value: Abstract, when?: Item["when"]): Item => {
    if (view !== "items") return { value: view === "keys" ? key : value, when };
    return { value: [run.allocate("tuple", { items: [{ value: key }, { value }] })], when };
  };
  const items = [...dict.slots]
    .filter(([, slot]) => sole(slot) !== ABSENT)
    .map(([key, slot]) => item([key], withoutAbsent(slot), mayBeAbsent(slot) ? key : undefined));
  const otherKey = new OtherKey([...dict.slots.keys()]);
  if (dict.rest) items.push(item([otherKey], [OTHER_VALUE], otherKey));
  if (dict.others || dict.vague)
    items.push(item([dict.vague ? OTHER_VALUE : ANYTHING], dict.others ?? [OTHER_VALUE], null));
  return { items };
}

/** `args` are the positional arguments, and `named` the others. */
export function callDictMethod(
  run: Run,
  receiver: Alternative,
  dict: DictCell,
  call: { name: string; args: readonly Abstract[]; named: DictCell } & Pick<
    Lookup,
    "fallbackText" | "discarded"
  >,
): Abstract {
  const [first = [null], second] = call.args;
  const change = (changed: DictCell): Abstract => {
    changeDicts(run, [receiver], () => changed);
    return [null];
  };
  switch (call.name) {
    case "get":
      return lookUp(run, receiver, dict, first, { ...call, fallback: second ?? [null] });
    case "pop":
      return lookUp(run, receiver, dict, first, { ...call, fallback: second, pops: true });
    case "setdefault": {
      const value = lookUp(run, receiver, dict, first, { ...call, fallback: second ?? [null] });
      change(withEntry(run, dict, first, value));
      return value;
    }
    case "update":
      return change(mergeDicts(mergeDicts(dict, entriesOf(run, first)), call.named));
    case "clear":
      return change(EMPTY_DICT);
    case "popitem":
      change(withoutEntry(dict, undefined));
      return [run.derive([receiver])];
    default:
      return [run.allocate("list", viewOf(run, dict, call.name))];
  }
}
