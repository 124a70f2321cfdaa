/**
 * What a long run leaves out in order to reach its end.
 *
 * A macro may hand three hundred options, one by one, to a helper that never sees `**kwargs`. Such
 * calls are skipped. What they return or may change is marked as `NOT_FOLLOWED`, so that the page
 * can say so if it turns out to matter after all.
 */
import { type Arguments, allValues } from "./arguments.ts";
import { anyElement } from "./cells.ts";
import type { Run } from "./run.ts";
import { contentsOf, derive, release } from "./sources.ts";
import {
  ABSENT,
  type Abstract,
  type Alternative,
  Closure,
  Derived,
  isKeyword,
  isPlainData,
  type Key,
  NOT_FOLLOWED,
  OtherKey,
  Reference,
  Symbolic,
  sole,
  union,
} from "./values.ts";

/** After this much effort, a function that gets nothing of the caller's is no longer followed. */
const EFFORT_FOR_UNRELATED_CALLS = 2000;

/** After this much, neither is one that gets only the wrapper's named parameters. */
const EFFORT_FOR_CALLS_WITHOUT_KEYWORDS = 30_000;

/** Nor is a call such as `TABLE[key](x)`, if it may be one of more functions than this. */
const MOST_CALLEES = 24;

const UNFOLLOWED = new Derived(new Set([NOT_FOLLOWED]));

/** The result of a call that is not worth following. Undefined if it is. */
export function skipCall(run: Run, call: Arguments, calleeCount: number): Abstract | undefined {
  const mustSave = calleeCount > MOST_CALLEES || run.context.budget.isStrained;
  if (!mustSave && (run.effort <= EFFORT_FOR_UNRELATED_CALLS || maySpellKey(call)))
    return undefined;

  const values = allValues(run, call);
  const contents = contentsOf(run, values);
  if (contents.some((symbol) => mayTouchKeywords(run, symbol))) return undefined;

  const isUnrelated = derive(run, ...values, [UNFOLLOWED]).from.size === 1;
  const isLong = run.effort > EFFORT_FOR_CALLS_WITHOUT_KEYWORDS;
  if (!mustSave && !isUnrelated && !isLong) return undefined;

  // The arguments may still hold an untold part of the keywords.
  const result = release(run, ...values, [UNFOLLOWED]);
  blur(run, contents, result);
  return [result];
}

/**
 * A function of nothing but known strings may give a key, as in `kwargs.pop(_key_for(language))`.
 */
function maySpellKey({ args, named }: Arguments): boolean {
  const values = [...args, ...named.slots.values()];
  return values.length > 0 && values.every((value) => typeof sole(value) === "string");
}

/** Whether a function that gets this could change what the page says of some keyword. */
function mayTouchKeywords(run: Run, symbol: Symbolic): boolean {
  // A closure may have the wrapper's `kwargs` among its variables.
  if (symbol instanceof Closure || symbol instanceof OtherKey) return true;
  return isKeyword(symbol) || Boolean(run.dictOf(symbol)?.rest);
}

/** Lets each of these lists and dicts gain anything that is made from `added`. */
function blur(run: Run, contents: readonly Symbolic[], added: Derived): void {
  for (const symbol of contents) {
    if (!(symbol instanceof Reference) || symbol.type === "tuple") continue;
    const list = run.listOf(symbol);
    if (list) {
      // `added` stands for the symbols in the list too, so the list need not grow with each call.
      const known = anyElement(list).filter((element) => !(element instanceof Symbolic));
      run.store(symbol, { items: [{ value: [...known, added] }], inexact: true });
    }
    const dict = run.dictOf(symbol);
    if (dict) run.store(symbol, { ...dict, others: union(dict.others ?? [], [added]) });
  }
}

/**
 * The arguments without their strings, numbers and lists. In a chain of wrappers that each add a
 * tag of their own, no two calls would otherwise be alike, and no summary could be reused.
 */
export function withoutData(run: Run, call: Arguments): Arguments {
  const forgetData = (value: Abstract): Abstract => {
    return union(value.map((alternative) => forget(run, alternative)));
  };
  const slots = new Map<Key, Abstract>();
  for (const [key, slot] of call.named.slots) slots.set(key, forgetData(slot));
  return { ...call, args: call.args.map(forgetData), named: { ...call.named, slots } };
}

function forget(run: Run, alternative: Alternative): Alternative {
  if (alternative === ABSENT || alternative === null) return alternative;
  if (isPlainData(alternative)) return UNFOLLOWED;
  if (!(alternative instanceof Reference)) return alternative;

  const contents = contentsOf(run, [[alternative]]);
  if (contents.some((symbol) => mayTouchKeywords(run, symbol))) return alternative;
  const derived = derive(run, [alternative], [UNFOLLOWED]);
  blur(run, contents, derived);
  return derived;
}
