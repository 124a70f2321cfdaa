/**
 * The quiet lines that say where an entry may fall short.
 *
 * Most symbols with a doubt turn out to be whole, so a doubt gets one line, in the section that it
 * touches, and that line names the repository that was absent. The expressions mean nothing to a
 * reader, and are left to `--verbose` and the JSON format.
 *
 * For `rule(attrs = dicts.add(OWN, other.ATTRS), cfg = other.transition)` with `@other` absent, the
 * attributes end with "There may be more here from @other", and the transition gets no line.
 */

import type { DocSymbol, Doubt, SymbolPart } from "../../model/documentation.ts";
import { doubtsOf } from "../../model/doubts.ts";
import type { PageContext } from "./context.ts";
import { codeList, filled } from "./phrases.ts";
import type { Phrase, SectionView } from "./types.ts";

/** Callers write nothing differently because of these. */
const UNSAID_PARTS: readonly SymbolPart[] = ["toolchains", "transition"];

export interface Notices {
  /** For the symbol as a whole. */
  readonly notes: Phrase[];
  /** The same sections, those that may be short with one more note. */
  readonly sections: SectionView[];
}

export function withNotices(
  symbol: DocSymbol,
  sections: SectionView[],
  context: PageContext,
): Notices {
  const doubts = doubtsOf(symbol).filter(({ part }) => !UNSAID_PARTS.includes(part));

  if (symbol.kind === "unknown") {
    // A plain re-export says where it is from, and that is all there is to know.
    return { sections, notes: symbol.loadedFrom ? [] : [valueLine(doubts, context)] };
  }
  if (doubts.length === 0) return { sections, notes: [] };
  if (symbol.kind === "constant") return { sections, notes: [valueLine(doubts, context)] };

  const bySection = new Map<SectionView, Doubt[]>();
  const others: Doubt[] = [];
  for (const doubt of doubts) {
    const section = sectionTouchedBy(doubt, symbol, sections);
    if (section) bySection.set(section, [...(bySection.get(section) ?? []), doubt]);
    else others.push(doubt);
  }

  // One line is enough, so a section that has one speaks for the rest of the symbol too.
  const [firstGroup] = bySection.values();
  if (!firstGroup) return { sections, notes: [doubtLine(others, context)] };
  firstGroup.push(...others);

  const noted = sections.map((section) => {
    const own = bySection.get(section);
    if (!own || isExplained(own, section)) return section;
    return { ...section, notes: [...(section.notes ?? []), doubtLine(own, context)] };
  });
  return { sections: noted, notes: [] };
}

/** A note about stand-in attributes has already named the repository that they are from. */
function isExplained(doubts: readonly Doubt[], { notes = [] }: SectionView): boolean {
  const named = notes.flat().map(({ text }) => text);
  return doubts.every(({ repository }) => named.includes(`@${repository}`));
}

function sectionTouchedBy(
  { part, member }: Doubt,
  symbol: DocSymbol,
  sections: readonly SectionView[],
): SectionView | undefined {
  if (symbol.kind === "moduleExtension") {
    // The member is `tag` or `tag.attribute`.
    const [tag] = member?.split(".") ?? [];
    return sections.find(({ title }) => title === `${symbol.name}.${tag}`);
  }
  if (member !== undefined) {
    return sections.find(({ members }) => members.some(({ name }) => name === member));
  }
  if (part !== "members") return undefined;

  // Nothing can be missing from a `def` line, but only from what its `**kwargs` take.
  return sections.find(({ kind }) => kind === "forwarded") ?? sections[0];
}

function doubtLine(doubts: readonly Doubt[], context: PageContext): Phrase {
  const { words } = context;
  const mayBeShort = doubts.some(
    ({ part, member }) => part === "members" && !member?.includes("."),
  );
  if (mayBeShort) return naming(doubts, words.mayHaveMoreFrom, words.mayHaveMore);
  return naming(doubts, words.partlyUnknownFrom, words.partlyUnknown);
}

function valueLine(doubts: readonly Doubt[], { words }: PageContext): Phrase {
  return naming(doubts, words.dependsOnAbsent, words.notWorkedOut);
}

/** The sentence with the absent repositories in it or, if none is the cause, the plain one. */
function naming(doubts: readonly Doubt[], sentence: string, plain: string): Phrase {
  const names = new Set(doubts.flatMap(({ repository }) => (repository ? `@${repository}` : [])));
  if (names.size === 0) return [{ text: plain }];
  return filled(sentence, { repositories: codeList([...names].sort()) });
}
