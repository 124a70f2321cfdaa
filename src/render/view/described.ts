/** A doc's text, with the badges and notices that come of it. */

import type { Doc, DocSymbol, Notice } from "../../model/documentation.ts";
import { fill } from "../words.ts";
import type { PageContext } from "./context.ts";
import type { Badge, Described, NoticeView } from "./types.ts";

/** Where a doc stands on its page, and what is shown with it. */
export interface Description {
  /** The level of its topmost headings. */
  readonly level: number;
  /** It is inside a list. */
  readonly nested?: boolean;
  /** The symbol that it is about, or is about a member of. */
  readonly symbol?: DocSymbol;
  /** Short facts to show as badges. What is not a string is left out. */
  readonly traits?: readonly (string | false | undefined)[];
  /** A function's `Deprecated:` section. */
  readonly deprecation?: Doc;
}

export function describe(
  doc: Doc | undefined,
  description: Description,
  context: PageContext,
): Described {
  const { level, nested, symbol, traits = [], deprecation } = description;
  const { words } = context;

  const badges: Badge[] = [];
  for (const label of traits) {
    if (label) badges.push({ kind: "trait", label });
  }

  const warnings: NoticeView[] = [];
  const history: NoticeView[] = [];

  function addNotice(kind: NoticeView["kind"], { version, markdown }: Notice): void {
    const title = version ? fill(words[`${kind}In`], { version }) : words[kind];

    // A change has no badge, so it is a notice even with no text. For the others the badge will do.
    if (kind !== "changed") {
      const hasBadge = badges.some((badge) => badge.kind === kind);
      if (!hasBadge) badges.push({ kind, label: title });
      if (!markdown) return;
    }

    const list = kind === "added" || kind === "changed" ? history : warnings;
    list.push({ kind, title, doc: context.write(markdown, { level, nested: true }, symbol) });
  }

  const warningKind = doc?.removed ? "removed" : "deprecated";
  if (doc?.deprecated || doc?.removed) addNotice(warningKind, doc.deprecated ?? {});
  if (deprecation) {
    addNotice(warningKind, { ...deprecation.deprecated, markdown: deprecation.markdown });
  }
  if (doc?.experimental) badges.push({ kind: "experimental", label: words.experimental });
  if (doc?.added) addNotice("added", doc.added);
  for (const change of doc?.changed ?? []) addNotice("changed", change);

  const text = context.write(doc?.markdown, { level, nested }, symbol);
  return { doc: text, badges, warnings, history };
}
