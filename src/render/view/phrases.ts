/** Builds phrases: single lines of text, parts of which are code or links. */

import type { SymbolReference } from "../../model/documentation.ts";
import { fill } from "../words.ts";
import type { PageContext } from "./context.ts";
import type { Fact, Phrase, PhrasePart } from "./types.ts";

export function codePart(text: string, url?: string): PhrasePart {
  return { text, isCode: true, url };
}

/** Names or values as code, with commas between them. */
export function codeList(texts: readonly string[] = []): Phrase {
  return joined(texts.map((text) => codePart(text)));
}

/** A provider or rule, under the name by which it is documented. */
export function referencePart(reference: SymbolReference, context: PageContext): PhrasePart {
  const { linker } = context.site;
  const entry = linker.symbols.findReference(reference, context.page);
  if (entry) return codePart(entry.symbol.name, context.urlOf(entry));

  return codePart(reference.name, context.urlOf(linker.outsideDocs(reference)));
}

/** The same, without those that have a private name and no entry: they tell a reader nothing. */
export function publicParts(
  references: readonly SymbolReference[] | undefined,
  context: PageContext,
): PhrasePart[] {
  const parts = (references ?? []).map((reference) => referencePart(reference, context));
  return parts.filter(isTelling);
}

export function isTelling({ text, url }: PhrasePart): boolean {
  return url !== undefined || !/(?:^|\.)_/.test(text);
}

/** A transition by its name, if that is a public one. */
export function transitionPhrase(cfg: string | undefined, context: PageContext): Phrase {
  if (!cfg || cfg === "target") return [];

  const part = cfg === "exec" ? codePart(cfg) : referencePart({ name: cfg }, context);
  const isName = cfg !== "transition" && /^[\w.]+$/.test(cfg);
  return [isName && isTelling(part) ? part : { text: context.words.customTransition }];
}

/** Text that may be a label or set a flag. It is a link if the site documents that target. */
export function labelPart(text: string, context: PageContext): PhrasePart {
  const target = context.site.linker.targets.find(text, context.page);
  return codePart(text, context.urlOf(target));
}

export function joined(items: readonly (PhrasePart | Phrase)[], separator = ", "): Phrase {
  const parts: PhrasePart[] = [];
  for (const [index, item] of items.entries()) {
    if (index > 0) parts.push({ text: separator });
    for (const part of "text" in item ? [item] : item) parts.push(part);
  }
  return parts;
}

/** The first `most` items and a count of the rest, so that a page does not grow with the site. */
export function someOf<Item>(
  items: readonly Item[],
  most: number,
  partOf: (item: Item) => PhrasePart,
  context: PageContext,
): Phrase {
  const shown = joined(items.slice(0, most).map(partOf));
  if (items.length <= most) return shown;

  const rest = fill(context.words.andMore, { count: items.length - most });
  return [...shown, { text: ` ${rest}` }];
}

/** Groups of providers, of which a target needs one whole group: `A + B or C`. */
export function alternatives(
  groups: readonly (readonly SymbolReference[])[] | undefined,
  context: PageContext,
): Phrase {
  if (!groups) return [];

  const phrases = groups.map((group) => {
    const providers = group.map((provider) => referencePart(provider, context));
    return joined(providers, " + ");
  });
  return joined(phrases, ` ${context.words.or} `);
}

/** Like `fill`, but each placeholder becomes a part or a phrase of its own. */
export function filled(
  sentence: string,
  values: Readonly<Record<string, PhrasePart | Phrase>>,
): Phrase {
  // The pattern captures, so every second piece is a placeholder's name.
  return sentence.split(/\{(\w+)\}/).flatMap((text, index) => {
    const isPlaceholder = index % 2 === 1 && Object.hasOwn(values, text);
    return (isPlaceholder && values[text]) || { text };
  });
}

/** Leaves out the facts that have nothing to say. */
export function factsOf(...facts: (readonly [label: string, value: Phrase | undefined])[]): Fact[] {
  const told: Fact[] = [];
  for (const [label, value] of facts) {
    if (value?.length) told.push({ label, value });
  }
  return told;
}

export function textOf(phrase: Phrase): string {
  return phrase.map(({ text }) => text).join("");
}
