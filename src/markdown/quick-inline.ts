/** The inline half of the quick parser, which quick-blocks.ts describes. */
import type { PhrasingContent, Strong, Text } from "mdast";
import { normalisedLabel } from "./outline.ts";
import {
  BARE_URL,
  BRACKETED_URL,
  LOOKS_LIKE_ADDRESS,
  withAddressesLinked,
  withoutAddresses,
} from "./quick-addresses.ts";
import { TAG } from "./quick-html.ts";
import { UNSURE, withoutEndSpaces } from "./quick-lines.ts";
import { span } from "./source.ts";

/** All that is not plain text. */
const SPECIAL = new RegExp(`[\`\\\\[\\]*_~&<\\n]|!\\[|${LOOKS_LIKE_ADDRESS.source}`, "gi");
const HTML = new RegExp(`${TAG}|<!-- [^\\n<>]* -->`, "iy");
/** A `<` that begins neither HTML nor an address. */
const PLAIN_ANGLE_BRACKET = /<(?:[^a-z/!?]|[a-z][a-z\d]*_)(?<!@)[^\s<>@]*(?![^\s<>])/iy;
const DESTINATION = /\((?:\n *)?([\w./#%=?+:@~,&-]+)(?: "([^"\\&\n]+)")?\)/y;
const LABEL = /\[([^[\]\\]*)\]/y;
const FOOTNOTE_CALL = /\[\^([\w-]+)\]/y;
const LINE_END = /\n */y;
const ENTITY = /&#?\w+;/y;
const ENTITIES = new Map([
  ["&amp;", "&"],
  ["&lt;", "<"],
  ["&gt;", ">"],
  ["&quot;", '"'],
  ["&nbsp;", "\u00a0"],
]);
const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const EMPHASIS_MARKS = "*_~";
const MOST_OPEN_MARKERS = 32;
const LONGEST_LABEL = 999;

/** A `[`, `![`, `*` or `_` that waits for its partner. Until then it stands in `nodes` as text. */
interface Opener {
  readonly marker: string;
  /** Its index in `nodes`. */
  readonly node: number;
  readonly at: number;
}

/** Turns an index in a paragraph's text into an offset in the document. */
export type OffsetOf = (index: number) => number;

/** Parses one paragraph, heading or cell. `labels` are those that its document defines. */
export function parseInline(
  text: string,
  offsetOf: OffsetOf,
  labels: ReadonlySet<string>,
): PhrasingContent[] {
  return new InlineParser(text, offsetOf, labels).parse();
}

class InlineParser {
  private readonly nodes: PhrasingContent[] = [];
  private readonly openers: Opener[] = [];
  private at = 0;
  /** Of backticks. Each costs a search to the end of the text. */
  private unclosedRuns = 0;

  constructor(
    private readonly text: string,
    private readonly offsetOf: OffsetOf,
    private readonly labels: ReadonlySet<string>,
  ) {}

  parse(): PhrasingContent[] {
    const { text } = this;
    for (let match = this.match(SPECIAL); match; match = this.match(SPECIAL)) {
      const before = text.slice(this.at, match.index);
      const plain = match[0] === "\n" ? withoutEndSpaces(before) : before;
      if (plain) this.addText(plain);
      this.special(match[0]);
    }
    if (this.at < text.length) this.addText(text.slice(this.at));
    return withAddressesLinked(joinText(this.nodes));
  }

  private special(found: string): void {
    if (found === "`") this.code();
    else if (found === "\n") this.lineEnd();
    else if (found === "*" || found === "_") this.emphasis(found);
    else if (found === "[" || found === "![") this.openBracket(found);
    else if (found === "]") this.closeBracket();
    else if (found === "\\") this.backslash();
    else if (found === "&") this.ampersand();
    else if (found === "<") this.angleBracket();
    else if (found === "~") this.tilde();
    else this.address(found);
  }

  /** With the spaces on both sides of it. Two or more before it make a hard break. */
  private lineEnd(): void {
    const start = this.at;
    const end = this.text.indexOf("\n", start);
    const length = this.match(LINE_END, end)?.[0].length ?? 1;
    this.at = end;
    if (end - start < 2) {
      this.addText("\n", length);
      return;
    }
    this.nodes.push({ type: "break", position: this.span(start, end + 1) });
    this.at += length;
  }

  private tilde(): void {
    if (this.text.includes("~", this.at + 1)) throw UNSURE;
    this.addText("~");
  }

  private ampersand(): void {
    const written = this.match(ENTITY)?.[0];
    const value = written ? characterFor(written) : "&";
    if (!value) throw UNSURE;
    this.addText(value, written?.length);
  }

  private backslash(): void {
    const next = this.text[this.at + 1] ?? "";
    // remark lets an escaped tilde change what the marks beside it mean.
    if (next === "~") throw UNSURE;

    if (ASCII_PUNCTUATION.test(next)) this.addText(next, 2);
    else if (/[\w ]/.test(next)) this.addText("\\");
    else throw UNSURE;
  }

  private angleBracket(): void {
    const value = this.match(HTML)?.[0];
    if (value) this.nodes.push({ type: "html", value, position: this.advance(value.length) });
    else if (this.isPlainAngleBracket()) this.addText("<");
    else this.autolink(this.match(BRACKETED_URL)?.[1], 1);
  }

  private isPlainAngleBracket(): boolean {
    return this.text[this.at + 1] === " " || this.match(PLAIN_ANGLE_BRACKET) !== null;
  }

  private address(found: string): void {
    const previous = this.text[this.at - 1] ?? " ";
    // In a link's text it is no link. If the bracket begins none, it is found again later.
    if (this.hasOpenBracket()) this.addText(found);
    else if (" \n(\"'".includes(previous)) this.autolink(this.match(BARE_URL)?.[0], 0);
    else throw UNSURE;
  }

  private code(): void {
    const { text, at } = this;
    const size = this.runOf("`", at);
    let close = text.indexOf("`", at + size);
    while (close >= 0 && this.runOf("`", close) !== size) {
      close = text.indexOf("`", close + this.runOf("`", close));
    }
    if (close < 0) {
      if (++this.unclosedRuns > MOST_OPEN_MARKERS) throw UNSURE;
      this.addText("`".repeat(size));
      return;
    }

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
    if (marker.length > 3 || touchesMark) throw UNSURE;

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
    const children = withoutAddresses(this.takeChildren(opener));
    const position = this.span(opener.at, this.at);
    if (marker.length < 3) {
      this.nodes.push({ type: marker.length === 1 ? "emphasis" : "strong", children, position });
      return;
    }
    const strong: Strong = {
      type: "strong",
      children,
      position: this.span(opener.at + 1, this.at - 1),
    };
    this.nodes.push({ type: "emphasis", children: [strong], position });
  }

  private openBracket(marker: string): void {
    if (this.text[this.at + marker.length] !== "^") {
      this.open(marker);
      return;
    }

    const [call, label = ""] = this.match(FOOTNOTE_CALL) ?? [];
    const identifier = normalisedLabel(label);
    if (!call || !this.labels.has(`^${identifier}`) || this.hasOpenBracket()) throw UNSURE;
    const position = this.advance(call.length);
    this.nodes.push({ type: "footnoteReference", identifier, label, position });
  }

  private closeBracket(): void {
    const opener = this.hasOpenBracket() ? this.openers.pop() : undefined;
    if (opener && !opener.marker.endsWith("[")) throw UNSURE;

    if (opener && this.text[this.at + 1] === "(") this.linkOrImage(opener);
    else if (opener && this.labels.size > 0) this.reference(opener);
    else this.addText("]");
  }

  private linkOrImage(opener: Opener): void {
    const [destination, url, title = null] = this.match(DESTINATION, this.at + 1) ?? [];
    if (!destination || !url) throw UNSURE;

    this.at += 1 + destination.length;
    const children = this.takeChildren(opener);
    const position = this.span(opener.at, this.at);
    if (opener.marker === "[") {
      if (this.hasOpenBracket()) throw UNSURE;
      this.nodes.push({ type: "link", title, url, children, position });
      return;
    }

    const [alt = { type: "text", value: "" }] = children;
    if (alt.type !== "text" || children.length > 1) throw UNSURE;
    this.nodes.push({ type: "image", title, url, alt: alt.value, position });
  }

  /** A link by its label, as in `[text][label]`, `[label][]` and `[label]`, if that is defined. */
  private reference(opener: Opener): void {
    const own = this.text.slice(opener.at + opener.marker.length, this.at);
    const [second = "", named] = this.match(LABEL, this.at + 1) ?? [];
    const label = named || own;
    const identifier = normalisedLabel(label);
    if (!this.labels.has(identifier)) {
      if (this.labels.has(normalisedLabel(own))) throw UNSURE;
      this.addText("]");
      return;
    }

    const isOdd = /[^\S ]|^ *\^/.test(label) || label.length > LONGEST_LABEL;
    const isFollowed = !second && this.text[this.at + 1] === "[";
    if (isOdd || isFollowed || opener.marker !== "[" || this.hasOpenBracket()) throw UNSURE;

    this.at += 1 + second.length;
    const withoutName = second ? "collapsed" : "shortcut";
    this.nodes.push({
      type: "linkReference",
      identifier,
      label,
      referenceType: named ? "full" : withoutName,
      children: this.takeChildren(opener),
      position: this.span(opener.at, this.at),
    });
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
    return this.openers.some(({ marker }) => marker.endsWith("["));
  }

  /** Takes out the opener and all after it, and gives the latter. */
  private takeChildren(opener: Opener): PhrasingContent[] {
    return joinText(this.nodes.splice(opener.node).slice(1));
  }

  /** `length` is that of its source. */
  private addText(value: string, length = value.length): void {
    this.nodes.push({ type: "text", value, position: this.advance(length) });
  }

  /** Goes past so many characters, and gives their position. */
  private advance(length: number): ReturnType<typeof span> {
    this.at += length;
    return this.span(this.at - length, this.at);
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

/** Knows the commonest names, and the numbers of ASCII's visible characters. */
function characterFor(entity: string): string | undefined {
  const code = Number(/^&#(\d{2,3});$/.exec(entity)?.[1]);
  return code > 32 && code < 127 ? String.fromCharCode(code) : ENTITIES.get(entity);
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
  return joined;
}
