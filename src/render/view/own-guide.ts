/** Finds the guide that is named after a symbol, such as `docs/scala_library.md`. */

import { remembered } from "../../base/memo.ts";
import { fileNameOf, type Page, withoutExtension } from "../../link/pages.ts";
import type { DocSymbol } from "../../model/documentation.ts";
import type { PageContext, Site } from "./context.ts";
import { factsOf } from "./phrases.ts";
import { titleOf } from "./titles.ts";
import type { Fact } from "./types.ts";

const guidesBySite = new WeakMap<Site, ReadonlyMap<string, Page>>();

/** Some rule sets describe each rule in such a guide, and give the rule itself no text. */
export function guideFacts({ name }: DocSymbol, context: PageContext): Fact[] {
  const { site, page, words } = context;

  // A guide called `install` or `features` is about that topic, whatever symbols there are.
  const guide = name.includes("_") ? guidesByName(site).get(name) : undefined;
  if (!guide || site.linker.bazelModuleOf(guide) !== site.linker.bazelModuleOf(page)) return [];

  return factsOf([words.guides, [{ text: titleOf(guide), url: context.urlOf({ page: guide }) }]]);
}

function guidesByName(site: Site): ReadonlyMap<string, Page> {
  const nameOf = ({ source }: Page): string => withoutExtension(fileNameOf(source));
  return remembered(guidesBySite, site, () => {
    return new Map(site.linker.guides.map((guide) => [nameOf(guide), guide]));
  });
}
