/**
 * Finds the characters of labels, globs, paths and placeholders that Markdown would swallow.
 *
 * The idea. To Markdown, `//app:__pkg__` has a bold "pkg" and `<a>=<b>` has two tags, and a reader
 * would copy a wrong value. Only a parser knows which characters are at risk, so the text is parsed
 * as written, and each piece of markup is asked whether its author can have meant it. Where not,
 * its marks are escaped in the source, which the reader then parses again.
 *
 * What always holds: an edit only escapes, so no character is lost and no line moves. Code is never
 * touched. And since the source itself is mended, a Markdown page shows on GitHub what the HTML
 * page shows.
 *
 * An example. In `Either //app:__pkg__ or **none**`, there are two bold nodes. The first continues
 * a name, so the text becomes `Either //app:\_\_pkg\_\_ or **none**`.
 */
import type { Delete, Emphasis, Link, Nodes, Root, Strong, Text } from "mdast";
import { rangeOf } from "../source.ts";
import { escapeAt, type Literal, wordAt } from "./literal.ts";
import { literalMarks } from "./marks.ts";
import { type PlacedTag, pairTags, placeholdersAmong, placeTags } from "./placeholders.ts";

export type { Literal, Misreading } from "./literal.ts";

const MAY_HAVE_LITERAL = /[*~\\<]|\b_|\w[@[]/;
const HOLDS_BLOCKS = /^(?:root|blockquote|listItem|footnoteDefinition)$/;

/** A backslash that escapes nothing shows that its word is a Windows path or a pattern. */
const PLAIN_BACKSLASH = /(?<!\\)\\[a-z\d]|(?:\b[a-z]:|%)\\(?!\\)/i;
/** A `\|` is left alone, since it keeps a table's cell together. */
const ESCAPE = /\\[!-/:-@[-_{}~]/g;
/** Such as `<host:port>` and `<user@host>`, but not `<https://a.b>` or `<me@a.b>`. */
const PLACEHOLDER = /^<(?:(?!mailto:|bzl:)[\w.+-]+:(?!\/\/)[^>]*|[\w.+-]+@[\w-]+)>$/i;
/** Such as `tool@v2.beta`. */
const VERSION = /@v?\d+\./;

export function findLiterals(markdown: string, tree: Root): Literal[] {
  if (!MAY_HAVE_LITERAL.test(markdown)) return [];

  const found: Literal[] = [];
  const tags: PlacedTag[] = [];
  const marked: (Emphasis | Strong | Delete)[] = [];

  // The tree's depth has not been checked yet, so this does without recursion.
  const pending: [Nodes, isBlock: boolean][] = [[tree, true]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, isBlock] = next;
    if (node.type === "html") {
      for (const tag of placeTags(node, markdown, isBlock)) tags.push(tag);
    } else if (node.type === "emphasis" || node.type === "strong" || node.type === "delete") {
      marked.push(node);
    } else if (node.type === "text") {
      for (const literal of literalBackslashes(node, markdown)) found.push(literal);
    } else if (node.type === "link") {
      found.push(...falseLink(node, markdown));
      // The text of a bare address is the address itself.
      if (markdown[rangeOf(node)[0]] !== "[") continue;
    }

    if (!("children" in node)) continue;
    const holdsBlocks = HOLDS_BLOCKS.test(node.type);
    for (const child of node.children.toReversed()) pending.push([child, holdsBlocks]);
  }

  const ends = pairTags(tags);
  const isInCode = codeFinder(ends);
  return [
    ...found,
    ...marked.flatMap((node) => literalMarks(node, markdown, isInCode) ?? []),
    ...placeholdersAmong(tags, ends, markdown),
  ];
}

function codeFinder(ends: ReadonlyMap<PlacedTag, PlacedTag>): (offset: number) => boolean {
  const code = [...ends].filter(([{ name }]) => name === "code" || name === "tt");
  return (offset) => code.some(([start, end]) => start.index < offset && offset < end.index);
}

function literalBackslashes(node: Text, markdown: string): Literal[] {
  const [start, end] = rangeOf(node);
  const source = markdown.slice(start, end);
  if (!source.includes("\\")) return [];

  return [...source.matchAll(/\S+/g)].flatMap(({ 0: word, index }): Literal[] => {
    if (!PLAIN_BACKSLASH.test(word)) return [];
    const offset = start + index;
    const edits = [...word.matchAll(ESCAPE)].map((escaped) => {
      const at = offset + escaped.index;
      return { start: at, end: at, text: "\\\\" };
    });
    return edits.length > 0 ? [{ misreading: "escape", text: word, offset, edits }] : [];
  });
}

function falseLink(link: Link, markdown: string): Literal[] {
  const [offset, end] = rangeOf(link);
  const source = markdown.slice(offset, end);

  // As in `targets[0](ctx)`.
  const isSubscript = /\w/.test(markdown.charAt(offset - 1)) && /^\[[\w"-]+\]\(\w*\)$/.test(source);
  if (isSubscript || PLACEHOLDER.test(source)) {
    const text = isSubscript ? wordAt(markdown, offset) : source;
    return [{ misreading: "link", text, offset, edits: [escapeAt(markdown, offset)] }];
  }

  // As in `git@example.com:a/b.git`.
  const isRemote = /^:\w/.test(markdown.slice(end, end + 2));
  if (link.url !== `mailto:${source}` || !(VERSION.test(source) || isRemote)) return [];

  // GitHub looks for addresses after it has resolved escapes, so only a tag keeps this one apart.
  const at = offset + source.indexOf("@");
  const edits = [{ start: at, end: at + 1, text: "<span>@</span>" }];
  return [{ misreading: "link", text: source, offset, edits }];
}
