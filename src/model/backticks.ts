/** The shortest run of backticks that can enclose `code` in Markdown: one is enough for a span, three for a block. */
export function backticksAround(code: string, least = 1): string {
  return "`".repeat(
    (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least),
  );
}
