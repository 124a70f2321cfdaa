/**
 * Reads the raw HTML in Markdown. Only plain tags with plain attributes pass. Anything else, from
 * `<script>` to a placeholder such as `<name>`, becomes text, so that it does nothing and is not
 * lost either.
 */

const VOID_TAGS = words("br col hr img source wbr");
const SELF_ENDING_TAGS = words("caption colgroup dd dt li p rp rt tbody td tfoot th thead tr");
const PAIRED_TAGS = words(`
  a abbr b big blockquote center cite code del details dfn div dl em figcaption figure font h1 h2 h3
  h4 h5 h6 i ins kbd mark nobr ol picture pre q ruby s samp section small span strike strong sub
  summary sup table time tt u ul var video`);

export const ALLOWED_TAGS: ReadonlySet<string> = new Set([
  ...VOID_TAGS,
  ...SELF_ENDING_TAGS,
  ...PAIRED_TAGS,
]);

const COMMON_ATTRIBUTES = words("align alt colspan height id open rowspan start title width");
const OWN_ATTRIBUTES = new Map([
  ["a", words("href")],
  ["img", words("src")],
  ["source", words("media src srcset")],
  ["video", words("controls src")],
  ["col", words("span")],
  ["colgroup", words("span")],
]);

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"<]*)"|'([^'<]*)'|([^\s"'<>=`]+)))?/g;
const COMMENT = /<!--(?:(?!<!--)[\s\S])*?-->/;
const TAG = String.raw`<(?<end>/?)(?<tag>[a-z][a-z\d]*)(?<rest>(?:\s+${ATTRIBUTE.source})*)\s*/?>`;
const PIECE = new RegExp(`${COMMENT.source}|${TAG}|<`, "gi");

export interface Tag {
  readonly name: string;
  readonly closing: boolean;
  /** Those that are allowed. An anchor's `name` is given as `id`. */
  readonly attributes: Map<string, string>;
}

/** Anything that looks like a tag, allowed or not. */
export interface WrittenTag {
  readonly name: string;
  readonly closing: boolean;
  readonly source: string;
  readonly index: number;
}

/** An attribute that holds an address. */
export interface TagAddress {
  readonly attribute: string;
  readonly url: string;
  readonly image: boolean;
}

/** The HTML without comments, and with each tag that passes as `visit` leaves it. */
export function filterHtml(html: string, visit: (tag: Tag) => void = () => {}): string {
  return html.replace(PIECE, (piece: string, ...details: unknown[]) => {
    if (piece.startsWith("<!--")) return "";

    const { end, tag = "", rest = "" } = details.at(-1) as Partial<Record<string, string>>;
    const name = tag.toLowerCase();
    if (!ALLOWED_TAGS.has(name)) return `&lt;${piece.slice(1)}`;

    const read: Tag = { name, closing: Boolean(end), attributes: readAttributes(name, rest) };
    visit(read);
    return writeTag(read);
  });
}

/** A `<` that begins no plain tag comes with an empty name. */
export function tagsIn(html: string): WrittenTag[] {
  const pieces = [...html.matchAll(PIECE)].filter(([source]) => !source.startsWith("<!--"));
  return pieces.map(({ 0: source, index, groups }) => {
    return { name: groups?.tag?.toLowerCase() ?? "", closing: Boolean(groups?.end), source, index };
  });
}

export function addressesOf({ name, attributes }: Tag): TagAddress[] {
  return ["href", "src", "srcset"].flatMap((attribute) => {
    const url = attributes.get(attribute);
    const image = name === "img" || attribute === "srcset";
    return url === undefined ? [] : { attribute, url, image };
  });
}

export function textOfHtml(html: string): string {
  return filterHtml(html)
    .replace(/<(?:br|p|li|td)\b[^<>]*>/g, " ")
    .replace(/<[^<>]*>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&quot;", '"')
    .replaceAll("&amp;", "&");
}

export function writeTag({ name, closing, attributes }: Tag): string {
  if (closing) return `</${name}>`;
  const written = [...attributes].map(([key, value]) => ` ${key}="${quoted(value)}"`);
  return `<${name}${written.join("")}>`;
}

export function isVoidTag(name: string): boolean {
  return VOID_TAGS.has(name);
}

export function needsEndTag(name: string): boolean {
  return PAIRED_TAGS.has(name);
}

/** Keeps in `open` the tags that still need an end tag. */
export function trackNesting(open: string[], { name, closing }: Tag): void {
  if (!closing && needsEndTag(name)) open.push(name);
  else if (closing && open.includes(name)) open.length = open.lastIndexOf(name);
}

function quoted(value: string): string {
  return value.replace(/["<>\n]|&(?!#?\w+;)/g, (found) => `&#${found.charCodeAt(0)};`);
}

function readAttributes(tag: string, text: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, written = "", double, single, bare] of text.matchAll(ATTRIBUTE)) {
    const lowerCase = written.toLowerCase();
    const name = tag === "a" && lowerCase === "name" ? "id" : lowerCase;
    if (!COMMON_ATTRIBUTES.has(name) && !OWN_ATTRIBUTES.get(tag)?.has(name)) continue;

    const value = (double ?? single ?? bare ?? "").replaceAll("&amp;", "&");
    attributes.set(name, name === "srcset" ? firstCandidate(value) : value);
  }
  return attributes;
}

/** Of `a.png, b.png 2x`, one size is enough. */
function firstCandidate(srcset: string): string {
  return srcset.trim().split(/,?\s/, 1)[0] ?? "";
}

function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
