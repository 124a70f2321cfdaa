/** Converts the text between directives, one paragraph at a time. */
import { fencedLines } from "./code.ts";
import { mendIndentation } from "./indentation.ts";
import { addNotice, type Notices, readNotice } from "./notices.ts";
import { convertInline, type InlineContext, softenLabelLinks } from "./roles.ts";
import { convertTitledSections } from "./titled.ts";
import { joinTrimmed } from "./trim.ts";

export interface ProseContext extends InlineContext {
  /** Takes the notices out of the text. Absent where they stay in place, as within an alert. */
  readonly notices?: Notices;
  /** The text was written for Sphinx. */
  readonly isMyst: boolean;
  /** The text is a Markdown file, so its layout is meant as Markdown reads it. */
  readonly isGuide?: boolean;
}

/** The paragraph may stand in a quote or an alert, and its word may be bold. */
const EXPERIMENTAL = /^(?:> \[!\w+\]\n)?(?:> )?(?:\*\*)?experimental(?: api)?(?:\*\*)?[:.]/i;
/** A line such as `{#name}` or `{.class}` above a paragraph. */
const ATTRIBUTES = /^\{(?:#([\w.-]+)|\.[\w-]+)\}(?:\n|$)/;
const FIELD_LIST_ITEM = /^:([a-z][\w -]{0,60}): /gm;

/** A paragraph that begins with "Experimental" adds that word to the context's switches. */
export function convertProse(source: readonly string[], context: ProseContext): string {
  const lines = context.isGuide ? source : withMarkdownLayout(source);
  const fenced = fencedLines(lines);
  const result: string[] = [];

  let at = 0;
  while (at < lines.length) {
    const line = lines[at] ?? "";
    if (fenced[at] || !line) {
      // Outside code, one empty line is enough, also where a notice was taken out.
      if (fenced[at] || result.at(-1)) result.push(line);
      at++;
      continue;
    }

    const start = at;
    while (lines[at] && !fenced[at]) at++;
    const paragraph = convertParagraph(lines.slice(start, at).join("\n"), context);
    if (!takeNotice(paragraph, context)) result.push(paragraph);
  }
  return joinTrimmed(result);
}

/** Turns what a docstring says by indentation into what Markdown says by marks. */
function withMarkdownLayout(source: readonly string[]): string[] {
  // Titles come first, since the text below one is rightly indented. Mending may uncover more.
  const { lines, found } = mendIndentation(convertTitledSections(source));
  return found.length > 0 ? convertTitledSections(lines) : lines;
}

function convertParagraph(written: string, context: ProseContext): string {
  const anchored = written.replace(ATTRIBUTES, (_, id?: string) => {
    return id ? `<a id="${id}"></a>\n` : "";
  });
  const text = context.isMyst ? softenLabelLinks(anchored) : anchored;
  const paragraph = convertInline(text.replace(FIELD_LIST_ITEM, "- **$1**: "), context);
  if (EXPERIMENTAL.test(paragraph)) context.switches.add("experimental");
  return paragraph;
}

function takeNotice(paragraph: string, { notices }: ProseContext): boolean {
  const notice = notices && readNotice(paragraph);
  return notice ? addNotice(notices, notice.kind, notice.version, notice.text) : false;
}
