/** Reads the maintainers' own order of pages from the `toctree` directives of Sphinx, in MyST. */
import { posix } from "node:path";
import { parentOf } from "../../base/paths.ts";
import type { Entry } from "./outline.ts";

const TOCTREE = /^(`{3,}|:{3,}) *\{toctree\}.*\n([\s\S]*?)^\1/gm;
const CAPTION = /^:caption: *(.+)/m;
const TITLED = /^([^<]*)<([^<>]+)>$/;
/** Deeper pages are still shown, among those that no outline lists. */
const DEEPEST = 10;

/** `texts` has the guides by their paths. Empty if the outermost `index.md` has no toctree. */
export function readToctrees(texts: ReadonlyMap<string, string>): Entry[] {
  const depthOf = (path: string): number => path.split("/").length;
  const indexes = [...texts.keys()].filter((path) => path.endsWith("/index.md"));
  const [index] = indexes.sort((a, b) => depthOf(a) - depthOf(b));
  if (index === undefined) return [];

  const entries = new ToctreeReader(texts, index).below(index, 0);
  return entries.length > 0 ? [{ path: index, children: [] }, ...entries] : [];
}

class ToctreeReader {
  /** Each page is listed once, which also ends every circle. */
  private readonly listed: Set<string>;

  constructor(
    private readonly texts: ReadonlyMap<string, string>,
    private readonly index: string,
  ) {
    this.listed = new Set([index]);
  }

  below(page: string, depth: number): Entry[] {
    if (depth >= DEEPEST) return [];

    const trees = [...(this.texts.get(page) ?? "").matchAll(TOCTREE)];
    return trees.flatMap(([, , body = ""]) => {
      const lines = body.split("\n").map((line) => line.trim());
      const items = lines.filter((line) => line !== "" && !line.startsWith(":"));
      const children = items.flatMap((item) => this.entriesOf(item, page, depth));
      const title = CAPTION.exec(body)?.[1];
      return title ? { title, children } : children;
    });
  }

  private entriesOf(item: string, from: string, depth: number): Entry[] {
    const [, title = "", target = item] = TITLED.exec(item) ?? [];
    return this.pagesNamed(target, from).flatMap((path) => {
      if (this.listed.has(path)) return [];
      this.listed.add(path);
      return { title: title.trim() || undefined, path, children: this.below(path, depth + 1) };
    });
  }

  /** A name has no extension, and one with a leading slash starts beside the outermost index. */
  private pagesNamed(target: string, from: string): string[] {
    const folder = parentOf(target.startsWith("/") ? this.index : from);
    const path = `${posix.join(folder, target).replace(/\.md$/, "")}.md`;
    if (!path.endsWith("/*.md")) return this.texts.has(path) ? [path] : [];
    return [...this.texts.keys()].filter((each) => parentOf(each) === parentOf(path));
  }
}
