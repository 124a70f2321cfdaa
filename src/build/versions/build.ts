/** What `build` is for one version, for a site with several. */

import type { Job } from "../../base/reporter.ts";
import { GitRepository } from "../../host/git/repository.ts";
import type { Files } from "../../output/plan.ts";
import type { BuildSettings, GenerateSettings } from "../../settings/options/generate.ts";
import { workspaceRoot } from "../../settings/root.ts";
import { type Built, rendererFor } from "../build.ts";
import { open } from "../evaluate.ts";
import { warnOfIgnoredOptions } from "../ignored-options.ts";
import { readPresentation } from "../presentation.ts";
import { checkFormats } from "../render.ts";
import { findVersions, readCommittedVersions } from "./read.ts";
import { renderVersions } from "./site.ts";
import { arrange, checkLatest, type Lineup } from "./version.ts";

/** `generate --versions`. Its `documentation` is the latest version's. */
export async function buildFromRefs(
  settings: GenerateSettings,
  job: Job,
): Promise<Pick<Built, "documentation" | "root" | "filesRead"> & { files: Files }> {
  const root = workspaceRoot(settings);
  const repository = GitRepository.around(root, "build --versions");
  const namedLatest = settings.latest || undefined;
  const commits = findVersions(repository, settings.versions, namedLatest);
  checkLatest(namedLatest, [...commits.keys()]);

  const versions = await readCommittedVersions(repository, commits, settings, job);
  const lineup = arrange(versions, namedLatest);
  const files = await buildVersions(lineup, settings, job);
  return { documentation: lineup.latest.documentation, root, filesRead: new Set(), files };
}

/** The title, templates and translations are those of the working tree, for every version. */
export async function buildVersions(
  lineup: Lineup,
  settings: BuildSettings,
  job: Job,
): Promise<Files> {
  checkFormats(settings.format);
  warnOfIgnoredOptions(settings, job);
  const how = lineup.isLatestNamed ? "as --latest named it" : "unless --latest names another";
  job.note?.(`The latest version is ${lineup.latest.name}, ${how}.`);

  // The working tree's modules and guides are not read here, so its problems do not matter.
  const silent = { ...job, report: () => {} };
  const { workspace } = await open(workspaceRoot(settings), { ...settings, fetch: false }, silent);
  const withoutPages = { ...settings, home: "", guide: [], findGuides: false };
  const loaded = { workspace, filesRead: new Set<string>() };
  const presentation = await readPresentation(loaded, withoutPages, job);
  return renderVersions(lineup, presentation, await rendererFor(settings), job.report);
}
