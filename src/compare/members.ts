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
  const old = byName(before);
  const now = byName(after);
  const findings: Finding[] = [];
  const add = ({ name }: Item, found: Finding | undefined): void => {
    if (!found) return;
    // A finding that names a member already is about an attribute of this tag class.
    const member = found.member === undefined ? name : `${name}.${found.member}`;
    findings.push({ ...found, member });
  };

  for (const item of before) {
    const wasOffered = !item.doc?.hidden && !item.doc?.removed;
    if (wasOffered && !now.has(item.name)) add(item, rules.removed(item));
  }
  for (const item of after) {
    for (const found of compareMember(old.get(item.name), item, rules)) add(item, found);
  }
  return findings;
}

function compareMember<Item extends Member>(
  was: Item | undefined,
  is: Item,
  rules: MemberRules<Item>,
): (Finding | undefined)[] {
  const what = `${is.noun} ${code(is.name)}`;
  if (is.doc?.hidden) {
    const wasShown = was !== undefined && !was.doc?.hidden;
    return wasShown ? [finding("removed", `${what} is no longer documented`)] : [];
  }
  if (!was) return [rules.added(is)];
  if (is.doc?.removed) return was.doc?.removed ? [] : [rules.removed(is)];

  const isNewlyDeprecated = is.doc?.deprecated && !was.doc?.deprecated;
  const deprecation = isNewlyDeprecated ? finding("deprecated", `${what} deprecated`) : undefined;
  return [deprecation, ...rules.changed(was, is)];
}
