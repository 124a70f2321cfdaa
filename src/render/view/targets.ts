/** A package's page: its flags, toolchain types, platforms and the like. */

import { isVisible, targetAnchor } from "../../link/members.ts";
import type { Page } from "../../link/pages.ts";
import type { DocPackage, DocTarget } from "../../model/documentation.ts";
import type { PageContext } from "./context.ts";
import { describe } from "./described.ts";
import { TARGET_KIND_ORDER, targetKindLabel } from "./kinds.ts";
import { compareNames } from "./order.ts";
import { codeList, codePart, factsOf, joined, labelPart, publicParts, someOf } from "./phrases.ts";
import { issueUrlOf, sourceUrlOf } from "./repository.ts";
import { summaryOf } from "./summary.ts";
import { usageOf } from "./target-usage.ts";
import { titleOf } from "./titles.ts";
import type { Fact, Listing, Phrase, PhrasePart, TargetsView, TargetView } from "./types.ts";

const FEWEST_FOR_OVERVIEW = 3;
const MOST_USERS = 30;
const LONGEST_LISTED_DEFAULT = 60;

export function targetsView(found: DocPackage, context: PageContext): TargetsView {
  const { page } = context;
  const targets = shownTargets(found);

  // A row that only repeats a name would push the entries down for nothing.
  const listings = targets.map((target) => targetListing(target, page, context));
  const telling = listings.filter(({ summary, default: value }) => summary.length > 0 || value);

  return {
    title: titleOf(page),
    path: found.path,
    label: found.label,
    partial: Boolean(found.partial),
    sourceUrl: sourceUrlOf(found.file, undefined, context),
    issueUrl: issueUrlOf(found.file, context),
    overview: telling.length >= FEWEST_FOR_OVERVIEW ? telling : [],
    targets: targets.map((target) => targetView(target, found, context)),
  };
}

/** By kind, and then by name. */
export function shownTargets({ targets }: DocPackage): DocTarget[] {
  const rank = ({ kind }: DocTarget): number => TARGET_KIND_ORDER.indexOf(kind);
  return targets.filter(isVisible).sort((a, b) => {
    return rank(a) - rank(b) || compareNames(a.name, b.name);
  });
}

export function targetListing(target: DocTarget, page: Page, context: PageContext): Listing {
  const { doc, kind } = target;
  const isShort = (target.default?.length ?? 0) <= LONGEST_LISTED_DEFAULT;
  return {
    name: target.name,
    url: context.urlOf({ page, anchor: targetAnchor(target) }),
    kind,
    kindLabel: targetKindLabel(kind, context.words),
    summary: summaryOf(doc?.markdown || doc?.deprecated?.markdown),
    deprecated: Boolean(doc?.deprecated),
    default: isShort ? target.default : undefined,
  };
}

function targetView(target: DocTarget, found: DocPackage, context: PageContext): TargetView {
  const { words } = context;
  const { position } = target;

  // A macro of another repository may declare it, and then the BUILD file is all that we can show.
  const place = position?.repository ? undefined : position;

  return {
    name: target.name,
    ...context.anchored(targetAnchor(target)),
    kind: target.kind,
    kindLabel: targetKindLabel(target.kind, words),
    label: target.label,
    usage: usageOf(target),
    ...describe(target.doc, { level: 3 }, context),
    facts: targetFacts(target, context),
    notes: target.kind === "setting" ? [[{ text: words.onlyByTransition }]] : [],
    sourceUrl: sourceUrlOf(place?.file ?? found.file, place?.line, context),
  };
}

function targetFacts(target: DocTarget, context: PageContext): Fact[] {
  const { words } = context;
  const { kind, type, setting, constraints = [], conditions = [], usedBy = [] } = target;

  const labels = (texts: readonly string[]): Phrase => {
    return joined(texts.map((text) => labelPart(text, context)));
  };

  // A macro and the rule that it wraps often have one name.
  const byName = new Map<string, PhrasePart>();
  for (const part of publicParts(usedBy, context)) {
    if (!byName.has(part.text)) byName.set(part.text, part);
  }
  const users = someOf([...byName.values()], MOST_USERS, (part) => part, context);

  return factsOf(
    [words.valueType, type ? [codePart(type)] : undefined],
    [words.defaultValue, target.default ? labels([target.default]) : undefined],
    [words.allowedValues, codeList(target.values)],
    [words.settingOfValue, setting ? labels([setting]) : undefined],
    [
      kind === "configSetting" ? words.matchesWhen : words.constraints,
      labels([...conditions, ...constraints]),
    ],
    [kind === "toolchainType" ? words.requiredBy : words.readBy, users],
  );
}
