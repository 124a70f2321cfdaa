/** The inline half of the quick parser: see quick-blocks.ts. */
import type { PhrasingContent } from "mdast";
import { span } from "./source.ts";

/** Thrown at anything that the quick parser might read differently from remark. */
export const UNSURE = Symbol("unsure");

const SPECIAL = /[`\\[\]*_~&<]|\n *|https?:\/\/|www\.|[\w.+-]@/gi;
const BARE_URL =
  /https?:\/\/[a-z\d-]+(?:\.[a-z\d-]+)+(?:[/#](?:[\w./#%=?+:-]*[a-zA-Z\d/])?)?(?=[.,:;)]*(?:[ \n]|$))/y;
const BRACKETED_URL = /<(https?:\/\/[\w./#%=?+:-]+)>/y;
const DESTINATION = /\(([\w./#%=?+:@~,&-]+)\)/y;
const ENTITY = /&#?\w+;/y;
const LOOKS_LIKE_ADDRESS = /https?:\/\/|www\.|[\w.+-]@/i;
const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const MOST_OPEN_MARKERS = 32;

/** A `[`, `*` or `_` that waits for its partner. It stands in `nodes` as text until that comes. */
interface Opener {
  readonly marker: string;
  readonly node: number;
  readonly at: number;
}

/** Parses one paragraph or heading. `offsetOf` turns an index in `text` into an offset in the document. */
export function parseInline(text: string, offsetOf: (index: number) => number): PhrasingContent[] {
  const nodes: PhrasingContent[] = [];
  const openers: Opener[] = [];
  let at = 0;

  const through = (start: number, end: number) => span(offsetOf(start), offsetOf(end));
  const matchHere = (pattern: RegExp, index = at): RegExpExecArray | null => {
    pattern.lastIndex = index;
    return pattern.exec(text);
  };
  const addText = (value: string, length = value.length): void => {
    nodes.push({ type: "text", value, position: through(at, at + length) });
    at += length;
  };
  const open = (marker: string): void => {
    if (openers.push({ marker, node: nodes.length, at }) > MOST_OPEN_MARKERS) throw UNSURE;
    addText(marker);
  };
  const takeChildren = (opener: Opener): PhrasingContent[] =>
    joinText(nodes.splice(opener.node).slice(1));
  const runOf = (character: string, start: number): number => {
    let end = start;
    while (text[end] === character) end++;
    return end - start;
  };

  function code(): void {
    const size = runOf("`", at);
    let close = text.indexOf("`", at + size);
    while (close >= 0 && runOf("`", close) !== size)
      close = text.indexOf("`", close + runOf("`", close));
    if (close < 0) throw UNSURE;
    const inside = text.slice(at + size, close);
    const padded = /^[ \n]/.test(inside) && /[ \n]$/.test(inside) && /[^ \n]/.test(inside);
    const value = padded ? inside.slice(1, -1) : inside;
    nodes.push({ type: "inlineCode", value, position: through(at, close + size) });
    at = close + size;
  }

  function emphasis(character: string): void {
    const marker = character.repeat(runOf(character, at));
    const [previous, next] = [text[at - 1] ?? " ", text[at + marker.length] ?? " "];
    if (marker.length > 2 || "*_~".includes(previous) || "*_~".includes(next)) throw UNSURE;
    const [before, after] = [classify(previous), classify(next)];
    const leftFlanking = after === "word" || (after === "punctuation" && before !== "word");
    const rightFlanking = before === "word" || (before === "punctuation" && after !== "word");
    const opens = leftFlanking && (character === "*" || before !== "word");
    const closes = rightFlanking && (character === "*" || after !== "word");
    if (closes && openers.some((opener) => opener.marker[0] === character)) {
      const opener = openers.pop();
      if (opener?.marker !== marker) throw UNSURE;
      at += marker.length;
      const type = marker.length === 1 ? "emphasis" : "strong";
      nodes.push({ type, children: takeChildren(opener), position: through(opener.at, at) });
    } else if (opens) open(marker);
    else addText(marker);
  }

  function closeBracket(): void {
    const opener = openers.some(({ marker }) => marker === "[") ? openers.pop() : undefined;
    if (opener && opener.marker !== "[") throw UNSURE;
    if (!opener || text[at + 1] !== "(") return void addText("]");
    const [destination, url] = matchHere(DESTINATION, at + 1) ?? [];
    if (!destination || !url || openers.some(({ marker }) => marker === "[")) throw UNSURE;
    at += 1 + destination.length;
    nodes.push({
      type: "link",
      title: null,
      url,
      children: takeChildren(opener),
      position: through(opener.at, at),
    });
  }

  function autolink(url: string | undefined, margin: number): void {
    if (!url || openers.length > 0) throw UNSURE;
    const end = at + url.length + 2 * margin;
    const label = {
      type: "text",
      value: url,
      position: through(at + margin, end - margin),
    } as const;
    nodes.push({ type: "link", title: null, url, children: [label], position: through(at, end) });
    at = end;
  }

  for (let match = matchHere(SPECIAL); match; match = matchHere(SPECIAL)) {
    if (match.index > at) addText(text.slice(at, match.index));
    const [found] = match;
    const next = text[at + 1] ?? "";
    if (found === "`") code();
    else if (found[0] === "\n") addText("\n", found.length);
    else if (found === "*" || found === "_") emphasis(found);
    else if (found === "]") closeBracket();
    else if (found === "[" && next !== "^" && text[at - 1] !== "!") open("[");
    else if (found === "\\" && ASCII_PUNCTUATION.test(next) && !"*_~".includes(next))
      addText(next, 2);
    else if (found === "\\" && /[\w ]/.test(next) && next !== "_") addText(found);
    else if (found === "~" && !text.includes("~", at + 1)) addText(found);
    else if (found === "&" && !matchHere(ENTITY)) addText(found);
    else if (found === "<" && next === " ") addText(found);
    else if (found === "<") autolink(matchHere(BRACKETED_URL)?.[1], 1);
    else if (found.endsWith("//") && " \n(".includes(text[at - 1] ?? " "))
      autolink(matchHere(BARE_URL)?.[0], 0);
    else throw UNSURE;
  }
  if (at < text.length) addText(text.slice(at));
  return joinText(nodes);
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
    } else joined.push(node);
  }
  // remark-gfm looks for addresses once more, after escapes are resolved.
  if (joined.some((node) => node.type === "text" && LOOKS_LIKE_ADDRESS.test(node.value)))
    throw UNSURE;
  return joined;
}
