/** Fits an author's Markdown into a Markdown page, so that it cannot harm the rest of that. */
import type { Nodes } from "mdast";
import { safeUrl } from "../../link/urls.ts";
import type { ParsedText } from "../../markdown/outline.ts";
import { filterHtml, writeTag } from "../../markdown/raw-html.ts";
import { readMarkdown } from "../../markdown/reader.ts";
import { openFenceOf } from "../../markdown/source.ts";
import type { PageContext, Placement } from "../view/context.ts";
import { openTagsIn } from "./blocks.ts";
import { editText } from "./editor.ts";
import { hiddenFromLiquid, portableFence } from "./portable.ts";

/** An empty comment ends any list before it, which indented text would otherwise join. */
const LIST_END = "<!-- -->\n\n";
const TAB_STOP = 4;

export function writeText(text: string, placement: Placement, context: PageContext): string {
  // Indenting would move tab stops, and with them what counts as code.
  const parsed = readMarkdown(placement.nested ? expandTabs(text) : text);
  if (parsed.refusal) return portableFence(parsed.markdown, "text");

  const { markdown, changedMarkup } = editText(parsed, placement, context);
  // Taking markup away can join what was around it into new markup, so such a result is read again.
  const result = changedMarkup ? readMarkdown(markdown) : parsed;
  if (result.refusal || (changedMarkup && !isInert(result))) {
    return portableFence(parsed.markdown, "text");
  }

  const final = changedMarkup ? result.markdown : markdown;
  const start = /^\n*[ \t]/.test(final) ? LIST_END : "";
  return hiddenFromLiquid(start + final.replace(/^\n+/, "").trimEnd() + missingEnds(result));
}

function isInert({ links, tree }: ParsedText): boolean {
  return links.every(({ url }) => isHarmless(url)) && hasOnlyPlainMarkup(tree);
}

function isHarmless(url: string): boolean {
  const isRelative = /^[^:&\\]*(?:[/#]|$)/.test(url);
  return isRelative || url.startsWith("bzl:") || safeUrl(url) !== undefined;
}

function hasOnlyPlainMarkup(node: Nodes): boolean {
  if (node.type === "html") return filterHtml(node.value) === node.value;
  if (node.type === "definition") return false;
  return !("children" in node) || node.children.every(hasOnlyPlainMarkup);
}

/** Ends the fence and the tags that a text leaves open, which would swallow all after it. */
function missingEnds(parsed: ParsedText): string {
  const fence = openFenceOf(parsed);
  const endTags = (parsed.hasHtml ? openTagsIn(parsed.tree) : [])
    .reverse()
    .map((name) => writeTag({ name, closing: true, attributes: new Map() }))
    .join("");
  return (fence && `\n${fence}`) + (endTags && `\n\n${endTags}`);
}

function expandTabs(text: string): string {
  if (!text.includes("\t")) return text;
  return text.replace(/([^\t\r\n]*)(\t?)/g, (_, before: string, tab: string) => {
    return tab ? before + " ".repeat(TAB_STOP - (before.length % TAB_STOP)) : before;
  });
}
