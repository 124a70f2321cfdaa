/** The versions of a site: their names, their folders and their order. */
import { UsageError } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";
import type { NamedApi } from "../../compare/history.ts";
import { compareVersionNames, newestRelease } from "../../compare/version-order.ts";
import type { OutputFile } from "../../render/renderer.ts";
import type { SiteOptions } from "../../render/site-options.ts";

/** The folder with a copy of the newest release. */
export const LATEST = "latest";

/**
 * The part of a site's options that belongs to one release. The rest, like the theme, is always
 * today's.
 */
export type OwnPages = Pick<
  SiteOptions,
  | "home"
  | "namedHome"
  | "guides"
  | "outline"
  | "addedModules"
  | "sourceUrl"
  | "readAsset"
  | "isFolder"
>;

/** Has every key, so that none of the working tree's values shows through in a version. */
export function ownPagesOf(site: SiteOptions): OwnPages {
  const { home, namedHome, guides, outline, addedModules, sourceUrl, readAsset, isFolder } = site;
  return { home, namedHome, guides, outline, addedModules, sourceUrl, readAsset, isFolder };
}

/** All that it takes to render one version. */
export interface Version extends NamedApi {
  readonly pages: OwnPages;
  /** The files that it was read from, if an earlier run stored it. */
  readonly stored?: readonly OutputFile[];
}

/** All the versions of a site. */
export interface Lineup {
  /** From oldest to newest. */
  readonly versions: readonly Version[];
  readonly latest: Version;
  /** The user chose the latest, so it stays that when newer versions come. */
  readonly isLatestNamed: boolean;
}

/** There must be at least one version, and `namedLatest` must have passed `checkLatest`. */
export function arrange(unordered: readonly Version[], namedLatest: string | undefined): Lineup {
  const versions = unordered.toSorted((a, b) => compareVersionNames(a.name, b.name, namedLatest));
  const named = versions.find(({ name }) => name === namedLatest);
  const latest = named ?? (newestRelease(versions) as Version);
  return { versions, latest, isLatestNamed: named !== undefined };
}

export function checkLatest(latest: string | undefined, names: readonly string[]): void {
  if (latest === undefined || names.includes(latest)) return;
  throw new UsageError(`'${latest}' cannot be the latest, as the site has no such version`, {
    hint: didYouMean(latest, names) ?? `It has ${names.join(", ")}.`,
  });
}

/** A version's folder: its name, with `-` for what an address or a file system would not take. */
export function folderOf(name: string): string {
  return name.replace(/[^\w.+-]+/g, "-");
}

export function checkVersionNames(names: readonly string[]): void {
  const taken = new Map<string, string>();
  for (const name of names) {
    const folder = folderOf(name).toLowerCase();
    if (!isVersionName(name)) {
      const hint = `Use a name such as 1.2.0 or main. '${LATEST}' always leads to the newest release.`;
      throw new UsageError(`'${name}' cannot be a version's name`, { hint });
    }
    const rival = taken.get(folder);
    if (rival !== undefined) {
      throw new UsageError(`the versions '${rival}' and '${name}' would share a folder`, {
        hint: "Leave one out.",
      });
    }
    taken.set(folder, name);
  }
}

/** The folder must not be hidden, or be one of the files at the site's root. */
export function isVersionName(name: string): boolean {
  const isReserved = name.toLowerCase() === LATEST || /\.(html|json|txt|xml|md)$/i.test(name);
  // Windows drops a folder's final dot.
  const isPortable = name.length <= 100 && !name.endsWith(".") && !/\p{Cc}/u.test(name);
  return /^[a-z\d]/i.test(name) && isPortable && !isReserved;
}
