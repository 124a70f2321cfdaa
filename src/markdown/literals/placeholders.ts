/** Tells a placeholder, such as those of `<key>=<b>`, from a tag of HTML. */
import type { Html } from "mdast";
import { remembered } from "../../base/memo.ts";
import { ALLOWED_TAGS, needsEndTag, tagsIn, type WrittenTag } from "../raw-html.ts";
import { rangeOf } from "../source.ts";
import { escapeAt, type Literal } from "./literal.ts";

/** A tag whose `index` counts in the whole text. */
export interface PlacedTag extends WrittenTag {
  /** It begins a block of HTML, in which Markdown is not read. */
  readonly beginsBlock: boolean;
  /** Where the raw HTML ends that it is part of. */
  readonly htmlEnd: number;
}

/** Such as `<my-target>`, whose name no tag of HTML has. */
const ODD_TAG = /^<\S{0,60}?>/;
/** What each tag must stand in to mean anything: `<yyyy>-<mm>-<dd>` is no list of definitions. */
const PARENTS = new Map([
  ...["dd", "dt"].map((name) => [name, "dl"] as const),
  ...["rp", "rt"].map((name) => [name, "ruby"] as const),
  ...["caption", "col", "colgroup", "td", "th", "tr"].map((name) => [name, "table"] as const),
]);
/** Authors forget to end these, but what comes next in them shows that they are tags. */
const FIRST_CHILDREN = new Map([
  ["ul", /^li$/],
  ["ol", /^li$/],
  ["dl", /^dt$/],
  ["table", /^(?:caption|colgroup|tbody|thead|tr)$/],
  ["details", /^summary$/],
  ["pre", /^code$/],
]);

export function placeTags(node: Html, markdown: string, isBlock: boolean): PlacedTag[] {
  const [start, end] = rangeOf(node);
  const source = markdown.slice(start, end);
  const first = source.search(/\S/);
  return tagsIn(source).map((tag) => {
    const beginsBlock = isBlock && tag.index === first;
    return { ...tag, index: start + tag.index, beginsBlock, htmlEnd: end };
  });
}

/** The end tag of each tag that has one. */
export function pairTags(tags: readonly PlacedTag[]): Map<PlacedTag, PlacedTag> {
  const ends = new Map<PlacedTag, PlacedTag>();
  const openByName = new Map<string, PlacedTag[]>();
  for (const tag of tags) {
    const open = remembered(openByName, tag.name, () => []);
    const opener = tag.closing ? open.pop() : undefined;
    if (opener) ends.set(opener, tag);
    if (!tag.closing) open.push(tag);
  }
  return ends;
}

export function placeholdersAmong(
  tags: readonly PlacedTag[],
  ends: ReadonlyMap<PlacedTag, PlacedTag>,
  markdown: string,
): Literal[] {
  const found: Literal[] = [];
  const seen = new Set<string>();
  let undecidedUpTo = 0;

  for (const [at, tag] of tags.entries()) {
    if (tag.index < undecidedUpTo) continue;

    const isAllowed = ALLOWED_TAGS.has(tag.name);
    const isTag = tag.closing || ends.has(tag) || standsAlone(tag, tags[at + 1], seen, markdown);
    if (isAllowed && isTag) {
      seen.add(tag.name);
      continue;
    }

    const text = tag.name ? tag.source : ODD_TAG.exec(markdown.slice(tag.index))?.[0];
    if (!text || tag.closing) continue;

    // The filter of raw HTML shows other tags as text, which spares parsing the text again.
    const edits = isAllowed || tag.beginsBlock ? [escapeAt(markdown, tag.index)] : [];
    found.push({ misreading: "tag", text, offset: tag.index, edits });
    // Once this block is read as a paragraph, its other tags may turn out to be within code.
    if (tag.beginsBlock) undecidedUpTo = tag.htmlEnd;
  }
  return found;
}

/** Whether this is a tag although it has no end tag. */
function standsAlone(
  { name, source, index, beginsBlock }: PlacedTag,
  next: PlacedTag | undefined,
  seen: ReadonlySet<string>,
  markdown: string,
): boolean {
  const after = markdown.slice(index + source.length, index + source.length + 2);
  const hasAttributes = /=|\/>$/.test(source);
  const hasOwnLine = beginsBlock && /^ ?(?:\n|$)/.test(after);
  if (hasAttributes || hasOwnLine) return true;

  if (needsEndTag(name)) return FIRST_CHILDREN.get(name)?.test(next?.name ?? "") ?? false;
  if (name === "img" || name === "source") return false;

  const parent = PARENTS.get(name);
  if (parent) return seen.has(parent);

  // `<p>` begins a paragraph, but not in `<p>/<file>` or `--port=<p>`.
  const isInWord = /[/=]/.test(markdown.charAt(index - 1)) || /^(?:[=:,]|\/<)/.test(after);
  return name !== "p" || !isInWord;
}
