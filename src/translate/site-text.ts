/** Visits every text that a site shows. Both collecting and translating are such a visit. */
import { withoutFrontMatter } from "../markdown/front-matter.ts";
import type { Doc, Documentation } from "../model/documentation.ts";
import type { Guide, OutlineEntry, SiteOptions } from "../render/site-options.ts";
import { WORDS } from "../render/words.ts";

export interface SiteText {
  readonly documentation: Documentation;
  readonly site: SiteOptions;
}

/** Where a piece of Markdown is from. The footer has no file. */
export interface Place {
  /** The module, BUILD file or guide whose page shows it. */
  readonly page?: string;
  /** The file that it is written in, which is the same on every page that re-exports it. */
  readonly source?: string;
  /** What it documents, such as `my_rule.srcs`. */
  readonly subject?: string;
}

/** Each method gives the text to put in the place of the one that it is given. */
export interface Rewriter {
  markdown(markdown: string, place: Place): string;
  /** A title in the navigation, as plain text. */
  outlineTitle(title: string): string;
  /** `key` is the word's name in the theme. */
  word(word: string, key: string): string;
}

export function rewriteSite({ documentation, site }: SiteText, rewriter: Rewriter): SiteText {
  const inFile = (path: string): Place => ({ page: path, source: path });
  const rewriteGuide = (guide: Guide): Guide => ({
    ...guide,
    // Front matter would be taken for a heading, although only its title is ever shown.
    markdown: rewriter.markdown(withoutFrontMatter(guide.markdown), inFile(guide.path)),
  });
  const rewriteOutline = (entry: OutlineEntry): OutlineEntry => ({
    ...entry,
    title: entry.title && rewriter.outlineTitle(entry.title),
    children: entry.children?.map(rewriteOutline),
  });
  const rewriteWords = (): SiteOptions["words"] =>
    Object.fromEntries(Object.entries(WORDS).map(([key, word]) => [key, rewriter.word(word, key)]));

  return {
    documentation: {
      ...documentation,
      modules: documentation.modules.map((each) => rewriteDocs(each, inFile(each.path), rewriter)),
      packages: documentation.packages?.map((each) =>
        rewriteDocs(each, inFile(each.file), rewriter),
      ),
    },
    site: {
      ...site,
      home: site.home && rewriteGuide(site.home),
      guides: site.guides?.map(rewriteGuide),
      outline: site.outline?.map(rewriteOutline),
      footer: site.footer && rewriter.markdown(site.footer, { subject: "The foot of every page" }),
      words: rewriteWords(),
    },
  };
}

/**
 * Copies a part of the model with its shown doc text rewritten. All prose in the model is under a
 * key named `markdown`, so new kinds of symbols need no change here.
 */
function rewriteDocs<T>(value: T, outer: Place, rewriter: Rewriter): T {
  if (Array.isArray(value)) return value.map((item) => rewriteDocs(item, outer, rewriter)) as T;
  if (typeof value !== "object" || value === null) return value;
  const { name, doc, position } = value as { name?: string; doc?: Doc; position?: Doc["position"] };
  if (doc?.hidden) return value;

  const place: Place = {
    page: outer.page,
    source: position?.file ?? outer.source,
    subject: [outer.subject, name].filter(Boolean).join("."),
  };
  const entries = Object.entries(value).map(([key, member]) => {
    const isProse = key === "markdown" && member;
    return [key, isProse ? rewriter.markdown(member, place) : rewriteDocs(member, place, rewriter)];
  });
  return Object.fromEntries(entries);
}
