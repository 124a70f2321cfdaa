/** A doc's text, with the badges and notices that come of it. */
import type { Doc, DocSymbol, Notice } from "../../model/documentation.ts";
import { fill } from "../words.ts";
import type { PageContext } from "./context.ts";
import type { Badge, Described, NoticeView } from "./types.ts";

export interface Description {
  readonly level: number;
  readonly nested?: boolean;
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
  const badges: Badge[] = traits.flatMap((label) => (label ? { kind: "trait", label } : []));
  const warnings: NoticeView[] = [];
  const history: NoticeView[] = [];

  function note(kind: NoticeView["kind"], { version, markdown }: Notice): void {
    const title = version ? fill(words[`${kind}In`], { version }) : words[kind];
    if (kind !== "changed" && !badges.some((badge) => badge.kind === kind))
      badges.push({ kind, label: title });
    if (!markdown && kind !== "changed") return;
    (kind === "added" || kind === "changed" ? history : warnings).push({
      kind,
      title,
      doc: context.write(markdown, { level, nested: true }, symbol),
    });
  }

  const ending = doc?.removed ? "removed" : "deprecated";
  if (doc?.deprecated || doc?.removed) note(ending, doc.deprecated ?? {});
  if (deprecation) note(ending, { ...deprecation.deprecated, markdown: deprecation.markdown });
  if (doc?.experimental) badges.push({ kind: "experimental", label: words.experimental });
  if (doc?.added) note("added", doc.added);
  for (const change of doc?.changed ?? []) note("changed", change);
  return {
    doc: context.write(doc?.markdown, { level, nested }, symbol),
    badges,
    warnings,
    history,
  };
}
