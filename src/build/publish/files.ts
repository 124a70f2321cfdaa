/** The files that the branch should hold, given those that it holds now. */

import { UsageError } from "../../base/problem.ts";
import type { Job } from "../../base/reporter.ts";
import { didYouMean } from "../../base/suggest.ts";
import { isPreview } from "../../compare/version-order.ts";
import type { GitRepository } from "../../host/git/repository.ts";
import type { Files } from "../../output/plan.ts";
import type { PublishSettings } from "../../settings/options/publish.ts";
import { build } from "../build.ts";
import { refuseEmpty } from "../empty.ts";
import { buildVersions } from "../versions/build.ts";
import { findVersions, readCommittedVersions, readVersionFromDisk } from "../versions/read.ts";
import { readStoredVersion, readVersionList, type VersionList } from "../versions/store.ts";
import { arrange, checkLatest, checkVersionNames, type Version } from "../versions/version.ts";

/**
 * Whether the run changes some versions of a site, rather than replacing a site without versions.
 */
export function isAboutVersions(settings: PublishSettings, { given }: Job): boolean {
  const { asVersion, versions, removeVersion } = settings;
  const changesVersions = asVersion !== undefined || versions.length + removeVersion.length > 0;
  return changesVersions || given.has("latest");
}

/** `published` is a folder with the branch's files. */
export async function filesToPublish(
  repository: GitRepository,
  published: string,
  settings: PublishSettings,
  job: Job,
): Promise<Files> {
  const list = readVersionList(published);
  if (isAboutVersions(settings, job)) {
    return versionedFiles(repository, published, list, settings, job);
  }
  if (list.names.length > 0) {
    const hint = "Say which one this is, as in --as-version 1.2.0 or --as-version main.";
    throw new UsageError(`the published site has versions (${list.names.join(", ")})`, { hint });
  }

  const { documentation, files } = await build(settings, job);
  refuseEmpty(documentation, settings, job.problems);
  return files;
}

/** Each version comes from the working tree, else from a commit, else from what the site stores. */
async function versionedFiles(
  repository: GitRepository,
  published: string,
  list: VersionList,
  settings: PublishSettings,
  job: Job,
): Promise<Files> {
  const { asVersion, removeVersion } = settings;
  checkRemovals(removeVersion, list.names);
  const namedLatest = latestToName(settings, list);

  const working = asVersion === undefined ? [] : [asVersion];
  const commits = findVersions(repository, settings.versions, namedLatest);
  for (const name of [...removeVersion, ...working]) commits.delete(name);
  const replaced = new Set([...commits.keys(), ...working, ...removeVersion]);
  const kept = list.names.filter((name) => !replaced.has(name));

  const names = [...kept, ...commits.keys(), ...working];
  checkVersionNames(names);
  if (names.length === 0) throw noVersionLeft(settings);
  checkLatest(namedLatest, names);

  const versions = await readCommittedVersions(repository, commits, settings, job);
  for (const name of working) versions.push(await readWorkingTree(repository, name, settings, job));
  for (const name of kept) versions.push(await readStoredVersion(published, name));
  return buildVersions(arrange(versions, namedLatest), settings, job);
}

function checkRemovals(removals: readonly string[], names: readonly string[]): void {
  const absent = removals.find((name) => !names.includes(name));
  if (absent === undefined) return;
  const hint = didYouMean(absent, names) ?? `It has ${names.join(", ") || "no versions"}.`;
  throw new UsageError(`the published site has no version '${absent}'`, { hint });
}

/** The site's own choice holds until the user makes another, gives '', or removes that version. */
function latestToName(
  { latest, removeVersion }: PublishSettings,
  { namedLatest }: VersionList,
): string | undefined {
  if (latest !== undefined) return latest || undefined;
  return removeVersion.some((name) => name === namedLatest) ? undefined : namedLatest;
}

function noVersionLeft({ removeVersion }: PublishSettings): UsageError {
  if (removeVersion.length === 0) {
    const hint = "Add one with --as-version or --versions.";
    return new UsageError("the published site has no versions for --latest to choose from", {
      hint,
    });
  }
  const hint = "To take the site down, delete its branch.";
  return new UsageError("that would remove every version", { hint });
}

async function readWorkingTree(
  repository: GitRepository,
  name: string,
  settings: PublishSettings,
  job: Job,
): Promise<Version> {
  const sourceRef = sourceRefOf(repository, name, settings.sourceRef);
  const ref = settings.moduleVersion === undefined ? name : undefined;
  const version = await readVersionFromDisk(name, { ...settings, sourceRef }, job, ref);
  refuseEmpty(version.documentation, settings, job.problems, name);
  return version;
}

/**
 * A release's source links must not drift with the default branch, so they name its tag or commit.
 */
function sourceRefOf(repository: GitRepository, name: string, given: string): string {
  if (given !== "HEAD") return given;

  const tag = [name, `v${name}`].find((tag) => repository.findCommit(`refs/tags/${tag}`));
  if (tag !== undefined) return tag;
  if (repository.findCommit(`refs/heads/${name}`)) return name;
  return isPreview(name) ? given : (repository.findCommit("HEAD") ?? given);
}
