/** What a page is, and the address that follows from its source's path alone. */
import type { DocModule, DocPackage } from "../model/documentation.ts";

/** A Markdown file that becomes a page. */
export interface Guide {
  /** Relative to the workspace. */
  readonly path: string;
  readonly markdown: string;
  /** Nobody named it, so it gets its address last and its broken links are not reported. */
  readonly found?: boolean;
}

/** What links need to know of the site, besides the model. */
export interface SiteSources {
  readonly home?: Guide;
  readonly guides?: readonly Guide[];
  /** A leading folder to leave out of addresses. */
  readonly stripPrefix?: string;
  /** Gives a workspace file, or undefined if it is absent or outside the workspace. */
  readonly readAsset?: (path: string) => Uint8Array | undefined;
  /** Whether the workspace has this folder. */
  readonly isFolder?: (path: string) => boolean;
  /** With `{path}` and `{line}` placeholders. */
  readonly sourceUrl?: string;
  /** The paths of the modules that a run adds to those chosen, which get their addresses later. */
  readonly addedModules?: ReadonlySet<string>;
  /** The present path of each module that has moved, by its old path. */
  readonly movedModules?: ReadonlyMap<string, string>;
}

export interface Page {
  /** Its path in the output folder, without `.html` or `.md`. */
  readonly address: string;
  /** A second address that must lead here too: the one below a dot folder. */
  readonly formerAddress?: string;
  /** The path of its module, guide or BUILD file; empty for a page of the site's own. */
  readonly source: string;
  /** Without what is hidden. */
  readonly module?: DocModule;
  /** Without its front matter. */
  readonly guide?: Guide;
  readonly package?: DocPackage;
}

export const HOME = "index";

/** The addresses of the site's own pages and files. */
const RESERVED = /^(?:index|404|all-(?:modules|symbols)(?:-\d+)?|_bzldoc\/.*)$/i;

export interface TakenAddresses {
  has(address: string): boolean;
}

export function isReserved(address: string): boolean {
  return RESERVED.test(address);
}

/** `a/b.bzl` is at `a/b`, and `.github/b.md` at `dot-github/b`. */
export function addressOf(source: string, site: SiteSources): string {
  return withoutDotFolders(literalAddressOf(source, site));
}

/**
 * The source's own path without its extension. If that is taken it keeps its extension, and failing
 * that its prefix too.
 */
export function literalAddressOf(
  source: string,
  site: SiteSources,
  taken?: TakenAddresses,
): string {
  const path = outputPathOf(source, site);
  const isFree = (address: string): boolean => !isReserved(address) && !taken?.has(address);

  let address = [withoutExtension(path), path].find(isFree) ?? outputPathOf(source, {});
  while (!isFree(address)) {
    address = `_${address}`;
  }
  return address;
}

/** GitHub's action for uploading a site, and Jekyll, leave out all that begins with a dot. */
export function withoutDotFolders(path: string): string {
  return path.replace(/(?<=^|\/)\./g, "dot-");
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

/** Whether this is a module that users are not sent to. */
export function isSecondary({ module }: Page): boolean {
  return module?.secondary !== undefined;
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
