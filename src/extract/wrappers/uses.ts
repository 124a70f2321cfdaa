/** Finds what becomes of one keyword: who reads it, and which attributes it reaches. */
import type { CallEvent, Event, ReadEvent } from "./events.ts";
import type { Run } from "./run.ts";
import { type Flow, type ForwardTarget, rejects } from "./targets.ts";

/** All that is known of a wrapper once its body has been followed. */
export interface Findings {
  readonly run: Run;
  readonly targets: readonly ForwardTarget[];
  /** By the name of the caller's argument. */
  readonly flows: ReadonlyMap<string, readonly Flow[]>;
  /** The targets of the call that gives no optional argument. */
  readonly plainTargets: () => readonly ForwardTarget[];
  /** Some pass has met a limit. */
  stopped: boolean;
}

/** How a keyword is used in the calls that do not fail when it is given. */
export interface Uses {
  readonly keyword: string;
  /** The attributes that take it under its own name. */
  readonly takers: readonly Flow[];
  /** The attributes that take it under another. */
  readonly renamed: readonly Flow[];
  readonly reads: readonly ReadEvent[];
}

export function usesOf({ run, targets, flows }: Findings, keyword: string): Uses {
  const objectors = targets.filter((target) => rejects(target, keyword)).map(({ call }) => call);

  const reads = [...run.reads].filter((read) => {
    if (read.keyword !== keyword) return false;
    // A keyword that is only looked at still goes on to the call that rejects it.
    if (!read.pops && objectors.length > 0) return false;
    return canHappenWith(run, read, keyword, objectors);
  });

  const reached = (flows.get(keyword) ?? []).filter(({ target }) => {
    return canHappenWith(run, target.call, keyword, objectors);
  });
  const takers = reached.filter(({ attribute }) => attribute.name === keyword);
  const renamed = reached.filter(({ attribute }) => attribute.name !== keyword);
  if (reads.length > 0 && takers.length === 0) takers.push(...chosenByKeyword(targets, keyword));
  return { keyword, reads, takers, renamed };
}

/** Whether the event can be part of a call that gives the keyword and meets no objector. */
function canHappenWith(
  run: Run,
  event: Event,
  keyword: string,
  objectors: readonly CallEvent[],
): boolean {
  const always = run.state.facts;
  const companions = run.companions.of(event);
  if (always.has(`missing ${keyword}`) || companions?.has(`missing ${keyword}`)) return false;
  if (objectors.some((objector) => companions?.has(objector))) return false;

  // After a `pop` on some paths, later calls get the keyword only on the others.
  const isReadOnSomePaths = "keyword" in event && companions !== undefined;
  return isReadOnSomePaths || !objectors.some((objector) => always.has(objector));
}

/** The wrapper reads a keyword, and by it chooses among values for the attribute of that name. */
function chosenByKeyword(targets: readonly ForwardTarget[], keyword: string): Flow[] {
  const flows: Flow[] = [];
  for (const target of targets) {
    const attribute = target.attributes.get(keyword);
    const value = target.call.named.slots.get(keyword) ?? [];
    if (attribute && value.length > 1) flows.push({ target, attribute, value, exact: false });
  }
  return flows;
}
