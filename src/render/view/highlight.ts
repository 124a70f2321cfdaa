/** Splits Starlark into coloured pieces. It takes any text, since examples are often fragments. */
import type { Token } from "./types.ts";

const LONGEST = 50_000;
const KEYWORDS = new Set(
  "and break continue def elif else for if in lambda load not or pass return".split(" "),
);
const CONSTANTS = new Set(["True", "False", "None"]);
const LANGUAGES = /^(?:starlark|star|skylark|bzl|bazel|build|python|py)$/i;
const LOOKS_LIKE_STARLARK = /^ {0,8}(?:load\(["\n]|def \w+\(|(?:\w+ = )?[\w.]+\((?:$|\w+ = ))/m;

const STRING =
  /[rb]{0,2}(?:"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|"(?:[^"\\\n]|\\[\s\S])*"?|'(?:[^'\\\n]|\\[\s\S])*'?)/;
const PIECE = new RegExp(
  String.raw`(#.*)|(${STRING.source})|(\d[\w.]*)|([a-z_]\w*)(?=(\(| ?=(?!=))|)`,
  "gi",
);

export function isStarlark(language: string | undefined, code: string): boolean {
  return language ? LANGUAGES.test(language) : LOOKS_LIKE_STARLARK.test(code);
}

export function highlight(code: string): Token[] {
  if (code.length > LONGEST) return [{ text: code }];
  const tokens: Token[] = [];
  let plainFrom = 0;
  for (let match = PIECE.exec(code); match; match = PIECE.exec(code)) {
    const kind = kindOf(match);
    if (!kind) continue;
    if (match.index > plainFrom) tokens.push({ text: code.slice(plainFrom, match.index) });
    tokens.push({ text: match[0], kind });
    plainFrom = match.index + match[0].length;
  }
  if (plainFrom < code.length) tokens.push({ text: code.slice(plainFrom) });
  return tokens;
}

function kindOf([, comment, string, number, name = "", follower]: RegExpMatchArray): Token["kind"] {
  if (comment) return "comment";
  if (string) return "string";
  if (number || CONSTANTS.has(name)) return "constant";
  if (KEYWORDS.has(name)) return "keyword";
  if (follower) return follower === "(" ? "call" : "argument";
  return undefined;
}
