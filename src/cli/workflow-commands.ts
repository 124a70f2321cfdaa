/**
 * GitHub Actions obeys what a step prints: a line that begins with `::`, after any white space, and
 * the older `##[command]` anywhere in a line. Messages quote source text and file names, which
 * could thus forge an annotation or mask the rest of a log.
 */

/** Each kind of line end starts a match of its own, so the space before `::` holds none. */
const LEADING_COLONS = /^([\t\v\f\x85\p{Zs}\p{Cf}]*)::/gmu;
const OLD_COMMAND =
  /##\[(?=(?:add|remove|set|save|stop|internal)-|debug|echo|error|(?:end)?group|notice|warning)/gi;

/** Escapes both forms. Markdown still reads `\::` as `::`, and JSON `\u005b` as `[`. */
export function withoutWorkflowCommands(text: string): string {
  return text.replace(LEADING_COLONS, "$1\\::").replace(OLD_COMMAND, "##\\u005b");
}
