/** A guide's page, and its line in a list of guides. */

import type { Page } from "../../link/pages.ts";
import type { PageContext } from "./context.ts";
import { summaryOf } from "./summary.ts";
import { hasOwnTitle, titleOf } from "./titles.ts";
import type { GuideView, Listing } from "./types.ts";

/** `title` is for a text that lacks one. */
export function guideView(context: PageContext, title = titleOf(context.page)): GuideView {
  const titled = hasOwnTitle(context.page);
  return {
    title: titled ? undefined : title,
    doc: context.write(context.page.guide?.markdown, { level: 2, titled }),
  };
}

export function guideListing(page: Page, context: PageContext): Listing {
  return {
    name: titleOf(page),
    url: context.urlOf({ page }),
    summary: summaryOf(page.guide?.markdown),
  };
}
