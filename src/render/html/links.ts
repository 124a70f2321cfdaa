/** What the sidebar, the breadcrumbs and the contents are made of. */

import { encodePath } from "../../link/urls.ts";
import type { PageContext } from "../view/context.ts";
import { fill } from "../words.ts";

export interface Link {
  readonly name: string;
  readonly url?: string;
  /** Said after the name, in small type. */
  readonly note?: string;
  readonly current?: boolean;
  readonly deprecated?: boolean;
  /** It leads to the rest of a list that is cut short. */
  readonly more?: boolean;
  /** A group in the sidebar that starts folded. */
  readonly folded?: boolean;
  readonly links?: readonly Link[];
}

/** To an anchor on the same page. */
export function linkTo(name: string, anchor: string): Link {
  return { name, url: `#${encodePath(anchor)}` };
}

/** "and 3 more", or no link if nothing is hidden. */
export function linkToMore(hidden: number, url: string, { words }: PageContext): Link[] {
  if (hidden <= 0) return [];
  return [{ name: fill(words.andMore, { count: hidden }), url, more: true }];
}

/** Where a run of at most `most` items starts, if it has the one at `index` near its middle. */
export function startAround(index: number, length: number, most: number): number {
  return Math.max(0, Math.min(index - Math.floor(most / 2), length - most));
}

export function around<Item>(items: readonly Item[], index: number, most: number): Item[] {
  const start = startAround(index, items.length, most);
  return items.slice(start, start + most);
}
