/** Ranks the modules of a workspace: which are main, and where each symbol is at home. */
import { extended } from "../../base/objects.ts";
import type { DocModule } from "../../model/documentation.ts";
import type { Candidate } from "./evidence.ts";
import { findHomes } from "./homes.ts";
import { judge } from "./secondary.ts";

/** Each module by its path, with `secondary` and `home` filled in. Nothing is removed. */
export function rankModules(
  candidates: readonly Candidate[],
  explain?: (text: string) => void,
): Map<string, DocModule> {
  const verdicts = judge(candidates);
  const homes = findHomes(candidates, (candidate) => verdicts.get(candidate)?.isMain ?? true);

  const ranked = new Map<string, DocModule>();
  for (const [{ module }, { isMain, reason }] of verdicts) {
    const rank = isMain ? "main" : "secondary";
    explain?.(`${module.path} is ${rank}. ${reason ?? "Nothing speaks against it."}`);

    const symbols = module.symbols.map((symbol) => {
      const home = homes.get(symbol);
      return home === undefined ? symbol : extended(symbol, { home });
    });
    ranked.set(module.path, { ...module, ...(!isMain && { secondary: reason }), symbols });
  }
  return ranked;
}
