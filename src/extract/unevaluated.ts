/**
 * Marks the parts of a doc text that could not be evaluated. In a string that it has to guess, the
 * evaluator writes such a part as `‹expression›`, which must not be read as Markdown.
 */
import { codeSpan } from "../markdown/code.ts";
import { fencedLines, splitCodeSpans } from "./docs/code.ts";

const UNEVALUATED = /‹[^‹›]+›/g;

/** Makes a code span of each unevaluated part that is not in code already. */
export function markUnevaluated(markdown: string): string {
  if (!markdown.includes("‹")) return markdown;

  // An expression may have been written over several lines.
  const lines = markdown.replace(UNEVALUATED, (part) => part.replace(/\s+/g, " ")).split("\n");
  const isFenced = fencedLines(lines);
  return lines.map((line, index) => (isFenced[index] ? line : markInLine(line))).join("\n");
}

function markInLine(line: string): string {
  const pieces = splitCodeSpans(line).map((piece, index) => {
    const isCode = index % 2 === 1;
    return isCode ? piece : piece.replace(UNEVALUATED, (part) => codeSpan(part));
  });
  return pieces.join("");
}
