/** What holds at one point of the code, over all the paths that lead there. Cells never change, so a fork is cheap. */
import {
  ABSENT,
  type Abstract,
  ANYTHING,
  Given,
  isKeyword,
  type Key,
  type OtherKey,
  type Reference,
  union,
  withoutAbsent,
} from "./values.ts";

export interface DictCell {
  readonly slots: ReadonlyMap<Key, Abstract>;
  /** It also has the caller's keywords that have no slot. */
  readonly rest?: boolean;
  /** The values under keys that cannot be told. */
  readonly others?: Abstract;
  /** It has some of the caller's keywords, but there is no telling which. */
  readonly vague?: boolean;
}

export interface Item {
  readonly value: Abstract;
  /** The item is there only if the caller gives this keyword. */
  readonly when?: Key | OtherKey;
}

export interface ListCell {
  readonly items: readonly Item[];
  /** The items are only what the elements may be, in any number and order. */
  readonly inexact?: boolean;
}

export interface FrameCell {
  readonly locals: readonly (Abstract | undefined)[];
}

export type Cell = DictCell | ListCell | FrameCell;

/** Something that a path did. `companions` is what all the paths that do it have in common. */
export interface Event {
  companions?: ReadonlySet<Fact>;
}

/** An event, or that the caller has or has not given a keyword. */
export type Fact = Event | `given ${string}` | `missing ${string}`;

export const EMPTY_DICT: DictCell = { slots: new Map() };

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

  /** Learns that the caller has not given this keyword. */
  exclude(keyword: string): void {
    this.facts.add(`missing ${keyword}`);
    for (const [reference, cell] of this.cells) {
      const slot = "slots" in cell ? slotOf(cell, keyword) : [];
      if (!("slots" in cell) || !slot.some((alternative) => isKeyword(alternative, keyword)))
        continue;
      const remaining = slot.filter((alternative) => !isKeyword(alternative, keyword));
      this.cells.set(
        reference,
        withSlot(cell, keyword, remaining.length > 0 ? remaining : [ABSENT]),
      );
    }
  }

  /** Learns that the caller has given no keywords but those with a slot. */
  excludeRest(): void {
    for (const [reference, cell] of this.cells) {
      if ("slots" in cell && cell.rest) this.cells.set(reference, { ...cell, rest: false });
    }
  }
}

/** Uses up `a`. */
export function joinStates(a: State, b: State): State {
  if (a.dead || b.dead) return a.dead ? b : a;
  b.cells.forEach((cell, reference) => {
    const own = a.cells.get(reference);
    if (own !== cell) a.cells.set(reference, own ? joinCells(own, cell) : cell);
  });
  part(a, b);
  part(b, a);
  for (const fact of a.facts) if (!b.facts.has(fact)) a.facts.delete(fact);
  return a;
}

/** Notes the companions of the events that happened in `state` and not in `other`. */
function part(state: State, other: State): void {
  let facts: ReadonlySet<Fact> | undefined;
  for (const event of state.facts) {
    if (typeof event === "string" || other.facts.has(event)) continue;
    facts ??= new Set(state.facts);
    event.companions = event.companions
      ? new Set([...event.companions].filter((one) => facts?.has(one)))
      : facts;
  }
}

function joinCells(a: Cell, b: Cell): Cell {
  if ("slots" in a && "slots" in b) return joinDicts(a, b);
  if ("items" in a && "items" in b) return joinLists(a, b);
  if (!("locals" in a && "locals" in b)) return a;
  return {
    locals: a.locals.map((value, slot) =>
      value && b.locals[slot] ? union(value, b.locals[slot]) : (value ?? b.locals[slot]),
    ),
  };
}

export function joinLists(a: ListCell, b: ListCell): ListCell {
  return {
    items: [{ value: union(...[...a.items, ...b.items].map(({ value }) => value)) }],
    inexact: true,
  };
}

export function joinDicts(a: DictCell, b: DictCell): DictCell {
  return combine(a, b, (left, right) => union(left, right));
}

/** `a | b` */
export function mergeDicts(a: DictCell, b: DictCell): DictCell {
  return combine(a, b, (left, right) => {
    if (right.includes(ABSENT)) return union(withoutAbsent(right), left);
    return mayBeAbsent(right) ? union(right, left) : right;
  });
}

function combine(
  a: DictCell,
  b: DictCell,
  choose: (left: Abstract, right: Abstract) => Abstract,
): DictCell {
  const slots = new Map<Key, Abstract>();
  for (const key of [...a.slots.keys(), ...b.slots.keys()]) {
    if (!slots.has(key)) slots.set(key, choose(slotOf(a, key), slotOf(b, key)));
  }
  const others = a.others && b.others ? union(a.others, b.others) : (a.others ?? b.others);
  return { slots, others, rest: a.rest || b.rest, vague: a.vague || b.vague };
}

export function slotOf(dict: DictCell, key: Key): Abstract {
  return (
    dict.slots.get(key) ?? [
      ...(dict.rest && typeof key === "string" ? [new Given(key, true)] : []),
      ...(dict.others ? [ANYTHING] : []),
      ABSENT,
    ]
  );
}

export function withSlot(dict: DictCell, key: Key, slot: Abstract): DictCell {
  return { ...dict, slots: new Map(dict.slots).set(key, slot) };
}

export function mayBeAbsent(slot: Abstract): boolean {
  return slot.some((alternative) => alternative === ABSENT || isKeyword(alternative));
}
