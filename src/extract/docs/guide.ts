/** Reads the MyST of a guide. */
import { fencedLines } from "./code.ts";
import { parseDirectives } from "./directives.ts";
import { type MarkupContext, MarkupReader } from "./markup.ts";
import { hasRole } from "./roles.ts";

const MAY_HAVE_MYST = /\}`|:::|``` *\{|^\([\w.-]+\)=|^\{[#.]/m;
/** `(name)=` and `{#name}` name the place below them, for links from any page. */
const LABEL = /^\(([\w.-]+)\)=$|^\{#([\w.-]+)\}$/;
const HEADING = /^#{1,6} +(.*)/;
const COMMENT = /^%(?: |$)/;

/** The guide's text as GitHub-flavoured Markdown. One that has no MyST is left as it is. */
export function readGuideMarkup(
  guide: { readonly path: string; readonly markdown: string },
  context: MarkupContext,
): string {
  if (!MAY_HAVE_MYST.test(guide.markdown)) return guide.markdown;

  const lines = guide.markdown.replace(/^\ufeff/, "").split(/\r\n?|\n/);
  // Spaces at a line's end make a break in Markdown, but must not hide a fence or an empty line.
  const tidied = lines.map((line) => (/^[\s:`]*$/.test(line) ? line.trimEnd() : line));
  if (!isMyst(tidied)) return guide.markdown;

  const blocks = parseDirectives(withoutLabelsAndComments(tidied));
  return `${new MarkupReader(guide.path, context).readGuide(blocks)}\n`;
}

/** A guide that only shows MyST in its code is none itself. */
function isMyst(lines: readonly string[]): boolean {
  if (parseDirectives(lines).some((block) => typeof block !== "string")) return true;

  const fenced = fencedLines(lines);
  const prose = lines.map((line, at) => (fenced[at] ? "" : line));
  return prose.some((line) => LABEL.test(line)) || prose.join("\n").split("\n\n").some(hasRole);
}

function withoutLabelsAndComments(lines: readonly string[]): string[] {
  const fenced = fencedLines(lines);
  const result = [...lines];

  for (const [at, line] of lines.entries()) {
    if (fenced[at]) continue;
    if (COMMENT.test(line)) result[at] = "";

    const label = LABEL.exec(line)?.slice(1).find(Boolean);
    if (!label) continue;

    // Where the heading would get that very anchor, a second one would push it aside.
    const below = lines[at + 1] ? at + 1 : at + 2;
    const title = HEADING.exec(lines[below] ?? "")?.[1];
    if (title?.toLowerCase().replaceAll(" ", "-") === label) {
      result[at] = "";
      result[below] = `${lines[below]} {#${label}}`;
    } else {
      result[at] = `<a id="${label}"></a>`;
    }
  }
  return result;
}
