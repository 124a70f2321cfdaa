/**
 * An example leaves things out, with `...` or a `<placeholder>`. This overwrites such gaps with
 * code of the same length, so that the example parses and its offsets stay true.
 */

/** An unclosed one ends with its line, so that no text is scanned twice. */
const STRING = /"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\[\s\S]|[^"\\\n])*"?|'(?:\\[\s\S]|[^'\\\n])*'?/;

export const STRING_OR_COMMENT = new RegExp(`${STRING.source}|#.*`, "g");

/** Dots, or the bytes of `…`. */
export const ELLIPSIS = /\.{3,}|\xe2\x80\xa6/;

/** Only where a value can begin, which tells it from `a < b or c > d`. */
const PLACEHOLDER = /<(?<=(?:^|[=([{,:]) *<)[^<>\n]+>/gm;

/** A comment that opens a block, and may be all of it: `# Do something.` */
const COMMENT_AS_BODY = /^( *(?:def|if|elif|else|for)\b.*:\n +)#./gm;

const LOAD = /^ *load\([^()]*\)/gm;
const ELLIPSIS_OR_CHARACTER = new RegExp(`(${ELLIPSIS.source})( *,)?|\\S`, "g");

export function fillGaps(text: string): string {
  const withoutPlaceholders = overwrite(fillLoads(text), PLACEHOLDER, underscores);
  return fillEllipses(withoutPlaceholders).replace(COMMENT_AS_BODY, "$1_#");
}

/** Keeps only the shape of the code: strings become quotes, and comments become spaces. */
export function blankStringsAndComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (found) => {
    const filler = found.startsWith("#") ? " " : '"';
    return found.replace(/[^\n]/g, filler);
  });
}

/** Replaces what `pattern` matches outside strings and comments, by text of the same length. */
function overwrite(text: string, pattern: RegExp, fill: (found: string) => string): string {
  let result = "";
  for (const match of blankStringsAndComments(text).matchAll(pattern)) {
    const found = text.slice(match.index, match.index + match[0].length);
    result += text.slice(result.length, match.index) + fill(found);
  }
  return result + text.slice(result.length);
}

function underscores(gap: string): string {
  return "_".repeat(gap.length);
}

/** A `load` takes only strings, and at least two, so its gaps become strings. */
function fillLoads(text: string): string {
  const asString = (gap: string): string => `"${"x".repeat(gap.length - 2)}"`;
  const gaps = new RegExp(`${ELLIPSIS.source}|${PLACEHOLDER.source}`, "gm");
  return overwrite(text, LOAD, (statement) => {
    const filled = overwrite(statement, gaps, asString);
    // `load(...)` names nothing, and passes as a call.
    const isAllGap = filled !== statement && !filled.includes(",");
    return isAllGap ? filled.replace("load", underscores) : filled;
  });
}

function fillEllipses(text: string): string {
  const code = blankStringsAndComments(text);
  const characters = [...text];
  let depth = 0;
  let previous = "";
  for (const match of code.matchAll(ELLIPSIS_OR_CHARACTER)) {
    const [token, dots] = match;
    const end = match.index + token.length;
    if (dots === undefined) {
      if ("([{".includes(token)) depth++;
      if (")]}".includes(token)) depth--;
      previous = token;
      continue;
    }

    const isOperand = /[=:+%|*]/.test(previous) || /^ *[=:+]/.test(code.slice(end));
    if (depth <= 0 || isOperand) {
      // It is a value or a statement, as in `srcs = ...`.
      characters.fill("_", match.index, match.index + dots.length);
      previous = token.slice(-1);
    } else {
      // It stands for more items and is dropped, comma and all. `[a ... b]` still needs one.
      characters.fill(" ", match.index, end);
      if (!"([{,".includes(previous)) characters[match.index] = ",";
      previous = ",";
    }
  }
  return characters.join("");
}
