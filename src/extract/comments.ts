/** Finds the comment that documents a global: a `#:` comment, or for a constant a plain one. */
import type { Doc } from "../model/documentation.ts";
import { fromBytes } from "../starlark/index.ts";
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
  for (const binding of bindings) {
    const lines = proseOf(linesAbove(binding)) ?? proseOf(lineAfter(binding));
    if (!lines?.[0]) continue;

    const markdown = lines.map(({ text }) => text.replace(/^#+ ?/, "")).join("\n");
    const position = context.position({ module: binding.module, offset: lines[0].offset });
    return { markdown: fromBytes(markdown).trim(), position };
  }
  return undefined;
}

interface CommentLine {
  /** With its `#`. */
  readonly text: string;
  readonly offset: number;
}

function linesAbove({ module, statement }: Binding): CommentLine[] {
  const { text } = module.program.source;
  const lines: CommentLine[] = [];
  let end = statement.start - 1;
  while (end > 0 && text[end] === "\n") {
    const offset = text.lastIndexOf("\n", end - 1) + 1;
    const line = text.slice(offset, end).trimEnd();
    // A line that starts with `#` may also be the last one of a long string.
    if (!line.startsWith("#") || /(?:"""|''')[)\]}]*$/.test(line)) break;
    lines.push({ text: line, offset });
    end = offset - 1;
  }
  return lines.reverse();
}

function lineAfter({ module, statement }: Binding): CommentLine[] {
  const trailing = /([ \t]*)(#.*)/y;
  trailing.lastIndex = statement.end;
  const [, gap = "", text] = trailing.exec(module.program.source.text) ?? [];
  return text ? [{ text: text.trimEnd(), offset: statement.end + gap.length }] : [];
}

/** The lines that speak to a user, if there are any. */
function proseOf(lines: readonly CommentLine[]): CommentLine[] | undefined {
  const isFileHeader = lines[0]?.offset === 0 && lines.some(({ text }) => LICENSE.test(text));
  if (isFileHeader) return undefined;

  const reminder = lines.findIndex(({ text }) => REMINDER.test(text));
  const prose = lines
    .slice(0, reminder < 0 ? lines.length : reminder)
    .filter(({ text }) => !DIRECTIVE.test(text) && !DIVIDER.test(text));
  return prose.some(({ text }) => /[^#\s]/.test(text)) ? prose : undefined;
}
