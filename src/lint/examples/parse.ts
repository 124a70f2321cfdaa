/**
 * Parses an example as a reader takes it: `...` and `<placeholders>` stand for what is left out, and a few arguments
 * or dict entries may stand alone. They are overwritten with text of the same length, so that offsets stay true.
 */

import { toBytes } from "../../base/byte-strings.ts";
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import { type Problem, ProblemError } from "../../base/problem.ts";
import { dedent } from "../../extract/docs/trim.ts";
import type { Statement } from "../../starlark/syntax/ast.ts";
import { parse } from "../../starlark/syntax/parser.ts";
import { Source } from "../../starlark/syntax/source.ts";

export interface ExampleSyntax {
  /** The code as written, dedented. */
  readonly source: Source;
  /** Empty for a fragment, or if there is an error. */
  readonly statements: readonly Statement[];
  readonly error?: Problem;
}

/** An unclosed one ends with its line, so that no text is scanned twice. */
const STRING = /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?/;
const STRING_OR_COMMENT = new RegExp(`${STRING.source}|#.*`, "g");
/** Dots, or the bytes of `…`. */
export const ELLIPSIS = /\.{3,}|\xe2\x80\xa6/;
const PLACEHOLDER = /<(?<=(?:^|[=([{,:]) *<)[^<>\n]+>/gm;
/** A comment that opens a block, and may be all of it: `# Do something.` */
const COMMENT_AS_BODY = /^( *(?:def|if|elif|else|for)\b.*:\n +)#./gm;

export function parseExample(code: string, exactly: boolean): ExampleSyntax {
  const source = new Source(toBytes(dedent(code.split("\n")).join("\n")), "example");
  const asWritten = tryParse(source.text);
  const parsed = exactly || Array.isArray(asWritten) ? asWritten : tryParse(fillGaps(source.text));
  if (Array.isArray(parsed)) return { source, statements: parsed };
  const excused = !exactly && (isAtGap(parsed, source) || isFragment(fillGaps(source.text)));
  return { source, statements: [], error: excused ? undefined : parsed };
}

/** A gap such as `[other toolchains...]` cannot be filled, and is plainly not meant to be code. */
function isAtGap({ position }: Problem, source: Source): boolean {
  const line = blankStringsAndComments(source.text).split("\n")[(position?.line ?? 1) - 1] ?? "";
  const rest = line.slice((position?.column ?? 1) - 1);
  return new RegExp(`^[\\w ]*(?:${ELLIPSIS.source})`).test(rest);
}

function isFragment(text: string): boolean {
  return [`_(\n${text}\n)`, `{\n${text}\n}`].some((whole) => Array.isArray(tryParse(whole)));
}

/** Each comment of the code, with its offset. */
export function commentsOf(text: string): { readonly start: number; readonly text: string }[] {
  return [...text.matchAll(STRING_OR_COMMENT)]
    .filter(([found]) => found.startsWith("#"))
    .map((match) => ({ start: match.index, text: match[0] }));
}

function tryParse(text: string): Statement[] | Problem {
  try {
    return [
      ...parse(new Source(text, "example"), { types: true, maxNesting: DEFAULT_LIMITS.nesting })
        .statements,
    ];
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

function fillGaps(text: string): string {
  const code = blankStringsAndComments(text);
  const characters = [...text];
  const overwrite = (start: number, length: number, filler: string): void =>
    void characters.fill(filler, start, start + length);

  for (const match of code.matchAll(PLACEHOLDER)) overwrite(match.index, match[0].length, "_");
  const filled = code.replace(PLACEHOLDER, (found) => "_".repeat(found.length));
  let depth = 0;
  let previous = "";
  for (const match of filled.matchAll(new RegExp(`(${ELLIPSIS.source})( *,)?|\\S`, "g"))) {
    const [token, dots] = match;
    if (dots === undefined) depth += Number("([{".includes(token)) - Number(")]}".includes(token));
    // Among the items of a list it is dropped, comma and all. Elsewhere it is a value or a statement.
    else if (
      depth > 0 &&
      !/[=:+%|*]/.test(previous) &&
      !/^ *[=:+]/.test(filled.slice(match.index + token.length))
    ) {
      overwrite(match.index, token.length, " ");
      if (!"([{,".includes(previous)) overwrite(match.index, 1, ",");
      previous = ",";
      continue;
    } else overwrite(match.index, dots.length, "_");
    previous = token.slice(-1);
  }
  return characters.join("").replace(COMMENT_AS_BODY, "$1_#");
}

function blankStringsAndComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (found) =>
    found.replace(/[^\n]/g, found.startsWith("#") ? " " : '"'),
  );
}
