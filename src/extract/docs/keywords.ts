/** The list in the text of `**kwargs` that describes single keywords. Their `Args:` entries end up there too. */
import type { Doc } from "../../model/documentation.ts";
import { endOfIndented } from "./bazel-docstring.ts";
import { fencedLines } from "./code.ts";
import { passageAt, readHead } from "./entries.ts";
import { withText } from "./markup.ts";
import { withRemarks } from "./notes.ts";
import { joinTrimmed } from "./trim.ts";

/** Takes the items for these names out of the text. */
export function takeKeywordDocs(
  doc: Doc,
  names: ReadonlySet<string>,
): { docs: Map<string, Doc>; rest: Doc } {
  const lines = doc.markdown.split("\n");
  const fenced = fencedLines(lines);
  const docs = new Map<string, Doc>();
  const rest: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? "";
    const head = /^[-*] /.test(line) && !fenced[at] ? readHead(line) : undefined;
    if (!head || !names.has(head.name) || docs.has(head.name)) {
      rest.push(line);
      continue;
    }
    const end = endOfIndented(lines, at + 1, 0);
    const markdown = withRemarks(
      passageAt(lines, at, end, head.text).text,
      head.note ? [head.note] : [],
    );
    docs.set(head.name, { markdown, ...(doc.position && { position: doc.position }) });
    at = end - 1;
    if (!lines[at]) rest.push("");
  }
  return { docs, rest: docs.size > 0 ? withText(doc, { markdown: joinTrimmed(rest) }) : doc };
}
