/** The `name (note): text` entries of an `Args:` or `Fields:` section, at any indentation. */
import { fencedLines } from "./code.ts";
import { closingBracket } from "./notes.ts";
import { dedent, indentOf, joinTrimmed } from "./trim.ts";

/** Text from a docstring. The line and column of its first character count from 0. */
export interface Passage {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export interface SectionEntry {
  /** Without stars. */
  readonly name: Passage;
  /** What stood in parentheses after the name. */
  readonly note: string;
  readonly body: Passage;
}

/** The first line of an entry. */
interface Head {
  readonly name: string;
  readonly note: string;
  /** The rest of the line. */
  readonly text: string;
}

/** A name, which may have a bullet, backticks and stars, before a `(` or a `:`. */
const NAME = /^ *(?:[-*] +)?`?(?:\\?\*){0,2}([A-Za-z_]\w*)`? *(?=[(:])/;
/** Not the colon of `https://` or `std::string`. */
const COLON = /^ *:(?![/:]) */;
/** `Note: …` and `- item: …` at an entry's indentation still belong to the entry above. */
const LOOKS_LIKE_PROSE = /^ *(?:[-*] |[A-Z][a-z]+:)/;

/** The passage that begins with `first`, the end of line `start`, and goes on up to line `end`. */
export function passageAt(
  lines: readonly string[],
  start: number,
  end: number,
  first: string,
): Passage {
  const rest = lines.slice(start + 1, end);
  const text = joinTrimmed([first, ...dedent(rest)]);
  if (first) return { text, line: start, column: (lines[start] ?? "").length - first.length };

  const line = start + 1 + rest.findIndex(Boolean);
  return { text, line, column: indentOf(lines[line] ?? "") };
}

export function readHead(source: string): Head | undefined {
  // Text that was pasted from a web page has no-break spaces.
  const line = source.replaceAll("\u00a0", " ");
  const [opening, name] = NAME.exec(line) ?? [];
  if (!opening || !name) return undefined;

  let note = "";
  let afterNote = opening.length;
  if (line[opening.length] === "(") {
    const close = closingBracket(line, opening.length);
    if (close < 0) return undefined;
    note = line.slice(opening.length + 1, close);
    afterNote = close + 1;
  }

  const colon = COLON.exec(line.slice(afterNote))?.[0];
  if (!colon) return undefined;
  return { name, note, text: source.slice(afterNote + colon.length) };
}

/**
 * Reads lines `start` to `end`. `names` are the parameters, which tell an entry from text where
 * indentation misleads. `preface` is what comes before the first entry.
 */
export function readEntries(
  lines: readonly string[],
  start: number,
  end: number,
  names?: ReadonlySet<string>,
): { preface: string; entries: SectionEntry[] } {
  const heads = findHeads(lines.slice(start, end), names);
  const lineOfHead = (index: number): number => start + (heads[index]?.at ?? end - start);

  const entries = heads.map(({ name, note, text }, index): SectionEntry => {
    const line = lineOfHead(index);
    return {
      name: { text: name, line, column: indentOf(lines[line] ?? "") },
      note,
      body: passageAt(lines, line, lineOfHead(index + 1), text),
    };
  });
  return { preface: joinTrimmed(dedent(lines.slice(start, lineOfHead(0)))), entries };
}

/** The lines of a section that begin an entry. */
function findHeads(
  section: readonly string[],
  names: ReadonlySet<string> | undefined,
): (Head & { readonly at: number })[] {
  const fenced = fencedLines(section);
  const candidates = section.map((line, at) => (fenced[at] ? undefined : readHead(line)));
  const margin = indentOf(section[candidates.findIndex(Boolean)] ?? "");
  const isAligned = (at: number): boolean => indentOf(section[at] ?? "") <= margin;
  const described = new Set(candidates.map((head, at) => (isAligned(at) ? head?.name : undefined)));

  const beginsEntry = ({ name }: Head, at: number): boolean => {
    const isParameter = names?.has(name) ?? false;
    const isProse = names !== undefined && LOOKS_LIKE_PROSE.test(section[at] ?? "");
    if (isAligned(at)) return isParameter || !isProse;

    // A line that is indented too far counts only for a parameter that has no other entry.
    const isIntroduced = section[at - 1]?.endsWith(":");
    return isParameter && !described.has(name) && !isProse && !isIntroduced;
  };

  return candidates.flatMap((head, at) => {
    if (!head || !beginsEntry(head, at)) return [];
    described.add(head.name);
    return { at, ...head };
  });
}

/** An entry as an item of a Markdown list. */
export function listItem({ name, note, body }: SectionEntry): string {
  const aside = note && ` (${note})`;
  const text = body.text && ` ${body.text.replace(/\n(?=.)/g, "\n  ")}`;
  return `- \`${name.text}\`${aside}:${text}`;
}
