/**
 * The contents of the dicts, lists and frames that a wrapper makes. A cell never changes, so two
 * paths through the code can share it. A change makes a new cell.
 */
import {
  ABSENT,
  type Abstract,
  type Alternative,
  ANYTHING,
  Given,
  isKeyword,
  type Key,
  type OtherKey,
  union,
  withoutAbsent,
} from "./values.ts";

export interface DictCell {
  /** What is under each key that the wrapper has named. */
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
  /** The item is there only if the caller gives this keyword. None is a key that cannot be told. */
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

export const EMPTY_DICT: DictCell = { slots: new Map() };

export function isDictCell(cell: Cell | undefined): cell is DictCell {
  return cell !== undefined && "slots" in cell;
}

export function isListCell(cell: Cell | undefined): cell is ListCell {
  return cell !== undefined && "items" in cell;
}

export function isFrameCell(cell: Cell | undefined): cell is FrameCell {
  return cell !== undefined && "locals" in cell;
}

/** Whether the dict has the caller's `**kwargs`, or an untold part of them. */
export function holdsKeywords(dict: DictCell): boolean {
  return Boolean(dict.rest || dict.vague);
}

/** All that may be under a key, `ABSENT` included. */
export function slotOf(dict: DictCell, key: Key): Abstract {
  const slot = dict.slots.get(key);
  if (slot) return slot;

  const alternatives: Alternative[] = [];
  if (dict.rest && typeof key === "string") alternatives.push(new Given(key, true));
  if (dict.others) alternatives.push(ANYTHING);
  return [...alternatives, ABSENT];
}

export function withSlot(dict: DictCell, key: Key, slot: Abstract): DictCell {
  return { ...dict, slots: new Map(dict.slots).set(key, slot) };
}

/** A keyword counts too, since the caller may leave it out. */
export function mayBeAbsent(slot: Abstract): boolean {
  return slot.some((alternative) => alternative === ABSENT || isKeyword(alternative));
}

/** Whether the item is in its list whatever the caller gives. */
export function isAlwaysThere(item: Item): boolean {
  return item.when === undefined;
}

/** All that an element of the list may be. */
export function anyElement({ items }: ListCell): Abstract {
  return union(items.flatMap(({ value }) => value));
}

/** What one reference holds where two paths meet. */
export function joinCells(a: Cell, b: Cell): Cell {
  if (isDictCell(a) && isDictCell(b)) return joinDicts(a, b);
  if (isListCell(a) && isListCell(b)) return joinLists(a, b);
  if (isFrameCell(a) && isFrameCell(b)) return joinFrames(a, b);
  return a;
}

function joinFrames(a: FrameCell, b: FrameCell): FrameCell {
  const locals = a.locals.map((value, slot) => {
    const other = b.locals[slot];
    if (value === other || !other) return value;
    return value ? union(value, other) : other;
  });
  return { locals };
}

/** A list that may have any of the elements of either. */
export function joinLists(a: ListCell, b: ListCell): ListCell {
  const values = [...a.items, ...b.items].map(({ value }) => value);
  return { items: [{ value: union(...values) }], inexact: true };
}

/** The list `a + b`. */
export function concatenate(a: ListCell, b: ListCell): ListCell {
  if (a.inexact || b.inexact) return joinLists(a, b);
  return { items: [...a.items, ...b.items] };
}

/** A dict that may be either. */
export function joinDicts(a: DictCell, b: DictCell): DictCell {
  return combineDicts(a, b, union);
}

/** The dict `a | b`. */
export function mergeDicts(a: DictCell, b: DictCell): DictCell {
  return combineDicts(a, b, (left, right) => {
    return mayBeAbsent(right) ? union(withoutAbsent(right), left) : right;
  });
}

function combineDicts(
  a: DictCell,
  b: DictCell,
  combineSlots: (left: Abstract, right: Abstract) => Abstract,
): DictCell {
  const slots = new Map<Key, Abstract>();
  for (const key of [...a.slots.keys(), ...b.slots.keys()]) {
    if (!slots.has(key)) slots.set(key, combineSlots(slotOf(a, key), slotOf(b, key)));
  }
  const others = a.others && b.others ? union(a.others, b.others) : (a.others ?? b.others);
  return { slots, others, rest: a.rest || b.rest, vague: a.vague || b.vague };
}
