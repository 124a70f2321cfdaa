/** Gives each module and guide its address. */
import type { DocModule } from "../model/documentation.ts";

/** A Markdown file that becomes a page. */
export interface Guide {
  /** Relative to the workspace. */
  readonly path: string;
  readonly markdown: string;
}

/** What links need to know of the site, besides the model. */
export interface SiteSources {
  readonly home?: Guide;
  readonly guides?: readonly Guide[];
  /** A leading folder to leave out of addresses. */
  readonly stripPrefix?: string;
  /** Gives a workspace file that a guide shows, or undefined if it is absent or outside the workspace. */
  readonly readAsset?: (path: string) => Uint8Array | undefined;
  /** With `{path}` and `{line}` placeholders. */
  readonly sourceUrl?: string;
}

export interface Page {
  /** Its path in the output folder, without `.html` or `.md`. */
  readonly address: string;
  /** The path of its module or guide; empty for a page of the site's own. */
  readonly source: string;
  /** Without what is hidden. */
  readonly module?: DocModule;
  readonly guide?: Guide;
}

export const HOME = "index";

const RESERVED = /^(?:index|404|all-(?:modules|symbols)(?:-\d+)?|_bzldoc\/.*)$/i;

/**
 * `a/b.bzl` is at `a/b`. If that is taken it keeps its extension, and failing that its prefix too. `taken` is left
 * for the caller to update.
 */
export function addressOf(
  source: string,
  site: SiteSources,
  taken?: { has(address: string): boolean },
): string {
  const path = outputPathOf(source, site);
  const isFree = (address: string): boolean => !RESERVED.test(address) && !taken?.has(address);
  let address = [withoutExtension(path), path].find(isFree) ?? outputPathOf(source, {});
  while (!isFree(address)) address = `_${address}`;
  return address;
}

/** Where a workspace file goes in the output folder, which it can never leave. */
export function outputPathOf(source: string, { stripPrefix }: SiteSources): string {
  const prefix = stripPrefix && `${stripPrefix.replace(/^\.\/|\/+$/g, "")}/`;
  const path = prefix && source.startsWith(prefix) ? source.slice(prefix.length) : source;
  return path.replace(/^\/+/, "").replace(/(?<=^|\/)\.\.(?=\/)/g, "__");
}

export function isPrivate({ source }: Page): boolean {
  return /(?:^|\/)(?:private|internal)\//.test(source);
}

export function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/])\.[^./]+$/, "");
}

/** With its final slash; empty at the root. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
