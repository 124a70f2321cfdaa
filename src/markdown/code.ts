/** Writes any text as Markdown code. */

/** The shortest run of backticks that can enclose `code`. A block needs at least three. */
export function backticksAround(code: string, least = 1): string {
  let length = least;
  for (const run of code.match(/`+/g) ?? []) {
    length = Math.max(length, run.length + 1);
  }
  return "`".repeat(length);
}

export function codeSpan(text: string): string {
  const line = text.replace(/[\r\n]+/g, " ") || " ";
  const ticks = backticksAround(line);
  // A reader strips one space from each end, which keeps a backtick there apart from the delimiter.
  const needsMargin = /^[` ]|[` ]$/.test(line) && line.trim() !== "";
  const margin = needsMargin ? " " : "";
  return ticks + margin + line + margin + ticks;
}

export function fenced(text: string, language: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}
