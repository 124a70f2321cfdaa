/** Stardoc's way to put Markdown on the one line of a table cell. */
import { backticksAround } from "../../markdown/code.ts";

/** Renders a template of `templates/stardoc/inline/`. */
export type Inline = (
  name: "link" | "code-block" | "paragraph-break",
  variables?: object,
) => string;

const OPENING_FENCE = /^ {0,3}(`{3,}|~{3,}) *(?! )(\w*)(?!\w)[^`~]*$/;
const CLOSING_FENCE = /^ {0,3}([`~]+) *$/;

export function formatCell(markdown: string, inline: Inline): string {
  const lines = javaTrim(markdown)
    .replaceAll("|", "\\|")
    .split(/\r\n?|\n/);
  const paragraphs: string[][] = [[]];
  // Searching again for a fence that was not found would take quadratic time.
  const unclosed = new Set<string>();
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] as string;
    const paragraph = paragraphs.at(-1) as string[];
    const [, fence, language] = OPENING_FENCE.exec(line) ?? [];
    const mayOpenBlock = fence !== undefined && !unclosed.has(fence);
    const end = mayOpenBlock ? closingLine(lines, index + 1, fence) : undefined;

    if (end !== undefined) {
      paragraph.push(inline("code-block", { language, lines: lines.slice(index + 1, end) }));
      index = end;
    } else if (line) {
      paragraph.push(line);
      if (fence) unclosed.add(fence);
    } else if (paragraph.length > 0) {
      paragraphs.push([]);
    }
  }
  return paragraphs.map((parts) => parts.join(" ")).join(inline("paragraph-break"));
}

function closingLine(lines: readonly string[], from: number, fence: string): number | undefined {
  for (let index = from; index < lines.length; index++) {
    const [, closing] = CLOSING_FENCE.exec(lines[index] as string) ?? [];
    if (closing === fence) return index;
  }
  return undefined;
}

/** Java trims control characters, and no space beyond ASCII. */
export function javaTrim(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (start < end && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}

export function stardocCodeSpan(code: string): string {
  const delimiter = backticksAround(code);
  const padding = code.startsWith("`") || code.endsWith("`") ? " " : "";
  return delimiter + padding + code + padding + delimiter;
}
