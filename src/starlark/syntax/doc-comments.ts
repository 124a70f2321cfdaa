import type { DocComment, Statement, SyntaxTree } from "./ast.ts";

/** The `#:` comment that trails a statement, or else the block of them directly above it. */
export function docCommentOf(tree: SyntaxTree, statement: Statement): DocComment | undefined {
  const { source, docComments } = tree;
  const isBlank = (start: number, end: number, pattern: RegExp): boolean =>
    pattern.test(source.text.slice(start, end));
  let index = firstAfter(docComments, statement.end);
  const trailing = docComments[index];
  if (trailing && isBlank(statement.end, trailing.start, /^[ \t;]*$/)) return trailing;

  const block: DocComment[] = [];
  index = firstAfter(docComments, statement.start);
  for (
    let below = statement.start, above = docComments[--index];
    above;
    above = docComments[--index]
  ) {
    const lineStart = source.text.lastIndexOf("\n", above.start) + 1;
    if (!isBlank(above.end, below, /^\n *$/) || !isBlank(lineStart, above.start, /^ *$/)) break;
    block.push(above);
    below = above.start;
  }
  const [first] = block.reverse();
  return (
    first && {
      start: first.start,
      end: statement.start,
      text: block.map(({ text }) => text).join("\n"),
    }
  );
}

function firstAfter(comments: readonly DocComment[], offset: number): number {
  let low = 0;
  let high = comments.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((comments[middle] as DocComment).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
