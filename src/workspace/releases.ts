/**
 * A release such as `rules_go@0.50.1` can be documented without a project that depends on it. This
 * writes such a project, which is one MODULE.bazel, into the cache of downloads.
 */
import { Cache } from "../host/downloads/cache.ts";
import { FetchError } from "../host/downloads/fetch-error.ts";
import { refusal } from "./folder.ts";
import type { Release, WorkspaceOptions } from "./options.ts";

/**
 * The user's own overrides, vendor folder and output base are left behind. They hold the versions
 * that the user's project has, which may be others.
 */
export async function projectForReleases(
  releases: readonly Release[],
  options: WorkspaceOptions,
): Promise<WorkspaceOptions> {
  const repos = new Map(options.repos);
  for (const { name } of releases) repos.delete(name);

  const root = await writeProject(releases, options.cacheDir);
  return { ...options, root, repos, vendorDir: undefined };
}

async function writeProject(releases: readonly Release[], cacheDir?: string): Promise<string> {
  const text = releases.map(dependOn).join("");
  const files = new Map([["MODULE.bazel", Buffer.from(text)]]);
  try {
    return await new Cache(cacheDir).folder(text, async () => files);
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    throw refusal("fetch-failed", error.message, "Choose another folder with --cache-dir.");
  }
}

/** The version is pinned, since a module's own dependencies may ask for a later one of it. */
function dependOn(release: Release): string {
  const name = JSON.stringify(release.name);
  const version = JSON.stringify(release.version);
  return (
    `bazel_dep(name = ${name}, version = ${version})\n` +
    `single_version_override(module_name = ${name}, version = ${version})\n`
  );
}
