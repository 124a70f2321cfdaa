/** Hands out a page's ids so that none repeats, with Stardoc's for symbols and GitHub's for headings. */
import { slug } from "github-slugger";
import { readMarkdown } from "../markdown/reader.ts";
import { membersOf, textsOf } from "./members.ts";
import type { Page } from "./pages.ts";

/** The theme's own ids begin with this. */
const THEME_PREFIX = "bzldoc-";

export class Anchors {
  private readonly reserved: ReadonlySet<string>;
  private readonly used = new Set<string>();
  private readonly repeats = new Map<string, number>();

  constructor(page: Page) {
    this.reserved = new Set(symbolAnchorsOf(page));
  }

  /** For a symbol or member, which has the first right to its anchor. */
  forSymbol(anchor: string): string {
    return this.claim(anchor, (id) => id !== anchor && this.reserved.has(id));
  }

  forHeading(text: string): string {
    return this.forHtml(slug(text));
  }

  /** For an id that an author wrote. */
  forHtml(id: string): string {
    const wanted = id === "" || id.startsWith(THEME_PREFIX) ? `_${id}` : id;
    return this.claim(wanted, (candidate) => this.reserved.has(candidate));
  }

  private claim(wanted: string, isReserved: (id: string) => boolean): string {
    let id = wanted;
    while (this.used.has(id) || isReserved(id)) {
      const repeat = (this.repeats.get(wanted) ?? 0) + 1;
      this.repeats.set(wanted, repeat);
      id = `${wanted}-${repeat}`;
    }
    this.used.add(id);
    return id;
  }
}

/** The ids that a page is sure to have, by what a link may call them. */
export function anchorsOf(page: Page): Map<string, string> {
  const texts = page.module ? textsOf(page.module) : page.guide ? [page.guide] : [];
  const anchors = new Anchors(page);
  const ids = symbolAnchorsOf(page);
  for (const { markdown } of texts) {
    const parsed = readMarkdown(markdown);
    for (const id of parsed.ids) ids.push(anchors.forHtml(id));
    for (const { data } of parsed.headings) ids.push(anchors.forHeading(data?.anchorText ?? ""));
  }
  // GitHub makes `#fooinfo` of Stardoc's heading for FooInfo, and people link to that too.
  return new Map([
    ...ids.map((id) => [slug(id), id] as const).reverse(),
    ...ids.map((id) => [id, id] as const),
  ]);
}

function symbolAnchorsOf({ module }: Page): string[] {
  return (
    module?.symbols.flatMap((symbol) => [
      symbol.name,
      ...membersOf(symbol).map(({ anchor }) => anchor),
    ]) ?? []
  );
}
