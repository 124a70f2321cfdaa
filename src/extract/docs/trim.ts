/** Bazel's trimming of doc text, which is Python's PEP 257 with Java's idea of white space. */

const TAB_STOP = 8;
/** A space at the end of a line, or any white space but spaces and line feeds. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts these as white space
const UNUSUAL_SPACE = / \n|[\t\v\f\r\x1c-\x1f]/;

export function trimDocstring(text: string): string {
  if (!/[\t\n\r]/.test(text)) return strip(text);

  // Where all white space is indentation or a line feed, the text need not be taken apart.
  const body = stripEnd(text);
  if (!UNUSUAL_SPACE.test(body)) return withoutMargin(body);

  const lines = text.includes("\r") ? text.split(/\r\n|\r|\n/) : text.split("\n");
  const [first = "", ...rest] = text.includes("\t") ? lines.map(expandTabs) : lines;
  // The first line follows the quotes, so its indentation says nothing.
  return joinTrimmed([strip(first), ...dedent(rest).map(stripEnd)]);
}

/** Trims a text in which no line ends with a space. */
function withoutMargin(text: string): string {
  let margin = Infinity;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
    let end = at + 1;
    while (text[end] === " ") end++;
    if (text[end] !== "\n") margin = Math.min(margin, end - at - 1);
  }

  const isIndented = margin > 0 && margin < Infinity;
  const dedented = isIndented ? text.replaceAll(`\n${" ".repeat(margin)}`, "\n") : text;
  return dedented.replace(/^(?: +|\n+)/, "");
}

/** Joins lines, without the empty ones at both ends. */
export function joinTrimmed(lines: readonly string[]): string {
  let start = 0;
  let end = lines.length;
  while (start < end && lines[start] === "") start++;
  while (end > start && lines[end - 1] === "") end--;
  return lines.slice(start, end).join("\n");
}

export function indentOf(line: string): number {
  let index = 0;
  while (index < line.length && isSpace(line.charCodeAt(index))) index++;
  return index;
}

/** The first line from `start` on that has text and is indented by no more than `indent`. */
export function endOfIndented(lines: readonly string[], start: number, indent: number): number {
  let end = start;
  while (end < lines.length && (!lines[end] || indentOf(lines[end] ?? "") > indent)) end++;
  return end;
}

/** The smallest indent among the lines that are not blank. */
export function commonIndent(lines: readonly string[]): number {
  let margin = Infinity;
  for (const line of lines) {
    const indent = indentOf(line);
    if (indent < line.length) margin = Math.min(margin, indent);
  }
  return margin === Infinity ? 0 : margin;
}

export function dedent(lines: readonly string[]): string[] {
  const margin = commonIndent(lines);
  return lines.map((line) => line.slice(margin));
}

/** Unlike `trim`, leaves Unicode's spaces alone. */
export function strip(text: string): string {
  return stripEnd(text.slice(indentOf(text)));
}

function stripEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

/** A space, a tab, a line or page end, or one of ASCII's four separators. */
function isSpace(code: number): boolean {
  return (code >= 0x1c && code <= 0x20) || (code >= 0x09 && code <= 0x0d);
}

function expandTabs(line: string): string {
  let added = 0;
  return line.replace(/\t/g, (_, offset: number) => {
    const width = TAB_STOP - ((offset + added) % TAB_STOP);
    added += width - 1;
    return " ".repeat(width);
  });
}
