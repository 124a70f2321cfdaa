/** Looking into dicts and calling their methods, which is how a wrapper reads its keywords. */
import { Struct } from "../../bazel/values/struct.ts";
import { Callable, Dict, List, Tuple, Unknown, type Value } from "../../starlark/index.ts";
import { type Arguments, fallbackOf } from "./arguments.ts";
import { type DictCell, EMPTY_DICT, mayBeAbsent, mergeDicts, slotOf } from "./cells.ts";
import { changeDicts, entriesOf, singleOut, viewOf, withEntry, withoutEntry } from "./dicts.ts";
import type { Run } from "./run.ts";
import { derive, release } from "./sources.ts";
import {
  ABSENT,
  type Abstract,
  type Alternative,
  ANYTHING,
  Derived,
  isKey,
  isKnown,
  mayBeKeyword,
  OTHER_VALUE,
  OtherKey,
  optionalKeyword,
  sole,
  union,
  withoutAbsent,
} from "./values.ts";

/** How a key is looked up. */
export interface Lookup {
  /** The result if the key is absent. Without one, the key must be there. */
  readonly fallback?: Abstract;
  /** The fallback as Starlark text. */
  readonly fallbackText?: () => string | undefined;
  readonly pops?: boolean;
  /** The result is thrown away, so the keyword has no effect. */
  readonly discarded?: boolean;
}

/** Looks `keys` up in `dict`, which is the contents of `receiver`. */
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
  if (!isKey(key)) return union(anyValue(run, receiver, dict, keys), how.fallback ?? []);

  const slot = slotOf(dict, key);
  if (typeof key === "string" && mayBeKeyword(slot, key)) noteRead(run, key, slot, how);

  const fallback = mayBeAbsent(slot) ? how.fallback : undefined;
  const value = union(withoutAbsent(slot), fallback ?? []);
  return value.length > 0 ? value : [ANYTHING];
}

function noteRead(run: Run, keyword: string, slot: Abstract, how: Lookup): void {
  const hasFallback = how.fallback !== undefined;
  if (!how.discarded) {
    run.record({ keyword, pops: Boolean(how.pops), hasFallback, fallback: how.fallbackText?.() });
  }
  // The code after `kwargs["a"]` runs only if `a` is given.
  if (!hasFallback && keywordOrAbsent(slot)) run.state.facts.add(`given ${keyword}`);
}

function keywordOrAbsent(slot: Abstract): string | undefined {
  return optionalKeyword(slot, (other) => other === ABSENT);
}

/** What may be under a key that cannot be told. */
function anyValue(run: Run, receiver: Alternative, dict: DictCell, keys: Abstract): Abstract {
  const values = withoutAbsent([...dict.slots.values()].flat());

  // Rules matter, as in `RULES[kind](**kwargs)`. A table of data is not worth following.
  const relevant = values.filter((value) => !isKnown(value) || mayHoldRule(run, value));
  const isAll =
    !dict.rest && !dict.others && values.length > 0 && relevant.length === values.length;
  return isAll ? relevant : [...relevant, release(run, [receiver], keys)];
}

/** Whether the value, or one of its own elements or fields, may be something to call. */
function mayHoldRule(run: Run, value: Value): boolean {
  return [value, ...partsOf(value)].some((part) => {
    run.spend(1);
    return part instanceof Callable || part instanceof Unknown;
  });
}

function partsOf(value: Value): readonly Value[] {
  if (value instanceof Struct) return [...value.fields.values()];
  if (value instanceof Dict) return value.values();
  return value instanceof List || value instanceof Tuple ? value.items : [];
}

/** The value of `keys in dict`. */
export function hasKey(run: Run, dict: DictCell, keys: Abstract): Abstract {
  const key = sole(keys);
  if (key instanceof OtherKey) {
    singleOut(run, dict.slots.keys());
    if (!dict.others) return [Boolean(dict.rest)];
  }
  if (!isKey(key)) return [derive(run, keys)];

  const slot = slotOf(dict, key);
  if (sole(slot) === ABSENT) return [false];
  if (!mayBeAbsent(slot)) return [true];

  const keyword = keywordOrAbsent(slot);
  if (keyword !== key) return [ANYTHING];
  return [new Derived(new Set([keyword]), { keyword, ifGiven: true })];
}

/** Calls a method of `dict`, which is the contents of `receiver`. */
export function callDictMethod(
  run: Run,
  receiver: Alternative,
  dict: DictCell,
  name: string,
  call: Arguments,
): Abstract {
  // Of these methods, only `update` takes its named arguments for entries.
  const namedKey = name === "update" ? undefined : call.named.slots.get("key");
  const first = call.args[0] ?? namedKey ?? [null];
  const fallback = fallbackOf(call.args, call.named.slots);
  const { fallbackText, discarded } = call;
  const read = (how: Lookup): Abstract => {
    return lookUp(run, receiver, dict, first, { fallbackText, discarded, ...how });
  };
  const replaceBy = (changed: DictCell): void => changeDicts(run, [receiver], () => changed);

  switch (name) {
    case "get":
      return read({ fallback: fallback ?? [null] });
    case "pop":
      return read({ fallback, pops: true });
    case "setdefault": {
      const value = read({ fallback: fallback ?? [null] });
      replaceBy(withEntry(run, dict, first, value));
      return value;
    }
    case "update":
      replaceBy(mergeDicts(mergeDicts(dict, entriesOf(run, first)), call.named));
      return [null];
    case "clear":
      replaceBy(EMPTY_DICT);
      return [null];
    case "popitem":
      replaceBy(withoutEntry(dict, undefined));
      return [derive(run, [receiver])];
    default:
      return [run.allocate("list", viewOf(run, dict, name))];
  }
}
