/** What a page is called. */

import type { Heading } from "mdast";
import {
  fileNameOf,
  type Guide,
  outputPathOf,
  type Page,
  withoutExtension,
} from "../../link/pages.ts";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { mappedPageOf } from "../../model/mapped-page.ts";
import type { OutlineEntry } from "../site-options.ts";
import type { Site } from "./context.ts";

/** A first line such as `# Using rules_tea (part 2)`, in which nothing can be markup. */
const PLAIN_TITLE = /^\n*# ((?:[a-z\d,.:'()/-]|(?<=[a-z\d])_(?=[a-z\d])| (?=\S))+)\r?\n/i;

const guideTitles = new WeakMap<Guide, string>();
const titlesByOutline = new WeakMap<readonly OutlineEntry[], Map<string, string>>();

/** A guide's first heading, a module's file name, or a package's `//path`. */
export function titleOf(page: Page): string {
  if (page.package) return withoutRepository(page.package.label);

  const mapped = mappedPageOf(page.module);
  if (mapped) return mapped.title;

  const title = page.guide && guideTitleOf(page.guide);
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

export function hasOwnTitle({ guide }: Page): boolean {
  return guide !== undefined && titleHeadingOf(guide) !== undefined;
}

export function withoutRepository(label: string): string {
  return label.replace(/^@[^/]*(?=\/\/)/, "");
}

/** Every page's sidebar asks for the titles of guides, so most are found without parsing. */
function guideTitleOf(guide: Guide): string {
  let title = guideTitles.get(guide) ?? PLAIN_TITLE.exec(guide.markdown)?.[1];
  if (title === undefined) {
    const heading = titleHeadingOf(guide);
    title = heading ? plainText(heading).trim() : "";
  }
  guideTitles.set(guide, title);
  return title;
}

function titleHeadingOf({ markdown }: Guide): Heading | undefined {
  const [first] = readMarkdown(markdown).headings;
  return first?.depth === 1 ? first : undefined;
}
