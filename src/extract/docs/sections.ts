/** Splits a function's docstring as its author meant it, whatever the order and the indentation. No text is dropped. */
import { endOfIndented } from "./bazel-docstring.ts";
import { fencedLines } from "./code.ts";
import {
  listItem,
  type Passage,
  passageAt,
  readEntries,
  readHead,
  type SectionEntry,
} from "./entries.ts";
import { indentOf, joinTrimmed } from "./trim.ts";

export interface Sections {
  readonly description: string;
  readonly entries: readonly SectionEntry[];
  readonly returns?: Passage;
  readonly deprecated?: Passage;
}

type Kind = "entries" | "returns" | "deprecated";

const HEADINGS = new Map<string, Kind>([
  ["args", "entries"],
  ["arguments", "entries"],
  ["parameters", "entries"],
  ["params", "entries"],
  ["keyword args", "entries"],
  ["keyword arguments", "entries"],
  ["returns", "returns"],
  ["return", "returns"],
  ["deprecated", "deprecated"],
]);

export function readSections(lines: readonly string[], names: ReadonlySet<string>): Sections {
  const fenced = fencedLines(lines);
  const description: string[] = [];
  const entries: SectionEntry[] = [];
  const passages: { returns?: Passage; deprecated?: Passage } = {};
  for (let at = 0; at < lines.length; ) {
    const heading = fenced[at] ? undefined : readHeading(lines, at);
    if (!heading) {
      description.push(lines[at++] ?? "");
      continue;
    }
    const end = endOfSection(lines, fenced, at, heading.kind === "entries" ? names : undefined);
    if (heading.kind === "entries") {
      const section = readEntries(lines, at + 1, end, names);
      for (const entry of section.entries) entries.push(entry);
      if (section.preface)
        description.push(section.entries.length > 0 ? "" : (lines[at] ?? ""), section.preface, "");
    } else {
      const passage = passageAt(lines, at, end, heading.text);
      const earlier = passages[heading.kind];
      passages[heading.kind] = earlier
        ? { ...earlier, text: `${earlier.text}\n\n${passage.text}` }
        : passage;
    }
    if (description.at(-1)) description.push("");
    at = end;
  }
  return { description: joinTrimmed(description), entries, ...passages };
}

function readHeading(
  lines: readonly string[],
  at: number,
): { kind: Kind; text: string } | undefined {
  const [, indent, title = "", text = ""] =
    /^( *)([A-Z][A-Za-z ]{3,16}):(?: +(.*))?$/.exec(lines[at] ?? "") ?? [];
  const kind = HEADINGS.get(title.toLowerCase());
  if (!kind) return undefined;
  if (!text) return { kind, text };
  // A summary may well begin with "Returns:", and a one-line deprecation is a notice, as in any other text.
  return kind === "returns" && at > 0 && !indent ? { kind, text } : undefined;
}

/** `names` is given for a section of entries. */
function endOfSection(
  lines: readonly string[],
  fenced: readonly boolean[],
  heading: number,
  names?: ReadonlySet<string>,
): number {
  const indent = indentOf(lines[heading] ?? "");
  let first = heading + 1;
  while (lines[first] === "") first++;
  const bodyIndent = indentOf(lines[first] ?? "");
  const inline = !lines[heading]?.endsWith(":");

  for (let at = heading + 1; at < lines.length; at++) {
    const line = lines[at];
    if (!line || (fenced[at] && fenced[at - 1])) continue;
    const depth = indentOf(line);
    if (depth <= Math.max(indent, bodyIndent) && readHeading(lines, at)) return at;
    if (depth > indent) continue;
    // Text that is not indented belongs to the section only if none of the section's text is.
    if (bodyIndent > indent || /^ *[A-Z][a-z]+:$/.test(line)) return at;
    const continues = Boolean(lines[at - 1]) || (at === first && !inline);
    if (!continues && !names?.has(readHead(line)?.name ?? "")) return at;
  }
  return lines.length;
}

/** Takes the `Fields:` sections out of a type's docstring, and leaves empty lines in their place. A repeated name stays. */
export function takeFields(lines: readonly string[]): { rest: string[]; entries: SectionEntry[] } {
  const fenced = fencedLines(lines);
  const rest = [...lines];
  const entries = new Map<string, SectionEntry>();
  for (let at = 0; at < lines.length; at++) {
    if (fenced[at] || !/^(?:Fields|Attributes):$/.test(lines[at] ?? "")) continue;
    const end = endOfIndented(lines, at + 1, 0);
    const section = readEntries(lines, at + 1, end);
    rest.fill("", at, end)[at] = section.preface;
    for (const entry of section.entries) {
      if (entries.has(entry.name.text)) rest[entry.name.line] = listItem(entry);
      else entries.set(entry.name.text, entry);
    }
    at = end - 1;
  }
  return { rest, entries: [...entries.values()] };
}
