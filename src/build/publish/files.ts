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
import { findVersions, readCommittedVersions, readWorkingVersion } from "../versions/read.ts";
import { readVersion, readVersionNames } from "../versions/store.ts";
import { checkVersionNames } from "../versions/version.ts";

/** `published` is a folder with the branch's files. */
export async function filesToPublish(
  repository: GitRepository,
  published: string,
  settings: PublishSettings,
  reporter: Job,
): Promise<Files> {
  const { asVersion, removeVersion } = settings;
  const names = readVersionNames(published);
  if (asVersion === undefined && settings.versions.length === 0 && removeVersion.length === 0) {
    if (names.length === 0) {
      const { documentation, files } = await build(settings, reporter);
      refuseEmpty(documentation, settings, reporter.problems);
      return files;
    }
    const hint = "Say which one this is, as in --as-version 1.2.0 or --as-version main.";
    throw new UsageError(`the published site has versions (${names.join(", ")})`, { hint });
  }
  const absent = removeVersion.find((name) => !names.includes(name));
  if (absent !== undefined) {
    const hint = didYouMean(absent, names) ?? `It has ${names.join(", ") || "no versions"}.`;
    throw new UsageError(`the published site has no version '${absent}'`, { hint });
  }

  const commits = findVersions(repository, settings.versions);
  for (const name of [...removeVersion, asVersion ?? ""]) commits.delete(name);
  const working = asVersion === undefined ? [] : [asVersion];
  const kept = names.filter(
    (name) => !commits.has(name) && name !== asVersion && !removeVersion.includes(name),
  );
  const all = [...kept, ...commits.keys(), ...working];
  checkVersionNames(all);
  if (all.length === 0) {
    throw new UsageError("that would remove every version", {
      hint: "To take the site down, delete its branch.",
    });
  }

  const versions = await readCommittedVersions(repository, commits, settings, reporter);
  for (const name of working) {
    const sourceRef = sourceRefOf(repository, name, settings.sourceRef);
    const version = await readWorkingVersion(name, { ...settings, sourceRef }, reporter);
    refuseEmpty(version.documentation, settings, reporter.problems, name);
    versions.push(version);
  }
  for (const name of kept) versions.push(await readVersion(published, name));
  return buildVersions(versions, settings, reporter);
}

/** A release's source links must not drift with the default branch, so they name its tag or else its commit. */
function sourceRefOf(repository: GitRepository, name: string, given: string): string {
  if (given !== "HEAD") return given;
  const ref = [`tags/${name}`, `tags/v${name}`, `heads/${name}`].find((ref) =>
    repository.findCommit(`refs/${ref}`),
  );
  return (
    ref?.replace(/^\w+\//, "") ??
    (isPreview(name) ? undefined : repository.findCommit("HEAD")) ??
    given
  );
}
