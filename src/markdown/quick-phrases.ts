/**
 * Fills in the paragraphs, headings and cells of one text, once all its blocks are known, since a
 * link's label may be defined further down.
 *
 * What such a phrase means depends only on its own text and on which labels are defined. So where
 * the quick parser is unsure of one, remark reads just that, in a small text made for the purpose.
 * For the heading `~~Old~~ [a]` in a guide that defines `a`, this is `# ~~Old~~ [a]\n\n[a]: x`.
 * The offsets in the result are then moved to where the phrase stands in the guide.
 */
import type { Heading, Nodes, Paragraph, PhrasingContent, TableCell } from "mdast";
import { whyTooSlow } from "./cost.ts";
import { parseFully } from "./full.ts";
import { normalisedLabel } from "./outline.ts";
import { type OffsetOf, parseInline } from "./quick-inline.ts";
import { UNSURE } from "./quick-lines.ts";
import { rangeOf, span } from "./source.ts";

/** What a run of lines stands in. */
export interface Scope {
  /** The number of lists, quotes and footnotes around it. */
  readonly depth: number;
  readonly phrases: Phrases;
}

type Holder = Paragraph | Heading | TableCell;

interface Phrase {
  readonly holder: Holder;
  readonly text: string;
  readonly offsetOf: OffsetOf;
}

/** What makes remark read a text as each kind of phrase. */
const FRAMES = {
  paragraph: ["", ""],
  heading: ["# ", ""],
  tableCell: ["| ", " |\n|-|"],
} as const;
const BRACKETED = /\[([^[\]]+)\]/g;
/** Each call of remark has a cost of its own, so with more it is better given the whole text. */
const MOST_IN_DOUBT = 200;

export class Phrases {
  /** The normalised labels that the text defines. That of a footnote begins with `^`. */
  readonly labels = new Set<string>();
  private readonly phrases: Phrase[] = [];
  private isWithinLimits = false;

  constructor(private readonly markdown: string) {}

  add(holder: Holder, text: string, offsetOf: OffsetOf): void {
    this.phrases.push({ holder, text, offsetOf });
  }

  /** The limits that spare remark also spare the later steps much work on tables and raw HTML. */
  holdToLimits(): void {
    this.isWithinLimits ||= !whyTooSlow(this.markdown);
    if (!this.isWithinLimits) throw UNSURE;
  }

  fill(): void {
    const inDoubt = this.phrases.filter((phrase) => !this.fillQuickly(phrase));
    if (inDoubt.length > MOST_IN_DOUBT) throw UNSURE;

    const holdsHtml = this.phrases.some(
      ({ holder, text }) => text.includes("<") && hasHtml(holder),
    );
    if (inDoubt.length > 0 || holdsHtml || this.labels.size > 0) this.holdToLimits();
    for (const phrase of inDoubt) this.fillByRemark(phrase);
  }

  private fillQuickly({ holder, text, offsetOf }: Phrase): boolean {
    // In a cell, `\|` is an escape even within code.
    if (holder.type === "tableCell" && text.includes("\\|") && text.includes("`")) return false;

    try {
      holder.children = parseInline(text, offsetOf, this.labels);
      return true;
    } catch (error) {
      if (error === UNSURE) return false;
      throw error;
    }
  }

  private fillByRemark({ holder, text, offsetOf }: Phrase): void {
    // This is a link only if a space follows, and the phrase has lost those at its end.
    if (/www\.$/i.test(text)) throw UNSURE;

    const [before, after] = FRAMES[holder.type];
    const framed = before + text + after;
    const [block] = parseFully(framed + this.definitionsFor(text)).children;
    const read = block?.type === "table" ? block.children[0]?.children[0] : block;
    if (!block || read?.type !== holder.type || rangeOf(block)[1] !== framed.length) throw UNSURE;

    for (const child of read.children) move(child, (index) => offsetOf(index - before.length));
    holder.children = read.children as PhrasingContent[];
  }

  /** Stand-ins for the definitions that the text may use. Its tree does not hold their addresses. */
  private definitionsFor(text: string): string {
    const used = [...text.matchAll(BRACKETED)].map(([, label = ""]) => normalisedLabel(label));
    const defined = [...new Set(used)].filter((label) => this.labels.has(label));
    return defined.map((label) => `\n\n[${label}]: x`).join("");
  }
}

function hasHtml(node: Nodes): boolean {
  return node.type === "html" || ("children" in node && node.children.some(hasHtml));
}

/** The tree's depth has not been checked yet, so this does without recursion. */
function move(top: Nodes, offsetOf: OffsetOf): void {
  const pending = [top];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const [start, end] = rangeOf(node);
    if (node.position) node.position = span(offsetOf(start), offsetOf(end));
    for (const child of "children" in node ? node.children : []) pending.push(child);
  }
}
