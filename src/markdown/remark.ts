/** remark, with GitHub's extensions. Only `on-demand.ts` loads it. */
import type { Root } from "mdast";
import remarkGfm from "remark-gfm";
import remarkParse from "remark-parse";
import { unified } from "unified";

const processor = unified().use(remarkParse).use(remarkGfm);

export function parse(markdown: string): Root {
  return processor.parse(markdown);
}
