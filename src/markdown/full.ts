/** The full GitHub-flavoured parser, in a module of its own so that it is loaded only for text that needs it. */
import type { Root } from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";

const processor = unified().use(remarkParse).use(remarkGfm);

export function parseFully(markdown: string): Root {
  return processor.parse(markdown);
}
