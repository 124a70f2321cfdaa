/**
 * Bazel's HTML doc text as Markdown. Passed on as raw HTML, its blank lines and indents would turn into code blocks.
 * No tag survives, so the result is as safe as any docstring.
 */

import type { Element, Root, RootContent } from "hast";
import rehypeRaw from "rehype-raw";
import { unified } from "unified";
import { backticksAround, codeSpan } from "./code.ts";

/** Gives the destination for an `href`, or undefined to keep only the link's text. */
export type ResolveLink = (href: string) => string | undefined;

const BLOCKS = /^(p|div|pre|ul|ol|table|blockquote|dl|dt|dd|li|h[1-6])$/;
const HIDDEN = /^(script|style|template|iframe|object|svg|math)$/;

function parseHtml(html: string): RootContent[] {
  if (!/[<&]/.test(html)) return [{ type: "text", value: html }];
  const root = { type: "root", children: [{ type: "raw", value: html }] };
  return (
    unified()
      .use(rehypeRaw)
      .runSync(root as Root) as Root
  ).children;
}

function textOf(nodes: readonly RootContent[]): string {
  return nodes
    .map((node) => {
      if (node.type !== "element") return node.type === "text" ? node.value : "";
      return node.tagName === "br" ? "\n" : HIDDEN.test(node.tagName) ? "" : textOf(node.children);
    })
    .join("");
}

export function htmlToMarkdown(html: string, resolve: ResolveLink): string {
  function blocks(nodes: readonly RootContent[]): string[] {
    const runs: (Element | RootContent[])[] = [];
    for (const node of nodes) {
      const last = runs.at(-1);
      if (node.type === "element" && holdsBlock(node)) runs.push(node);
      else if (Array.isArray(last)) last.push(node);
      else runs.push([node]);
    }
    return runs
      .flatMap((run) => (Array.isArray(run) ? paragraphs(inline(run)) : block(run)))
      .filter(Boolean);
  }

  function block({ tagName, children, properties }: Element): string[] {
    if (HIDDEN.test(tagName)) return [];
    if (tagName === "pre") return [fenced(textOf(children), String(properties.className))];
    if (tagName === "table") return [table(children)];
    if (/^h\d$/.test(tagName)) return [`### ${oneLine(children)}`];
    if (tagName !== "ul" && tagName !== "ol") return blocks(children);
    const marker = tagName === "ul" ? "- " : "1. ";
    const items = children.map((item) => blocks([item]).join("\n\n")).filter(Boolean);
    return [
      items
        .map((item) => marker + item.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`))
        .join("\n"),
    ];
  }

  function table(children: readonly RootContent[]): string {
    const rows = elements(children)
      .flatMap((section) => elements(section.children))
      .map((row) =>
        elements(row.children).map((cell) => oneLine(cell.children).replace(/(?<!\\)\|/g, "\\|")),
      );
    const columns = rows.reduce((most, row) => Math.max(most, row.length), 0);
    const line = (cell: (index: number) => string | undefined): string =>
      `| ${Array.from({ length: columns }, (_, index) => cell(index) ?? "").join(" | ")} |`;
    const [head, ...body] = rows.map((row) => line((index) => row[index]));
    return columns ? [head, line(() => "---"), ...body].join("\n") : "";
  }

  const oneLine = (nodes: readonly RootContent[]): string =>
    inline(nodes).replace(/\s+/g, " ").trim();

  /** A line end in the result stands for `<br>`. */
  function inline(nodes: readonly RootContent[]): string {
    return nodes
      .map((node) => {
        if (node.type !== "element") return node.type === "text" ? escapeText(node.value) : "";
        const { tagName, children, properties } = node;
        if (tagName === "br") return "\n";
        if (HIDDEN.test(tagName)) return "";
        if (/^(code|tt|pre)$/.test(tagName)) {
          const link = elements(children).find((child) => child.tagName === "a");
          return linked(spacedCode(textOf(children)), link?.properties.href);
        }
        const text = inline(children);
        if (tagName === "a") return linked(text, properties.href);
        if (/^(b|strong)$/.test(tagName)) return surround(text, "**", "**");
        if (/^(i|em|var)$/.test(tagName)) return surround(text, "*", "*");
        return BLOCKS.test(tagName) ? ` ${text} ` : text;
      })
      .join("");
  }

  function linked(text: string, href: unknown): string {
    const destination = typeof href === "string" && !text.includes("](") && resolve(href);
    if (!destination) return text;
    const safe = destination.replace(
      /[\s()<>\\]/g,
      (bad) => `%${bad.charCodeAt(0).toString(16).padStart(2, "0")}`,
    );
    return surround(text, "[", `](${safe})`);
  }

  return blocks(parseHtml(html)).join("\n\n");
}

function holdsBlock({ tagName, children }: Element): boolean {
  return BLOCKS.test(tagName) || elements(children).some(holdsBlock);
}

function elements(nodes: readonly RootContent[]): Element[] {
  return nodes.filter((node) => node.type === "element");
}

function paragraphs(text: string): string[] {
  return text.split("\n").map((paragraph) =>
    paragraph
      .replace(/ +/g, " ")
      .trim()
      .replace(/^(\d+(?=[.)] )|(?=[#>+=-]))/, "$1\\"),
  );
}

/** Markers must touch the text that they enclose. */
function surround(text: string, open: string, close: string): string {
  const core = text.trim();
  return core ? text.replace(core, () => open + core.replaceAll("\n", " ") + close) : text;
}

/** Bazel's authors write Markdown's backticks in their HTML too. */
function escapeText(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/`[^`]+`|[\\`*[\]<~]|&(?=#?\w+;)|\b_|_\b/g, (match) =>
      match.length > 1 ? match : `\\${match}`,
    );
}

/** White space at the ends of an HTML element belongs outside the span. */
function spacedCode(text: string): string {
  return text.replace(/\s+/g, " ").replace(/\S(?:.*\S)?/, codeSpan);
}

function fenced(text: string, className: string): string {
  const lines = text
    .trimEnd()
    .replace(/^\s*\n/, "")
    .split("\n");
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  const fence = backticksAround(text, 3);
  const language = /python|code/.test(className) ? "starlark" : "";
  return [fence + language, ...lines.map((line) => line.slice(indent)), fence].join("\n");
}
