/** Parses with velocityjs, and adds what it lacks: checks of `#end`, and Stardoc's handling of white space. */
import { parse } from "velocityjs";

export interface Place {
  readonly first_line: number;
  readonly first_column: number;
}

export interface Reference {
  readonly type: "references";
  readonly id: string;
  readonly leader?: "$" | "$!";
  readonly path?: readonly (
    | { readonly type: "property"; readonly id: string }
    | { readonly type: "method"; readonly id: string; readonly args: readonly Expression[] | false }
    | { readonly type: "index"; readonly id: Expression }
  )[];
}

export type Expression =
  | Reference
  | { readonly type: "string"; readonly value: string; readonly isEval?: boolean }
  | { readonly type: "integer" | "decimal" | "bool" | "runt" | "content"; readonly value: string }
  | {
      readonly type: "array";
      readonly isRange?: boolean;
      readonly value: readonly (Expression | string)[];
    }
  | { readonly type: "map"; readonly value?: Readonly<Record<string, Expression>> }
  | {
      readonly type: "math";
      readonly operator: string;
      readonly expression: readonly [Expression, Expression?];
    };

export type Directive = { readonly pos?: Place } & (
  | Reference
  | { readonly type: "comment" | "raw"; readonly value: string }
  | { readonly type: "set"; readonly equal: readonly [Reference, Expression] }
  | { readonly type: "if" | "elseif"; readonly condition: Expression }
  | { readonly type: "foreach"; readonly to: string; readonly from: Expression }
  | { readonly type: "macro"; readonly id: string; readonly args?: readonly Reference[] }
  | { readonly type: "macro_call"; readonly id: string; readonly args?: readonly Expression[] }
  | { readonly type: "else" | "break" | "define" | "noescape" | "macro_body" }
);

/** A directive that takes an `#end`, and what stands between them. */
export type Block = [Directive, ...Node[]];
export type Node = string | Directive | Block;

export class VelocityError extends Error {
  constructor(
    message: string,
    public place?: Place,
  ) {
    super(message);
  }
}

export function parseVelocity(text: string): Node[] {
  const nodes = parseMarked(text);
  const unclosed = nodes
    .filter((node) => Array.isArray(node))
    .find((block) => block.some(isEndMark));
  if (unclosed) throw new VelocityError(`This #${unclosed[0].type} has no #end`, unclosed[0].pos);
  if (!isEndMark(nodes.pop())) throw new VelocityError("This #end closes nothing", strayEnd(text));
  const lineEnd = nodes.pop() as string;
  return trimmed([...nodes, lineEnd.slice(0, -1)], false);
}

/** velocityjs accepts a missing or a spare `#end`; where this mark, on a line after the text, ends up tells. */
const END_MARK = "\u0000";

function isEndMark(node: Node | undefined): boolean {
  return typeof node === "object" && "value" in node && node.value === END_MARK;
}

function parseMarked(text: string): Node[] {
  try {
    return parse(`${text}\n#[[${END_MARK}]]#`, {}, false) as Node[];
  } catch (error) {
    const { line = 0, loc } =
      (error as { hash?: { line?: number; loc?: { last_column: number } } }).hash ?? {};
    throw new VelocityError("This is not valid Velocity", {
      first_line: Math.min(line + 1, text.split("\n").length),
      first_column: loc?.last_column ?? 0,
    });
  }
}

function strayEnd(text: string): Place | undefined {
  for (const { index, 0: end } of text.matchAll(/#end\b|#\{end\}/g)) {
    try {
      if (parseMarked(text.slice(0, index + end.length)).some(isEndMark)) continue;
    } catch {
      continue; // This one is inside a string or a comment.
    }
    const lines = text.slice(0, index).split("\n");
    return { first_line: lines.length, first_column: lines.at(-1)?.length ?? 0 };
  }
  return undefined;
}

/** Drops the line end after a directive or a `##` comment, and the indent of a `#set` that follows no text. */
function trimmed(nodes: readonly Node[], inBlock: boolean): Node[] {
  const result: Node[] = [];
  let dropsLineEnd = inBlock;
  for (const node of nodes) {
    const last = result.at(-1);
    if (typeof node === "string") {
      const text = dropsLineEnd ? node.replace(/^\n/, "") : node;
      if (typeof last === "string") result[result.length - 1] = last + text;
      else result.push(text);
      dropsLineEnd = false;
    } else if (Array.isArray(node)) {
      const [head, ...body] = node;
      result.push([head, ...trimmed(body, true)]);
      dropsLineEnd = true;
    } else {
      if (node.type === "set" && typeof last === "string" && /^[ \t]*$/.test(last)) result.pop();
      result.push(node);
      dropsLineEnd =
        node.type === "comment"
          ? node.value.startsWith("##")
          : !["references", "raw"].includes(node.type);
    }
  }
  return result;
}
