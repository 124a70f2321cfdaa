/** Parses MyST's fenced directives into a tree. Fences that are left open, or closed twice, are forgiven. */
import { fencedLines } from "./code.ts";

export interface Directive {
  /** Without a domain such as `bzl:`. */
  readonly name: string;
  readonly argument: string;
  readonly options: Map<string, string>;
  readonly children: Block[];
  /** Counts from 0. */
  readonly line: number;
  /** Relative to the enclosing directive. */
  readonly indent: number;
}

/** A line of text, or a directive. */
export type Block = string | Directive;

interface Open {
  readonly directive: Directive;
  readonly marks: string;
  readonly margin: number;
}

/** Deeper directives are read as siblings, which keeps the work linear. */
const MAX_DEPTH = 8;
const OPENER = /^( *)(?:(:{3,}|`{3,}) *\{([\w:-]+)\}|(:{3,})([a-z]+)(?= |$))(.*)/;
const CLOSER = /^ *(:{3,}|`{3,})$/;
/** Any other `:name: text` may say something to the reader, and stays in the text. */
const OPTION =
  /^ *:(type|class|name|language|literal|linenos|no-?index|open|start-after|end-before|start-line|end-line):(?: +(.*))?$/;

export function isCodeDirective(name: string | undefined): boolean {
  return name === "code" || name === "code-block" || name === "sourcecode";
}

export function parseDirectives(lines: readonly string[]): Block[] {
  const fenced = fencedLines(lines);
  const root: Block[] = [];
  const stack: Open[] = [];
  for (const [at, line] of lines.entries()) {
    const opener =
      fenced[at] || isCodeDirective(stack.at(-1)?.directive.name) ? null : OPENER.exec(line);
    if (opener) {
      const marks = opener[2] ?? opener[4] ?? "";
      const name = (opener[3] ?? opener[5] ?? "").split(":").at(-1) ?? "";
      const above = stack.at(-1);
      if (stack.length >= MAX_DEPTH || (above?.marks === marks && above.directive.name === name))
        stack.pop();
      const parent = stack.at(-1);
      const margin = opener[1]?.length ?? 0;
      const indent = Math.max(0, margin - (parent?.margin ?? 0));
      const directive = {
        name,
        argument: opener[6]?.trim() ?? "",
        options: new Map(),
        children: [],
        line: at,
        indent,
      };
      (parent?.directive.children ?? root).push(directive);
      stack.push({ directive, marks, margin });
      continue;
    }
    const closer = fenced[at] ? undefined : CLOSER.exec(line)?.[1];
    if (closer && close(stack, closer)) continue;
    const open = stack.at(-1);
    const option = open?.directive.children.length === 0 ? OPTION.exec(line) : null;
    if (option) open?.directive.options.set(option[1] ?? "", option[2] ?? "");
    else if (open)
      open.directive.children.push(
        line.slice(Math.min(open.margin, Math.max(0, line.search(/\S/)))),
      );
    else root.push(line);
  }
  return root;
}

/** Closes the directive with the same fence, or else the innermost. False if the line is not a directive's. */
function close(stack: Open[], marks: string): boolean {
  const same = stack.findLastIndex((open) => open.marks === marks);
  const index = same >= 0 ? same : stack.findLastIndex((open) => open.marks[0] === marks[0]);
  if (index >= 0) stack.length = index;
  return index >= 0 || marks[0] === ":";
}
