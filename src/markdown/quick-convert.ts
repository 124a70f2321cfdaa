/**
 * Turns a Markdown tree into an HTML tree, several times faster than remark-rehype.
 *
 * Like the quick parser, it gives the library's very tree or gives up, and a property test holds it
 * to that. It leaves footnotes, tasks and addresses that need encoding to the library.
 */
import type { Element, ElementContent, Root as HtmlRoot, Text } from "hast";
import type { Code, List, ListItem, Parents, Root, RootContent, Table, TableRow } from "mdast";
import { UNSURE } from "./quick-lines.ts";
import { filterHtml } from "./raw-html.ts";

const ENCODED_URL = /^(?:[!#$&-;=?-Z_a-z~]|%[\da-zA-Z]{2})*$/;
const SPACE_AT_LINE_END = /[ \t]\n|\n[ \t]|\r/;
const TAGS = { paragraph: "p", emphasis: "em", strong: "strong", delete: "del" } as const;

export function convertQuickly(tree: Root): HtmlRoot | undefined {
  try {
    return { type: "root", children: onOwnLines(childrenOf(tree)).slice(1, -1) };
  } catch (error) {
    if (error === UNSURE) return undefined;
    throw error;
  }
}

function childrenOf(parent: Parents): ElementContent[] {
  const converted: ElementContent[] = [];
  let followsBreak = false;
  for (const child of parent.children) {
    if (followsBreak && beginsWithSpace(child)) throw UNSURE;
    followsBreak = child.type === "break";

    if (followsBreak) converted.push(element("br", []), text("\n"));
    else if (child.type !== "definition") converted.push(convert(child));
  }
  return converted;
}

function beginsWithSpace(node: RootContent | undefined): boolean {
  if (node && "children" in node) return beginsWithSpace(node.children[0]);
  return node !== undefined && "value" in node && /^\s/.test(node.value);
}

function convert(node: RootContent): ElementContent {
  switch (node.type) {
    case "text":
      if (SPACE_AT_LINE_END.test(node.value)) throw UNSURE;
      return text(node.value);
    case "inlineCode":
      return element("code", [text(node.value.replace(/\r?\n|\r/g, " "))]);
    case "paragraph":
    case "emphasis":
    case "strong":
    case "delete":
      return element(TAGS[node.type], childrenOf(node));
    case "link":
      return element("a", childrenOf(node), {
        href: encoded(node.url),
        title: node.title ?? undefined,
      });
    case "image":
      return element("img", [], {
        src: encoded(node.url),
        alt: node.alt ?? undefined,
        title: node.title ?? undefined,
      });
    case "heading":
      return element(`h${node.depth}`, childrenOf(node), { dataAnchor: node.data?.anchorText });
    case "blockquote":
      return element("blockquote", onOwnLines(childrenOf(node)), {
        dataAlert: node.data?.alert?.kind,
      });
    case "code":
      return codeBlock(node);
    case "list":
      return list(node);
    case "table":
      return table(node);
    case "thematicBreak":
      return element("hr", []);
    case "html":
      return { type: "raw", value: filterHtml(node.value) };
    default:
      throw UNSURE;
  }
}

function encoded(url: string): string {
  if (!ENCODED_URL.test(url)) throw UNSURE;
  return url;
}

function codeBlock({ lang, value }: Code): Element {
  const properties = lang ? { className: [`language-${lang.split(/\s/)[0]}`] } : {};
  return element("pre", [element("code", [text(value && `${value}\n`)], properties)]);
}

function list({ children, ordered, spread, start }: List): Element {
  const isLoose = Boolean(spread) || children.some((item) => item.spread);
  const items = children.map((item) => listItem(item, isLoose));
  const first = start === 1 ? undefined : (start ?? undefined);
  return element(ordered ? "ol" : "ul", onOwnLines(items), { start: first });
}

function listItem(item: ListItem, isLoose: boolean): Element {
  if (typeof item.checked === "boolean") throw UNSURE;

  const blocks = childrenOf(item);
  if (blocks.length === 0) return element("li", []);

  // In a tight list, paragraphs lose their tags, and the line ends at the item's edges with them.
  const isBare = (block: ElementContent | undefined): block is Element => {
    return !isLoose && block?.type === "element" && block.tagName === "p";
  };
  const lines = onOwnLines(blocks);
  if (isBare(blocks[0])) lines.shift();
  if (isBare(blocks.at(-1))) lines.pop();
  return element(
    "li",
    lines.flatMap((block) => (isBare(block) ? block.children : block)),
  );
}

function table({ align, children }: Table): Element {
  // Each row gets as many cells as the table has columns.
  const row = ({ children: cells }: TableRow, index: number): Element => {
    const converted = (align ?? []).map((side, column) => {
      const cell = cells[column];
      return element(index === 0 ? "th" : "td", cell ? childrenOf(cell) : [], {
        align: side ?? undefined,
      });
    });
    return element("tr", onOwnLines(converted));
  };

  const rows = children.map(row);
  const parts = [element("thead", onOwnLines(rows.slice(0, 1)))];
  if (rows.length > 1) parts.push(element("tbody", onOwnLines(rows.slice(1))));
  return element("table", onOwnLines(parts));
}

/** With a line end before, between and after the blocks. */
function onOwnLines(blocks: readonly ElementContent[]): ElementContent[] {
  const lines: ElementContent[] = [text("\n")];
  for (const block of blocks) lines.push(block, text("\n"));
  return lines;
}

function element(
  tagName: string,
  children: ElementContent[],
  properties: Element["properties"] = {},
): Element {
  return { type: "element", tagName, properties, children };
}

function text(value: string): Text {
  return { type: "text", value };
}
