/**
 * Fits an author's Markdown into a Markdown page. The text is edited in place rather than printed from its tree, so
 * it keeps the author's layout: links are resolved, headings moved down and raw HTML filtered.
 */
import type { Heading, Image, Link, Nodes } from "mdast";
import { safeUrl } from "../../link/urls.ts";
import { fenced } from "../../markdown/code.ts";
import { escapeText } from "../../markdown/escape.ts";
import type { ParsedText } from "../../markdown/outline.ts";
import { filterHtml, trackNesting, writeTag } from "../../markdown/raw-html.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { headingLevels, type PageContext, type Placement } from "../view/context.ts";

/** An empty comment ends any list before it, which indented text would otherwise join. */
const LIST_END = "<!-- -->\n\n";

export function writeText(text: string, placement: Placement, context: PageContext): string {
  // Indenting would move tab stops, and with them what counts as code.
  const parsed = readMarkdown(placement.nested ? expandTabs(text) : text);
  const editor = new Editor(parsed, placement, context);
  const edited = editor.result();
  // Taking markup away can join what was around it into new markup, so such a result is read again.
  const result = editor.removedMarkup ? readMarkdown(edited) : parsed;
  if (result.refusal || (editor.removedMarkup && !isInert(result, result.tree)))
    return fenced(parsed.markdown, "text");
  return (
    (/^\n*[ \t]/.test(edited) ? LIST_END : "") +
    edited.replace(/^\n+/, "").trimEnd() +
    missingEnds(result)
  );
}

class Editor {
  removedMarkup = false;
  private readonly edits: { start: number; end: number; text: string }[] = [];
  private readonly source: string;
  private readonly levelOf: (depth: number) => number;

  constructor(
    private readonly parsed: ParsedText,
    private readonly placement: Placement,
    private readonly context: PageContext,
  ) {
    this.source = parsed.markdown;
    this.levelOf = headingLevels(placement);
  }

  result(): string {
    for (const node of this.parsed.tree.children) this.visit(node, Boolean(this.placement.nested));
    let [result, from] = ["", 0];
    for (const { start, end, text } of this.edits.sort(
      (a, b) => a.start - b.start || a.end - b.end,
    )) {
      result += this.source.slice(from, start) + text;
      from = end;
    }
    return result + this.source.slice(from);
  }

  private visit(node: Nodes, nested: boolean): void {
    const [start, end] = rangeOf(node);
    if (node.type === "link") this.link(node);
    else if (node.type === "image") this.image(node);
    else if (node.type === "heading") this.heading(node);
    else if (node.type === "definition") this.remove(start, end);
    else if (node.type === "html")
      this.remove(start, end, this.html(this.source.slice(start, end)));
    else if (node.type === "blockquote" && node.data?.alert && nested) {
      // GitHub knows alerts only at the top level.
      const { kind, offset } = node.data.alert;
      this.replace(
        offset,
        offset + kind.length + 3,
        `**${escapeText(this.context.words[kind])}:**`,
      );
    }
    if ("children" in node) for (const child of node.children) this.visit(child, true);
  }

  private link(link: Link): void {
    const [start, end] = rangeOf(link);
    if (safeUrl(link.url) && !("identifier" in link)) return;
    const url = this.urlFor(link.url, false);
    if (this.source[start] !== "[") {
      if (link.position) this.remove(start, end, escapeText(this.source.slice(start, end)));
      return;
    }
    const labelEnd = this.source.indexOf("]", link.children.at(-1)?.position?.end.offset ?? start);
    if (url) this.replace(labelEnd, end, `](${destination(url, link)})`);
    else {
      this.remove(start, start + 1);
      this.remove(labelEnd, end);
    }
  }

  private image(image: Image): void {
    const [url, alt] = [this.urlFor(image.url, true), escapeText(image.alt ?? "")];
    if (url) this.replace(...rangeOf(image), `![${alt}](${destination(url, image)})`);
    else this.remove(...rangeOf(image), alt);
  }

