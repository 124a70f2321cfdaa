/**
 * Turns a title above indented text, such as `Example:`, into Markdown. As it is, Markdown would
 * run the two together.
 */
import { codeBlock, fencedLines } from "./code.ts";
import { listItem, readEntries } from "./entries.ts";
import { dedent, endOfIndented, joinTrimmed } from "./trim.ts";

const TITLE = /^([A-Z][A-Za-z]*(?: [A-Za-z]+){0,2}):$/;
const ALERT = /^(note|tip|important|warning|caution)s?$/i;
const NOTICE = /^(?:Deprecated|Removed|Experimental)$/;

const STARLARK_START = /^(?:[\w.]+\(|\w+ \($|\w+ = |def \w+\()/;
const STARLARK_END = /[)\]}"\d]$|#/;
/** A session at a prompt, or JSON. */
const OTHER_CODE = /^(?:>>> |\$ |bazel |[[{](?![`\w]))/;

export function alert(kind: string, markdown: string): string[] {
  const quoted = markdown.split("\n").map((line) => (line ? `> ${line}` : ">"));
  return [`> [!${kind.toUpperCase()}]`, ...quoted];
}

export function convertTitledSections(lines: readonly string[]): string[] {
  const fenced = fencedLines(lines);
  const result: string[] = [];

  let at = 0;
  while (at < lines.length) {
    const section = sectionAt(lines, fenced, at);
    if (!section) {
      result.push(lines[at] ?? "");
      at++;
      continue;
    }

    if (result.at(-1)) result.push("");
    for (const line of convertSection(section.title, section.body)) result.push(line);
    result.push("");
    at = section.end;
  }
  return result;
}

function sectionAt(
  lines: readonly string[],
  fenced: readonly boolean[],
  at: number,
): { title: string; body: string; end: number } | undefined {
  const title = fenced[at] ? undefined : TITLE.exec(lines[at] ?? "")?.[1];
  if (!title) return undefined;

  const end = endOfIndented(lines, at + 1, 0);
  const body = joinTrimmed(dedent(lines.slice(at + 1, end)));

  // After a blank line, indented text is Markdown's own code block, and most often meant as one.
  const holdsFence = fenced.slice(at, end).includes(true);
  const isCodeBlock = !lines[at + 1] && !ALERT.test(title) && !holdsFence;
  return body && !isCodeBlock ? { title, body, end } : undefined;
}

function convertSection(title: string, body: string): string[] {
  const kind = ALERT.exec(title)?.[1];
  if (kind) return alert(kind, body);

  const lines = body.split("\n");
  // As one paragraph, this is read as a notice later.
  if (NOTICE.test(title)) return [`${title}:`, ...lines];
  return [`**${title}:**`, "", ...convertBody(lines)];
}

function convertBody(lines: string[]): string[] {
  if (fencedLines(lines).includes(true)) return lines;

  const first = lines.find((line) => line && !line.startsWith("#")) ?? "";
  const last = lines.at(-1) ?? "";
  if (STARLARK_START.test(first) && STARLARK_END.test(last)) return codeBlock(lines, "starlark");
  if (OTHER_CODE.test(first)) return codeBlock(lines, "text");

  const { preface, entries } = readEntries(lines, 0, lines.length);
  const isAlreadyList = /^[-*] /.test(first);
  if (!preface && !isAlreadyList) return entries.flatMap((entry) => listItem(entry).split("\n"));

  // Such as `{name}.jar: The code.` under `Outputs:`.
  const isList = lines.every((line) => /^(?:$| |\S+: )/.test(line));
  return isList ? lines.map(asListLine) : lines;
}

function asListLine(line: string): string {
  if (!line) return line;
  return line.startsWith(" ") ? `  ${line}` : `- ${line}`;
}
