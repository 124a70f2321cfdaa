/** Gathers the evidence about all parts of a workspace, and ranks their modules together. */

import { parentOf } from "../base/paths.ts";
import type { Candidate, StardocUse } from "../manual/rank/evidence.ts";
import { rankModules } from "../manual/rank/index.ts";
import type { Mentions } from "../manual/rank/mentions.ts";
import type { SourceSettings } from "../settings/options/source.ts";
import { matcherFor } from "../workspace/globs.ts";
import type { OpenWorkspace } from "../workspace/index.ts";
import type { Part, Run } from "./part.ts";

export interface RankingInput {
  readonly workspace: OpenWorkspace;
  /** The folders among the inputs. */
  readonly namedFolders: readonly string[];
  /** By the path of the file that Stardoc is given. */
  readonly stardoc: ReadonlyMap<string, StardocUse>;
}

export async function rankParts(
  parts: readonly Part[],
  input: RankingInput,
  run: Run,
): Promise<Part[]> {
  // The formats that say only what Bazel would have no use for a ranking.
  if (run.evaluation.bazelViewOnly) return [...parts];

  const ranked = rankModules(await candidatesOf(parts, input, run), run.reporter.explain);
  return parts.map((part) => {
    const modules = part.documentation.modules.map((module) => ranked.get(module.path) ?? module);
    return { ...part, documentation: { ...part.documentation, modules } };
  });
}

async function candidatesOf(
  parts: readonly Part[],
  { workspace, namedFolders, stardoc }: RankingInput,
  run: Run,
): Promise<Candidate[]> {
  const mentions = await mentionsIn(workspace, parts);
  const configuredAs = await readConfiguration(parts, run);

  return parts.flatMap((part) => {
    const files = new Map(part.files.map((file) => [file.path, file]));
    return part.documentation.modules.map((module): Candidate => {
      const { path } = module;
      const { named, devDependency, isGenerated, isTest } = files.get(path) ?? {};
      return {
        module,
        configured: configuredAs(path),
        isNamed: named,
        folder: folderBelow(namedFolders, path),
        mentions: mentions.get(path),
        stardoc: stardoc.get(path),
        devDependency,
        isGenerated,
        isTest,
      };
    });
  });
}

async function mentionsIn(
  workspace: OpenWorkspace,
  parts: readonly Part[],
): Promise<ReadonlyMap<string, Mentions>> {
  const modules = parts.flatMap(({ documentation }) => documentation.modules);
  // With one module there is nothing to choose, so the workspace need not be read.
  if (modules.length < 2) return new Map();

  const { scanWorkspace } = await import("../manual/scan/index.ts");
  const { findMentions } = await import("../manual/rank/mentions.ts");
  const bazelModules = parts.flatMap(({ documentation }) => documentation.bazelModules ?? []);
  return findMentions(await scanWorkspace(workspace), modules, bazelModules);
}

async function readConfiguration(
  parts: readonly Part[],
  { settings, reporter, evaluation }: Run,
): Promise<(path: string) => Candidate["configured"]> {
  const paths = parts.flatMap(({ files }) => files.map(({ path }) => path));
  // Inputs often stand for only some of the files that the configuration ranks.
  const isWhole = settings.inputs.length === 0 && !evaluation.askedOnly;
  for (const glob of isWhole ? [...settings.main, ...settings.secondary] : []) {
    if (paths.some(await matcherFor([glob]))) continue;
    reporter.report({
      code: "unused-glob",
      severity: "warning",
      message: `'${glob}' matches no documented file`,
      hint: "Globs start at the workspace's root. They only rank: a private file must be named too.",
    });
  }

  return configuredRanks(settings);
}

/** `--main` wins, so that `--secondary 'lib/**' --main lib/defs.bzl` does what it seems to. */
export async function configuredRanks(
  settings: Pick<SourceSettings, "main" | "secondary">,
): Promise<(path: string) => Candidate["configured"]> {
  const isMain = await matcherFor(settings.main);
  const isSecondary = await matcherFor(settings.secondary);
  return (path) => {
    if (isMain(path)) return "main";
    return isSecondary(path) ? "secondary" : undefined;
  };
}

/** The path from the nearest of `folders` to the file's own folder. */
function folderBelow(folders: readonly string[], path: string): string {
  const own = parentOf(path);
  let start = own;
  while (start !== "" && !folders.includes(start)) start = parentOf(start);
  return own.slice(start.length).replace(/^\//, "");
}
