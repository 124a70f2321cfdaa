/** Reads versions from git refs and from the working tree. */
import picomatch from "picomatch";
import { UsageError } from "../../base/problem.ts";
import type { Job, Reporter } from "../../base/reporter.ts";
import { compareVersionNames } from "../../compare/version-order.ts";
import type { GitRepository } from "../../host/git/repository.ts";
import { CommittedFiles } from "../../host/git/trees.ts";
import type { BuildSettings } from "../../settings/options/generate.ts";
import { relocate } from "../../settings/root.ts";
import { refuseEmpty } from "../empty.ts";
import { readPresentation } from "../presentation.ts";
import { repositoryLinks } from "../repository-links.ts";
import { loadRelease, reportFor, withCheckout, withoutFolder } from "./checkout.ts";
import { checkVersionNames, type OwnPages, ownPagesOf, type Version } from "./version.ts";

/** The commit of each version that `patterns` name, from oldest to newest. */
export function findVersions(
  repository: GitRepository,
  patterns: readonly string[],
  namedLatest: string | undefined,
): Map<string, string> {
  const commits = new Map(patterns.flatMap((pattern) => commitsOf(repository, pattern)));
  checkVersionNames([...commits.keys()]);
  return new Map([...commits].sort(([a], [b]) => compareVersionNames(a, b, namedLatest)));
}

/** A glob matches tags, and anything else is one ref. */
function commitsOf(repository: GitRepository, pattern: string): [name: string, commit: string][] {
  // These characters cannot be in a ref's name.
  const isGlob = /[*?[]/.test(pattern);
  const matches = isGlob ? picomatch(pattern, { nonegate: true }) : undefined;
  const names = matches ? repository.tags().filter((tag) => matches(tag)) : [pattern];

  const found = names.flatMap((name): [string, string][] => {
    const commit = repository.findCommit(`refs/tags/${name}`) ?? repository.findCommit(name);
    return commit === undefined ? [] : [[name, commit]];
  });
  if (found.length > 0) return found;

  const message = isGlob ? `no tag matches '${pattern}'` : `'${pattern}' is not a git ref`;
  throw new UsageError(message, { hint: repository.hintForMissing(pattern) });
}

/** Only the newest of them must have a module, since today's settings may not fit the others. */
export async function readCommittedVersions(
  repository: GitRepository,
  commits: ReadonlyMap<string, string>,
  settings: BuildSettings,
  { report, progress, problems }: Job,
): Promise<Version[]> {
  const versions: Version[] = [];
  for (const [name, commit] of commits) {
    progress(`Reading ${name}`);
    const isPast = versions.length < commits.size - 1;
    const version = await withCheckout(repository, commit, (folder) => {
      const reporter = { progress, report: withoutFolder(folder, reportFor(name, isPast, report)) };
      return readVersionFromDisk(name, relocate(settings, folder), reporter, name);
    });
    if (!isPast) refuseEmpty(version.documentation, settings, problems, name);

    const { sourceUrl } = repositoryLinks(repository.folder, { ...settings, sourceRef: name });
    const files = filesFromCommit(version, new CommittedFiles(repository, commit));
    versions.push({ ...version, pages: { ...version.pages, sourceUrl, ...files } });
  }
  return versions;
}

/**
 * The copy of the commit is gone by the time that pages ask for images. A dependency's folder is
 * not.
 */
function filesFromCommit(
  { documentation, pages }: Version,
  committed: CommittedFiles,
): Pick<OwnPages, "readAsset" | "isFolder"> {
  const dependencies = documentation.bazelModules?.filter(({ dependency }) => dependency) ?? [];
  const isInDependency = (path: string): boolean =>
    dependencies.some(({ folder }) => path.startsWith(`${folder}/`));
  return {
    readAsset: (path) => (isInDependency(path) ? pages.readAsset?.(path) : committed.read(path)),
    isFolder: (path) => committed.isFolder(path),
  };
}

/** `ref` is the tag that the files stand for, which gives the version in the `bazel_dep` line. */
export async function readVersionFromDisk(
  name: string,
  settings: BuildSettings,
  reporter: Reporter,
  ref: string | undefined,
): Promise<Version> {
  const loaded = await loadRelease(settings, reporter, { ref });
  const { site } = await readPresentation(loaded, settings, reporter);
  const { documentation, unreadable } = loaded;
  return { name, documentation, unreadable, pages: ownPagesOf(site) };
}
