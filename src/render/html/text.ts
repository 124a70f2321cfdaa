/** Turns an author's Markdown into HTML that fits its page. */
import type { Element, ElementContent, Root } from "hast";
import { encodePath } from "../../link/urls.ts";
import type { ParsedText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { serialise, toSafeTree } from "../../markdown/safe-tree.ts";
import { headingLevels, type PageContext, type Placement } from "../view/context.ts";
import { Highlighter } from "../view/highlighter.ts";
import type { Words } from "../words.ts";

/** Code such as `--flag`, which a browser would break across lines although it fits any screen. */
const SHORT_BREAKABLE_CODE = /^(?=.*[ %?-]).{2,24}$/;

/** A cell with more text keeps some width on a phone, where its table scrolls. */
const LONGEST_NARROW_CELL = 40;

/** Most doc text is repeated, and without links or ids its HTML is the same on every page. */
const written = new WeakMap<Words, WeakMap<ParsedText, string>>();

export function writeText(text: string, placement: Placement, context: PageContext): string {
  const parsed = readMarkdown(text);
  const known = written.get(context.words) ?? new WeakMap<ParsedText, string>();
  written.set(context.words, known);
  let html = known.get(parsed);
  if (html !== undefined) return html;

  const tree = toSafeTree(parsed);
  const fitting = new Fitting(tree, placement, context);
  html = serialise({ type: "root", children: fitting.all(tree.children as ElementContent[]) });
  if (!fitting.dependsOnPage) known.set(parsed, html);
  return html;
}

/** Copies a safe tree with the page's links, ids and heading levels, and with the theme's classes. */
class Fitting {
  dependsOnPage = false;
  private readonly levelOf: (depth: number) => number;
  /** The ids given to the text's own elements, such as footnotes, by those that it asked for. */
  private readonly ids = new Map<unknown, string>();
  private readonly elementIds = new Map<Element, string>();
  private inLink = false;

  constructor(
    tree: Root,
    private readonly placement: Placement,
    private readonly context: PageContext,
  ) {
    this.levelOf = headingLevels(placement);
    this.claimIds(tree);
  }

  all(nodes: readonly ElementContent[]): ElementContent[] {
    return nodes.flatMap((node) => (node.type === "element" ? this.fit(node) : node));
  }

  private claimIds({ children }: Root | Element): void {
    for (const child of children) {
      if (child.type !== "element") continue;
      const { id } = child.properties;
      if (id) {
        const claimed = this.context.anchors.forHtml(String(id));
        this.elementIds.set(child, claimed);
        if (!this.ids.has(`#${id}`)) this.ids.set(`#${id}`, claimed);
        this.dependsOnPage = true;
      }
      this.claimIds(child);
    }
  }

  private fit(source: Element): ElementContent | ElementContent[] {
    const { words } = this.context;
    const node = {
      ...source,
      properties: { ...source.properties, id: this.elementIds.get(source) },
    } as Element;
    const { tagName, properties } = node;
    if (tagName === "a") return this.link(node);
    if (tagName === "img") return this.image(node);
    node.children = this.all(tagName === "pre" ? this.highlighted(node.children) : node.children);
    if (/^h[1-6]$/.test(tagName)) return this.heading(node);
    easeReading(node, words);
    if (!properties.dataAlert) return node;
    const kind = properties.dataAlert as "note";
    const title = element("p", { className: ["notice-title"] }, [
      { type: "text", value: words[kind] },
    ]);
    return element("div", { className: ["notice", kind] }, [title, ...node.children]);
  }

  private link(node: Element): ElementContent | ElementContent[] {
    const { href, id, title, dataFootnoteBackref } = node.properties;
    const own = this.ids.get(href);
    const url = own
      ? `#${encodePath(own)}`
      : href === undefined
        ? undefined
        : this.urlFor(String(href), false);
    const wasInLink = this.inLink;
    this.inLink ||= url !== undefined;
    const children = this.all(node.children);
    this.inLink = wasInLink;
    if (url === undefined) return id ? element("span", { id }, children) : children;
    const ariaLabel = dataFootnoteBackref === undefined ? undefined : this.context.words.backToText;
    return element("a", { href: url, id, title, ariaLabel }, children);
  }

  private image(node: Element): ElementContent {
    this.dependsOnPage = true;
    const { src = "", alt = "" } = node.properties;
    const { target } = this.context.site.linker.resolve(String(src), this.placement.scope, true);
    const url = this.context.urlOf(target);
    if (target && "asset" in target)
      return element("img", { ...node.properties, src: url, alt }, []);
    // Pages make no outside request, so a picture from another site becomes a link to it.
    const label = { type: "text", value: String(alt || url || "") } as const;
    const href = this.inLink ? undefined : url;
    return element(href ? "a" : "span", { className: ["remote-image"], href }, [label]);
  }

  private heading(node: Element): Element {
    const { context } = this;
    this.dependsOnPage = true;
    if (node.properties.dataFootnotesLabel !== undefined)
      return element("hr", { ariaLabel: context.words.footnotes }, []);
    const { dataAnchor, id: ownId, align } = node.properties;
    const level = this.levelOf(Number(node.tagName[1]));
    const title = textIn(node);
    const anchor = ownId ? String(ownId) : context.anchors.forHeading(String(dataAnchor ?? title));
    if (!this.placement.scope.symbol) context.headings.push({ level, title, anchor });
    const link = {
      className: ["permalink"],
      href: `#${encodePath(anchor)}`,
      ariaHidden: "true",
      tabIndex: -1,
    };
    return element(`h${level}`, { id: anchor, align }, [...node.children, element("a", link, [])]);
  }

  private highlighted(children: ElementContent[]): ElementContent[] {
    const [code] = children;
    if (
      children.length !== 1 ||
      code?.type !== "element" ||
      code.children.some(({ type }) => type !== "text")
    )
      return children;
    const text = textIn(code).replace(/\n$/, "");
    const language = /^language-(.*)/.exec(String(code.properties.className ?? ""))?.[1];
    const tokens = this.context.highlighter.tokensOf(text, language);
    this.dependsOnPage ||= Highlighter.isCostly(language);
    const pieces = tokens.map(({ text: value, kind }): ElementContent => {
      return kind
        ? element("span", { className: [kind] }, [{ type: "text", value }])
        : { type: "text", value };
    });
    return [element("code", { className: [`language-${language ?? "none"}`] }, pieces)];
  }

  private urlFor(href: string, image: boolean): string | undefined {
    const { target } = this.context.site.linker.resolve(href, this.placement.scope, image);
    this.dependsOnPage ||= !/^https?:/.test(href);
    return this.context.urlOf(target);
  }
}

/** Small changes for narrow screens, keyboards and screen readers. */
function easeReading(node: Element, words: Words): void {
  const { tagName, properties } = node;
  // What may scroll sideways must be reachable by keyboard.
  if (tagName === "pre" || tagName === "table") properties.tabIndex = 0;
  else if (tagName === "code" && SHORT_BREAKABLE_CODE.test(textIn(node)))
    properties.className ??= ["unbroken"];
  else if (tagName === "td" && textIn(node).length > LONGEST_NARROW_CELL)
    properties.className = ["wordy"];
  else if (tagName === "th" && node.children.length === 0) node.tagName = "td";
  else if (tagName === "input") properties.ariaLabel = words.task;
}

function textIn(node: ElementContent): string {
  return node.type === "element" ? node.children.map(textIn).join("") : node.value;
}

function element(
  tagName: string,
  properties: Element["properties"],
  children: ElementContent[],
): Element {
  return { type: "element", tagName, properties, children };
}
