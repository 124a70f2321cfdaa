/** The `name (note): text` entries of an `Args:` or `Fields:` section, however they are indented. */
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

interface Head {
  readonly name: string;
  readonly note: string;
  /** The rest of the line. */
  readonly text: string;
}

/** The passage that begins with `first`, the end of line `start`, and goes on up to line `end`. */
export function passageAt(
  lines: readonly string[],
  start: number,
  end: number,
  first: string,
): Passage {
  const rest = lines.slice(start + 1, end);
  const text = joinTrimmed([first, ...dedent(rest)]);
  const line = first ? start : start + 1 + rest.findIndex(Boolean);
  const source = lines[line] ?? "";
  return { text, line, column: first ? source.length - first.length : indentOf(source) };
}

export function readHead(source: string): Head | undefined {
  // Text that was pasted from a web page has no-break spaces.
  const line = source.replaceAll("\u00a0", " ");
  const match = /^ *(?:[-*] +)?`?(?:\\?\*){0,2}([A-Za-z_]\w*)`? *(?=[(:])/.exec(line);
  if (!match) return undefined;
  const open = match[0].length;
  const close = line[open] === "(" ? closingBracket(line, open) : open - 1;
  const colon = close < 0 ? null : /^ *:(?![/:]) */.exec(line.slice(close + 1));
  if (!colon) return undefined;
  return {
    name: match[1] ?? "",
    note: line.slice(open + 1, close),
    text: source.slice(close + 1 + colon[0].length),
  };
}

/**
 * Reads lines `start` to `end`. `names` are the parameters, which tell an entry from text where indentation
 * misleads. `preface` is what comes before the first entry.
 */
export function readEntries(
  lines: readonly string[],
  start: number,
  end: number,
  names?: ReadonlySet<string>,
): { preface: string; entries: SectionEntry[] } {
  const section = lines.slice(start, end);
  const fenced = fencedLines(section);
  const heads = section.map((line, at) => (fenced[at] ? undefined : readHead(line)));
  const margin = indentOf(section[heads.findIndex(Boolean)] ?? "");
  const isAligned = (at: number): boolean => indentOf(section[at] ?? "") <= margin;
  const taken = new Set(heads.map((head, at) => (isAligned(at) ? head?.name : undefined)));

  const starts: (Head & { at: number })[] = [];
  for (const [at, head] of heads.entries()) {
    if (!head) continue;
    const known = names?.has(head.name);
    // `Note: …` and `- item: …` at an entry's indentation still belong to the entry above.
    const prose = names && /^ *(?:[-*] |[A-Z][a-z]+:)/.test(section[at] ?? "");
    const misaligned = known && !taken.has(head.name) && !prose && !section[at - 1]?.endsWith(":");
    if (!(isAligned(at) ? known || !prose : misaligned)) continue;
    taken.add(head.name);
    starts.push({ ...head, at: start + at });
  }
  return {
    preface: joinTrimmed(dedent(lines.slice(start, starts[0]?.at ?? end))),
    entries: starts.map(({ name, note, text, at }, index) => ({
      name: { text: name, line: at, column: indentOf(lines[at] ?? "") },
      note,
      body: passageAt(lines, at, starts[index + 1]?.at ?? end, text),
    })),
  };
}

/** An entry as an item of a Markdown list. */
export function listItem({ name, note, body }: SectionEntry): string {
  const text = body.text.replace(/\n(?=.)/g, "\n  ");
  return `- \`${name.text}\`${note && ` (${note})`}:${text && ` ${text}`}`;
}
