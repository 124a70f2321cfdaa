/**
 * Parses Markdown, with remark only where the quick parser gives up. The result depends on the text
 * alone, so it is remembered: `serve` and a second format parse nothing twice.
 */
import type { Root } from "mdast";
import { MOST_CHARACTERS, whyTooSlow } from "./cost.ts";
import { withoutControls } from "./escape.ts";
import { parseFully } from "./full.ts";
import { findLiterals } from "./literals/index.ts";
import { outline, type ParsedText, refused } from "./outline.ts";
import { parseQuickly } from "./quick-blocks.ts";
import { applyEdits } from "./source.ts";

const MOST_REMEMBERED_CHARACTERS = 1_500_000;
/** How often one text is parsed again, with more of its literal characters escaped. */
const MOST_ROUNDS = 3;

const remembered = new Map<string, ParsedText>();
let rememberedCharacters = 0;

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

function parse(written: string): ParsedText {
  let markdown = written;
  let tree = treeOf(markdown);
  if (!tree) return refused(markdown, whyTooSlow(markdown) ?? "");

  const literals = findLiterals(markdown, tree);
  let edits = literals.flatMap((literal) => literal.edits);
  for (let round = 1; edits.length > 0; round++) {
    const mended = applyEdits(markdown, edits);
    const mendedTree = treeOf(mended);
    if (!mendedTree) break;

    markdown = mended;
    tree = mendedTree;
    // The marks that are left over may now pair up with each other.
    const leftOver = round < MOST_ROUNDS ? findLiterals(markdown, tree) : [];
    // Backslashes were all doubled in the first round.
    edits = leftOver.flatMap((literal) => (literal.misreading === "escape" ? [] : literal.edits));
  }
  return outline(markdown, tree, literals);
}

/** Undefined for a text that would take too long. */
function treeOf(markdown: string): Root | undefined {
  const quick = markdown.length > MOST_CHARACTERS ? undefined : parseQuickly(markdown);
  return quick ?? (whyTooSlow(markdown) ? undefined : parseFully(markdown));
}
