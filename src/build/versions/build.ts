/** The counterpart of the pipeline's `build` for a site with several versions. */

import type { Job, Reporter } from "../../base/reporter.ts";
import { newestRelease } from "../../compare/version-order.ts";
import { GitRepository } from "../../host/git/repository.ts";
import type { Files } from "../../output/plan.ts";
import type { BuildSettings, GenerateSettings } from "../../settings/options/generate.ts";
import { workspaceRoot } from "../../settings/root.ts";
import { type Built, rendererFor } from "../build.ts";
import { open } from "../evaluate.ts";
import { readPresentation } from "../presentation.ts";
import { checkFormats } from "../render.ts";
import { findVersions, readCommittedVersions } from "./read.ts";
import { renderVersions } from "./site.ts";
import type { Version } from "./version.ts";

/** `generate --versions`. Its `documentation` is the latest version's. */
export async function buildFromRefs(
  settings: GenerateSettings,
  reporter: Job,
): Promise<Pick<Built, "documentation" | "root" | "filesRead"> & { files: Files }> {
  const root = workspaceRoot(settings);
  const repository = GitRepository.around(root, "build --versions");
  const commits = findVersions(repository, settings.versions);
  const versions = await readCommittedVersions(repository, commits, settings, reporter);
  const { documentation } = newestRelease(versions) as Version;
  return {
    documentation,
    root,
    filesRead: new Set(),
    files: await buildVersions(versions, settings, reporter),
  };
}

/** The title, templates and translations are those of the working tree, for every version. */
export async function buildVersions(
  versions: readonly Version[],
  settings: BuildSettings,
  reporter: Reporter,
): Promise<Files> {
  checkFormats(settings.format);
  const { workspace } = await open(
    workspaceRoot(settings),
    { ...settings, fetch: false },
    { ...reporter, report: () => {} },
  );
  const loaded = { workspace, filesRead: new Set<string>() };
  const presentation = await readPresentation(
    loaded,
    { ...settings, home: "", guide: [] },
    reporter,
  );
  return renderVersions(versions, presentation, await rendererFor(settings), reporter.report);
}
