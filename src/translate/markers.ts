/**
 * Writes a passage as a message: plain text with markers.
 *
 * Code, names and addresses become `{1}`, and the markup of a link or of emphasis `<1>…</1>`, so
 * what must not be translated is not there to be translated:
 *
 *     Joins `srcs`. See [the guide](guide.md).
 *     Joins {1}. See <2>the guide</2>.
 */
import type { Link, Nodes, PhrasingContent } from "mdast";

export const MARKER = /\{\d+\}|<\/?\d+>/g;

/** What is plainly not prose, even outside backticks. */
const NAME = new RegExp(
  [
    MARKER,
    /%\{\w+\}/, // an implicit output's placeholder
    /(?<![\w/:])(?:@[\w.+~-]+)?\/\/[\w/:.+-]*\w/, // a label
    /(?<![\w-])--[a-z][\w-]*/, // a flag
    /\b[A-Za-z_]\w+(?:\.[A-Za-z_]\w+)+/, // ctx.actions
    /\b(?=\w*_|\w*[a-z][A-Z][a-z])\w+/, // aspect_ids, DefaultInfo
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "g",
);

const SPECIAL_IN_MARKDOWN = new RegExp(
  [
    /[\\`*[\]<~|]/,
    /&(?=#?\w+;)/, // a character reference
    /!$/, // with a link after it, an image
    /(?<![a-z\d])_|_(?![a-z\d])/, // emphasis, which cannot begin or end inside a word
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "gi",
);

/** Makes plain text safe to put among Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(SPECIAL_IN_MARKDOWN, "\\$&");
}

export class MessageWriter {
  readonly markers = new Map<string, string>();
  private count = 0;

  constructor(private readonly markdown: string) {}

  write(nodes: readonly PhrasingContent[]): string {
    let message = "";
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] as PhrasingContent;
      const codeEnd = endOfHtmlCode(nodes, index);
      if (codeEnd !== undefined) {
        message += this.keep(this.markdown.slice(startOf(node), endOf(nodes[codeEnd] as Nodes)));
        index = codeEnd;
      } else if (node.type === "text") {
        // The brackets of a reference beside this text go into that reference's marker.
        const start = isReference(nodes, index - 1) ? 1 : 0;
        const end = isReference(nodes, index + 1) ? -1 : undefined;
        const text = node.value.slice(start, end);
        message += text.replace(NAME, (name) => this.keep(escapeMarkdown(name)));
      } else if (isReference(nodes, index)) {
        message += this.keep(`[${this.sourceOf(node)}]`);
      } else {
        message += this.writeMarkup(node);
      }
    }
    return message;
  }

  private writeMarkup(node: PhrasingContent): string {
    if (node.type === "break") return this.keep("\\\n");
    // The parser finds some bare addresses in a later pass, and gives those no position.
    if (node.type === "link" && !node.position) return this.keep(`<${node.url}>`);
    const source = this.sourceOf(node);
    const isBareAddress = node.type === "link" && !/^[[<]/.test(source);
    // It needs brackets, since nothing would end it in a language without spaces.
    if (isBareAddress) return this.keep(`[${escapeMarkdown(source)}](<${node.url}>)`);
    if (!("children" in node) || !hasProse(node)) return this.keep(source);

    const number = ++this.count;
    const [open, close] = this.delimitersOf(node);
    this.markers.set(`<${number}>`, open).set(`</${number}>`, close);
    return `<${number}>${this.write(node.children)}</${number}>`;
  }

  private delimitersOf(node: Extract<PhrasingContent, { children: unknown }>): [string, string] {
    if (node.type === "linkReference") return ["[", `][${node.label}]`];
    if (node.type === "link") {
      const endOfText = endOf(node.children.at(-1) ?? node);
      return ["[", this.markdown.slice(endOfText, endOf(node))];
    }
    const delimiter = { emphasis: "*", strong: "**", delete: "~~" }[node.type];
    return [delimiter, delimiter];
  }

  /** Gives a new marker that stands for this Markdown. */
  private keep(markdown: string): string {
    const marker = `{${++this.count}}`;
    this.markers.set(marker, markdown);
    return marker;
  }

  private sourceOf(node: Nodes): string {
    return this.markdown.slice(startOf(node), endOf(node));
  }
}

/** Whether the node at `index` is the code of ``[`Name`]``. */
export function isReference(siblings: readonly Nodes[], index: number): boolean {
  if (siblings[index]?.type !== "inlineCode") return false;
  const before = siblings[index - 1];
  const after = siblings[index + 1];
  if (before?.type !== "text" || after?.type !== "text") return false;
  return before.value.endsWith("[") && after.value.startsWith("]");
}

/** The index of the tag that closes a `<code>` at `index`. */
function endOfHtmlCode(nodes: readonly PhrasingContent[], index: number): number | undefined {
  const node = nodes[index];
  if (node?.type !== "html") return undefined;
  const tag = /^<(code|tt|kbd|samp|var)\b/i.exec(node.value)?.[1];
  if (tag === undefined) return undefined;
  const end = nodes.findIndex(
    (other, at) => at > index && other.type === "html" && other.value === `</${tag}>`,
  );
  return end < 0 ? undefined : end;
}

function hasProse(node: Nodes): boolean {
  if (node.type === "text") return /\p{L}/u.test(node.value.replace(NAME, ""));
  if (node.type === "link" && showsItsTarget(node)) return false;
  return "children" in node && node.children.some(hasProse);
}

/** A link such as `[depset](depset.html)` or `<https://bazel.build>` shows a name. */
function showsItsTarget(link: Link): boolean {
  return link.url.includes(plainText(link));
}

export function plainText(node: Nodes): string {
  if (node.type === "text" || node.type === "inlineCode") return node.value;
  return "children" in node ? node.children.map(plainText).join("") : "";
}

export const startOf = (node: Nodes): number => node.position?.start.offset ?? 0;
export const endOf = (node: Nodes): number => node.position?.end.offset ?? 0;
