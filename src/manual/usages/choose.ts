/** Picks the few calls that teach most: short ones, each of which shows something new. */
import type { Usage } from "../../model/documentation.ts";
import type { FoundCall } from "./calls.ts";

const MOST_USAGES = 3;
/** A longer call is quoted only if there is no other, and a far longer one never. */
const LONG_CALL_LINES = 25;
const MOST_LINES = 100;

/** What each drawback counts for, in lines. */
const PENALTIES = { bare: 8, nested: 10, renamed: 6, manual: 5 };

export function isQuotable({ lineCount }: FoundCall): boolean {
  return lineCount <= MOST_LINES;
}

export function chooseUsages(calls: readonly FoundCall[]): Usage[] {
  const chosen: Usage[] = [];
  const shown = new Set<string>();
  for (const call of calls.toSorted((a, b) => costOf(a) - costOf(b))) {
    const showsMore = call.features.some((feature) => !shown.has(feature));
    const isRepeated = chosen.some(({ code }) => code === call.usage.code);
    const isWorthAdding = showsMore && !isRepeated && call.lineCount <= LONG_CALL_LINES;
    if (chosen.length > 0 && !isWorthAdding) continue;

    chosen.push(call.usage);
    if (chosen.length === MOST_USAGES) break;
    for (const feature of call.features) shown.add(feature);
  }
  return chosen;
}

function costOf({ lineCount, features, isNested, isRenamed, isManual }: FoundCall): number {
  // A call with nothing but its name says no more than the symbol's heading.
  const isBare = features.every((feature) => feature === "name" || feature === "use_repo");
  return (
    lineCount +
    (isBare ? PENALTIES.bare : 0) +
    (isNested ? PENALTIES.nested : 0) +
    (isRenamed ? PENALTIES.renamed : 0) +
    (isManual ? PENALTIES.manual : 0)
  );
}
