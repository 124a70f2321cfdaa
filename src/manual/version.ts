/** Finds the version for a module's `bazel_dep` line. It gives none rather than a guess. */
import { join, relative, sep } from "node:path";
import { isDirectory } from "../host/disk.ts";
import { type Clone, cloneAround } from "../host/git/tags.ts";
import { compareVersions, isValidVersion } from "../workspace/fetch/versions.ts";

/** What projects leave in MODULE.bazel for a release step to replace, or bump after a release. */
const PLACEHOLDER = /^\D|^0(\.0)*($|[-+])|^9{3,}|[-.](dev|snapshot|head|placeholder|unreleased)/i;
const VERSION_IN_TAG = /^v?(\d+\.\d+(?:\.\d+)*(?:-[\w.-]+)?)$/i;

export interface VersionSources {
  readonly name: string;
  /** What MODULE.bazel says. */
  readonly declared: string;
  /** The module's folder on the disk. Absent if nothing but the declared version may be read. */
  readonly directory?: string;
  /** The git ref of which the files are a copy. */
  readonly ref?: string;
}

export function isRealVersion(version: string): boolean {
  return isValidVersion(version) && !PLACEHOLDER.test(version);
}

export async function findVersion(sources: VersionSources): Promise<string | undefined> {
  const { name, declared, directory, ref } = sources;
  if (isRealVersion(declared)) return declared;
  if (ref !== undefined) return newestAmong([ref], ["", ...prefixesFor(name)]);
  if (directory === undefined) return undefined;

  const clone = await cloneAround(directory);
  return clone && newestTag(clone, name, directory);
}

function newestTag({ top, tags }: Clone, name: string, directory: string): string | undefined {
  const folder = relative(top, directory).replaceAll(sep, "/");
  const ownTag = newestAmong(tags, [name, folder].filter(Boolean).flatMap(prefixesFor));

  // A plain `v1.2.3` is a release of a module in a subfolder only if the registry is sent that too.
  const hasPlainTags = folder === "" || isDirectory(join(top, ".bcr", folder));
  const plainTag = hasPlainTags ? newestAmong(tags, [""]) : undefined;
  return folder === "" ? (plainTag ?? ownTag) : (ownTag ?? plainTag);
}

/** A repository with several modules tags them as `name-v1.2.3` or `name/v1.2.3`. */
function prefixesFor(name: string): string[] {
  return [`${name}-`, `${name}/`];
}

/** A release candidate counts only where there is no release. */
function newestAmong(tags: readonly string[], prefixes: readonly string[]): string | undefined {
  const versions = prefixes
    .flatMap((prefix) =>
      tags.map((tag) => (tag.startsWith(prefix) ? tag.slice(prefix.length) : "")),
    )
    .map((rest) => VERSION_IN_TAG.exec(rest)?.[1] ?? "")
    .filter(isRealVersion)
    .sort(compareVersions);
  return versions.findLast((version) => !version.includes("-")) ?? versions.at(-1);
}
