/** Finds the comment that documents a global: a `#:` comment, or for a constant a plain one. */
import type { Doc } from "../model/documentation.ts";
import { fromBytes, type Source } from "../starlark/index.ts";
import { docCommentOf } from "../starlark/syntax/doc-comments.ts";
import type { Context } from "./context.ts";
import type { Binding } from "./locations.ts";

/** A line that speaks to a tool, such as `# buildifier: disable=name-conventions`. */
const DIRECTIVE =
  /^#\s*(?:(?:buildifier|buildozer|gazelle|renovate|copybara|pylint|fmt|noqa)\b|keep(?:[ -]sorted.*)?$|do not sort$|@unsorted|LINT\.)/i;

/** A row of `#`, `-` or `=` that only divides a file into sections. */
const DIVIDER = /^#\s*[#=*-]{3,}\s*$/;

/** From such a line on, a comment speaks to the maintainers. */
const REMINDER = /^#\s*(?:TODO|FIXME)\b/;

const LICENSE = /copyright|SPDX-License|licensed under/i;

export interface DocComment {
  readonly doc: Doc;
  /** It stands at the documented name itself, not at a name that this one re-exports. */
  readonly isOwn: boolean;
}

/** The `#:` comment nearest to the documented name. */
export function docComment(bindings: readonly Binding[], context: Context): DocComment | undefined {
  for (const [index, { module, statement }] of bindings.entries()) {
    if (module.program.docComments.length === 0) continue;
    const comment = docCommentOf(module.program, statement);
    if (!comment) continue;

    const offset = Math.min(comment.start + "#: ".length, comment.end);
    const position = context.position({ module, offset });
    return { doc: { markdown: fromBytes(comment.text), position }, isOwn: index === 0 };
  }
  return undefined;
}

/** The plain comment nearest to the documented name: directly above its statement, or after it. */
export function plainComment(bindings: readonly Binding[], context: Context): Doc | undefined {
  for (const { module, statement } of bindings) {
    const { source } = module.program;
    const comment = commentAbove(source, statement.start) ?? commentAfter(source, statement.end);
    if (!comment) continue;

    const position = context.position({ module, offset: comment.offset });
    return { markdown: comment.markdown, position };
  }
  return undefined;
}

export interface PlainComment {
  readonly markdown: string;
  readonly offset: number;
}

interface CommentLine {
  /** With its `#`. */
  readonly text: string;
  readonly offset: number;
}

/** The comment directly above the statement that starts at `start`, if it speaks to users. */
export function commentAbove({ text }: Source, start: number): PlainComment | undefined {
  const lineStart = (offset: number): number => {
    return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
  };
  // In `A = 1; B = 2`, a comment above the line is about `A`.
  if (text.slice(lineStart(start), start).trim() !== "") return undefined;

  const lines: CommentLine[] = [];
  for (let end = lineStart(start) - 1; end > 0; end = lineStart(end) - 1) {
    const whole = text.slice(lineStart(end), end);
    const line = whole.replace(/^[ \t]+/, "");
    // A line that starts with `#` may also be the last one of a long string.
    if (!line.startsWith("#") || /(?:"""|''')[)\]}]*$/.test(line)) break;
    lines.push({ text: line, offset: end - line.length });
  }
  return joinProse(lines.reverse());
}

function commentAfter(source: Source, end: number): PlainComment | undefined {
  const trailing = /([ \t]*)(#.*)/y;
  trailing.lastIndex = end;
  const [, gap = "", text] = trailing.exec(source.text) ?? [];
  return text ? joinProse([{ text, offset: end + gap.length }]) : undefined;
}

function joinProse(lines: readonly CommentLine[]): PlainComment | undefined {
  const prose = proseOf(lines);
  const texts = prose.map(({ text }) => fromBytes(text.replace(/^#+ ?/, "")).trimEnd());
  const markdown = texts.join("\n").trim();
  return markdown && prose[0] ? { markdown, offset: prose[0].offset } : undefined;
}

/** The lines that speak to a user. */
function proseOf(lines: readonly CommentLine[]): CommentLine[] {
  const isFileHeader = lines[0]?.offset === 0 && lines.some(({ text }) => LICENSE.test(text));
  if (isFileHeader) return [];

  const reminder = lines.findIndex(({ text }) => REMINDER.test(text));
  return lines
    .slice(0, reminder < 0 ? lines.length : reminder)
    .filter(({ text }) => !DIRECTIVE.test(text) && !DIVIDER.test(text));
}
