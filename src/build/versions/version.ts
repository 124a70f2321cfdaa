import { UsageError } from "../../base/problem.ts";
import type { NamedApi } from "../../compare/history.ts";
import type { OutputFile } from "../../render/renderer.ts";
import type { SiteOptions } from "../../render/site-options.ts";

/** The folder with a copy of the newest release. */
export const LATEST = "latest";

/** The part of a site's options that belongs to one release. The rest, like the theme, is always today's. */
export type OwnPages = Pick<SiteOptions, "home" | "guides" | "sourceUrl" | "readAsset">;

/** All that it takes to render one version. */
export interface Version extends NamedApi {
  readonly pages: OwnPages;
  /** The files that it was read from, if an earlier run stored it. */
  readonly stored?: readonly OutputFile[];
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
  return (
    name.length <= 100 &&
    /^[a-z\d]/i.test(name) &&
    !/^latest$|\.(html|json|txt|xml|md|)$|\p{Cc}/iu.test(name)
  );
}
