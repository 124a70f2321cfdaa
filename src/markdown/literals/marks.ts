/** Tells the `*`, `_` and `~` of a glob, a label or a repository's name from emphasis. */
import type { Delete, Emphasis, Strong } from "mdast";
import { rangeOf } from "../source.ts";
import { escapeAt, type Literal, wordAt } from "./literal.ts";

/** A pair of marks, with the text outside and between them. */
interface Pair {
  readonly marks: string;
  readonly before: string;
  readonly inside: string;
  readonly after: string;
}

/** Bazel's, Python's and C's names between double underscores, which nobody means as bold. */
const SPECIAL_NAME =
  /^(?:pkg|subpackages|init|main|pycache|file|name|all|version|path|doc|future|test|tests|dirname|snapshots|attribute|cplusplus|DATE|TIME|TIMESTAMP|FILE|LINE|APPLE|GNUC|clang|linux)$/;
const CONTEXT = 2;

/** Between `<code>` and `</code>`, every mark is meant as it stands. */
export function literalMarks(
  node: Emphasis | Strong | Delete,
  markdown: string,
  isInCode: (offset: number) => boolean,
): Literal | undefined {
  const [start, end] = rangeOf(node);
  const isDouble = node.type === "strong" || markdown.startsWith("~~", start);
  const size = isDouble ? 2 : 1;
  const pair: Pair = {
    marks: markdown.slice(start, start + size),
    before: markdown.slice(Math.max(0, start - CONTEXT), start),
    inside: markdown.slice(start + size, end - size),
    after: markdown.slice(end, end + CONTEXT),
  };
  if (!isInCode(start) && !isInCode(end - 1) && !isLiteral(pair)) return undefined;

  const offsets = isDouble ? [start, start + 1, end - 2, end - 1] : [start, end - 1];
  return {
    misreading: node.type === "delete" ? "strikethrough" : "emphasis",
    text: wordAt(markdown, start),
    offset: start,
    edits: offsets.map((offset) => escapeAt(markdown, offset)),
  };
}

function isLiteral(pair: Pair): boolean {
  if (pair.marks.startsWith("_")) return isPartOfName(pair);
  if (pair.marks.startsWith("~")) return isPartOfPath(pair);
  return isGlob(pair) || isProduct(pair);
}

/** As in `//app:__pkg__`, `__init__.py` and `{name}_a_{cpu}`. */
function isPartOfName({ marks, before, inside, after }: Pair): boolean {
  if (marks === "__" && SPECIAL_NAME.test(inside)) return true;

  // Nobody stresses a quoted name, as in `"_dot_"`, or writes a name of several words so.
  const isName = /^\w+$/.test(inside);
  const isQuoted = /["']$/.test(before) && /^["']/.test(isName ? after : inside);
  if (isQuoted || (marks === "__" && isName && inside.includes("_"))) return true;

  const followsPattern = /(?:\}|\\\*)$/.test(before);
  // `_name_.jar` is an italic placeholder, which loses nothing.
  if (marks === "_" && /^[a-z]+$/i.test(inside)) return followsPattern;

  const followsPath = /[^\s_*][/:]$|[\w>}]\.$/.test(before);
  const goesOn = /^(?:\.\w|\/[^\s_]|\{)/.test(after);
  const joinsPlaceholders = before.endsWith(">") && after.startsWith("<") && !/\s/.test(inside);
  return followsPattern || followsPath || goesOn || joinsPlaceholders;
}

/** As in `rules_a~1.0~ext`, `rules_a~~ext~~repo` and `~/a:~/b`. */
function isPartOfPath({ before, inside, after }: Pair): boolean {
  return /\w$/.test(before) || /^[\w/]/.test(after) || /^\/[^/]/.test(inside);
}

/**
 * One sign is not enough, since a bold `.bazelrc` begins with a dot too. And signs outside the
 * marks are not enough, since bold words may have slashes between them.
 */
function isGlob({ marks, before, inside, after }: Pair): boolean {
  const isSingle = marks === "*";
  const text = inside.replace(/^\*+|\*+$/g, "");
  if (isSingle && /^\.\w{1,3}$/.test(text)) return true;
  const isComment = /(?<![*\w])\/$/.test(before) && after.startsWith("/");
  if (isSingle && isComment) return true;

  const inner = [
    /^(?:\/(?!\/)|\.[\w{])/.test(text) || (isSingle && /^[_-]\w/.test(text)),
    text.endsWith("/") || (isSingle && /\w[_-]$/.test(text)),
    /^["'`]?[,;)\]]|^["']\s/.test(text),
    /[\s,([]["']$|[,([=]$|\/\/\S{0,99}:$/.test(text.slice(-110)),
  ].filter(Boolean).length;
  const outer = [/[\w/:.=-]$/.test(before), /^(?:[\w/]|[.-]\w)/.test(after)].filter(Boolean).length;
  return inner > 0 && inner + outer > 1;
}

/** As in `2*n*m`. */
function isProduct({ marks, before, after }: Pair): boolean {
  return marks === "*" && /[\w)]$/.test(before) && /^[\w(]/.test(after);
}
