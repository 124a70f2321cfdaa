import type { Root } from "mdast";
import { whyTooSlow } from "./cost.ts";
import { parseFully } from "./full.ts";

/** The tree with every position. It is empty for a text that is too slow to parse. */
export function parseMarkdown(markdown: string): Root {
  return whyTooSlow(markdown) ? { type: "root", children: [] } : parseFully(markdown);
}
