/** Turns the Markdown of a doc into lines for a terminal. */
import type { Blockquote, Link, List, Nodes, Table } from "mdast";
import { plainText } from "../../markdown/outline.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { INDENT, indented, type Layout, type Span, type Style, spaced } from "./layout.ts";

export function markdownLines(markdown: string | undefined, layout: Layout): string[] {
  return markdown ? blockLines(readMarkdown(markdown).tree, layout) : [];
}

function blockLines(node: Nodes, layout: Layout): string[] {
  switch (node.type) {
    case "root":
      return childLines(node.children, layout);
    case "heading":
      return layout.wrap(spansOf(node, "strong"));
    case "code":
      return layout.code(node.value);
    case "list":
      return listLines(node, layout);
    case "blockquote":
      return quoteLines(node, layout);
    case "table":
      return tableLines(node, layout);
    case "footnoteDefinition":
      return hanging(`[${node.identifier}] `, node.children, layout);
    case "thematicBreak":
      return ["* * *"];
    default:
      return layout.wrap(spansOf(node));
  }
}

function childLines(nodes: readonly Nodes[], layout: Layout): string[] {
  return spaced(nodes.map((node) => blockLines(node, layout)));
}

function listLines({ children, ordered, start }: List, layout: Layout): string[] {
  return children.flatMap((item, index) => {
    const marker = ordered ? `${(start ?? 1) + index}. ` : "- ";
    return hanging(marker, item.children, layout);
  });
}

/** Puts a marker before the first line, and indents the others as far. */
function hanging(marker: string, nodes: readonly Nodes[], layout: Layout): string[] {
  const [first = "", ...rest] = childLines(nodes, layout.inside(marker));
  return [layout.paint({ text: marker }) + first, ...indented(rest, " ".repeat(marker.length))];
}

function quoteLines({ children, data }: Blockquote, layout: Layout): string[] {
  const bar = "| ";
  const kind = data?.alert?.kind.toUpperCase();
  const title = kind ? [layout.paint({ text: kind, style: "warning" })] : [];
  const lines = [...title, ...childLines(children, layout.inside(bar))];
  return lines.map((line) => (bar + line).trimEnd());
}

/** Columns of prose would not fit, so a row is its first cell with the others below it. */
function tableLines({ children: [head, ...rows] }: Table, layout: Layout): string[] {
  const titles = head?.children.map(plainText) ?? [];
  if (rows.length === 0) return layout.wrap([{ text: titles.join(" | ") }]);

  return rows.flatMap(({ children: [first, ...others] }) => {
    const details = others.flatMap((cell, index) => {
      const title = titles[index + 1];
      const label: Span = { text: title ? `${title}: ` : "", style: "faint" };
      return layout.inside(INDENT).wrap([label, ...spansOf(cell)]);
    });
    return [...layout.wrap(first ? spansOf(first, "strong") : []), ...indented(details)];
  });
}

function spansOf(node: Nodes, style?: Style): Span[] {
  switch (node.type) {
    case "inlineCode":
      // The backticks stay, since there may be no colour to tell code from words.
      return [{ text: `\`${node.value}\``, style: "code" }];
    case "strong":
    case "emphasis":
      return node.children.flatMap((child) => spansOf(child, node.type));
    case "link":
      return linkSpans(node, style);
    case "image":
      return [{ text: node.alt ?? "", style }];
    case "footnoteReference":
      return [{ text: `[${node.identifier}]`, style }];
    case "break":
      return [{ text: "\n" }];
    default:
      if ("children" in node) return node.children.flatMap((child) => spansOf(child, style));
      return [{ text: plainText(node).replaceAll("\n", " "), style }];
  }
}

/** Only an address on the web is of use in a terminal. */
function linkSpans(link: Link, style?: Style): Span[] {
  const text = link.children.flatMap((child) => spansOf(child, style));
  const showsAddress = /^https?:/i.test(link.url) && plainText(link) !== link.url;
  return showsAddress ? [...text, { text: ` <${link.url}>`, style: "faint" }] : text;
}
