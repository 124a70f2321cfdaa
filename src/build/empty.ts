/**
 * A typo in a path or a glob, or a run in the wrong folder, must not replace a site by an empty
 * one.
 */
import { type Problem, ProblemError } from "../base/problem.ts";
import { hasErrors } from "../base/problem-log.ts";
import type { Documentation } from "../model/documentation.ts";
import type { BuildSettings } from "../settings/options/generate.ts";

export const NOTHING_DOCUMENTED = "nothing-documented";

/** Throws if there is nothing to make a site of. Loading has already reported the cause. */
export function refuseEmpty(
  documentation: Documentation,
  settings: BuildSettings,
  problems: readonly Problem[],
  version?: string,
): void {
  if (documentation.modules.length > 0) return;
  if (isMeantToHaveNoModule(documentation, settings) && !hasErrors(problems)) return;
  const where = version === undefined ? "" : ` in ${version}`;
  throw new ProblemError({
    code: NOTHING_DOCUMENTED,
    severity: "error",
    message: `no module was documented${where}, so nothing was written or removed`,
    hint: "Check the workspace, the inputs, and any include, exclude or symbol, in bzldoc.json too.",
  });
}

/** A site may consist of guides or targets alone, as long as nothing tried to choose modules. */
function isMeantToHaveNoModule(
  { packages = [] }: Documentation,
  { inputs, include, exclude, symbol, guide }: BuildSettings,
): boolean {
  const choosesModules = [inputs, include, exclude, symbol].some((list) => list.length > 0);
  return !choosesModules && (guide.length > 0 || packages.length > 0);
}
