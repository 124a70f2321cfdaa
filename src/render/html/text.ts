/** Turns an author's Markdown into HTML that fits its page. */
import type { Element, ElementContent, Root, Text } from "hast";
import { remembered } from "../../base/memo.ts";
import { extended } from "../../base/objects.ts";
import { labelsIn, mayBeLabel } from "../../link/labels.ts";
import { encodePath } from "../../link/urls.ts";
import type { AlertKind, ParsedText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { toSafeTree } from "../../markdown/safe-tree.ts";
import { serialise } from "../../markdown/serialise.ts";
import { headingLevels, type PageContext, type Placement, type Site } from "../view/context.ts";
import { Highlighter } from "../view/highlighter.ts";
import type { Words } from "../words.ts";
import { element, elementsWithin, textIn, textNode } from "./elements.ts";
import { fitImage, fitVideo, imagesOfPicture, type MediaPlace } from "./media.ts";

/** Code such as `--flag`, which a browser would break across lines although it fits any screen. */
const SHORT_BREAKABLE_CODE = /^(?=.*[ %?-]).{2,24}$/;
/** A cell with more text keeps some width on a phone, where its table scrolls. */
const LONGEST_NARROW_CELL = 40;
/** A label in one of these is not made a link. */
const KEEPS_ITS_TEXT = /^(?:a|code|pre|h[1-6])$/;

/** Most doc text is repeated, and without links or ids its HTML is the same on every page. */
const written = new WeakMap<Site, WeakMap<ParsedText, string>>();

type Fitted = ElementContent | ElementContent[];

export function writeText(text: string, placement: Placement, context: PageContext): string {
  const parsed = readMarkdown(text);
  const known = remembered(written, context.site, () => new WeakMap());
  const earlier = known.get(parsed);
  if (earlier !== undefined) return earlier;

  const tree = toSafeTree(parsed);
  const fitting = new Fitting(placement, context);
  if (parsed.hasHtml || parsed.definitions.size > 0) fitting.claimIds(tree);
  const html = serialise(fitting.all(tree.children as ElementContent[]));
  if (!fitting.dependsOnPage) known.set(parsed, html);
  return html;
}

/** Copies a safe tree with the page's links, ids and heading levels, and the theme's classes. */
class Fitting {
  dependsOnPage = false;
  private readonly levelOf: (depth: number) => number;
  /** The ids given to the text's own elements, such as footnotes, by those that it asked for. */
  private readonly ids = new Map<string, string>();
  private readonly elementIds = new Map<Element, string>();
  private inLink = false;
  private linksLabels: boolean;

  constructor(
    private readonly placement: Placement,
    private readonly context: PageContext,
  ) {
    this.levelOf = headingLevels(placement);
    this.linksLabels = !context.site.linker.targets.isEmpty;
  }

  claimIds(tree: Root): void {
    for (const node of elementsWithin(tree)) {
      const { id } = node.properties;
      if (!id) continue;

      const claimed = this.context.anchors.forHtml(String(id), this.placement.scope.symbol);
      this.elementIds.set(node, claimed);
      remembered(this.ids, `#${id}`, () => claimed);
      this.dependsOnPage = true;
    }
  }

  all(nodes: readonly ElementContent[]): ElementContent[] {
    const all: ElementContent[] = [];
    for (const node of nodes) {
      const fitted = this.one(node);
      if (!Array.isArray(fitted)) all.push(fitted);
      else for (const piece of fitted) all.push(piece);
    }
    return all;
  }

  private one(node: ElementContent): Fitted {
    if (node.type === "element") return this.fit(node);
    return node.type === "text" && this.linksLabels ? this.withLinkedLabels(node) : node;
  }

  private fit(source: Element): Fitted {
    const properties = extended(source.properties, { id: this.elementIds.get(source) });
    const node = element(source.tagName, properties, source.children);
    switch (node.tagName) {
      case "a":
        return this.link(node);
      case "img":
        return fitImage(node, this.mediaPlace());
      case "picture":
        return this.picture(node);
      case "video":
        return fitVideo(node, this.mediaPlace()) ?? this.all(node.children);
      case "source":
        return [];
      case "pre":
        node.children = this.highlighted(node.children);
        break;
    }

    node.children = this.childrenOf(node);
    if (/^h[1-6]$/.test(node.tagName)) return this.heading(node);
    if (node.properties.dataAlert) return this.alert(node);

    easeReading(node, this.context.words);
    return node.tagName === "code" && this.linksLabels ? this.linkedCode(node) : node;
  }

  private childrenOf({ tagName, children }: Element): ElementContent[] {
    const { linksLabels } = this;
    this.linksLabels &&= !KEEPS_ITS_TEXT.test(tagName);
    const fitted = this.all(children);
    this.linksLabels = linksLabels;
    return fitted;
  }

  private link(node: Element): Fitted {
    const { href, id, title, dataFootnoteBackref } = node.properties;
    const url = href === undefined ? undefined : this.urlFor(String(href));

    const wasInLink = this.inLink;
    this.inLink ||= url !== undefined;
    const children = this.childrenOf(node);
    this.inLink = wasInLink;

    if (url === undefined) return id ? element("span", { id }, children) : children;
    const ariaLabel = dataFootnoteBackref === undefined ? undefined : this.context.words.backToText;
    return element("a", { href: url, id, title, ariaLabel }, children);
  }

  private urlFor(href: string): string | undefined {
    const { context } = this;
    const { scope } = this.placement;
    this.dependsOnPage ||= !/^https?:/.test(href);

    const own = this.ids.get(href) ?? context.anchors.withinSymbol(href, scope.symbol);
    return own === undefined ? context.urlOfLink(href, scope) : `#${encodePath(own)}`;
  }

  private linkedCode(code: Element): Element {
    const text = textIn(code);
    const isPlain = code.children.every(({ type }) => type === "text");
    const href = isPlain && mayBeLabel(text) ? this.urlOfLabel(text) : undefined;
    return href ? element("a", { href }, [code]) : code;
  }

  private withLinkedLabels({ value }: Text): ElementContent[] {
    const pieces: ElementContent[] = [];
    let done = 0;
    for (const { label, index } of labelsIn(value)) {
      const href = this.urlOfLabel(label);
      if (!href) continue;
      pieces.push(textNode(value.slice(done, index)), element("a", { href }, [textNode(label)]));
      done = index + label.length;
    }
    return [...pieces, textNode(value.slice(done))];
  }

  private urlOfLabel(label: string): string | undefined {
    this.dependsOnPage = true;
    return this.context.urlOfLabel(label, this.placement.scope);
  }

  private picture(node: Element): Fitted {
    const images = imagesOfPicture(node);
    if (!images) return this.all(node.children);
    return images.map((image) => {
      const properties = { ...image.properties, id: this.elementIds.get(image) };
      return fitImage({ ...image, properties }, this.mediaPlace());
    });
  }

  private mediaPlace(): MediaPlace {
    this.dependsOnPage = true;
    return { context: this.context, scope: this.placement.scope, inLink: this.inLink };
  }

  private alert({ properties, children }: Element): Element {
    const kind = properties.dataAlert as AlertKind;
    const word = textNode(this.context.words[kind]);
    const title = element("p", { className: ["notice-title"] }, [word]);
    return element("div", { className: ["notice", kind] }, [title, ...children]);
  }

  private heading(node: Element): Element {
    const { anchors, headings, words } = this.context;
    const { symbol } = this.placement.scope;
    const { dataAnchor, dataFootnotesLabel, id, align } = node.properties;
    this.dependsOnPage = true;
    if (dataFootnotesLabel !== undefined) return element("hr", { ariaLabel: words.footnotes });

    const level = this.levelOf(Number(node.tagName[1]));
    const title = textIn(node);
    const anchor = id ? String(id) : anchors.forHeading(String(dataAnchor ?? title), symbol);
    if (!symbol) headings.push({ level, title, anchor });

    const permalink = element("a", {
      className: ["permalink"],
      href: `#${encodePath(anchor)}`,
      ariaHidden: "true",
      tabIndex: -1,
    });
    return element(`h${level}`, { id: anchor, align }, [...node.children, permalink]);
  }

  /** The children of a `<pre>`, coloured if they are one piece of plain code. */
  private highlighted(children: ElementContent[]): ElementContent[] {
    const [code] = children;
    if (children.length !== 1 || code?.type !== "element") return children;
    if (code.children.some(({ type }) => type !== "text")) return children;

    const language = /^language-(.*)/.exec(String(code.properties.className ?? ""))?.[1];
    this.dependsOnPage ||= Highlighter.isCostly(language);

    const tokens = this.context.highlighter.tokensOf(textIn(code).replace(/\n$/, ""), language);
    const pieces = tokens.map(({ text, kind }) => {
      return kind ? element("span", { className: [kind] }, [textNode(text)]) : textNode(text);
    });
    return [element("code", { className: [`language-${language ?? "none"}`] }, pieces)];
  }
}

/** Small changes for narrow screens, keyboards and screen readers, and for obsolete tags. */
function easeReading(node: Element, words: Words): void {
  const { tagName, properties } = node;
  switch (tagName) {
    // What may scroll sideways must be reachable by keyboard.
    case "pre":
    case "table":
      properties.tabIndex = 0;
      break;
    case "code":
      if (SHORT_BREAKABLE_CODE.test(textIn(node))) properties.className ??= ["unbroken"];
      break;
    case "td":
      if (textIn(node).length > LONGEST_NARROW_CELL) properties.className = ["wordy"];
      break;
    case "th":
      if (node.children.length === 0) node.tagName = "td";
      break;
    case "input":
      properties.ariaLabel = words.task;
      break;
    case "center":
      node.tagName = "div";
      properties.align = "center";
      break;
    case "font":
      node.tagName = "span";
      break;
  }
}
