import type { Guide, SiteSources } from "../link/pages.ts";
import type { Words } from "./words.ts";

export type { Guide };

/** What the pages need besides the model. */
export interface SiteOptions extends SiteSources {
  readonly title?: string;
  /** The user named the home page's file, so the Markdown index has its text too. */
  readonly namedHome?: boolean;
  /** The address of the output folder once published. */
  readonly baseUrl?: string;
  /** Markdown for the foot of every page. */
  readonly footer?: string;
  /** Where to report an issue, with an optional `{title}` placeholder. */
  readonly issuesUrl?: string;
  /** The maintainers' own order of pages, from an mdBook `SUMMARY.md` or a MkDocs `nav`. */
  readonly outline?: readonly OutlineEntry[];

  /** Newest first, with the one being rendered. */
  readonly versions?: readonly SiteVersion[];
  /** The present path of each module that has moved, by its old path. */
  readonly movedModules?: ReadonlyMap<string, string>;

  /** The BCP 47 tag of the text being rendered; `en` by default. */
  readonly language?: string;
  readonly rightToLeft?: boolean;
  /** All the site's languages, that of the source text first. */
  readonly languages?: readonly SiteLanguage[];
  /** The translation is a model's work, which every page then says. */
  readonly modelWritten?: boolean;
  /** Replacements for the theme's own words. */
  readonly words?: Partial<Words>;
}

/** A page in an outline, or with no `path` a heading over its children. */
export interface OutlineEntry {
  readonly title?: string;
  /** The guide's or module's path in the workspace. */
  readonly path?: string;
  readonly children?: readonly OutlineEntry[];
}

/** One version of a site that holds several, as seen from the version being rendered. */
export interface SiteVersion {
  readonly name: string;
  /** Its folder, a sibling of the rendered version's. */
  readonly folder: string;
  /** A preview is newer than the latest release. */
  readonly status: "older" | "latest" | "preview";
  readonly current?: boolean;
  /**
   * The path in this version of a module or guide of the rendered one; with `symbol`, of the module
   * that has that symbol. Undefined if it is absent.
   */
  readonly locate: (path: string, symbol?: string) => string | undefined;
}

export interface SiteLanguage {
  readonly tag: string;
  /** In the language itself. */
  readonly name: string;
  /** Its output folder from the one being rendered: `""`, `ja/`, `../` or `../ja/`. */
  readonly root: string;
  /** That folder's published address. */
  readonly url?: string;
}
