/**
 * Splits a function's docstring as its author meant it, whatever the order and the indentation. No
 * text is dropped.
 */
import { fencedLines } from "./code.ts";
import {
  listItem,
  type Passage,
  passageAt,
  readEntries,
  readHead,
  type SectionEntry,
} from "./entries.ts";
import { endOfIndented, indentOf, joinTrimmed } from "./trim.ts";

export interface Sections {
  readonly description: string;
  readonly entries: readonly SectionEntry[];
  readonly returns?: Passage;
  readonly deprecated?: Passage;
}

type Kind = "entries" | "returns" | "deprecated";

const HEADING = /^( *)([A-Z][A-Za-z ]{3,16}):(?: +(.*))?$/;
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

  let at = 0;
  while (at < lines.length) {
    const line = lines[at] ?? "";
    const heading = fenced[at] ? undefined : readHeading(lines, at);
    if (!heading) {
      description.push(line);
      at++;
      continue;
    }

    const end = endOfSection(lines, fenced, at, heading.kind === "entries" ? names : undefined);
    if (heading.kind === "entries") {
      const section = readEntries(lines, at + 1, end, names);
      for (const entry of section.entries) entries.push(entry);
      // Text that is no entry goes to the description, and keeps its heading if that is all.
      const title = section.entries.length > 0 ? "" : line;
      if (section.preface) description.push(title, section.preface, "");
    } else {
      const passage = passageAt(lines, at, end, heading.text);
      passages[heading.kind] = joinPassages(passages[heading.kind], passage);
    }

    if (description.at(-1)) description.push("");
    at = end;
  }
  return { description: joinTrimmed(description), entries, ...passages };
}

function joinPassages(earlier: Passage | undefined, later: Passage): Passage {
  return earlier ? { ...earlier, text: `${earlier.text}\n\n${later.text}` } : later;
}

/** `text` is what follows the heading on its line. */
function readHeading(
  lines: readonly string[],
  at: number,
): { kind: Kind; text: string } | undefined {
  const [, indent, title = "", text = ""] = HEADING.exec(lines[at] ?? "") ?? [];
  const kind = HEADINGS.get(title.toLowerCase());
  if (!kind) return undefined;
  if (!text) return { kind, text };

  // A summary may well begin with "Returns:", and a one-line deprecation is read as a notice.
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
  const hasTextOnHeadingLine = !lines[heading]?.endsWith(":");

  for (let at = heading + 1; at < lines.length; at++) {
    const line = lines[at];
    const isWithinCode = fenced[at] && fenced[at - 1];
    if (!line || isWithinCode) continue;

    const depth = indentOf(line);
    if (depth <= Math.max(indent, bodyIndent) && readHeading(lines, at)) return at;
    if (depth > indent) continue;

    // Text that is not indented belongs to the section only if none of the section's text is.
    const isOtherTitle = /^ *[A-Z][a-z]+:$/.test(line);
    if (bodyIndent > indent || isOtherTitle) return at;

    const continuesParagraph = Boolean(lines[at - 1]);
    const beginsBody = at === first && !hasTextOnHeadingLine;
    const isEntry = names?.has(readHead(line)?.name ?? "");
    if (!continuesParagraph && !beginsBody && !isEntry) return at;
  }
  return lines.length;
}

/**
 * Takes the `Fields:` sections out of a type's docstring, and leaves empty lines in their place. An
 * entry that repeats a name stays.
 */
export function takeFields(lines: readonly string[]): { rest: string[]; entries: SectionEntry[] } {
  const fenced = fencedLines(lines);
  const rest = [...lines];
  const entries = new Map<string, SectionEntry>();

  for (const [at, line] of lines.entries()) {
    if (fenced[at] || !/^(?:Fields|Attributes):$/.test(line)) continue;

    const end = endOfIndented(lines, at + 1, 0);
    const section = readEntries(lines, at + 1, end);
    rest.fill("", at, end);
    rest[at] = section.preface;

    for (const entry of section.entries) {
      if (entries.has(entry.name.text)) rest[entry.name.line] = listItem(entry);
      else entries.set(entry.name.text, entry);
    }
  }
  return { rest, entries: [...entries.values()] };
}
