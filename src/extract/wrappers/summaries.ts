/**
 * Reuses what a function did with the same arguments.
 *
 * In a chain of wrappers in which each calls the next on both sides of an `if`, following every
 * call doubles the work at each level. But a function that gets no list, dict or closure of its
 * caller's cannot change the caller's cells. (`**kwargs` is a copy, so it does not count.) Such a
 * call is followed once, in a run of its own, and that run's record is added to every run that
 * makes it.
 */
import { remembered } from "../../base/memo.ts";
import { isObject, type StarlarkFunction, type StarlarkObject } from "../../starlark/index.ts";
import type { Arguments } from "./arguments.ts";
import { type Event, type Fact, NO_OTHER_KEYWORDS } from "./events.ts";
import { Run } from "./run.ts";
import { ABSENT, type Abstract, type Alternative, Derived, Given, Symbolic } from "./values.ts";

/** Up to this effort, a function can as well be followed again. */
const CHEAP_EFFORT = 200;

export interface Summary {
  /** The finished run of the function alone. */
  readonly run: Run;
  /** Undefined if the result lives in that run's cells, which no other run can share. */
  readonly result: Abstract | undefined;
}

/** Follows a call by way of its summary. Undefined if it has to be followed in place. */
export function callBySummary(
  run: Run,
  fn: StarlarkFunction,
  call: Arguments,
  runBody: (run: Run) => Abstract,
): Abstract | undefined {
  // In the round for one keyword, all that the function stores would hold only for that keyword.
  const key = run.when === undefined ? keyOf(run, call) : undefined;
  if (key === undefined) return undefined;

  const summaries = remembered(run.context.summaries, fn, () => new Map<string, Summary>());
  const summary = remembered(summaries, key, () => summarize(run, runBody));

  // An event that two paths share keeps only the companions that both have. While it is cheap,
  // each path gets events of its own.
  const isCheap = summary.run.effort < CHEAP_EFFORT;
  if (isCheap && [...summary.run.calls].some((event) => run.calls.has(event))) return undefined;

  const result = call.discarded ? [null] : summary.result;
  if (result) absorb(run, summary.run);
  return result;
}

function summarize(caller: Run, runBody: (run: Run) => Abstract): Summary {
  const run = new Run(caller.context, caller.wantsConstants, caller.active);
  for (const fact of givenKeywords(caller)) run.state.facts.add(fact);

  try {
    const result = runBody(run);
    return { run, result: result.every(isShareable) ? result : undefined };
  } catch (error) {
    // The rules that were found before the budget ran out are still worth naming.
    for (const call of run.calls) caller.calls.add(call);
    throw error;
  }
}

/** Of the facts, only these change how a function is followed. */
function givenKeywords({ state }: Run): Fact[] {
  return [...state.facts].filter((fact) => typeof fact === "string" && fact.startsWith("given "));
}

/** Whether this means the same in every run. */
function isShareable(alternative: Alternative): boolean {
  if (!(alternative instanceof Symbolic)) return true;
  return alternative === ABSENT || alternative instanceof Given || alternative instanceof Derived;
}

/**
 * A text that is equal for calls that must do the same. Undefined if an argument is not shareable.
 */
function keyOf(run: Run, { args, spread, named }: Arguments): string | undefined {
  const values = [...args, spread ?? [], named.others ?? [], ...named.slots.values()];
  run.spend(values.length + (run.state.facts.size >> 3));
  if (!values.every((value) => value.every(isShareable))) return undefined;

  return JSON.stringify([
    run.wantsConstants,
    givenKeywords(run),
    [named.rest, named.vague, named.others !== undefined, spread !== undefined].map(Boolean),
    [...named.slots.keys()],
    values.map((value) => value.map(partOfKey)),
  ]);
}

const objectNumbers = new WeakMap<StarlarkObject, number>();
let objectCount = 0;

function partOfKey(alternative: Alternative): unknown {
  if (alternative instanceof Given) return alternative;
  if (alternative instanceof Derived) return [[...alternative.from].sort(), alternative.test];
  if (alternative instanceof Symbolic) return { absent: true };
  if (typeof alternative === "bigint") return { int: String(alternative) };
  if (!isObject(alternative)) return alternative;

  if (!objectNumbers.has(alternative)) objectNumbers.set(alternative, objectCount++);
  return { object: objectNumbers.get(alternative) };
}

/** Makes it so that all that happened in `inner` has happened at this point of `run`. */
function absorb(run: Run, inner: Run): void {
  run.spend(inner.calls.size + inner.reads.size);
  run.effort += inner.effort;
  run.leaked ||= inner.leaked;
  run.inspectsKeys ||= inner.inspectsKeys;
  run.lostCallee ||= inner.lostCallee;
  if (inner.ruleCalls > 0) run.ruleCalls++;
  for (const unknown of inner.guesses) run.guesses.add(unknown);
  for (const keyword of inner.singledOut) run.singledOut.add(keyword);
  for (const call of inner.calls) run.calls.add(call);
  for (const read of inner.reads) run.reads.add(read);

  absorbCompanions(run, inner);
  if (inner.state.dead) run.leave();
  else for (const fact of inner.state.facts) absorbFact(run, fact);
}

/** An inner event's companions are those that it has inside, and all that holds before the call. */
function absorbCompanions(run: Run, inner: Run): void {
  const { facts } = run.state;
  const unions = new Map<ReadonlySet<Fact>, ReadonlySet<Fact>>();
  const narrow = (event: Event, inside: ReadonlySet<Fact>): void => {
    const all = remembered(unions, inside, () => {
      run.spend((facts.size + inside.size) >> 3);
      return new Set([...facts, ...inside]);
    });
    run.spend((run.companions.of(event)?.size ?? 0) >> 3);
    run.companions.narrow(event, all);
  };

  for (const event of [...inner.calls, ...inner.reads]) {
    if (facts.has(event)) continue;
    if (inner.state.facts.has(event)) {
      // It becomes a fact, so it has companions only if it also happened on an earlier path.
      if (run.companions.of(event)) narrow(event, inner.state.facts);
    } else {
      const inside = inner.companions.of(event);
      if (inside) narrow(event, inside);
    }
  }
}

function absorbFact({ state }: Run, fact: Fact): void {
  if (fact === NO_OTHER_KEYWORDS) {
    state.excludeRest();
  } else if (typeof fact === "string" && fact.startsWith("missing ")) {
    state.exclude(fact.slice("missing ".length));
  } else {
    state.facts.add(fact);
  }
}
