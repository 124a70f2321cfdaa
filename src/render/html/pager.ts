/** Cuts a long list into numbered pages, with links between them. */

import type { PageContext } from "../view/context.ts";
import { fill } from "../words.ts";
import type { Link } from "./links.ts";

const PAGES_EACH_SIDE = 4;

/** The variables that are particular to one page. */
export interface PageContent {
  readonly contents: readonly Link[];
  readonly [variable: string]: unknown;
}

export interface ListPage {
  readonly address: string;
  readonly template: string;
  readonly title: string;
  readonly content: (context: PageContext) => PageContent;
}

export interface NumberedList {
  readonly template: string;
  readonly title: string;
  /** One for each page. */
  readonly addresses: readonly string[];
  readonly content: (index: number, context: PageContext) => PageContent;
}

/** `first`, `first-2` and so on. Even an empty list has its first page. */
export function numberedAddresses(first: string, items: number, perPage: number): string[] {
  const length = Math.max(1, Math.ceil(items / perPage));
  return Array.from({ length }, (_, index) => numberedAddress(first, index));
}

export function numberedAddress(first: string, index: number): string {
  return index === 0 ? first : `${first}-${index + 1}`;
}

export function pagesOf({ template, title, addresses, content }: NumberedList): ListPage[] {
  return addresses.map((address, index) => ({
    address,
    template,
    title,
    content: (context) => ({
      ...content(index, context),
      pager: addresses.length > 1 && pagerOf(addresses, index, context),
    }),
  }));
}

function pagerOf(addresses: readonly string[], current: number, context: PageContext): object {
  const count = addresses.length;

  const link = (index: number, name: string): Link | undefined => {
    const address = addresses[index];
    if (address === undefined) return undefined;
    return { name, url: context.urlOfFile(`${address}.html`), current: index === current };
  };
  const step = (index: number): Link | undefined => {
    return link(index, fill(context.words.pageNumber, { number: index + 1, count }));
  };

  const shown = new Set([0]);
  for (let offset = -PAGES_EACH_SIDE; offset <= PAGES_EACH_SIDE; offset++) {
    shown.add(current + offset);
  }
  shown.add(count - 1);

  return {
    previous: step(current - 1),
    next: step(current + 1),
    pages: [...shown].flatMap((index) => link(index, String(index + 1)) ?? []),
  };
}
