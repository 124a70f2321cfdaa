/** What holds at one point of the code, over all the paths that lead there. */
import { type Cell, isDictCell, joinCells, slotOf, withSlot } from "./cells.ts";
import { type Event, type Fact, NO_OTHER_KEYWORDS } from "./events.ts";
import { ABSENT, isKeyword, mayBeKeyword, type Reference } from "./values.ts";

export class State {
  /** No path leads here. */
  dead = false;

  constructor(
    readonly cells = new Map<Reference, Cell>(),
    /** Those that hold on every path. */
    readonly facts = new Set<Fact>(),
  ) {}

  fork(): State {
    const copy = new State(new Map(this.cells), new Set(this.facts));
    copy.dead = this.dead;
    return copy;
  }

  /** Learns that the caller has not given this keyword, and so takes it out of every dict. */
  exclude(keyword: string): void {
    this.facts.add(`missing ${keyword}`);
    for (const [reference, cell] of this.cells) {
      if (!isDictCell(cell)) continue;
      const slot = slotOf(cell, keyword);
      if (!mayBeKeyword(slot, keyword)) continue;

      const remaining = slot.filter((alternative) => !isKeyword(alternative, keyword));
      const newSlot = remaining.length > 0 ? remaining : [ABSENT];
      this.cells.set(reference, withSlot(cell, keyword, newSlot));
    }
  }

  /** Learns that the caller has given no keywords but those with a slot. */
  excludeRest(): void {
    this.facts.add(NO_OTHER_KEYWORDS);
    for (const [reference, cell] of this.cells) {
      if (isDictCell(cell) && cell.rest) this.cells.set(reference, { ...cell, rest: false });
    }
  }
}

/**
 * For each event that happens on some paths only, the facts that all those paths have in common.
 * After `if flag: a(); b()`, neither call is a fact, but each is still a companion of the other.
 */
export class Companions {
  private readonly byEvent = new Map<Event, ReadonlySet<Fact>>();

  /** Undefined if the event's paths have never met others. */
  of(event: Event): ReadonlySet<Fact> | undefined {
    return this.byEvent.get(event);
  }

  /** Learns that the event also happens on a path with just these facts. */
  narrow(event: Event, facts: ReadonlySet<Fact>): void {
    const earlier = this.byEvent.get(event);
    const common = earlier ? new Set([...earlier].filter((fact) => facts.has(fact))) : facts;
    this.byEvent.set(event, common);
  }
}

/** The state where two paths meet. It is made by changing `a`, which must not be used again. */
export function joinStates(a: State, b: State, companions: Companions): State {
  if (a.dead) return b;
  if (b.dead) return a;

  for (const [reference, cell] of b.cells) {
    const own = a.cells.get(reference);
    if (own !== cell) a.cells.set(reference, own ? joinCells(own, cell) : cell);
  }

  noteCompanions(a, b, companions);
  noteCompanions(b, a, companions);
  for (const fact of a.facts) {
    if (!b.facts.has(fact)) a.facts.delete(fact);
  }
  return a;
}

/** Notes the companions of the events that happened in `state` and not in `other`. */
function noteCompanions(state: State, other: State, companions: Companions): void {
  let snapshot: ReadonlySet<Fact> | undefined;
  for (const fact of state.facts) {
    if (typeof fact === "string" || other.facts.has(fact)) continue;
    snapshot ??= new Set(state.facts);
    companions.narrow(fact, snapshot);
  }
}
