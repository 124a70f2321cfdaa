/** Reads versions from git refs and from the working tree. */
import picomatch from "picomatch";
import { UsageError } from "../../base/problem.ts";
import type { Job, Reporter } from "../../base/reporter.ts";
import { compareVersionNames } from "../../compare/version-order.ts";
import type { GitRepository } from "../../host/git/repository.ts";
import { readCommitted } from "../../host/git/trees.ts";
import type { SiteOptions } from "../../render/site-options.ts";
import type { BuildSettings } from "../../settings/options/generate.ts";
import { relocate } from "../../settings/root.ts";
import { refuseEmpty } from "../empty.ts";
import { readPresentation } from "../presentation.ts";
import { repositoryLinks } from "../repository-links.ts";
import { loadRelease, reportFor, withCheckout, withoutFolder } from "./checkout.ts";
import { checkVersionNames, type Version } from "./version.ts";

/** The commit of each version that `patterns` name, from oldest to newest. */
export function findVersions(
  repository: GitRepository,
  patterns: readonly string[],
): Map<string, string> {
  const commits = new Map<string, string>();
  for (const pattern of patterns) {
    // These characters cannot be in a ref's name.
    const isGlob = /[*?[]/.test(pattern);
    const matches = isGlob ? picomatch(pattern, { nonegate: true }) : undefined;
    const names = matches ? repository.tags().filter((tag) => matches(tag)) : [pattern];
    const found = names.flatMap((name) => {
      const commit = repository.findCommit(`refs/tags/${name}`) ?? repository.findCommit(name);
      return commit === undefined ? [] : [[name, commit] as const];
    });
    if (found.length === 0) {
      const message = isGlob ? `no tag matches '${pattern}'` : `'${pattern}' is not a git ref`;
      throw new UsageError(message, { hint: repository.hintForMissing(pattern) });
    }
    for (const [name, commit] of found) commits.set(name, commit);
  }
  checkVersionNames([...commits.keys()]);
  return new Map([...commits].sort(([a], [b]) => compareVersionNames(a, b)));
}

export async function readCommittedVersions(
  repository: GitRepository,
  commits: ReadonlyMap<string, string>,
  settings: BuildSettings,
  { report, progress, problems }: Job,
): Promise<Version[]> {
  const versions: Version[] = [];
  for (const [name, commit] of commits) {
    progress(`Reading ${name}`);
    const past = versions.length < commits.size - 1;
    const version = await withCheckout(repository, commit, (folder) => {
      const reporter = { progress, report: withoutFolder(folder, reportFor(name, past, report)) };
      return readWorkingVersion(name, relocate(settings, folder), reporter);
    });
    if (!past) refuseEmpty(version.documentation, settings, problems, name);
    const pages: SiteOptions = {
      ...version.pages,
      sourceUrl: repositoryLinks(repository.folder, { ...settings, sourceRef: name }).sourceUrl,
      // The copy is gone by the time that pages ask for their images.
      readAsset: (path) => readCommitted(repository, commit, path),
    };
    versions.push({ ...version, pages });
  }
  return versions;
}

export async function readWorkingVersion(
  name: string,
  settings: BuildSettings,
  reporter: Reporter,
): Promise<Version> {
  const loaded = await loadRelease(settings, reporter);
  const { home, guides, sourceUrl, readAsset } = (
    await readPresentation(loaded, settings, reporter)
  ).site;
  const { documentation, unreadable } = loaded;
  return { name, documentation, unreadable, pages: { home, guides, sourceUrl, readAsset } };
}
