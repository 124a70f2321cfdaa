/** Parses Markdown once per distinct text, with remark only where the quick parser gives up. */
import type { Root } from "mdast";
import { MOST_CHARACTERS, whyTooSlow } from "./cost.ts";
import { outline, type ParsedText, refused } from "./outline.ts";
import { parseQuickly } from "./quick-blocks.ts";

const MOST_REMEMBERED_CHARACTERS = 1_500_000;

// Parsing is pure, so its results outlive a run: `serve` and a second format parse nothing twice.
const remembered = new Map<string, ParsedText>();
let rememberedCharacters = 0;
let parseFully: ((markdown: string) => Root) | undefined;

/** Makes `readMarkdown` ready for any text. */
export async function loadFullParser(): Promise<void> {
  ({ parseFully } = await import("./full.ts"));
}

/** Makes `readMarkdown` ready for these texts, which spares loading remark if all are plain. */
export async function prepareToRead(texts: Iterable<string>): Promise<void> {
  for (const text of texts) {
    if (parseFully) return;
    // A heading with its own anchor is written with HTML in Markdown pages, and is then read again.
    if (text.includes("{#") || !parse(text)) return loadFullParser();
  }
}

export function readMarkdown(text: string): ParsedText {
  return parse(text) ?? refused(text, "the full Markdown parser is not loaded");
}

function parse(text: string): ParsedText | undefined {
  let parsed = remembered.get(text);
  if (parsed) return parsed;
  const markdown = text
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replaceAll("\0", "\ufffd");
  const tree = markdown.length > MOST_CHARACTERS ? undefined : parseQuickly(markdown);
  if (tree) parsed = outline(markdown, tree);
  else if (!parseFully) return undefined;
  else {
    const refusal = whyTooSlow(markdown);
    parsed = refusal ? refused(markdown, refusal) : outline(markdown, parseFully(markdown));
  }
  rememberedCharacters += text.length;
  if (rememberedCharacters > MOST_REMEMBERED_CHARACTERS) {
    remembered.clear();
    rememberedCharacters = text.length;
  }
  remembered.set(text, parsed);
  return parsed;
}
