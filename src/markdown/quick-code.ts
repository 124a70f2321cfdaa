/** The quick parser's blocks of code. */
import type { Code } from "mdast";
import {
  CODE_INDENT,
  indentOf,
  type Line,
  type Parsed,
  skipBlank,
  spanOfLines,
  UNSURE,
} from "./quick-lines.ts";

const FENCE = /^( {0,3})(`{3,}|~{3,}) *(?:([^\s`~\\&]+)(?: ([^\s`\\&][^`\\&]*))?)?$/;

export function fencedCode(lines: readonly Line[], start: number): Parsed<Code> {
  const first = lines[start] as Line;
  const [, indent = "", fence, lang = null, meta = null] = FENCE.exec(first.text) ?? [];
  if (!fence || (meta && first.whole !== first.text)) throw UNSURE;

  const body: string[] = [];
  for (let at = start + 1; ; at++) {
    const line = lines[at];
    if (!line || line.lazy) throw UNSURE;

    if (closesFence(line, fence)) {
      const position = spanOfLines(first, line);
      return [{ type: "code", lang, meta, value: body.join("\n"), position }, at + 1];
    }
    const margin = line.text ? Math.min(indentOf(line), indent.length) : indent.length;
    body.push(line.whole.slice(margin));
  }
}

function closesFence(line: Line, fence: string): boolean {
  const margin = indentOf(line);
  const hasMarks = margin < CODE_INDENT && line.text.startsWith(fence, margin);
  return hasMarks && /^ *(?:`+|~+)$/.test(line.text);
}

export function indentedCode(lines: readonly Line[], start: number): Parsed<Code> {
  let end = start;
  for (let at = start; indentOf(lines[at]) >= CODE_INDENT; at = skipBlank(lines, end)) {
    if (lines[at]?.lazy) throw UNSURE;
    end = at + 1;
  }
  // remark counts some blank lines after the code as part of it.
  if (lines.slice(end, skipBlank(lines, end)).some((line) => line.whole)) throw UNSURE;

  const body = lines.slice(start, end).map((line) => line.whole.slice(CODE_INDENT));
  const value = body.join("\n");
  // A Markdown page must replace code that holds this tag of Liquid, so it needs its position.
  if (value.includes("endraw")) throw UNSURE;
  return [{ type: "code", lang: null, meta: null, value }, end];
}
