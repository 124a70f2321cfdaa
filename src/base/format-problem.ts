import { formatPosition, type Position } from "./position.ts";
import type { ChainStep, Problem } from "./problem.ts";

const STYLES = { error: "1;31", warning: "1;33", bold: "1", faint: "2", hint: "36" } as const;
const FRAME_WIDTH = 120;
const CHAIN_ENDS = 5;

type Paint = (style: keyof typeof STYLES, text: string) => string;

const inColour: Paint = (style, text) => `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m`;
const withoutColour: Paint = (_, text) => printable(text);

/** `path:line:column: severity: message`, then the code frame, the chain and the hint. */
export function formatProblem(problem: Problem, colour = false): string {
  const { severity, message, position, sourceLine, chain = [], hint } = problem;
  const paint = colour ? inColour : withoutColour;

  const heading = [paint(severity, `${severity}:`), indent(printable(message))];
  if (position) heading.unshift(paint("bold", `${placeOf(position)}:`));

  const lines = [heading.join(" ")];
  if (position && sourceLine !== undefined) lines.push(...codeFrame(position, sourceLine, paint));
  for (const step of chainLines(chain)) lines.push(`  ${paint("faint", step)}`);
  if (hint) lines.push(`  ${paint("hint", "hint:")} ${indent(printable(hint))}`);
  return lines.join("\n");
}

/** Input must not steer the terminal, so control characters are spelled out. */
export function printable(text: string): string {
  return text.replace(
    /(?![\t\n])\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

/** Such as `1 file` and `2 files`. */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function placeOf(position: Position): string {
  return formatPosition(position).replaceAll("\n", "\\n");
}

function indent(text: string): string {
  return text.replace(/\n(?=.)/g, "\n    ");
}

/** The line with a caret under the column. A long line is cut to the part around it. */
function codeFrame({ line, column }: Position, sourceLine: string, paint: Paint): string[] {
  const start = sourceLine.length > FRAME_WIDTH ? Math.max(0, column - 1 - FRAME_WIDTH / 2) : 0;
  const end = start + FRAME_WIDTH;
  const lead = start > 0 ? "…" : "";
  const shown = `${lead}${sourceLine.slice(start, end)}${end < sourceLine.length ? "…" : ""}`;
  // Tabs stay tabs, so that the caret moves as the text does.
  const padding = printable(lead + sourceLine.slice(start, column - 1)).replace(/[^\t]/gu, " ");
  return [
    `  ${paint("faint", `${line} |`)} ${printable(shown)}`,
    `  ${paint("faint", `${" ".repeat(String(line).length)} |`)} ${padding}${paint("bold", "^")}`,
  ];
}

/** A long chain shows only its two ends. */
function chainLines(chain: readonly ChainStep[]): string[] {
  const lines = chain.map(({ description, position }) => `${description} ${placeOf(position)}`);
  const omitted = lines.length - 2 * CHAIN_ENDS;
  return omitted > 1 ? lines.toSpliced(CHAIN_ENDS, omitted, `… ${omitted} more steps`) : lines;
}
