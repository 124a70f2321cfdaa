/** The inline half of the quick parser, which quick-blocks.ts describes. */
import type { PhrasingContent, Text } from "mdast";
import { span } from "./source.ts";

/** Thrown at anything that the quick parser might read differently from remark. */
export const UNSURE = Symbol("unsure");

/** All that is not plain text. */
const SPECIAL = /[`\\[\]*_~&<]|\n *|https?:\/\/|www\.|[\w.+-]@/gi;
const BARE_URL =
  /https?:\/\/[a-z\d-]+(?:\.[a-z\d-]+)+(?:[/#](?:[\w./#%=?+:-]*[a-zA-Z\d/])?)?(?=[.,:;)]*(?:[ \n]|$))/y;
const BRACKETED_URL = /<(https?:\/\/[\w./#%=?+:-]+)>/y;
const DESTINATION = /\(([\w./#%=?+:@~,&-]+)\)/y;
const ENTITY = /&#?\w+;/y;
const LOOKS_LIKE_ADDRESS = /https?:\/\/|www\.|[\w.+-]@/i;
const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const EMPHASIS_MARKS = "*_~";
const MOST_OPEN_MARKERS = 32;

/** A `[`, `*` or `_` that waits for its partner. It stands in `nodes` as text until that comes. */
interface Opener {
  readonly marker: string;
  /** Its index in `nodes`. */
  readonly node: number;
  readonly at: number;
}

/** Turns an index in a paragraph's text into an offset in the document. */
type OffsetOf = (index: number) => number;

/** Parses one paragraph or heading. */
export function parseInline(text: string, offsetOf: OffsetOf): PhrasingContent[] {
  return new InlineParser(text, offsetOf).parse();
}

class InlineParser {
  private readonly nodes: PhrasingContent[] = [];
  private readonly openers: Opener[] = [];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly offsetOf: OffsetOf,
  ) {}

  parse(): PhrasingContent[] {
    const { text } = this;
    for (let match = this.match(SPECIAL); match; match = this.match(SPECIAL)) {
      if (match.index > this.at) this.addText(text.slice(this.at, match.index));
      this.special(match[0]);
    }
    if (this.at < text.length) this.addText(text.slice(this.at));
    return joinText(this.nodes);
  }

  private special(found: string): void {
    const previous = this.text[this.at - 1] ?? " ";
    const next = this.text[this.at + 1] ?? "";
    const beginsAddress = found.endsWith("//") && " \n(".includes(previous);

    if (found === "`") this.code();
    else if (found[0] === "\n") this.addText("\n", found.length);
    else if (found === "*" || found === "_") this.emphasis(found);
    else if (found === "[" && next !== "^" && previous !== "!") this.open("[");
    else if (found === "]") this.closeBracket();
    else if (found === "\\") this.backslash(next);
    else if (this.isOnlyText(found, next)) this.addText(found);
    else if (found === "<") this.autolink(this.match(BRACKETED_URL)?.[1], 1);
    else if (beginsAddress) this.autolink(this.match(BARE_URL)?.[0], 0);
    else throw UNSURE;
  }

  private isOnlyText(found: string, next: string): boolean {
    if (found === "~") return !this.text.includes("~", this.at + 1);
    if (found === "&") return !this.match(ENTITY);
    return found === "<" && next === " ";
  }

  private backslash(next: string): void {
    // remark lets an escaped mark change what the marks beside it mean.
    if (EMPHASIS_MARKS.includes(next)) throw UNSURE;

    if (ASCII_PUNCTUATION.test(next)) this.addText(next, 2);
    else if (/[\w ]/.test(next)) this.addText("\\");
    else throw UNSURE;
  }

  private code(): void {
    const { text, at } = this;
    const size = this.runOf("`", at);
    let close = text.indexOf("`", at + size);
    while (close >= 0 && this.runOf("`", close) !== size) {
      close = text.indexOf("`", close + this.runOf("`", close));
    }
    if (close < 0) throw UNSURE;

    const inside = text.slice(at + size, close);
    const isPadded = /^[ \n]/.test(inside) && /[ \n]$/.test(inside) && /[^ \n]/.test(inside);
    const value = isPadded ? inside.slice(1, -1) : inside;
    this.at = close + size;
    this.nodes.push({ type: "inlineCode", value, position: this.span(at, this.at) });
  }

  private emphasis(character: string): void {
    const marker = character.repeat(this.runOf(character, this.at));
    const previous = this.text[this.at - 1] ?? " ";
    const next = this.text[this.at + marker.length] ?? " ";
    const touchesMark = EMPHASIS_MARKS.includes(previous) || EMPHASIS_MARKS.includes(next);
    if (marker.length > 2 || touchesMark) throw UNSURE;

    const closes = canEnclose(character, previous, next);
    if (closes && this.openers.some((opener) => opener.marker[0] === character)) {
      this.closeEmphasis(marker);
    } else if (canEnclose(character, next, previous)) {
      this.open(marker);
    } else {
      this.addText(marker);
    }
  }

  private closeEmphasis(marker: string): void {
    const opener = this.openers.pop();
    if (opener?.marker !== marker) throw UNSURE;

    this.at += marker.length;
    const type = marker.length === 1 ? "emphasis" : "strong";
    const children = this.takeChildren(opener);
    this.nodes.push({ type, children, position: this.span(opener.at, this.at) });
  }

  private closeBracket(): void {
    const opener = this.hasOpenBracket() ? this.openers.pop() : undefined;
    if (opener && opener.marker !== "[") throw UNSURE;
    if (!opener || this.text[this.at + 1] !== "(") {
      this.addText("]");
      return;
    }

    const [destination, url] = this.match(DESTINATION, this.at + 1) ?? [];
    if (!destination || !url || this.hasOpenBracket()) throw UNSURE;

    this.at += 1 + destination.length;
    const children = this.takeChildren(opener);
    const position = this.span(opener.at, this.at);
    this.nodes.push({ type: "link", title: null, url, children, position });
  }

  /** `margin` is 1 for an address between `<` and `>`. */
  private autolink(url: string | undefined, margin: number): void {
    if (!url || this.openers.length > 0) throw UNSURE;

    const start = this.at;
    this.at += url.length + 2 * margin;
    const inside = this.span(start + margin, this.at - margin);
    const label: Text = { type: "text", value: url, position: inside };
    const position = this.span(start, this.at);
    this.nodes.push({ type: "link", title: null, url, children: [label], position });
  }

  private open(marker: string): void {
    this.openers.push({ marker, node: this.nodes.length, at: this.at });
    if (this.openers.length > MOST_OPEN_MARKERS) throw UNSURE;
    this.addText(marker);
  }

  private hasOpenBracket(): boolean {
    return this.openers.some(({ marker }) => marker === "[");
  }

  /** Takes out the opener and all after it, and gives the latter. */
  private takeChildren(opener: Opener): PhrasingContent[] {
    return joinText(this.nodes.splice(opener.node).slice(1));
  }

  /** `length` is that of its source. */
  private addText(value: string, length = value.length): void {
    this.nodes.push({ type: "text", value, position: this.span(this.at, this.at + length) });
    this.at += length;
  }

  private match(pattern: RegExp, index = this.at): RegExpExecArray | null {
    pattern.lastIndex = index;
    return pattern.exec(this.text);
  }

  private runOf(character: string, start: number): number {
    let end = start;
    while (this.text[end] === character) end++;
    return end - start;
  }

  private span(start: number, end: number): ReturnType<typeof span> {
    return span(this.offsetOf(start), this.offsetOf(end));
  }
}

/** CommonMark's rule on whether a mark may enclose the text on its `inner` side. */
function canEnclose(mark: string, inner: string, outer: string): boolean {
  const inside = classify(inner);
  const isWithinWord = classify(outer) === "word";
  if (mark === "_" && isWithinWord) return false;
  return inside === "word" || (inside === "punctuation" && !isWithinWord);
}

function classify(character: string): "space" | "punctuation" | "word" {
  if (/\s/.test(character)) return "space";
  return PUNCTUATION.test(character) ? "punctuation" : "word";
}

function joinText(nodes: PhrasingContent[]): PhrasingContent[] {
  const joined: PhrasingContent[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.type === "text" && last?.type === "text" && last.position && node.position) {
      last.value += node.value;
      last.position.end = node.position.end;
    } else {
      joined.push(node);
    }
  }

  // remark-gfm looks for addresses once more, after escapes are resolved.
  const mayHoldAddress = joined.some((node) => {
    return node.type === "text" && LOOKS_LIKE_ADDRESS.test(node.value);
  });
  if (mayHoldAddress) throw UNSURE;
  return joined;
}
