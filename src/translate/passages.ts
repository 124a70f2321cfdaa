/**
 * Cuts Markdown into the passages that a translator sees: paragraphs, headings and table cells.
 *
 * A passage's message is plain text. Code, names and addresses are replaced by `{1}`, and the markup of a link or of
 * emphasis by `<1>…</1>`, so what must not be translated is not there to be translated.
 */
import { slug } from "github-slugger";
import type {
  Heading,
  Link,
  LinkReference,
  Nodes,
  Paragraph,
  PhrasingContent,
  TableCell,
} from "mdast";
import { SKIP, visit } from "unist-util-visit";
import { parseMarkdown } from "../markdown/positioned-tree.ts";
import { parseQuickly } from "../markdown/quick-blocks.ts";

export interface Passage {
  readonly message: string;
  /** The Markdown behind each marker of the message: `{1}`, `<2>`, `</2>`. */
  readonly markers: ReadonlyMap<string, string>;
  /** The offsets of the text that a translation replaces. */
  readonly start: number;
  readonly end: number;
  /** What follows a heading's translation, so that the heading keeps its anchor. */
  readonly suffix: string;
}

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
const ALERT_MARK = /^\[![A-Z]+\][\s>]*/i;
const HEADING_ANCHOR = / \{#[^\s{}]+\}$/;

export function findPassages(markdown: string): Passage[] {
  const passages: Passage[] = [];
  visit(parseQuickly(markdown) ?? parseMarkdown(markdown), (node) => {
    if (node.type !== "paragraph" && node.type !== "heading" && node.type !== "tableCell")
      return undefined;
    const passage = readPassage(node, markdown);
    if (passage) passages.push(passage);
    return SKIP;
  });
  return passages;
}

/** Makes plain text safe to put among Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<~|]|&(?=#?\w+;)|!$|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&");
}

function readPassage(
  block: Paragraph | Heading | TableCell,
  markdown: string,
): Passage | undefined {
  const [first, last] = [block.children[0], block.children.at(-1)];
  if (!first?.position || !last?.position) return undefined;
  const source = markdown.slice(startOf(first), endOf(last));
  const alertMark = ALERT_MARK.exec(source)?.[0] ?? "";
  const anchor = block.type === "heading" ? HEADING_ANCHOR.exec(source)?.[0] : undefined;

  const writer = new MessageWriter(markdown);
  const children = block.children.map((child) => {
    if (child.type !== "text") return child;
    const value = child === first && alertMark ? child.value.replace(ALERT_MARK, "") : child.value;
    return {
      ...child,
      value: child === last && anchor ? value.replace(HEADING_ANCHOR, "") : value,
    };
  });
  const message = writer.write(children).replace(/\s+/g, " ").trim().normalize();
  if (!/\p{L}/u.test(message)) return undefined;

  const suffix = block.type === "heading" ? (anchor ?? ` {#${slug(plainText(block))}}`) : "";
  return {
    message,
    markers: writer.markers,
    start: startOf(first) + alertMark.length,
    end: endOf(last),
    suffix,
  };
}

class MessageWriter {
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
        const from = isReference(nodes, index - 1) ? 1 : 0;
        const text = node.value.slice(from, isReference(nodes, index + 1) ? -1 : undefined);
        message += text.replace(NAME, (name) => this.keep(escapeMarkdown(name)));
      } else {
        message += isReference(nodes, index)
          ? this.keep(`[${this.sourceOf(node)}]`)
          : this.writeMarkup(node);
      }
    }
    return message;
  }

  private writeMarkup(node: PhrasingContent): string {
    if (node.type === "break") return this.keep("\\\n");
    // A bare address that is found late has no position.
    if (node.type === "link" && !node.position) return this.keep(`<${node.url}>`);
    const source = this.sourceOf(node);
    // Nothing ends a bare address in a language without spaces.
    if (node.type === "link" && !/^[[<]/.test(source))
      return this.keep(`[${escapeMarkdown(source)}](<${node.url}>)`);
    if (!("children" in node) || !hasProse(node)) return this.keep(source);

    const number = ++this.count;
    const [open, close] = this.delimitersOf(node);
    this.markers.set(`<${number}>`, open).set(`</${number}>`, close);
    return `<${number}>${this.write(node.children)}</${number}>`;
  }

  private delimitersOf(node: Extract<PhrasingContent, { children: unknown }>): [string, string] {
    if (node.type === "linkReference") return ["[", `][${node.label}]`];
    if (node.type === "link")
      return ["[", this.markdown.slice(endOf(node.children.at(-1) ?? node), endOf(node))];
    const delimiter = { emphasis: "*", strong: "**", delete: "~~" }[node.type];
    return [delimiter, delimiter];
  }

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
  const [before, node, after] = [siblings[index - 1], siblings[index], siblings[index + 1]];
  if (node?.type !== "inlineCode" || before?.type !== "text" || after?.type !== "text")
    return false;
  return before.value.endsWith("[") && after.value.startsWith("]");
}

/** The index of the tag that closes a `<code>` at `index`. */
function endOfHtmlCode(nodes: readonly PhrasingContent[], index: number): number | undefined {
  const node = nodes[index];
  const tag =
    node?.type === "html" ? /^<(code|tt|kbd|samp|var)\b/i.exec(node.value)?.[1] : undefined;
  if (tag === undefined) return undefined;
  const end = nodes.findIndex(
    (other, at) => at > index && other.type === "html" && other.value === `</${tag}>`,
  );
  return end < 0 ? undefined : end;
}

function hasProse(node: Nodes): boolean {
  if (node.type === "text") return /\p{L}/u.test(node.value.replace(NAME, ""));
  if ((node.type === "link" || node.type === "linkReference") && showsItsTarget(node)) return false;
  return "children" in node && node.children.some(hasProse);
}

/** A link such as `[depset](depset.html)` or `<https://bazel.build>` shows a name. */
function showsItsTarget(link: Link | LinkReference): boolean {
  return link.type === "link" && link.url.includes(plainText(link));
}

function plainText(node: Nodes): string {
  if (node.type === "text" || node.type === "inlineCode") return node.value;
  return "children" in node ? node.children.map(plainText).join("") : "";
}

const startOf = (node: Nodes): number => node.position?.start.offset ?? 0;
const endOf = (node: Nodes): number => node.position?.end.offset ?? 0;
