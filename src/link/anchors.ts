/** Hands out a page's ids, each once: Stardoc's for symbols, and GitHub's for headings. */
import { slug } from "github-slugger";
import { remembered } from "../base/memo.ts";
import type { ParsedText } from "../markdown/outline.ts";
import { readMarkdown } from "../markdown/reader.ts";
import type { DocSymbol } from "../model/documentation.ts";
import { membersOf, THEME_PREFIX, targetAnchor, textsAbout, textsOn } from "./members.ts";
import type { Page } from "./pages.ts";
import { splitUrl } from "./urls.ts";

/** GitHub puts this before every id, and some authors copy it from their browser. */
const GITHUB_PREFIX = /^user-content-/;
/** The Bazel Central Registry's pages put the kind before a symbol's name. */
const REGISTRY_PREFIX =
  /^(?:function|rule|macro|provider|aspect|(?:module[_-])?extension|repo(?:sitory)?[_-]rule)-/;

/** The id that a symbol's text got for the first thing that asked for some other id. */
interface OwnId {
  readonly id: string;
  /** False while a link has come to it, but the heading or element has not been written yet. */
  written: boolean;
}

/** The ids that a symbol's texts ask for. */
interface SymbolOutline {
  readonly wantedIds: ReadonlySet<string>;
  /** Those of its headings that it links to itself. */
  readonly linkedHeadings: readonly string[];
}

export class Anchors {
  private entryAnchors: ReadonlySet<string> | undefined;
  private readonly used = new Set<string>();
  private readonly repeats = new Map<string, number>();
  private readonly ownIds = new Map<DocSymbol, Map<string, OwnId>>();
  private readonly outlines = new Map<DocSymbol, SymbolOutline>();
  private readonly footnotes = new Set<string>();

  constructor(private readonly page: Page) {}

  /** A page with no heading and no repeated name never asks. */
  private get reserved(): ReadonlySet<string> {
    this.entryAnchors ??= new Set(entryAnchorsOf(this.page));
    return this.entryAnchors;
  }

  /** For a symbol, member or target, which has the first right to its anchor. */
  forSymbol(anchor: string): string {
    return this.claim(anchor, (id) => id !== anchor && this.reserved.has(id));
  }

  /** `symbol` is the one whose text has the heading. */
  forHeading(text: string, symbol?: DocSymbol): string {
    return this.forHtml(slug(text), symbol);
  }

  /** For an id that an author wrote. */
  forHtml(wanted: string, symbol?: DocSymbol): string {
    if (!symbol) return this.claimForText(wanted);

    const own = this.ownId(wanted, symbol);
    if (own.written) return this.claimForText(wanted);
    own.written = true;
    return own.id;
  }

  /**
   * The id that a link leads to within the symbol's own text, if that has such a heading or id.
   * When two rules each have an "Example", the second one's `#example` is the page's `#example-1`.
   */
  withinSymbol(url: string, symbol: DocSymbol | undefined): string | undefined {
    if (!symbol || !url.startsWith("#")) return undefined;
    const wanted = this.wantedBy(url, symbol);
    return wanted === undefined ? undefined : this.ownId(wanted, symbol).id;
  }

  /** Whether the heading with this id is one that its symbol's own text links to. */
  isLinkedWithin(id: string, symbol: DocSymbol): boolean {
    const { linkedHeadings } = this.outlineOf(symbol);
    const own = this.ownIds.get(symbol);
    return linkedHeadings.some((wanted) => own?.get(wanted)?.id === id);
  }

  /** A Markdown page has one set of footnote labels for all its texts. */
  forFootnote(label: string): string {
    let free = label;
    for (let count = 2; this.footnotes.has(free); count++) {
      free = `${label}-${count}`;
    }
    this.footnotes.add(free);
    return free;
  }

  private wantedBy(
    url: string,
    symbol: DocSymbol,
    wantedIds = this.outlineOf(symbol).wantedIds,
  ): string | undefined {
    const spellings = spellingsOf(splitUrl(url).anchor);
    // `#name` is the symbol of that name, even beside a heading with the same words.
    if (spellings.some((spelling) => this.reserved.has(spelling))) return undefined;
    return [...spellings, ...spellings.map((each) => slug(each))].find((id) => wantedIds.has(id));
  }

  private outlineOf(symbol: DocSymbol): SymbolOutline {
    return remembered(this.outlines, symbol, () => {
      const texts = textsAbout(symbol).map(({ markdown }) => readMarkdown(markdown));
      const headings = new Set(texts.flatMap(headingIdsOf));
      const wantedIds = new Set([...texts.flatMap(({ ids }) => ids), ...headings]);

      const urls = texts.flatMap(({ links }) => links.map(({ url }) => url));
      const linked = urls.flatMap((url) => {
        return (url.startsWith("#") ? this.wantedBy(url, symbol, wantedIds) : undefined) ?? [];
      });
      return { wantedIds, linkedHeadings: [...new Set(linked)].filter((id) => headings.has(id)) };
    });
  }

  private ownId(wanted: string, symbol: DocSymbol): OwnId {
    const ids = remembered(this.ownIds, symbol, () => new Map<string, OwnId>());
    return remembered(ids, wanted, () => ({ id: this.claimForText(wanted), written: false }));
  }

  private claimForText(id: string): string {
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
  const anchors = new Anchors(page);
  const ids = entryAnchorsOf(page);
  for (const { markdown } of textsOn(page)) {
    for (const wanted of idsWantedBy(markdown)) ids.push(anchors.forHtml(wanted));
  }

  // Later entries win, so an id itself comes before any other name for one.
  return new Map([
    ...stardocHeadingsOf(page).reverse(),
    // GitHub makes `#fooinfo` of Stardoc's heading for FooInfo, and people link to that too.
    ...ids.map((id) => [slug(id), id] as const).reverse(),
    ...ids.map((id) => [id, id] as const),
  ]);
}

/** The anchor as written, and without each prefix that another site gives it. */
export function spellingsOf(anchor: string): string[] {
  const bare = anchor.replace(GITHUB_PREFIX, "");
  return [...new Set([anchor, bare, bare.replace(REGISTRY_PREFIX, "")])];
}

function idsWantedBy(markdown: string): string[] {
  const parsed = readMarkdown(markdown);
  return [...parsed.ids, ...headingIdsOf(parsed)];
}

function headingIdsOf({ headings }: ParsedText): string[] {
  return headings.map(({ data }) => slug(data?.anchorText ?? ""));
}

/** The anchors of the page's symbols, members and targets. */
function entryAnchorsOf(page: Page): string[] {
  const anchors = page.package?.targets.map(targetAnchor) ?? [];
  for (const symbol of page.module?.symbols ?? []) {
    anchors.push(symbol.name);
    for (const { anchor } of membersOf(symbol)) anchors.push(anchor);
  }
  return anchors;
}

/** Stardoc heads a tag class with its bare name, so `#install` means `#maven.install`. */
function stardocHeadingsOf({ module }: Page): (readonly [heading: string, id: string])[] {
  const members = module?.symbols.flatMap(membersOf) ?? [];
  const tagClasses = members.filter(({ kind }) => kind === "tagClass");
  return tagClasses.map(({ name, anchor }) => [slug(name), anchor]);
}
