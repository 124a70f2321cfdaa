/** Measures how much of what ought to have documentation has it. */
import { type Documentable, GROUPS, type Group } from "./documentables.ts";

export interface Count {
  readonly documented: number;
  readonly total: number;
}

export interface Coverage extends Count {
  /** Rounded down to one decimal, so that 100 means all. */
  readonly percent: number;
  readonly groups: Readonly<Record<Group, Count>>;
}

export function measureCoverage(items: readonly Documentable[]): Coverage {
  const { documented, total } = countOf(items);
  const percent = total === 0 ? 100 : Math.floor((documented * 1000) / total) / 10;
  const groups = GROUPS.map((group) => {
    const members = items.filter((item) => item.group === group);
    return [group, countOf(members)];
  });
  return { documented, total, percent, groups: Object.fromEntries(groups) };
}

function countOf(items: readonly Documentable[]): Count {
  const documented = items.filter((item) => item.documented);
  return { documented: documented.length, total: items.length };
}
