/** Finds the `#:` comments that document a statement. */
import type { DocComment, Statement, SyntaxTree } from "./ast.ts";

/** The `#:` comment that trails a statement, or else the block of them directly above it. */
export function docCommentOf(tree: SyntaxTree, statement: Statement): DocComment | undefined {
  return trailingComment(tree, statement) ?? commentsAbove(tree, statement);
}

function trailingComment(tree: SyntaxTree, statement: Statement): DocComment | undefined {
  const next = tree.docComments[firstFrom(tree.docComments, statement.end)];
  if (!next) return undefined;

  const between = tree.source.text.slice(statement.end, next.start);
  return /^[ \t;]*$/.test(between) ? next : undefined;
}

function commentsAbove(tree: SyntaxTree, statement: Statement): DocComment | undefined {
  const { text } = tree.source;
  const lines: string[] = [];
  let start = statement.start;

  for (let index = firstFrom(tree.docComments, start) - 1; index >= 0; index--) {
    const comment = tree.docComments[index] as DocComment;
    const lineStart = text.lastIndexOf("\n", comment.start) + 1;
    const isAdjacent = /^\n *$/.test(text.slice(comment.end, start));
    const isAloneOnLine = /^ *$/.test(text.slice(lineStart, comment.start));
    if (!isAdjacent || !isAloneOnLine) break;

    lines.push(comment.text);
    start = comment.start;
  }

  if (lines.length === 0) return undefined;
  return { start, end: statement.start, text: lines.reverse().join("\n") };
}

/** The index of the first comment that starts at or after `offset`. */
function firstFrom(comments: readonly DocComment[], offset: number): number {
  let low = 0;
  let high = comments.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((comments[middle] as DocComment).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
