/**
 * Edits an author's Markdown in place, rather than printing its tree, so that it keeps the author's
 * layout. Links are resolved, headings moved down, footnotes renamed and raw HTML filtered.
 */
import { slug } from "github-slugger";
import type {
  Blockquote,
  Code,
  FootnoteDefinition,
  FootnoteReference,
  Heading,
  Html,
  Image,
  InlineCode,
  Link,
  Nodes,
  Text,
} from "mdast";
import { remembered } from "../../base/memo.ts";
import { labelsIn, mayBeLabel } from "../../link/labels.ts";
import { encodePath, safeUrl } from "../../link/urls.ts";
import { fenced } from "../../markdown/code.ts";
import { themeOfAddress } from "../../markdown/image-theme.ts";
import { type ParsedText, plainText } from "../../markdown/outline.ts";
import { addressesOf, filterHtml, type Tag, writeTag } from "../../markdown/raw-html.ts";
import { applyEdits, type Edit, openFenceOf, rangeOf } from "../../markdown/source.ts";
import { headingLevels, type PageContext, type Placement } from "../view/context.ts";
import { blankLinesBetween } from "./blocks.ts";
import { endsRaw, portableCodeSpan, portableText, preElement, respellings } from "./portable.ts";

/** From such a title GitHub, Jekyll and MkDocs all make the same anchor. */
const PLAIN_TITLE = /^[a-z][\w.']*(?:[,:]?[ -][a-z\d][\w.']*)*[:?]?$/i;
const CODE_TAG = /^(?:code|kbd|samp|var)$/;
/** kramdown would begin a block of HTML on such a line, even within a code span. */
const TAG_AT_LINE_START = /\n *</;
const OWN_ANCHOR = / \{#[^\s{}]+\}$/;

export interface EditedText {
  readonly markdown: string;
  /** The text may now be read otherwise than before, since markup came or went. */
  readonly changedMarkup: boolean;
}

/** Where a node stands. */
interface Place {
  /** In a list, a quote or a notice. */
  readonly nested: boolean;
  /** Not in a link or a heading. */
  readonly linksLabels: boolean;
}

export function editText(
  parsed: ParsedText,
  placement: Placement,
  context: PageContext,
): EditedText {
  return new Editor(parsed, placement, context).result();
}

class Editor {
  private changedMarkup = false;
  private isInCodeTag = false;
  private readonly edits: Edit[];
  private readonly source: string;
  private readonly levelOf: (depth: number) => number;
  private readonly footnoteLabels = new Map<string, string>();

  constructor(
    private readonly parsed: ParsedText,
    private readonly placement: Placement,
    private readonly context: PageContext,
  ) {
    this.source = parsed.markdown;
    this.levelOf = headingLevels(placement);
    this.edits = blankLinesBetween(parsed);
  }

  result(): EditedText {
    const { tree, hasHtml } = this.parsed;
    const hasTargets = !this.context.site.linker.targets.isEmpty;
    // A link of raw HTML is no node, so a label might stand in one unnoticed.
    const linksLabels = hasTargets && !(hasHtml && /<a\s+href/i.test(this.source));

    for (const node of tree.children) {
      if (node.type === "code") this.tidyFence(node);
      this.visit(node, { nested: Boolean(this.placement.nested), linksLabels });
    }
    return { markdown: applyEdits(this.source, this.edits), changedMarkup: this.changedMarkup };
  }

  private visit(node: Nodes, place: Place): void {
    this.edit(node, place);
    if (!("children" in node) || this.isBareAddress(node)) return;

    const linksLabels = place.linksLabels && node.type !== "link" && node.type !== "heading";
    for (const child of node.children) this.visit(child, { nested: true, linksLabels });
  }

  private edit(node: Nodes, place: Place): void {
    const { type } = node;
    if (type === "text") this.text(node, place);
    else if (type === "inlineCode") this.inlineCode(node, place);
    else if (type === "link") this.link(node);
    else if (type === "image") this.image(node);
    else if (type === "heading") this.heading(node);
    else if (type === "html") this.html(node);
    else if (type === "definition") this.change(...rangeOf(node), "");
    else if (type === "footnoteReference" || type === "footnoteDefinition") this.footnote(node);
    else if (type === "blockquote" && place.nested) this.nestedAlert(node);
    else if (type === "code" && endsRaw(node.value)) this.codeAsHtml(node);
  }

  private text(node: Text, { linksLabels }: Place): void {
    const [start, end] = rangeOf(node);
    const source = this.source.slice(start, end);

    for (const { label, index } of linksLabels ? labelsIn(source) : []) {
      const url = this.context.urlOfLabel(label, this.placement.scope);
      if (url) this.makeLink(start + index, start + index + label.length, url);
    }
    for (const { index, written, portable } of respellings(source, this.isInCodeTag)) {
      this.replace(start + index, start + index + written.length, portable);
    }
  }

  private inlineCode(node: InlineCode, { linksLabels }: Place): void {
    const [start, end] = rangeOf(node);
    if (endsRaw(node.value) || TAG_AT_LINE_START.test(node.value)) {
      this.change(start, end, portableCodeSpan(node.value.replace(/\n */g, " ")));
    }

    const isCandidate = linksLabels && mayBeLabel(node.value);
    const url = isCandidate && this.context.urlOfLabel(node.value, this.placement.scope);
    if (url) this.makeLink(start, end, url);
  }

  private makeLink(start: number, end: number, url: string): void {
    // These would make an image of the link, or escape its bracket.
    if (/[!\\]/.test(this.source.charAt(start - 1))) return;
    this.replace(start, start, "[");
    this.replace(end, end, `](${url})`);
  }

  /** Jekyll and MkDocs know only a fence at the margin, with at most one word after it. */
  private tidyFence(code: Code): void {
    const [start, end] = rangeOf(code);
    const lineStart = this.source.lastIndexOf("\n", start) + 1;
    const isFenced = /^(?:```|~~~)/.test(this.source.slice(start, start + 3));
    const [, language = ""] = /^([\w#+.-]*)/.exec(code.lang ?? "") ?? [];
    const isTidy = lineStart === start && !code.meta && language === (code.lang ?? "");
    if (!isFenced || isTidy || endsRaw(code.value)) return;

    const isOpen = code === this.parsed.tree.children.at(-1) && openFenceOf(this.parsed);
    if (!isOpen) this.replace(lineStart, end, fenced(code.value, language));
  }

  private codeAsHtml(code: Code): void {
    if (code.position) this.change(...rangeOf(code), preElement(code.value));
  }

  private link(link: Link): void {
    const [start, end] = rangeOf(link);
    if (safeUrl(link.url) && !("identifier" in link)) return;
    if (this.isBareAddress(link)) {
      if (link.position) this.change(start, end, portableText(this.source.slice(start, end)));
      return;
    }

    const url = this.urlOfLink(link.url);
    const labelEnd = this.source.indexOf("]", link.children.at(-1)?.position?.end.offset ?? start);
    if (url) {
      this.replace(labelEnd, end, `](${destination(url, link)})`);
    } else {
      this.change(start, start + 1, "");
      this.change(labelEnd, end, "");
    }
  }

  private isBareAddress(node: Nodes): boolean {
    return node.type === "link" && (!node.position || this.source[rangeOf(node)[0]] !== "[");
  }

  private image(image: Image): void {
    const url = this.urlOfImage(image.url);
    const alt = portableText(image.alt ?? "");
    if (url) this.replace(...rangeOf(image), `![${alt}](${destination(url, image)})`);
    else this.change(...rangeOf(image), alt);
  }

  private heading(heading: Heading): void {
    const [start, end] = rangeOf(heading);
    const written = this.source.slice(start, end);
    const hashes = /^#+(?=\s|$)/.exec(written)?.[0];
    const level = this.levelOf(heading.depth);
    this.replace(start, start + (hashes?.length ?? 0), "#".repeat(level) + (hashes ? "" : " "));

    // What follows the title goes: closing hashes or an underline, and an anchor in braces.
    const line = hashes ? written.replace(/(?<=\S) +#+ *$/, "") : written.replace(/\n.*$/, "");
    const titleEnd = start + line.trimEnd().replace(OWN_ANCHOR, "").length;
    const anchors = this.anchorsFor(heading, level).map(emptyAnchor).join("");
    if (hashes) this.replace(titleEnd, end, titleEnd > start + hashes.length ? anchors : "");
    else this.change(titleEnd, end, anchors);
  }

  /** The ids that a heading needs besides the one that its reader's program will give it. */
  private anchorsFor(heading: Heading, level: number): string[] {
    const { anchors } = this.context;
    const { symbol } = this.placement.scope;
    const anchorText = heading.data?.anchorText ?? "";
    const id = anchors.forHeading(anchorText, symbol);

    const title = plainText(heading);
    const isPlain = PLAIN_TITLE.test(title) && id === slug(title);
    // MkDocs would show the tag in the page's name, and a link to a title leads to the top anyway.
    const isTitle = level === 1 && anchorText === title;
    const ids = isPlain || isTitle ? [] : [id];
    const own = this.ownAnchor(id);
    return own ? [...ids, own] : ids;
  }

  /**
   * The template's headings are numbered along with the author's, so `#attributes` may be anyone's.
   * A heading with such words gets a second id, if its symbol's text links to it.
   */
  private ownAnchor(id: string): string | undefined {
    const { anchors, words } = this.context;
    const { symbol } = this.placement.scope;
    if (!symbol || !anchors.isLinkedWithin(id, symbol)) return undefined;

    const unnumbered = id.replace(/-\d+$/, "");
    const isTemplates = Object.values(words).some((word) => slug(word) === unnumbered);
    return isTemplates ? `${symbol.name}--${id}` : undefined;
  }

  /** Each text has its own footnotes, but their labels hold for the whole page. */
  private footnote(node: FootnoteReference | FootnoteDefinition): void {
    const { identifier } = node;
    const label = remembered(this.footnoteLabels, identifier, () => {
      return this.context.anchors.forFootnote(identifier.replace(/[^\w-]/g, "-"));
    });
    const [start] = rangeOf(node);
    const written = /^\[\^(?:\\.|[^\]\\])*\]/.exec(this.source.slice(start, start + 1010))?.[0];
    if (written) this.replace(start, start + written.length, `[^${label}]`);
  }

  /** GitHub knows alerts only at the top level. */
  private nestedAlert({ data }: Blockquote): void {
    if (!data?.alert) return;
    const { kind, offset } = data.alert;
    const title = `**${portableText(this.context.words[kind])}:**`;
    this.replace(offset, offset + `[!${kind}]`.length, title);
  }

  private html(node: Html): void {
    const [start, end] = rangeOf(node);
    const filtered = filterHtml(this.source.slice(start, end), (tag) => this.fitTag(tag));
    this.change(start, end, filtered);
  }

  private fitTag(tag: Tag): void {
    const { attributes } = tag;
    if (CODE_TAG.test(tag.name)) this.isInCodeTag = !tag.closing;

    const id = tag.closing ? undefined : attributes.get("id");
    if (id) attributes.set("id", this.context.anchors.forHtml(id, this.placement.scope.symbol));

    for (const { attribute, url, image } of addressesOf(tag)) {
      const fitted = image ? this.urlOfImage(url) : this.urlOfLink(url);
      if (fitted) attributes.set(attribute, fitted);
      else attributes.delete(attribute);
    }
  }

  private urlOfLink(url: string): string | undefined {
    const { scope } = this.placement;
    const id = this.context.anchors.withinSymbol(url, scope.symbol);
    if (id === undefined) return this.context.urlOfLink(url, scope);
    return `#${encodePath(this.ownAnchor(id) ?? id)}`;
  }

  private urlOfImage(written: string): string | undefined {
    const { target } = this.context.site.linker.resolve(written, this.placement.scope, true);
    const url = this.context.urlOf(target);
    const theme = target && "asset" in target && themeOfAddress(written);
    return theme ? `${url}#gh-${theme}-mode-only` : url;
  }

  private replace(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }

  private change(start: number, end: number, text: string): void {
    this.changedMarkup = true;
    this.replace(start, end, text);
  }
}

function destination(url: string, { title }: Link | Image): string {
  return title ? `${url} "${portableText(title).replaceAll('"', "&quot;")}"` : url;
}

function emptyAnchor(id: string): string {
  return `${writeTag({ name: "a", closing: false, attributes: new Map([["id", id]]) })}</a>`;
}
