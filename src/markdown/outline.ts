/** Turns a parsed tree into the form that pages use, and lists its links and anchors. */
import type {
  Blockquote,
  Definition,
  FootnoteDefinition,
  Heading,
  Link,
  Nodes,
  Parents,
  PhrasingContent,
  Root,
} from "mdast";
import type { Literal } from "./literals/index.ts";
import { addressesOf, filterHtml, type Tag, textOfHtml, trackNesting } from "./raw-html.ts";
import { rangeOf, span } from "./source.ts";

export type AlertKind = "note" | "tip" | "important" | "warning" | "caution";

declare module "mdast" {
  interface HeadingData {
    /** What its anchor is made from: its text, or the `{#name}` at its end. */
    anchorText?: string;
  }
  interface BlockquoteData {
    /** The kind of a `> [!NOTE]` quote, and where that marker was. */
    alert?: { kind: AlertKind; offset: number };
  }
}

/**
 * In `tree`, ``[`Name`]`` is a link to `bzl:Name`, links by label are ordinary links, and the
 * markers of alerts and heading anchors have moved into `data`.
 */
export interface ParsedText {
  /** The text with its literal characters escaped, which the tree's offsets count in. */
  readonly markdown: string;
  readonly tree: Root;
  readonly links: readonly LinkUse[];
  readonly headings: readonly Heading[];
  /** The ids that raw HTML declares. */
  readonly ids: readonly string[];
  /** The source of each link definition and footnote by its label, which for a footnote has `^`. */
  readonly definitions: ReadonlyMap<string, string>;
  readonly hasHtml: boolean;
  /** What plain Markdown would have swallowed. These offsets count in the text as written. */
  readonly literals: readonly Literal[];
  /** Why the text was not parsed, in which case the tree is one block of code. */
  readonly refusal?: string;
}

export interface LinkUse {
  readonly url: string;
  readonly offset: number;
  readonly image: boolean;
}

