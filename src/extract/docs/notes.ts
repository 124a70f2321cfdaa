/** Types and the other facts that authors put in parentheses, or at the start of a text. */

export interface Note {
  type?: string;
  default?: string;
  positionalOnly?: boolean;
  /** All other parts, such as `unused`. */
  readonly remarks: string[];
}

const REMARK =
  /^(?:optional|required|mandatory|unused|mutable|deprecated|experimental|internal|private|ignored|defaults?|only|see|not?e?)\b(?!\[)/i;
const TYPE_SHAPE = /^\[?[A-Za-z_][\w.]*(?:$| *[[\]<(|]| (?:of|or) )(?!.*\]\()/;
const PLAIN_TYPE =
  /^\[?(?:bool(?:ean)?|int(?:eger)?|float|str(?:ing)?|list|dict|set|tuple|depset|struct|label|function|callable|runfiles|sequence|collection|[A-Z]\w*[a-z]\w*)\b/;

export function readNote(text: string): Note {
  const note: Note = { remarks: [] };
  for (const part of splitAtCommas(text)) {
    const shownDefault = /^default *[=:] *(.+)/.exec(part)?.[1];
    const type = withoutMarkup(part.replace(/^optional (?=[[`])/, ""));
    if (shownDefault) note.default = shownDefault;
    else if (/^positional[- ]only$/.test(part)) note.positionalOnly = true;
    else if (!note.type && TYPE_SHAPE.test(type) && !REMARK.test(type)) {
      note.type = type;
      if (part.startsWith("optional ")) note.remarks.push("optional");
    } else note.remarks.push(part);
  }
  return note;
}

/** Names in a type link by themselves, so ``[`list`] of `str` `` is `list of str`. */
function withoutMarkup(type: string): string {
  return type.replace(/\[`([\w.]+)`\](?![([])|\{(?:bzl:)?type\}(?=`)|`/g, "$1");
}

export function withRemarks(text: string, remarks: readonly string[]): string {
  return remarks.length > 0 ? `(${remarks.join(", ")}) ${text}`.trimEnd() : text;
}

/** Takes the type from a text that begins with ``{type}`T` ``, `:type: T`, `(T):` or, if T is clearly a type, `(T)`. */
export function takeLeadingType(text: string): { type: string; rest: string } | undefined {
  const marked = /^(?:\{(?:bzl:)?type\}`([^`]+)`[.,:;]?|:type: +(.+))/.exec(text);
  if (marked) {
    const type = (marked[1] ?? marked[2] ?? "").replace(/\s+/g, " ").trim();
    return { type, rest: text.slice(marked[0].length).trimStart() };
  }
  const close = text[0] === "(" ? closingBracket(text, 0) : -1;
  if (close < 0) return undefined;
  const { type, remarks, ...others } = readNote(text.slice(1, close));
  const colon = text[close + 1] === ":";
  const rest = text.slice(close + (colon ? 2 : 1));
  if (
    !type ||
    Object.keys(others).length > 0 ||
    /^\S/.test(rest) ||
    !(colon || PLAIN_TYPE.test(type))
  )
    return undefined;
  return { type: type.replace(/\s+/g, " "), rest: withRemarks(rest.trimStart(), remarks) };
}

/** Calls `visit` with each character outside brackets and strings, until it returns true. Gives that index, or -1. */
function findAtTopLevel(
  text: string,
  from: number,
  visit: (character: string, at: number) => boolean,
): number {
  let depth = 0;
  let quoted = false;
  for (let at = from; at < text.length; at++) {
    const character = text[at] ?? "";
    if (quoted && character === "\\") at++;
    else if (character === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (depth === 0 && visit(character, at)) return at;
    else if ("([{<".includes(character))
      depth += Number(character !== "<" || /\w/.test(text[at - 1] ?? ""));
    else if (")]}>".includes(character) && depth > 0 && text[at - 1] !== "-") depth--;
  }
  return -1;
}

/** The index of the parenthesis that closes the one at `open`, or -1. */
export function closingBracket(text: string, open: number): number {
  return findAtTopLevel(text, open + 1, (character) => character === ")");
}

export function splitAtCommas(text: string): string[] {
  const cuts = [-1];
  findAtTopLevel(text, 0, (character, at) => {
    if (character === ",") cuts.push(at);
    return false;
  });
  return cuts.map((cut, index) => text.slice(cut + 1, cuts[index + 1]).trim()).filter(Boolean);
}
