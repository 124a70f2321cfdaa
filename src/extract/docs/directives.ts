/** Parses MyST's fenced directives into a tree. It forgives fences left open, or closed twice. */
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

interface OpenDirective {
  readonly directive: Directive;
  readonly marks: string;
  /** The indentation of its fence. */
  readonly margin: number;
}

/** Deeper directives are read as siblings, which keeps the work linear. */
const MAX_DEPTH = 8;
/** MyST's `:::{note}` and "```{note}", or Docusaurus's `:::note`. */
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
  const stack: OpenDirective[] = [];

  for (const [at, line] of lines.entries()) {
    const isCode = fenced[at] || isCodeDirective(stack.at(-1)?.directive.name);
    const opener = isCode ? null : OPENER.exec(line);
    if (opener) {
      open(stack, root, opener, at);
      continue;
    }

    const closingMarks = fenced[at] ? undefined : CLOSER.exec(line)?.[1];
    if (closingMarks && close(stack, closingMarks)) continue;

    const innermost = stack.at(-1);
    if (innermost) addLine(innermost, line);
    else root.push(line);
  }
  return root;
}

function open(stack: OpenDirective[], root: Block[], opener: RegExpExecArray, line: number): void {
  const [, spaces = "", mystMarks, mystName, bareMarks, bareName, argument = ""] = opener;
  const marks = mystMarks ?? bareMarks ?? "";
  const name = (mystName ?? bareName ?? "").split(":").at(-1) ?? "";

  // A second `:::{field}` with the same fence means that the first was left open.
  const above = stack.at(-1);
  const isSibling = above?.marks === marks && above.directive.name === name;
  if (isSibling || stack.length >= MAX_DEPTH) stack.pop();

  const parent = stack.at(-1);
  const margin = spaces.length;
  const directive: Directive = {
    name,
    argument: argument.trim(),
    options: new Map(),
    children: [],
    line,
    indent: Math.max(0, margin - (parent?.margin ?? 0)),
  };
  (parent?.directive.children ?? root).push(directive);
  stack.push({ directive, marks, margin });
}

/**
 * Closes the directive with the same fence, or else the innermost with the same character. False if
 * the line is not a directive's.
 */
function close(stack: OpenDirective[], marks: string): boolean {
  let index = stack.findLastIndex((each) => each.marks === marks);
  if (index < 0) index = stack.findLastIndex((each) => each.marks[0] === marks[0]);

  // Colons that close nothing are one fence too many, while backticks may begin code.
  if (index < 0) return marks[0] === ":";
  stack.length = index;
  return true;
}

function addLine({ directive, margin }: OpenDirective, line: string): void {
  const mayBeOption = directive.children.length === 0;
  const [, option, value = ""] = (mayBeOption && OPTION.exec(line)) || [];
  if (option) {
    directive.options.set(option, value);
    return;
  }

  const indent = Math.max(0, line.search(/\S/));
  directive.children.push(line.slice(Math.min(margin, indent)));
}
