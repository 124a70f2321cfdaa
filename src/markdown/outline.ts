/** Turns a parsed tree into the form that pages use, and lists its links and anchors. */
import type {
  Blockquote,
  Definition,
  Heading,
  Link,
  Nodes,
  Parents,
  PhrasingContent,
  Root,
} from "mdast";
import { span } from "./quick-inline.ts";
import { filterHtml, type Tag, textOfHtml, trackNesting } from "./raw-html.ts";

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
 * In `tree`, ``[`Name`]`` is a link to `bzl:Name`, links by label are ordinary links, and the markers of alerts and
 * heading anchors have moved into `data`.
 */
export interface ParsedText {
  /** What the tree's offsets count in. */
  readonly markdown: string;
  readonly tree: Root;
  readonly links: readonly LinkUse[];
  readonly headings: readonly Heading[];
  /** The ids that raw HTML declares. */
  readonly ids: readonly string[];
  readonly hasHtml: boolean;
  /** Why the text was not parsed, in which case the tree is one block of code. */
  readonly refusal?: string;
}

export interface LinkUse {
  readonly url: string;
  readonly offset: number;
  readonly image: boolean;
}

const REFERENCE_NAME = /^[\w@/:][\w.@/:%+-]*(?:\(\))?$/;
const ALERT = /^\[!(note|tip|important|warning|caution)\](?:\n|$)/i;
const HEADING_ANCHOR = / \{#([^\s{}]+)\}$/;
const DEEPEST = 100;

/** Changes `tree` in place. */
export function outline(markdown: string, tree: Root): ParsedText {
  const links: LinkUse[] = [];
  const headings: Heading[] = [];
  const ids: string[] = [];
  const openTags: string[] = [];
  const definitions = new Map<string, Definition>();
  let hasHtml = false;

  function readTag(tag: Tag, offset: number): void {
    trackNesting(openTags, tag);
    if (openTags.length > DEEPEST) throw new RangeError();
    const [url, id] = [
      tag.attributes.get("href") ?? tag.attributes.get("src"),
      tag.attributes.get("id"),
    ];
    if (url !== undefined) links.push({ url, offset, image: tag.name === "img" });
    if (id && !tag.closing) ids.push(id);
  }

  function visit(node: Nodes, depth: number, inLink: boolean): void {
    if (depth > DEEPEST) throw new RangeError();
    const offset = node.position?.start.offset ?? 0;
    if (node.type === "linkReference" || node.type === "imageReference") {
      const { url, title } = definitions.get(node.identifier) ?? {};
      Object.assign(node, { type: node.type === "linkReference" ? "link" : "image", url, title });
    }
    if (node.type === "link" || node.type === "image")
      links.push({ url: node.url, offset, image: node.type === "image" });
    else if (node.type === "blockquote") readAlert(node, markdown);
    else if (node.type === "heading") headings.push(readAnchor(node));
    else if (node.type === "html") {
      hasHtml = true;
      filterHtml(node.value, (tag) => readTag(tag, offset));
    }
    if (!("children" in node)) return;
    const linked = inLink || node.type === "link";
    if (!linked) readReferences(node, markdown);
    for (const child of node.children) visit(child, depth + 1, linked);
  }

  try {
    if (markdown.includes("]:")) collectDefinitions(tree, definitions);
    visit(tree, 0, false);
  } catch (error) {
    if (error instanceof RangeError) return refused(markdown, "its markup is nested too deeply");
    throw error;
  }
  return { markdown, tree, links, headings, ids, hasHtml };
}

export function refused(markdown: string, refusal: string): ParsedText {
  const tree: Root = { type: "root", children: [{ type: "code", lang: "text", value: markdown }] };
  return { markdown, tree, links: [], headings: [], ids: [], hasHtml: false, refusal };
}

/** What a reader sees of a node, without its markup. */
export function plainText(node: Nodes): string {
  if (node.type === "html") return textOfHtml(node.value);
  if ("value" in node) return node.value;
  if (node.type === "break") return " ";
  if (!("children" in node)) return "";
  const holdsBlocks = /^(?:root|blockquote|list|listItem|table|tableRow|footnoteDefinition)$/.test(
    node.type,
  );
  return node.children.map(plainText).join(holdsBlocks ? " " : "");
}

function collectDefinitions(node: Nodes, definitions: Map<string, Definition>): void {
  if (node.type === "definition" && !definitions.has(node.identifier))
    definitions.set(node.identifier, node);
  else if ("children" in node)
    for (const child of node.children) collectDefinitions(child, definitions);
}

function readReferences({ children }: Parents, markdown: string): void {
  for (let index = 1; index < children.length - 1; index++) {
    const [before, code, after] = [children[index - 1], children[index], children[index + 1]];
    if (code?.type !== "inlineCode" || before?.type !== "text" || after?.type !== "text") continue;
    const [start = 0, end = 0] = [code.position?.start.offset, code.position?.end.offset];
    const bracketed =
      markdown[start - 1] === "[" && markdown[start - 2] !== "\\" && markdown[end] === "]";
    if (!bracketed || !REFERENCE_NAME.test(code.value)) continue;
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
  const [text] = paragraph?.type === "paragraph" ? paragraph.children : [];
  if (paragraph?.type !== "paragraph" || text?.type !== "text") return;
  const [marker, kind = ""] = ALERT.exec(text.value) ?? [];
  const offset = text.position?.start.offset ?? 0;
  if (!marker || !markdown.startsWith(marker.trimEnd(), offset)) return;
  quote.data = { alert: { kind: kind.toLowerCase() as AlertKind, offset } };
  text.value = text.value.slice(marker.length);
  if (!text.value && paragraph.children.length === 1) quote.children.shift();
}

function readAnchor(heading: Heading): Heading {
  const last = heading.children.at(-1);
  const [, name] = (last?.type === "text" && HEADING_ANCHOR.exec(last.value)) || [];
  if (name && last?.type === "text") last.value = last.value.replace(HEADING_ANCHOR, "");
  heading.data = { anchorText: name ?? plainText(heading) };
  return heading;
}
