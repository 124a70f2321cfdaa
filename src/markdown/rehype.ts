/** The steps to HTML that unified's libraries take, for the texts that need them. */
import type { Element, Root } from "hast";
import type { Blockquote, Heading, Html, Root as MarkdownRoot } from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize, { defaultSchema } from "rehype-sanitize";
import remarkRehype, { defaultHandlers, type Options } from "remark-rehype";
import { unified } from "unified";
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

const converter = unified().use(remarkRehype, OPTIONS);
const cleaner = unified().use(rehypeRaw).use(rehypeSanitize, SCHEMA);

/** The author's HTML stays unparsed, in nodes of the type `raw`. */
export function convert(tree: MarkdownRoot): Root {
  return converter.runSync(tree) as Root;
}

/** Parses the `raw` nodes, and takes out all that could run. */
export function clean(tree: Root): Root {
  return cleaner.runSync(tree) as Root;
}

function marked(element: Element, property: string, value: string | undefined): Element {
  element.properties[property] = value;
  return element;
}