  private heading(heading: Heading): void {
    const [start, end] = rangeOf(heading);
    const written = this.source.slice(start, end);
    const hashes = /^#+(?=\s|$)/.exec(written)?.[0] ?? "";
    const level = "#".repeat(this.levelOf(heading.depth));
    const textEnd = hashes ? end : start + written.lastIndexOf("\n");
    const ownAnchor = / \{#[^\s{}]+\}$/.exec(this.source.slice(start, textEnd))?.[0] ?? "";
    const id = this.context.anchors.forHeading(heading.data?.anchorText ?? "");
    const tag = { name: "a", closing: false, attributes: new Map([["id", id]]) };
    const anchor = ownAnchor && ` ${writeTag(tag)}${writeTag({ ...tag, closing: true })}`;
    this.replace(start, start + hashes.length, hashes ? level : `${level} `);
    if (hashes) this.replace(end - ownAnchor.length, end, anchor);
    else this.remove(textEnd - ownAnchor.length, end, anchor);
  }

  private html(html: string): string {
    return filterHtml(html, ({ attributes, closing }) => {
      const id = attributes.get("id");
      if (id && !closing) attributes.set("id", this.context.anchors.forHtml(id));
      for (const key of ["href", "src"]) {
        const url = attributes.has(key)
          ? this.urlFor(attributes.get(key) ?? "", key === "src")
          : undefined;
        if (url) attributes.set(key, url);
        else attributes.delete(key);
      }
    });
  }

  private urlFor(url: string, image: boolean): string | undefined {
    return this.context.urlOf(
      this.context.site.linker.resolve(url, this.placement.scope, image).target,
    );
  }

  private replace(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }

  private remove(start: number, end: number, replacement = ""): void {
    this.removedMarkup = true;
    this.replace(start, end, replacement);
  }
}

function rangeOf({ position }: Nodes): [start: number, end: number] {
  return [position?.start.offset ?? 0, position?.end.offset ?? 0];
}

function destination(url: string, { title }: Link | Image): string {
  return title ? `${url} "${escapeText(title).replaceAll('"', '\\"')}"` : url;
}

function isInert(text: ParsedText, node: Nodes): boolean {
  const isHarmless = (url: string): boolean =>
    Boolean(safeUrl(url)) || /^[^:&\\]*(?:[/#]|$)/.test(url);
  if (
    node.type === "root" &&
    !text.links.every(({ url }) => isHarmless(url) || url.startsWith("bzl:"))
  )
    return false;
  if (node.type === "html") return filterHtml(node.value) === node.value;
  return (
    node.type !== "definition" &&
    (!("children" in node) || node.children.every((child) => isInert(text, child)))
  );
}

/** Ends the fence and the tags that a text leaves open, which would swallow the rest of the page. */
function missingEnds({ markdown, tree, hasHtml }: ParsedText): string {
  const open: string[] = [];
  const visit = (node: Nodes): void => {
    if (node.type === "html") filterHtml(node.value, (tag) => trackNesting(open, tag));
    else if ("children" in node) node.children.forEach(visit);
  };
  if (hasHtml) visit(tree);
  const tags = open
    .reverse()
    .map((name) => writeTag({ name, closing: true, attributes: new Map() }));

  const last = tree.children.at(-1);
  const code = last?.type === "code" ? markdown.slice(...rangeOf(last)).trimEnd() : "";
  const fence = /^(?:`{3,}|~{3,})/.exec(code)?.[0];
  const isOpen = fence && !new RegExp(`\\n {0,3}${fence}+$`).test(code);
  return (isOpen ? `\n${fence}` : "") + (tags.length > 0 ? `\n\n${tags.join("")}` : "");
}

function expandTabs(text: string): string {
  if (!text.includes("\t")) return text;
  return text.replace(/([^\t\r\n]*)(\t?)/g, (_, before: string, tab: string) => {
    return tab ? before + " ".repeat(4 - (before.length % 4)) : before;
  });
}
