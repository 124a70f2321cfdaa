/** The quick parser's raw HTML: where a block of it begins and ends, and what a tag looks like. */
import type { Html } from "mdast";
import { type Line, type Parsed, UNSURE } from "./quick-lines.ts";
import { span } from "./source.ts";

const BLOCK_TAGS = `
  address article aside base basefont blockquote body caption center col colgroup dd details dialog
  dir div dl dt fieldset figcaption figure footer form frame frameset h[1-6] head header hr html
  iframe legend li link main menu menuitem nav noframes ol optgroup option p param search section
  summary table tbody td tfoot th thead title tr track ul`;
const BLOCK_TAG = `</?(?:${BLOCK_TAGS.trim().split(/\s+/).join("|")})(?:/?>| |$)`;
const VERBATIM_TAGS = "(?:pre|script|style|textarea)";

const ATTRIBUTE = String.raw` +[a-z_:][\w.:-]*(?:=(?:"[^"\n]*"|'[^'\n]*'|[\w%#.-]+))?`;
/** A tag on one line, in its usual spelling. */
export const TAG = String.raw`<[a-z][a-z\d-]*(?:${ATTRIBUTE})* */?>|</[a-z][a-z\d-]*>`;

const OPENS_COMMENT = /^ {0,3}<!--/;
const OPENS_VERBATIM = new RegExp(`^ {0,3}<${VERBATIM_TAGS}(?:[> ]|$)`, "i");
const CLOSES_VERBATIM = new RegExp(`</${VERBATIM_TAGS}>`, "i");
const OPENS_BLOCK = new RegExp(`^ {0,3}${BLOCK_TAG}`, "i");
const LONE_TAG = new RegExp(`^ {0,3}(?:${TAG})$`, "i");
/** Text goes on after the first tag, or the `<` begins none. */
const BEGINS_PARAGRAPH = new RegExp(`^ {0,3}(?:(?:${TAG}).|<https?:|<[^a-z/!?])`, "i");
const DECLARATION = /^ {0,3}<[!?]/;

/** Whether the line begins HTML even directly below a paragraph. */
export function interruptsAsHtml({ text }: Line): boolean {
  return DECLARATION.test(text) || OPENS_VERBATIM.test(text) || OPENS_BLOCK.test(text);
}

/** For a line that begins with `<`. Undefined if that is the first of a paragraph. */
export function htmlBlock(lines: readonly Line[], start: number): Parsed<Html> | undefined {
  const end = endOfHtml(lines, start);
  if (end === undefined) return undefined;

  const own = lines.slice(start, end);
  if (own.some((line) => line.lazy)) throw UNSURE;

  const first = own[0] as Line;
  const last = own.at(-1) as Line;
  const value = own.map((line) => line.whole).join("\n");
  const position = span(first.offset, last.offset + last.whole.length);
  return [{ type: "html", value, position }, end];
}

function endOfHtml(lines: readonly Line[], start: number): number | undefined {
  const { text } = lines[start] as Line;
  if (OPENS_COMMENT.test(text)) return lineAfter(/-->/, lines, start);
  if (OPENS_VERBATIM.test(text)) return lineAfter(CLOSES_VERBATIM, lines, start);

  if (OPENS_BLOCK.test(text) || LONE_TAG.test(text)) {
    let end = start;
    while (lines[end]?.text) end++;
    return end;
  }
  if (BEGINS_PARAGRAPH.test(text)) return undefined;
  throw UNSURE;
}

function lineAfter(closing: RegExp, lines: readonly Line[], start: number): number {
  for (let at = start; at < lines.length; at++) {
    if (closing.test((lines[at] as Line).text)) return at + 1;
  }
  throw UNSURE;
}
