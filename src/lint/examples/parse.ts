/**
 * Parses an example as a reader takes it: it may have gaps, and a few arguments or dict entries may
 * stand alone.
 */

import { toBytes } from "../../base/byte-strings.ts";
import { DEFAULT_LIMITS } from "../../base/limits.ts";
import { type Problem, ProblemError } from "../../base/problem.ts";
import { dedent } from "../../extract/docs/trim.ts";
import type { Statement } from "../../starlark/syntax/ast.ts";
import { parse } from "../../starlark/syntax/parser.ts";
import { Source } from "../../starlark/syntax/source.ts";
import { blankStringsAndComments, ELLIPSIS, fillGaps, STRING_OR_COMMENT } from "./gaps.ts";

export interface ExampleSyntax {
  /** The code as written, dedented. */
  readonly source: Source;
  /** Empty for a fragment, or if there is an error. */
  readonly statements: readonly Statement[];
  readonly error?: Problem;
}

/** With `exactly`, as for an example that runs, nothing may be left out. */
export function parseExample(code: string, exactly: boolean): ExampleSyntax {
  const text = toBytes(dedent(code.split("\n")).join("\n"));
  const source = new Source(text, "example");
  // Some gaps parse as they are, since Bazel has `...` too, but they would then count as arguments.
  const filled = exactly ? text : fillGaps(text);
  const parsed = tryParse(filled);
  if (Array.isArray(parsed)) return { source, statements: parsed };

  const asWritten = tryParse(text);
  if (Array.isArray(asWritten)) return { source, statements: asWritten };
  const isExcused = !exactly && (isAtGap(parsed, source) || isFragment(filled));
  return { source, statements: [], error: isExcused ? undefined : parsed };
}

/** A gap such as `[other toolchains...]` cannot be filled, and is plainly not meant to be code. */
function isAtGap({ position }: Problem, source: Source): boolean {
  const line = blankStringsAndComments(source.text).split("\n")[(position?.line ?? 1) - 1] ?? "";
  const rest = line.slice((position?.column ?? 1) - 1);
  return new RegExp(`^[\\w ]*(?:${ELLIPSIS.source})`).test(rest);
}

/** Whether the text is the arguments of a call, or the entries of a dict. */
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
