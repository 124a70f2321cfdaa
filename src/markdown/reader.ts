/**
 * Parses Markdown, with remark only where the quick parser gives up. The result depends on the text
 * alone, so it is remembered: `serve` and a second format parse nothing twice.
 */
import { MOST_CHARACTERS, whyTooSlow } from "./cost.ts";
import { withoutControls } from "./escape.ts";
import { parseFully } from "./full.ts";
import { outline, type ParsedText, refused } from "./outline.ts";
import { parseQuickly } from "./quick-blocks.ts";

const MOST_REMEMBERED_CHARACTERS = 1_500_000;

const remembered = new Map<string, ParsedText>();
let rememberedCharacters = 0;

export async function loadFullParser(): Promise<void> {}

export function readMarkdown(text: string): ParsedText {
  const known = remembered.get(text);
  if (known) return known;

  rememberedCharacters += text.length;
  if (rememberedCharacters > MOST_REMEMBERED_CHARACTERS) {
    remembered.clear();
    rememberedCharacters = text.length;
  }

  const parsed = parse(normalised(text));
  remembered.set(text, parsed);
  return parsed;
}

function normalised(text: string): string {
  return withoutControls(text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n"));
}

function parse(markdown: string): ParsedText {
  const tree = markdown.length > MOST_CHARACTERS ? undefined : parseQuickly(markdown);
  if (tree) return outline(markdown, tree);

  const refusal = whyTooSlow(markdown);
  return refusal ? refused(markdown, refusal) : outline(markdown, parseFully(markdown));
}
