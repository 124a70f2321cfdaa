/**
 * Writes a safe tree as HTML, with the bytes that rehype-stringify gives, and much faster. It can
 * be this short since such a tree has only text and plain elements: no scripts, comments or SVG.
 */
import type { Element, RootContent } from "hast";
import { remembered } from "../base/memo.ts";
import { isVoidTag } from "./raw-html.ts";

const UNSAFE_IN_TEXT = /[&<]/g;
const UNSAFE_IN_VALUE = /[\0"&'`]/g;
const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  '"': "&quot;",
  "'": "&#x27;",
  "`": "&#x60;",
  "\0": "&#x0;",
};

const attributeNames = new Map([["className", "class"]]);

export function serialise(nodes: readonly RootContent[]): string {
  let html = "";
  for (const node of nodes) {
    if (node.type === "element") html += writeElement(node);
    else if ("value" in node) html += escaped(node.value, UNSAFE_IN_TEXT);
  }
  return html;
}

function writeElement({ tagName, properties, children }: Element): string {
  let attributes = "";
  for (const property in properties) attributes += writeAttribute(property, properties[property]);

  const startTag = `<${tagName}${attributes}>`;
  if (isVoidTag(tagName) || tagName === "input") return startTag;
  return `${startTag}${serialise(children)}</${tagName}>`;
}

function writeAttribute(property: string, value: Element["properties"][string]): string {
  if (value === undefined || value === null || value === false) return "";

  const name = remembered(attributeNames, property, () => attributeFor(property));
  if (value === true) return ` ${name}`;

  const text = Array.isArray(value) ? value.join(" ") : String(value);
  return ` ${name}="${escaped(text, UNSAFE_IN_VALUE)}"`;
}

/** `colSpan` is `colspan`, `ariaLabel` is `aria-label`, and `dataFootnotes` is `data-footnotes`. */
function attributeFor(property: string): string {
  if (property.startsWith("data")) return property.replace(/[A-Z]/g, "-$&").toLowerCase();
  return property.replace(/^aria/, "aria-").toLowerCase();
}

function escaped(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, referenceFor);
}

function referenceFor(character: string): string {
  return REFERENCES[character] as string;
}
