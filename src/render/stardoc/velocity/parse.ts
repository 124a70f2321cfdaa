/**
 * Parses with velocityjs, and adds what it lacks: checks of `#end`, and Stardoc's handling of white
 * space.
 *
 * The library accepts a missing or a spare `#end`. So a mark is put after the text, and where that
 * ends up tells: inside a block if an `#end` is missing, and nowhere if a spare one ended the
 * parse.
 */
import { parse } from "velocityjs";
import { type Directive, isBlock, type Node, type Place, VelocityError } from "./syntax.ts";

const END_MARK = "\u0000";

/** What the library's errors carry. `line` counts from 0. */
interface SyntaxErrorDetails {
  readonly hash?: { readonly line?: number; readonly loc?: { readonly last_column: number } };
}

export function parseVelocity(text: string): Node[] {
  const nodes = parseMarked(text);

  const [unclosed] = nodes.filter(isBlock).find((block) => block.some(isEndMark)) ?? [];
  if (unclosed) throw new VelocityError(`This #${unclosed.type} has no #end`, unclosed.pos);
  if (!isEndMark(nodes.pop())) throw new VelocityError("This #end closes nothing", spareEnd(text));

  // The line end before the mark is ours too.
  const lastText = nodes.pop() as string;
  return withoutLayout([...nodes, lastText.slice(0, -1)], false);
}

function isEndMark(node: Node | undefined): boolean {
  return typeof node === "object" && "value" in node && node.value === END_MARK;
}

/** The mark has a line of its own, or a last `##` comment would swallow it. */
function parseMarked(text: string): Node[] {
  try {
    return parse(`${text}\n#[[${END_MARK}]]#`, {}, false) as Node[];
  } catch (error) {
    const { line = 0, loc } = (error as SyntaxErrorDetails).hash ?? {};
    throw new VelocityError("This is not valid Velocity", {
      first_line: Math.min(line + 1, text.split("\n").length),
      first_column: loc?.last_column ?? 0,
    });
  }
}

/** The place of the first `#end` that closes nothing. */
function spareEnd(text: string): Place | undefined {
  for (const { index, 0: end } of text.matchAll(/#end\b|#\{end\}/g)) {
    if (!losesMark(text.slice(0, index + end.length))) continue;
    const lines = text.slice(0, index).split("\n");
    return { first_line: lines.length, first_column: lines.at(-1)?.length ?? 0 };
  }
  return undefined;
}

function losesMark(text: string): boolean {
  const hasMark = (node: Node): boolean => (isBlock(node) ? node.some(hasMark) : isEndMark(node));
  try {
    return !parseMarked(text).some(hasMark);
  } catch {
    // The text was cut inside a string or a comment.
    return false;
  }
}

/**
 * Drops the line end after a directive or a `##` comment, and the indent of a `#set` that follows
 * no text.
 */
function withoutLayout(nodes: readonly Node[], followsDirective: boolean): Node[] {
  const result: Node[] = [];
  let dropsLineEnd = followsDirective;
  for (const node of nodes) {
    const last = result.at(-1);
    if (typeof node === "string") {
      const text = dropsLineEnd ? node.replace(/^\n/, "") : node;
      if (typeof last === "string") result[result.length - 1] = last + text;
      else result.push(text);
      dropsLineEnd = false;
    } else if (isBlock(node)) {
      const [head, ...body] = node;
      result.push([head, ...withoutLayout(body, true)]);
      dropsLineEnd = true;
    } else {
      const isIndented = typeof last === "string" && /^[ \t]*$/.test(last);
      if (node.type === "set" && isIndented) result.pop();
      result.push(node);
      dropsLineEnd = takesLineEnd(node);
    }
  }
  return result;
}

function takesLineEnd(node: Directive): boolean {
  if (node.type === "comment") return node.value.startsWith("##");
  return node.type !== "references" && node.type !== "raw";
}
