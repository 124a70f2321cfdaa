/** The blocks that every entry of `show` is made of: a title, a doc, facts and sections. */
import type { Doc, Notice } from "../../model/documentation.ts";
import type { Fact } from "./facts.ts";
import { INDENT, indented, type Layout, type Span, spaced } from "./layout.ts";
import { markdownLines } from "./markdown.ts";

/** Such as `go_binary (rule, rules_go 0.50.1)`. */
export function titleLines(
  name: string,
  details: readonly (string | undefined)[],
  layout: Layout,
): string[] {
  return layout.wrap([
    { text: name, style: "strong" },
    { text: ` (${details.filter(Boolean).join(", ")})`, style: "faint" },
  ]);
}

/** Warnings come before the text, and history after it. */
export function docLines(doc: Doc | undefined, layout: Layout): string[] {
  if (!doc) return [];

  const ending = doc.removed ? "Removed" : "Deprecated";
  const hasEnded = doc.removed || doc.deprecated !== undefined;
  const changes = doc.changed ?? [];
  return spaced([
    hasEnded ? noticeLines(ending, doc.deprecated ?? {}, "warning", layout) : [],
    doc.experimental ? noticeLines("Experimental", {}, "warning", layout) : [],
    markdownLines(doc.markdown, layout),
    doc.added ? noticeLines("Added", doc.added, "faint", layout) : [],
    ...changes.map((change) => noticeLines("Changed", change, "faint", layout)),
  ]);
}

export function noticeLines(
  title: string,
  { version, markdown }: Notice,
  style: Span["style"],
  layout: Layout,
): string[] {
  const text = version ? `${title} in ${version}` : title;
  const explanation = markdownLines(markdown, layout.inside(INDENT));
  return [...layout.wrap([{ text, style }]), ...indented(explanation)];
}

export function factLines(facts: readonly Fact[], layout: Layout): string[] {
  return facts.flatMap(([title, values = []]) => {
    if (values.length === 0) return [];
    return layout.wrap([{ text: `${title}: `, style: "faint" }, { text: values.join(", ") }]);
  });
}

/** A heading with its entries indented below it; nothing if there are none. */
export function sectionLines(
  title: string,
  layout: Layout,
  entries: (inside: Layout) => string[][],
): string[] {
  const prefix = "  ";
  const lines = spaced(entries(layout.inside(prefix)));
  if (lines.length === 0) return [];
  return [layout.paint({ text: title, style: "strong" }), ...indented(lines, prefix)];
}
