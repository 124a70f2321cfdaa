/** Turns a Markdown tree into an HTML tree in which no author's markup can run. */
import type { Element, Root } from "hast";
import type { Blockquote, Heading, Html } from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import rehypeStringify from "rehype-stringify";
import remarkRehype, { defaultHandlers, type Options } from "remark-rehype";
import { unified } from "unified";
import type { ParsedText } from "./outline.ts";
import { ALLOWED_TAGS, filterHtml } from "./raw-html.ts";

const OPTIONS: Options = {
  allowDangerousHtml: true,
  footnoteLabelProperties: { dataFootnotesLabel: "" },
  handlers: {
    html: (_, node: Html) => ({ type: "raw", value: filterHtml(node.value) }),
    heading: (state, node: Heading) =>
      marked(defaultHandlers.heading(state, node), "dataAnchor", node.data?.anchorText),
    blockquote: (state, node: Blockquote) =>
      marked(defaultHandlers.blockquote(state, node), "dataAlert", node.data?.alert?.kind),
  },
};

/** Ids and addresses are not cleaned here, since fitting the tree to its page replaces them all. */
const SCHEMA: typeof defaultSchema = {
  ...defaultSchema,
  clobber: [],
  protocols: {},
  tagNames: [...ALLOWED_TAGS, "input"],
  attributes: {
    ...defaultSchema.attributes,
    source: ["media", "src", "srcSet"],
    video: ["src"],
    "*": [
      ...(defaultSchema.attributes?.["*"] ?? []),
      "dataAnchor",
      "dataAlert",
      "dataFootnotesLabel",
    ],
  },
};

const plain = unified().use(remarkRehype, OPTIONS);
const withRawHtml = plain().use(rehypeRaw).use(rehypeSanitize, SCHEMA);
const serialiser = unified().use(rehypeStringify, {
  characterReferences: { useNamedReferences: true },
});

const trees = new WeakMap<ParsedText, Root>();

export function toSafeTree(parsed: ParsedText): Root {
  // Parsing raw HTML is most of unified's time, and most text has none.
  const processor = parsed.hasHtml ? withRawHtml : plain;
  const tree = trees.get(parsed) ?? (processor.runSync(parsed.tree) as Root);
  if (parsed.hasHtml || parsed.links.length > 0) trees.set(parsed, tree);
  return tree;
}

export function serialise(tree: Root): string {
  return serialiser.stringify(tree);
}

function marked(element: Element, property: string, value: string | undefined): Element {
  element.properties[property] = value;
  return element;
}
