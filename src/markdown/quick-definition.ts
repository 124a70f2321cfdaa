/** The quick parser's link definitions: a label, and an address on the same line or the next. */
import { normalisedLabel } from "./outline.ts";
import { indentOf, type Line, type Parsed, spanOfLines, UNSURE } from "./quick-lines.ts";
import type { Scope } from "./quick-phrases.ts";

const LABEL = /^ {0,3}\[(?![ ^])((?:[^\s[\]\\&]| ){1,200})\]: */;
/** Without spaces, quotes, parentheses, angle brackets, escapes and entities. */
const PLAIN_URL = /^[!#-%'*-;=?-[\]-~]+$/;

export function beginsDefinition({ text }: Line): boolean {
  return LABEL.test(text);
}

export function definition(lines: readonly Line[], at: number, { depth, phrases }: Scope): Parsed {
  const line = lines[at] as Line;
  const [opening = "", label = ""] = LABEL.exec(line.text) ?? [];
  const isWrapped = opening === line.text;
  const last = isWrapped ? lines[at + 1] : line;
  const url = last?.text.slice(isWrapped ? indentOf(last) : opening.length) ?? "";
  const isOddlyWrapped = isWrapped && (depth > 0 || !/^[\w./]*[a-z]/i.test(url));
  if (!PLAIN_URL.test(url) || isOddlyWrapped || /^[xX]$/.test(label)) throw UNSURE;

  // The next line might hold its title, or go on as a paragraph would.
  const end = isWrapped ? at + 2 : at + 1;
  const next = lines[end]?.text;
  if (next && !LABEL.test(next)) throw UNSURE;

  const identifier = normalisedLabel(label);
  phrases.labels.add(identifier);
  const position = spanOfLines(line, last);
  // The column tells how much indentation to take off a copy of the second line.
  position.start.column = indentOf(line) + 1;
  return [{ type: "definition", identifier, label, title: null, url, position }, end];
}
