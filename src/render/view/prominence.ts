/**
 * Chooses what to show of a group that is too long to show whole.
 *
 * The main rules of a rule set are those that its README and guides keep naming, and that its
 * examples call. So `py_binary` is chosen before `py_cc_toolchain`, though the alphabet and the
 * length of their docs might say otherwise. Where two symbols have one name, only the more prominent
 * is chosen. The reference lists all.
 */

import type { Item } from "./catalogue.ts";
import type { Site } from "./context.ts";

/** A mention in the README counts as this many in guides. */
const WEIGHT_OF_HOME = 4;
const CONVENTIONAL_NAME = /^[a-z]+_(?:library|binary|test)$/;

export class Prominence {
  private mentions: Map<string, number> | undefined;

  constructor(private readonly site: Site) {}

  /** At most `count` items with different names, the most prominent first. */
  best(items: readonly Item[], count: number): Item[] {
    const scored = items.map((item) => ({ item, score: this.scoreOf(item), depth: depthOf(item) }));
    scored.sort((a, b) => b.score - a.score || a.depth - b.depth);

    const byName = new Map<string, Item>();
    for (const { item } of scored) {
      if (byName.size === count) break;
      if (!byName.has(item.name)) byName.set(item.name, item);
    }
    return [...byName.values()];
  }

  /** The same items, in the order in which they were given. */
  choose(items: readonly Item[], count: number): readonly Item[] {
    const names = new Set(items.map(({ name }) => name));
    if (items.length <= count && names.size === items.length) return items;

    const chosen = new Set(this.best(items, count));
    return items.filter((item) => chosen.has(item));
  }

  private scoreOf(item: Item): number {
    if (item.deprecated) return -1;

    const { name, node, target } = item;
    const doc = node?.symbol.doc ?? target?.doc;
    const calls = node?.symbol.usages?.length ?? 0;

    // A name with no underscore or capital may well be a plain word in the text.
    this.mentions ??= this.countMentions();
    const mentions = /[_A-Z]/.test(name) ? (this.mentions.get(name) ?? 0) : 0;

    const isDocumented = Boolean(doc?.markdown);
    const isConventional = CONVENTIONAL_NAME.test(name);
    return Math.log2(1 + mentions) + calls + 2 * Number(isDocumented) + 3 * Number(isConventional);
  }

  private countMentions(): Map<string, number> {
    const { home, guides } = this.site.linker;
    const counts = new Map<string, number>();
    for (const page of [home, ...guides]) {
      const weight = page === home ? WEIGHT_OF_HOME : 1;
      for (const word of page.guide?.markdown.match(/\w{3,}/g) ?? []) {
        counts.set(word, (counts.get(word) ?? 0) + weight);
      }
    }
    return counts;
  }
}

/** Of two namesakes, the one nearer to the root is more likely the one that users load. */
function depthOf({ page }: Item): number {
  return page.source.split("/").length;
}
