/** Builds and reads the nodes of an HTML tree. */
import type { Element, ElementContent, Text } from "hast";

export function element(
  tagName: string,
  properties: Element["properties"],
  children: ElementContent[] = [],
): Element {
  return { type: "element", tagName, properties, children };
}

export function textNode(value: string): Text {
  return { type: "text", value };
}

export function textIn(node: ElementContent): string {
  return node.type === "element" ? node.children.map(textIn).join("") : node.value;
}

/** At any depth, in the order of the text. */
export function elementsWithin({ children }: { children: readonly { type: string }[] }): Element[] {
  const elements = children.filter((child): child is Element => child.type === "element");
  return elements.flatMap((child) => [child, ...elementsWithin(child)]);
}
