/**
 * The list in the text of `**kwargs` that describes single keywords. Their `Args:` entries end up
 * there too.
 */
import type { Doc } from "../../model/documentation.ts";
import { fencedLines } from "./code.ts";
import { passageAt, readHead } from "./entries.ts";
import { withText } from "./markup.ts";
import { withRemarks } from "./notes.ts";
import { endOfIndented, joinTrimmed } from "./trim.ts";

/** Takes the items for these names out of the text. */
export function takeKeywordDocs(
  doc: Doc,
  names: ReadonlySet<string>,
): { docs: Map<string, Doc>; rest: Doc } {
  const lines = doc.markdown.split("\n");
  const fenced = fencedLines(lines);
  const docs = new Map<string, Doc>();
  const rest: string[] = [];

  let at = 0;
  while (at < lines.length) {
    const line = lines[at] ?? "";
    const isItem = /^[-*] /.test(line) && !fenced[at];
    const head = isItem ? readHead(line) : undefined;
    if (!head || !names.has(head.name) || docs.has(head.name)) {
      rest.push(line);
      at++;
      continue;
    }

    const end = endOfIndented(lines, at + 1, 0);
    const { text } = passageAt(lines, at, end, head.text);
    const markdown = withRemarks(text, head.note ? [head.note] : []);
    docs.set(head.name, { markdown, ...(doc.position && { position: doc.position }) });

    // The empty line after the item still parts what was before it from what follows.
    if (!lines[end - 1]) rest.push("");
    at = end;
  }

  if (docs.size === 0) return { docs, rest: doc };
  return { docs, rest: withText(doc, { markdown: joinTrimmed(rest) }) };
}
