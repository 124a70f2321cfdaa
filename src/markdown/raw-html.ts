/**
 * Reads the raw HTML in Markdown. Only plain tags with plain attributes pass. Anything else, from `<script>` to a
 * placeholder such as `<name>`, becomes text, so that it does nothing and is not lost either.
 */

const VOID_TAGS = new Set(["br", "hr", "img"]);
const SELF_ENDING_TAGS = new Set("dd dt li p tbody td tfoot th thead tr".split(" "));
const PAIRED_TAGS = new Set(
  `a b blockquote code del details div dl em h1 h2 h3 h4 h5 h6 i ins kbd ol picture pre q s samp span strike strong
  sub summary sup table tt ul var`.split(/\s+/),
);
const ATTRIBUTES = new Set(
  "align alt colspan height href id open rowspan src start title width".split(" "),
);

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"<]*)"|'([^'<]*)'|([^\s"'<>=`]+)))?/g;
const PIECE = new RegExp(
  String.raw`<!--(?:(?!<!--)[^])*?-->|<(?<end>/?)(?<tag>[a-z][a-z\d]*)(?<rest>(?:\s+${ATTRIBUTE.source})*)\s*/?>|<`,
  "gi",
);

export interface Tag {
  readonly name: string;
  readonly closing: boolean;
  /** Those that are allowed. An anchor's `name` is given as `id`. */
  readonly attributes: Map<string, string>;
}

/** The HTML without comments, and with each tag that passes as `visit` leaves it. */
export function filterHtml(html: string, visit: (tag: Tag) => void = () => {}): string {
  return html.replace(PIECE, (piece: string, ...details: unknown[]) => {
    if (piece.startsWith("<!--")) return "";
    const { end, tag = "", rest = "" } = details.at(-1) as Partial<Record<string, string>>;
    const name = tag.toLowerCase();
    // Of the alternatives in a <picture>, the <img> is enough.
    if (name === "source" && rest.includes("srcset")) return "";
    if (!PAIRED_TAGS.has(name) && !VOID_TAGS.has(name) && !SELF_ENDING_TAGS.has(name))
      return `&lt;${piece.slice(1)}`;
    const read: Tag = { name, closing: Boolean(end), attributes: readAttributes(name, rest) };
    visit(read);
    return writeTag(read);
  });
}

export function textOfHtml(html: string): string {
  const text = filterHtml(html)
    .replace(/<(?:br|p|li|td)\b[^<>]*>/g, " ")
    .replace(/<[^<>]*>/g, "");
  return text
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&quot;", '"')
    .replaceAll("&amp;", "&");
}

export function writeTag({ name, closing, attributes }: Tag): string {
  if (closing) return `</${name}>`;
  const quote = (value: string): string =>
    value.replace(/["<>\n]|&(?!#?\w+;)/g, (found) => `&#${found.charCodeAt(0)};`);
  return `<${name}${[...attributes].map(([key, value]) => ` ${key}="${quote(value)}"`).join("")}>`;
}

/** Keeps in `open` the tags that still need an end tag. */
export function trackNesting(open: string[], { name, closing }: Tag): void {
  if (!closing && PAIRED_TAGS.has(name)) open.push(name);
  else if (closing && open.includes(name)) open.length = open.lastIndexOf(name);
}

function readAttributes(tag: string, text: string): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const [, written = "", double, single, bare] of text.matchAll(ATTRIBUTE)) {
    const name = tag === "a" && written.toLowerCase() === "name" ? "id" : written.toLowerCase();
    const misplaced = (name === "href" && tag !== "a") || (name === "src" && tag !== "img");
    const value = (double ?? single ?? bare ?? "").replaceAll("&amp;", "&");
    if (ATTRIBUTES.has(name) && !misplaced) attributes.set(name, value);
  }
  return attributes;
}
