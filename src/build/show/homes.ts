/** Ranks the few modules that `show` evaluates, so that its `load` line is that of the site. */

import { parentOf } from "../../base/paths.ts";
import { rankModules } from "../../manual/rank/index.ts";
import { findMentions } from "../../manual/rank/mentions.ts";
import { scanWorkspace } from "../../manual/scan/index.ts";
import type { DocModule } from "../../model/documentation.ts";
import type { SourceSettings } from "../../settings/options/source.ts";
import { configuredRanks } from "../ranking.ts";
import type { Source } from "./sources.ts";

/**
 * The modules with `secondary` and each symbol's `home` filled in. What Stardoc is given is not
 * among the evidence, since only running BUILD files would tell.
 */
export async function withHomes(
  modules: readonly DocModule[],
  { workspace, title }: Source,
  settings: Pick<SourceSettings, "main" | "secondary">,
): Promise<DocModule[]> {
  const name = workspace.moduleFile?.name;
  const bazelModules = name ? [{ name, folder: "" }] : [];
  const mentions = findMentions(await scanWorkspace(workspace), modules, bazelModules);

  // The project's own globs say nothing about another module's files.
  const isOwn = title === undefined;
  const configuredAs = await configuredRanks(isOwn ? settings : { main: [], secondary: [] });

  const candidates = modules.map((module) => ({
    module,
    configured: configuredAs(module.path),
    folder: parentOf(module.path),
    mentions: mentions.get(module.path),
  }));
  const ranked = rankModules(candidates);
  return modules.map((module) => ranked.get(module.path) ?? module);
}
