/** Building and changing dicts, which is how a wrapper fixes and passes on its keywords. */
import { Unknown } from "../../starlark/index.ts";
import {
  type DictCell,
  EMPTY_DICT,
  type Item,
  joinDicts,
  type ListCell,
  mayBeAbsent,
  slotOf,
  withSlot,
} from "./cells.ts";
import type { Run } from "./run.ts";
import { dependsOn, derive } from "./sources.ts";
import {
  ABSENT,
  type Abstract,
  type Alternative,
  ANYTHING,
  Given,
  isKey,
  isKeyword,
  type Key,
  mayBeKeyword,
  OTHER_VALUE,
  OtherKey,
  REST,
  Reference,
  sole,
  union,
  withoutAbsent,
} from "./values.ts";

/** The entries that a value gives to `**value`, `dict(value)` or `update(value)`. */
export function entriesOf(run: Run, value: Abstract): DictCell {
  const cells = value
    .filter((alternative) => alternative !== null)
    .map((alternative) => entriesOfOne(run, alternative));
  return cells.length > 0 ? cells.reduce(joinDicts) : EMPTY_DICT;
}

function entriesOfOne(run: Run, source: Alternative): DictCell {
  const list = run.listOf(source);
  const dict = list ? fromPairs(run, list) : run.dictOf(source);
  if (dict) return dict;

  // Nothing is known of the keys. If it was made from the caller's keywords, it may hold any.
  const derived = derive(run, [source]);
  const others = [source instanceof Unknown ? source : derived];
  return { ...EMPTY_DICT, others, vague: derived.from.has(REST) };
}

function fromPairs(run: Run, list: ListCell): DictCell | undefined {
  let dict = EMPTY_DICT;
  for (const item of list.items) {
    const pair = run.listOf(sole(item.value) ?? null);
    const [key, value] = pair?.items ?? [];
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
    if (!(alternative instanceof Reference)) continue;
    const dict = run.dictOf(alternative);
    if (dict) run.store(alternative, change(dict));
  }
}

/** Runs `dicts[key] = value`. */
export function setEntry(run: Run, dicts: Abstract, key: Abstract, value: Abstract): void {
  changeDicts(run, dicts, (dict) => withEntry(run, dict, key, value));
}

/** The dict after `dict[keys] = value`, which happens only `when` that keyword is given, if any. */
export function withEntry(
  run: Run,
  dict: DictCell,
  keys: Abstract,
  value: Abstract,
  when = run.when,
): DictCell {
  const key = sole(keys);
  if (typeof key === "string" && convertsKeyword(run, dict, key, value)) {
    return withSlot(dict, key, [new Given(key, true, true)]);
  }
  if (isKey(key)) {
    // If the caller leaves the keyword out, its round does not run, and the old value stays.
    const old = when === key ? withoutAbsent(slotOf(dict, key)) : [];
    const kept = old.filter((alternative) => !isKeyword(alternative));
    return withSlot(dict, key, union(value, kept));
  }
  if (key instanceof OtherKey) return withOtherKeywords(run, dict, key);

  if (keys.length > 0 && keys.every(isKey)) {
    let result = dict;
    for (const one of keys) result = withSlot(result, one, union(slotOf(result, one), value));
    return result;
  }

  const vague = dict.vague || dependsOn(run, REST, keys, value);
  return { ...dict, others: union(dict.others ?? [], value), vague };
}

/** After `if "a" in kwargs: kwargs["a"] += "!"`, the key is still there just if it was given. */
function convertsKeyword(run: Run, dict: DictCell, key: string, value: Abstract): boolean {
  return (
    run.state.facts.has(`given ${key}`) &&
    mayBeKeyword(slotOf(dict, key), key) &&
    dependsOn(run, key, value)
  );
}

/** In `for key in kwargs: copy[key] = ...`, one round copies all the keywords that have no slot. */
function withOtherKeywords(run: Run, dict: DictCell, key: OtherKey): DictCell {
  singleOut(run, dict.slots.keys());
  if (dict.rest) return dict;
  const notCopied = key.except.map((name): [Key, Abstract] => [name, [ABSENT]]);
  return { ...dict, slots: new Map([...notCopied, ...dict.slots]), rest: true };
}

/** The dict without this key, or without any one of its keys if that cannot be told. */
export function withoutEntry(dict: DictCell, key: Alternative | undefined): DictCell {
  if (isKey(key)) return withSlot(dict, key, [ABSENT]);
  if (key instanceof OtherKey) return { ...dict, rest: false };

  const slots = new Map<Key, Abstract>();
  for (const [name, slot] of dict.slots) slots.set(name, union(slot, [ABSENT]));
  return { ...dict, slots, vague: dict.vague || dict.rest };
}

/** Asks the next pass to give each of these keywords a slot from the start. */
export function singleOut(run: Run, keys: Iterable<Alternative>): void {
  for (const key of keys) {
    if (typeof key === "string") run.singledOut.add(key);
  }
}

/** What the method `keys`, `values` or `items` gives. */
export function viewOf(run: Run, dict: DictCell, method: string): ListCell {
  const items: Item[] = [];
  const add = (key: Alternative, value: Abstract, when: Item["when"]): void => {
    if (method === "items") {
      const pair = run.allocate("tuple", { items: [{ value: [key] }, { value }] });
      items.push({ value: [pair], when });
    } else {
      items.push({ value: method === "keys" ? [key] : value, when });
    }
  };

  for (const [key, slot] of dict.slots) {
    if (sole(slot) === ABSENT) continue;
    add(key, withoutAbsent(slot), mayBeAbsent(slot) ? key : undefined);
  }
  if (dict.rest) {
    const otherKey = new OtherKey([...dict.slots.keys()]);
    add(otherKey, [OTHER_VALUE], otherKey);
  }
  if (dict.others || dict.vague) {
    add(dict.vague ? OTHER_VALUE : ANYTHING, dict.others ?? [OTHER_VALUE], null);
  }
  return { items };
}
