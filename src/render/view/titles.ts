/** What a page is called. */

import { fileNameOf, outputPathOf, type Page, withoutExtension } from "../../link/pages.ts";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { mappedPageOf } from "../../model/mapped-page.ts";
import type { OutlineEntry } from "../site-options.ts";
import type { Site } from "./context.ts";

const titlesByOutline = new WeakMap<readonly OutlineEntry[], Map<string, string>>();

/** A guide's first heading, a module's file name, or a package's `//path`. */
export function titleOf(page: Page): string {
  if (page.package) return withoutRepository(page.package.label);

  const mapped = mappedPageOf(page.module);
  if (mapped) return mapped.title;

  const heading = titleHeadingOf(page);
  const title = heading ? plainText(heading).trim() : "";
  if (title) return title;

  // A module of built-ins is named after what it describes: `ctx`, not `ctx.bzl`.
  const fileName = fileNameOf(page.source);
  return page.guide || page.module?.builtin ? withoutExtension(fileName) : fileName;
}

/** The heading of a module's page: what the outline calls it, or else its file name. */
export function moduleTitleOf(page: Page, { options }: Site): string {
  const { outline } = options;
  return (outline && outlineTitles(outline).get(page.source)) ?? titleOf(page);
}

function outlineTitles(outline: readonly OutlineEntry[]): Map<string, string> {
  const known = titlesByOutline.get(outline);
  if (known) return known;

  const titles = new Map<string, string>();
  const visit = ({ path, title, children = [] }: OutlineEntry): void => {
    if (path && title && !titles.has(path)) titles.set(path, title);
    children.forEach(visit);
  };
  outline.forEach(visit);
  titlesByOutline.set(outline, titles);
  return titles;
}

/** What tells a page from all others, in a list or a search result. */
export function placeOf(page: Page, { options }: Site): string {
  if (!page.module) return titleOf(page);
  return page.module.builtin ? page.address : outputPathOf(page.source, options);
}

export function hasOwnTitle(page: Page): boolean {
  return titleHeadingOf(page) !== undefined;
}

export function withoutRepository(label: string): string {
  return label.replace(/^@[^/]*(?=\/\/)/, "");
}

function titleHeadingOf({ guide }: Page) {
  const first = guide && readMarkdown(guide.markdown).headings[0];
  return first?.depth === 1 ? first : undefined;
}
