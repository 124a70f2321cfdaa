/** Pairs up the named parts of a symbol: attributes, parameters, fields and tag classes. */
import type { Doc } from "../model/documentation.ts";
import { byName, code, type Finding, finding } from "./change.ts";

export interface Member {
  readonly name: string;
  /** What to call it, such as `attribute`. */
  readonly noun: string;
  readonly doc?: Doc;
}

interface MemberRules<Item> {
  added(item: Item): Finding | undefined;
  removed(item: Item): Finding | undefined;
  changed(before: Item, after: Item): Finding[];
}

/** What the author hid is not part of the API: it is never removed, and hiding it breaks nobody. */
export function compareMembers<Item extends Member>(
  before: readonly Item[],
  after: readonly Item[],
  rules: MemberRules<Item>,
): Finding[] {
  const [old, now] = [byName(before), byName(after)];
  const findings: Finding[] = [];
  const add = ({ name }: Item, found: Finding | undefined): void => {
    if (found)
      findings.push({
        ...found,
        member: found.member === undefined ? name : `${name}.${found.member}`,
      });
  };
  for (const item of before) {
    if (!item.doc?.hidden && !item.doc?.removed && !now.has(item.name))
      add(item, rules.removed(item));
  }
  for (const item of after) {
    const was = old.get(item.name);
    const what = `${item.noun} ${code(item.name)}`;
    if (item.doc?.hidden) {
      if (was && !was.doc?.hidden) add(item, finding("removed", `${what} is no longer documented`));
    } else if (!was) {
      add(item, rules.added(item));
    } else if (item.doc?.removed) {
      if (!was.doc?.removed) add(item, rules.removed(item));
    } else {
      if (item.doc?.deprecated && !was.doc?.deprecated)
        add(item, finding("deprecated", `${what} deprecated`));
      for (const found of rules.changed(was, item)) add(item, found);
    }
  }
  return findings;
}
