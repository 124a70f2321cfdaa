/** Turns a title above indented text, such as `Example:`, into Markdown. As it is, Markdown would run them together. */
import { endOfIndented } from "./bazel-docstring.ts";
import { codeBlock, fencedLines } from "./code.ts";
import { listItem, readEntries } from "./entries.ts";
import { dedent, joinTrimmed } from "./trim.ts";

const TITLE = /^([A-Z][A-Za-z]*(?: [A-Za-z]+){0,2}):$/;
const ALERT = /^(note|tip|important|warning|caution)s?$/i;
const STARLARK = /^(?:[\w.]+\(|\w+ \($|\w+ = |def \w+\()/;
const OTHER_CODE = /^(?:>>> |\$ |bazel |[[{](?![`\w]))/;

export function alert(kind: string, markdown: string): string[] {
  return [
    `> [!${kind.toUpperCase()}]`,
    ...markdown.split("\n").map((line) => (line ? `> ${line}` : ">")),
  ];
}

export function convertTitledSections(lines: readonly string[]): string[] {
  const fenced = fencedLines(lines);
  const result: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const title = fenced[at] ? undefined : TITLE.exec(lines[at] ?? "")?.[1];
    const end = title ? endOfIndented(lines, at + 1, 0) : at + 1;
    const body = title && joinTrimmed(dedent(lines.slice(at + 1, end)));
    // After a blank line, indented text is Markdown's own code block, and most often meant as one.
    const isCodeBlock =
      !lines[at + 1] && title && !ALERT.test(title) && !fenced.slice(at, end).includes(true);
    if (!title || !body || isCodeBlock) {
      result.push(lines[at] ?? "");
      continue;
    }
    if (result.at(-1)) result.push("");
    for (const line of convertSection(title, body)) result.push(line);
    result.push("");
    at = end - 1;
  }
  return result;
}

function convertSection(title: string, body: string): string[] {
  const lines = body.split("\n");
  const kind = ALERT.exec(title)?.[1];
  if (kind) return alert(kind, body);
  if (/^(?:Deprecated|Removed|Experimental)$/.test(title)) return [`${title}:`, ...lines];
  return [`**${title}:**`, "", ...convertBody(lines)];
}

function convertBody(lines: string[]): string[] {
  if (fencedLines(lines).includes(true)) return lines;
  const first = lines.find((line) => line && !line.startsWith("#")) ?? "";
  if (STARLARK.test(first) && /[)\]}"\d]$|#/.test(lines.at(-1) ?? ""))
    return codeBlock(lines, "starlark");
  if (OTHER_CODE.test(first)) return codeBlock(lines, "text");
  const { preface, entries } = readEntries(lines, 0, lines.length);
  if (!preface && !/^[-*] /.test(first))
    return entries.flatMap((entry) => listItem(entry).split("\n"));
  // Such as `{name}.jar: The code.` under `Outputs:`.
  const isList = lines.every((line) => /^(?:$| |\S+: )/.test(line));
  return isList
    ? lines.map((line) => line && (line.startsWith(" ") ? `  ${line}` : `- ${line}`))
    : lines;
}
