/** The full GitHub-flavoured parser. */
import type { Root } from "mdast";
import { library } from "./on-demand.ts";

export function parseFully(markdown: string): Root {
  return library("#remark").parse(markdown);
}
