/** The guides under their headings: in the maintainers' own outline, or else folder by folder. */

import type { Page } from "../../link/pages.ts";
import type { OutlineEntry } from "../site-options.ts";
import type { Site } from "./context.ts";
import { byFolder } from "./module.ts";

/** A page, or with no `page` a heading over its children. */
export interface OutlineNode {
  /** Undefined for a page that goes by its own title. */
  readonly title?: string;
  readonly page?: Page;
  readonly children: readonly OutlineNode[];
}

export interface Chapter {
  readonly title: string;
  readonly children: OutlineNode[];
}

/** Folders whose names say no more than "guides" does. */
const PLAIN_FOLDER = /^(?:guides|docs?)(?:\/|$)/;

/** It keeps its page, but the outline that it gave says all that is on it. */
const SUMMARY = /(?:^|\/)SUMMARY\.md$/;

/** Every guide but the outline's own is in the result once. So is each module that it names. */
export function chaptersOf(guides: readonly Page[], site: Site): Chapter[] {
  const placed = new Set<Page>();
  const available = new Set([...guides, ...site.linker.modules]);

  function nodesOf(entries: readonly OutlineEntry[] = []): OutlineNode[] {
    return entries.flatMap(({ title, path, children: below }): OutlineNode[] => {
      const found = path === undefined ? undefined : site.linker.pageOf(path);
      const page = found && available.has(found) && !placed.has(found) ? found : undefined;
      if (page) placed.add(page);

      const children = nodesOf(below);
      if (page || (title && children.length > 0)) return [{ title, page, children }];
      return children;
    });
  }

  const chapters: Chapter[] = [];
  const add = (title: string, nodes: readonly OutlineNode[]): void => {
    const known = chapters.find((chapter) => chapter.title === title);
    if (known) known.children.push(...nodes);
    else chapters.push({ title, children: [...nodes] });
  };

  for (const node of nodesOf(site.options.outline)) {
    if (!node.page && node.title) add(node.title, node.children);
    else add(site.words.guides, [node]);
  }

  const isOutline = ({ source }: Page): boolean => placed.size > 0 && SUMMARY.test(source);
  const others = guides.filter((page) => !placed.has(page) && !isOutline(page));
  for (const [folder, pages] of byFolder(others, site)) {
    const nodes = pages.map((page) => ({ page, children: [] }));
    add(headingOf(folder, pages, site), nodes);
  }
  return chapters;
}

/** Each page, followed by those below it. */
export function pagesIn(nodes: readonly OutlineNode[]): Page[] {
  return nodes.flatMap(({ page, children }) => [...(page ? [page] : []), ...pagesIn(children)]);
}

/** `docs/how-to`, and every folder below it, is headed "How to"; a nested module by its name. */
function headingOf(folder: string, [first]: readonly Page[], { linker, words }: Site): string {
  const owner = first && linker.bazelModuleOf(first);
  if (owner?.folder && !owner.dependency) return owner.name;

  const within = owner?.dependency ? folder.slice(owner.folder.length + 1) : folder;

  const [name] = within.replace(PLAIN_FOLDER, "").split("/");
  if (!name) return words.guides;
  return name.replace(/[-_]/g, " ").replace(/^./, (letter) => letter.toUpperCase());
}
