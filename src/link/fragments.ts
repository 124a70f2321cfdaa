/** Works out where `#anchor` leads on a page, in every spelling that works where the docs lived. */
import { slug } from "github-slugger";
import { remembered } from "../base/memo.ts";
import { anchorsOf, spellingsOf } from "./anchors.ts";
import type { Names } from "./names.ts";
import type { Page } from "./pages.ts";
import type { LinkTarget, Resolution, Scope } from "./resolution.ts";

/** Browsers know `#top`, and GitHub has `#readme` above a README. */
const TOP = /^(?:top|readme(?:-top|-ov-file)?)$/i;
/** What a MyST label, `(name)=`, has become in a guide: an anchor of its own, or a heading's. */
const LABEL = /^<a id="([^"\n]+)"><\/a>$| \{#([^\s{}]+)\}$/gm;

export class Fragments {
  private readonly anchors = new Map<Page, Map<string, string>>();
  private labels: Map<string, Page> | undefined;

  constructor(
    private readonly names: Names,
    private readonly guides: readonly Page[],
  ) {}

  /** `scope` is where the link stands, which may be another page. */
  resolve(page: Page, anchor: string, scope: Scope): Resolution {
    if (!anchor) return { target: { page } };

    const isSamePage = page === scope.page;
    const target =
      this.findOn(page, anchor) ??
      this.findSymbol(anchor, isSamePage ? scope : { page }) ??
      (TOP.test(anchor) ? { page } : undefined) ??
      (isSamePage ? this.findLabel(anchor) : undefined);
    if (target) return { target };
    return { target: isSamePage ? undefined : { page }, fault: "anchor" };
  }

  /** A link written for Stardoc's page of many modules names a symbol that is now elsewhere. */
  findSymbol(anchor: string, scope: Scope): LinkTarget | undefined {
    for (const spelling of spellingsOf(anchor)) {
      const name = spelling.replace("-_init-", ".").replace("-", ".");
      const target = this.names.findDocumented(name, scope);
      if (target) return target;
    }
    return undefined;
  }

  /** In Sphinx a label holds for the whole site, whichever guide has it. */
  findLabel(label: string): LinkTarget | undefined {
    this.labels ??= labelsIn(this.guides);
    const page = this.labels.get(label);
    return page && this.findOn(page, label);
  }

  private findOn(page: Page, anchor: string): LinkTarget | undefined {
    const anchors = remembered(this.anchors, page, () => anchorsOf(page));
    const spellings = spellingsOf(anchor);
    // GitHub finds `## Setup` by `#Setup` too.
    for (const spelling of [...spellings, ...spellings.map((each) => slug(each))]) {
      const id = anchors.get(spelling);
      if (id !== undefined) return { page, anchor: id };
    }
    return undefined;
  }
}

function labelsIn(guides: readonly Page[]): Map<string, Page> {
  const labels = new Map<string, Page>();
  for (const page of guides) {
    for (const [, ownId, headingId] of page.guide?.markdown.matchAll(LABEL) ?? []) {
      const label = ownId ?? headingId ?? "";
      if (!labels.has(label)) labels.set(label, page);
    }
  }
  return labels;
}
