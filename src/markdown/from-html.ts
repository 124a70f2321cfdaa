/**
 * Turns Bazel's HTML doc text into Markdown. Passed on as raw HTML, its blank lines and indents
 * would become code blocks. No tag survives, so the result is as safe as any docstring.
 */
import type { Element, Root, RootContent } from "hast";
import rehypeRaw from "rehype-raw";
import { unified } from "unified";
import { codeSpan, fenced } from "./code.ts";

/** Gives the destination for an `href`, or undefined to keep only the link's text. */
export type ResolveLink = (href: string) => string | undefined;

const BLOCKS = /^(p|div|pre|ul|ol|table|blockquote|dl|dt|dd|li|h[1-6])$/;
const HIDDEN = /^(script|style|template|iframe|object|svg|math)$/;
const CODE_OR_MARKUP = /`[^`]+`|[\\`*[\]<~]|&(?=#?\w+;)|\b_|_\b/g;

export function htmlToMarkdown(html: string, resolve: ResolveLink): string {
  return new Converter(resolve).blocks(parseHtml(html)).join("\n\n");
}

class Converter {
  constructor(private readonly resolve: ResolveLink) {}

  blocks(nodes: readonly RootContent[]): string[] {
    const blocks = groupInline(nodes).flatMap((group) => {
      return Array.isArray(group) ? paragraphs(this.inline(group)) : this.block(group);
    });
    return blocks.filter(Boolean);
  }

  private block({ tagName, children, properties }: Element): string[] {
    if (HIDDEN.test(tagName)) return [];
    if (tagName === "pre") return [codeBlock(textOf(children), String(properties.className))];
    if (tagName === "table") return [this.table(children)];
    if (tagName === "ul") return [this.list(children, "- ")];
    if (tagName === "ol") return [this.list(children, "1. ")];
    if (/^h\d$/.test(tagName)) return [`### ${this.oneLine(children)}`];
    return this.blocks(children);
  }

  private list(children: readonly RootContent[], marker: string): string {
    const newLine = `\n${" ".repeat(marker.length)}`;
    const items = children.map((item) => this.blocks([item]).join("\n\n")).filter(Boolean);
    return items.map((item) => marker + item.replace(/\n(?=.)/g, newLine)).join("\n");
  }

  private table(sections: readonly RootContent[]): string {
    const cellText = (cell: Element): string => {
      return this.oneLine(cell.children).replace(/(?<!\\)\|/g, "\\|");
    };
    const rows = elements(sections)
      .flatMap((section) => elements(section.children))
      .map((row) => elements(row.children).map(cellText));

    const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
    if (columns === 0) return "";

    const line = (cells: readonly string[]): string => {
      const filled = Array.from({ length: columns }, (_, index) => cells[index] ?? "");
      return `| ${filled.join(" | ")} |`;
    };
    const [head, ...body] = rows.map(line);
    return [head, line(Array(columns).fill("---")), ...body].join("\n");
  }

  private oneLine(nodes: readonly RootContent[]): string {
    return this.inline(nodes).replace(/\s+/g, " ").trim();
  }

  /** A line end in the result stands for `<br>`. */
  private inline(nodes: readonly RootContent[]): string {
    const pieces = nodes.map((node) => {
      if (node.type === "element") return this.inlineElement(node);
      return node.type === "text" ? escapeProse(node.value) : "";
    });
    return pieces.join("");
  }

  private inlineElement({ tagName, children, properties }: Element): string {
    if (tagName === "br") return "\n";
    if (HIDDEN.test(tagName)) return "";
    if (/^(code|tt|pre)$/.test(tagName)) {
      const link = elements(children).find((child) => child.tagName === "a");
      return this.linked(spacedCode(textOf(children)), link?.properties.href);
    }

    const text = this.inline(children);
    if (tagName === "a") return this.linked(text, properties.href);
    if (/^(b|strong)$/.test(tagName)) return surround(text, "**", "**");
    if (/^(i|em|var)$/.test(tagName)) return surround(text, "*", "*");
    return BLOCKS.test(tagName) ? ` ${text} ` : text;
  }

  private linked(text: string, href: unknown): string {
    const holdsLink = text.includes("](");
    const destination = typeof href === "string" && !holdsLink && this.resolve(href);
    if (!destination) return text;

    const safe = destination.replace(/[\s()<>\\]/g, (character) => {
      return `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
    });
    return surround(text, "[", `](${safe})`);
  }
}

function parseHtml(html: string): RootContent[] {
  if (!/[<&]/.test(html)) return [{ type: "text", value: html }];

  const raw = { type: "root", children: [{ type: "raw", value: html }] } as Root;
  const parsed = unified().use(rehypeRaw).runSync(raw) as Root;
  return parsed.children;
}

/** Each block by itself, and the inline nodes between two blocks as one list. */
function groupInline(nodes: readonly RootContent[]): (Element | RootContent[])[] {
  const groups: (Element | RootContent[])[] = [];
  for (const node of nodes) {
    const last = groups.at(-1);
    if (node.type === "element" && holdsBlock(node)) groups.push(node);
    else if (Array.isArray(last)) last.push(node);
    else groups.push([node]);
  }
  return groups;
}

function textOf(nodes: readonly RootContent[]): string {
  const pieces = nodes.map((node) => {
    if (node.type === "text") return node.value;
    if (node.type !== "element" || HIDDEN.test(node.tagName)) return "";
    return node.tagName === "br" ? "\n" : textOf(node.children);
  });
  return pieces.join("");
}

function holdsBlock({ tagName, children }: Element): boolean {
  return BLOCKS.test(tagName) || elements(children).some(holdsBlock);
}

function elements(nodes: readonly RootContent[]): Element[] {
  return nodes.filter((node) => node.type === "element");
}

/** What would begin a list, a heading or a quote gets a backslash. */
function paragraphs(text: string): string[] {
  return text.split("\n").map((paragraph) => {
    const spaced = paragraph.replace(/ +/g, " ").trim();
    return spaced.replace(/^(\d+(?=[.)] )|(?=[#>+=-]))/, "$1\\");
  });
}

/** Markers must touch the text that they enclose. */
function surround(text: string, open: string, close: string): string {
  const core = text.trim();
  return core ? text.replace(core, () => open + core.replaceAll("\n", " ") + close) : text;
}

/** Bazel's authors write Markdown's backticks in their HTML too. */
function escapeProse(text: string): string {
  return text.replace(/\s+/g, " ").replace(CODE_OR_MARKUP, (found) => {
    const isCode = found.length > 1;
    return isCode ? found : `\\${found}`;
  });
}

/** White space at the ends of an HTML element belongs outside the span. */
function spacedCode(text: string): string {
  return text.replace(/\s+/g, " ").replace(/\S(?:.*\S)?/, codeSpan);
}

function codeBlock(text: string, className: string): string {
  const trimmed = text.trimEnd().replace(/^\s*\n/, "");
  const lines = trimmed.split("\n");
  const indents = lines.map((line) => line.search(/\S/)).filter((indent) => indent >= 0);
  const margin = indents.reduce((least, indent) => Math.min(least, indent), Infinity);

  const language = /python|code/.test(className) ? "starlark" : "";
  return fenced(lines.map((line) => line.slice(margin)).join("\n"), language);
}
