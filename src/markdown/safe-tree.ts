/** Turns a Markdown tree into an HTML tree in which no author's markup can run. */
import type { Root, RootContent } from "hast";
import { library } from "./on-demand.ts";
import type { ParsedText } from "./outline.ts";
import { convertQuickly } from "./quick-convert.ts";
import { splitByRawHtml } from "./raw-runs.ts";

const trees = new WeakMap<ParsedText, Root>();

export function toSafeTree(parsed: ParsedText): Root {
  const known = trees.get(parsed);
  if (known) return known;

  const converted = convertQuickly(parsed.tree) ?? library("#rehype").convert(parsed.tree);
  const tree = parsed.hasHtml ? withHtmlCleaned(converted) : converted;
  if (parsed.hasHtml || parsed.links.length > 0) trees.set(parsed, tree);
  return tree;
}

/** Parsing raw HTML is slow, and even a text that has some has none in most of its blocks. */
function withHtmlCleaned(tree: Root): Root {
  const { clean } = library("#rehype");
  const runs = splitByRawHtml(tree.children);
  if (!runs) return clean(tree);

  const children = runs.flatMap(({ blocks, isPlain }): RootContent[] => {
    return isPlain ? blocks : clean({ type: "root", children: blocks }).children;
  });
  return { type: "root", children };
}
