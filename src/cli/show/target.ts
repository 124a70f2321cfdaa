/** Writes the entry of a flag or another target for a terminal. */
import type { TargetMatch } from "../../build/show/targets.ts";
import { TARGET_NOUNS } from "../../compare/targets.ts";
import { usageOf } from "../../render/view/target-usage.ts";
import { docLines, factLines, titleLines } from "./blocks.ts";
import type { Fact } from "./facts.ts";
import { type Layout, spaced } from "./layout.ts";

export function targetEntry({ source, target }: TargetMatch, layout: Layout): string[] {
  const single = (value: string | undefined): string[] => (value === undefined ? [] : [value]);
  const facts: Fact[] = [
    ["Type", single(target.type)],
    ["Default", single(target.default)],
    ["One of", target.values],
    ["A value of", single(target.setting)],
    ["Constraints", target.constraints],
    ["Conditions", target.conditions],
    ["An alias of", single(target.aliasOf)],
  ];

  return spaced([
    titleLines(target.name, [TARGET_NOUNS[target.kind], source.title], layout),
    layout.code(usageOf(target).text),
    docLines(target.doc, layout),
    factLines(facts, layout),
  ]);
}