const REFERENCE_NAME = /^(?:--(?=[@/]))?[\w@/:][\w.@/:%+-]*(?:\(\))?$/;
const ALERT = /^\[!(note|tip|important|warning|caution)\](?:\n|$)/i;
const HEADING_ANCHOR = / \{#([^\s{}]+)\}$/;
const HOLDS_BLOCKS = /^(?:root|blockquote|list|listItem|table|tableRow|footnoteDefinition)$/;

/** For nodes and for raw tags. Every later step goes through the tree by recursion. */
const DEEPEST = 100;

/** Changes `tree` in place. */
export function outline(markdown: string, tree: Root, literals: readonly Literal[]): ParsedText {
  try {
    return new Outliner(markdown).read(tree, literals);
  } catch (error) {
    if (error instanceof RangeError) return refused(markdown, "its markup is nested too deeply");
    throw error;
  }
}

export function refused(markdown: string, refusal: string): ParsedText {
  return {
    markdown,
    tree: { type: "root", children: [{ type: "code", lang: "text", value: markdown }] },
    links: [],
    headings: [],
    ids: [],
    definitions: new Map(),
    hasHtml: false,
    literals: [],
    refusal,
  };
}

/** What a reader sees of a node, without its markup. */
export function plainText(node: Nodes): string {
  if (node.type === "html") return textOfHtml(node.value);
  if ("value" in node) return node.value;
  if (node.type === "break") return " ";
  if (!("children" in node)) return "";
  return node.children.map(plainText).join(HOLDS_BLOCKS.test(node.type) ? " " : "");
}

/** Labels match whatever their case and their spaces. */
export function normalisedLabel(label: string): string {
  const spaced = label.replace(/[\t\n\r ]+/g, " ").trim();
  // Through upper case, `ß` and `SS` become the same.
  return spaced.toLowerCase().toUpperCase().toLowerCase();
}

class Outliner {
  private readonly links: LinkUse[] = [];
  private readonly headings: Heading[] = [];
  private readonly ids: string[] = [];
  private readonly definitions = new Map<string, string>();
  private readonly destinations = new Map<string, Definition>();
  private readonly openTags: string[] = [];
  private hasHtml = false;

  constructor(private readonly markdown: string) {}

  read(tree: Root, literals: readonly Literal[]): ParsedText {
    if (this.markdown.includes("]:")) this.collectDefinitions(tree);
    this.visit(tree, 0, false);

    const { markdown, links, headings, ids, definitions, hasHtml } = this;
    return { markdown, tree, links, headings, ids, definitions, hasHtml, literals };
  }

  private collectDefinitions(node: Nodes): void {
    if (node.type === "definition" && !this.destinations.has(node.identifier)) {
      this.destinations.set(node.identifier, node);
      this.definitions.set(node.identifier, this.sourceAtMargin(node));
    }
    if (node.type === "footnoteDefinition" && !this.definitions.has(`^${node.identifier}`)) {
      this.definitions.set(`^${node.identifier}`, this.sourceAtMargin(node));
    }
    if (!("children" in node)) return;
    for (const child of node.children) this.collectDefinitions(child);
  }

  /** Without the indentation and the `>` of the lists and quotes that it stands in. */
  private sourceAtMargin(node: Definition | FootnoteDefinition): string {
    const margin = (node.position?.start.column ?? 1) - 1;
    const source = this.markdown.slice(...rangeOf(node));
    return source.replace(new RegExp(`\\n[ >]{0,${margin}}`, "g"), "\n").trimEnd();
  }

  private visit(node: Nodes, depth: number, inLink: boolean): void {
    if (depth > DEEPEST) throw new RangeError();

    if (node.type === "linkReference" || node.type === "imageReference") {
      const { url, title } = this.destinations.get(node.identifier) ?? {};
      Object.assign(node, { type: node.type === "linkReference" ? "link" : "image", url, title });
    }
    this.note(node);
    if (!("children" in node)) return;

    const isLinked = inLink || node.type === "link";
    if (!isLinked) readReferences(node, this.markdown);
    for (const child of node.children) this.visit(child, depth + 1, isLinked);
  }

  private note(node: Nodes): void {
    const offset = node.position?.start.offset ?? 0;
    switch (node.type) {
      case "link":
      case "image":
        this.links.push({ url: node.url, offset, image: node.type === "image" });
        break;
      case "blockquote":
        readAlert(node, this.markdown);
        break;
      case "heading":
        readAnchor(node);
        this.headings.push(node);
        break;
      case "html":
        this.hasHtml = true;
        filterHtml(node.value, (tag) => this.noteTag(tag, offset));
        break;
    }
  }

  private noteTag(tag: Tag, offset: number): void {
    trackNesting(this.openTags, tag);
    if (this.openTags.length > DEEPEST) throw new RangeError();

    for (const { url, image } of addressesOf(tag)) this.links.push({ url, offset, image });

    const id = tag.attributes.get("id");
    if (id && !tag.closing) this.ids.push(id);
  }
}

/** Makes a link of each ``[`Name`]`` among the children. */
function readReferences({ children }: Parents, markdown: string): void {
  for (let index = 1; index < children.length - 1; index++) {
    const before = children[index - 1];
    const code = children[index];
    const after = children[index + 1];
    if (code?.type !== "inlineCode" || before?.type !== "text" || after?.type !== "text") continue;

    const [start, end] = rangeOf(code);
    const isOpened = markdown[start - 1] === "[" && markdown[start - 2] !== "\\";
    if (!isOpened || markdown[end] !== "]" || !REFERENCE_NAME.test(code.value)) continue;

    before.value = before.value.slice(0, -1);
    after.value = after.value.slice(1);
    const link: Link = {
      type: "link",
      url: `bzl:${code.value}`,
      children: [code],
      position: span(start - 1, end + 1),
    };
    (children as PhrasingContent[])[index] = link;
  }
}

function readAlert(quote: Blockquote, markdown: string): void {
  const [paragraph] = quote.children;
  if (paragraph?.type !== "paragraph") return;
  const [text] = paragraph.children;
  if (text?.type !== "text") return;

  const [marker, kind = ""] = ALERT.exec(text.value) ?? [];
  const [offset] = rangeOf(text);
  // `\[!NOTE]` has the same text, and is no alert.
  if (!marker || !markdown.startsWith(marker.trimEnd(), offset)) return;

  quote.data = { alert: { kind: kind.toLowerCase() as AlertKind, offset } };
  text.value = text.value.slice(marker.length);
  if (!text.value && paragraph.children.length === 1) quote.children.shift();
}

function readAnchor(heading: Heading): void {
  const last = heading.children.at(-1);
  let name: string | undefined;
  if (last?.type === "text") {
    name = HEADING_ANCHOR.exec(last.value)?.[1];
    last.value = last.value.replace(HEADING_ANCHOR, "");
  }
  heading.data = { anchorText: name ?? plainText(heading) };
}
