/** Types and the other facts that authors put in parentheses, or at the start of a text. */

export interface Note {
  type?: string;
  default?: string;
  positionalOnly?: boolean;
  /** All other parts, such as `unused`. */
  readonly remarks: string[];
}

/** Words that are written like a type, and are none. */
const REMARK =
  /^(?:optional|required|mandatory|unused|mutable|deprecated|experimental|internal|private|ignored|defaults?|only|see|not?e?)\b(?!\[)/i;
/** A name alone, or followed by a bracket, a `|`, "of" or "or". A Markdown link is no type. */
const TYPE_SHAPE = /^\[?[A-Za-z_][\w.]*(?:$| *[[\]<(|]| (?:of|or) )(?!.*\]\()/;
/** What is a type even with no colon after it: a well-known one, or a name like `FooInfo`. */
const PLAIN_TYPE =
  /^\[?(?:bool(?:ean)?|int(?:eger)?|float|str(?:ing)?|list|dict|set|tuple|depset|struct|label|function|callable|runfiles|sequence|collection|[A-Z]\w*[a-z]\w*)\b/;

const MARKED_TYPE = /^(?:\{(?:bzl:)?type\}`([^`]+)`[.,:;]?|:type: +(.+))/;

export function readNote(text: string): Note {
  const note: Note = { remarks: [] };
  for (const part of splitAtCommas(text)) {
    const shownDefault = /^default *[=:] *(.+)/.exec(part)?.[1];
    const type = withoutMarkup(part.replace(/^optional (?=[[`])/, ""));

    if (shownDefault) {
      note.default = shownDefault;
    } else if (/^positional[- ]only$/.test(part)) {
      note.positionalOnly = true;
    } else if (!note.type && TYPE_SHAPE.test(type) && !REMARK.test(type)) {
      note.type = type;
      if (part.startsWith("optional ")) note.remarks.push("optional");
    } else {
      note.remarks.push(part);
    }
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

interface TypedText {
  readonly type: string;
  readonly rest: string;
}

/**
 * Takes the type from a text that begins with ``{type}`T` ``, `:type: T`, `(T):` or, if T is
 * clearly a type, `(T)`.
 */
export function takeLeadingType(text: string): TypedText | undefined {
  const [marked, inRole, inField] = MARKED_TYPE.exec(text) ?? [];
  if (!marked) return text[0] === "(" ? takeBracketedType(text) : undefined;

  const type = (inRole ?? inField ?? "").replace(/\s+/g, " ").trim();
  return { type, rest: text.slice(marked.length).trimStart() };
}

function takeBracketedType(text: string): TypedText | undefined {
  const close = closingBracket(text, 0);
  if (close < 0) return undefined;

  const { type, remarks, ...otherFacts } = readNote(text.slice(1, close));
  if (!type || Object.keys(otherFacts).length > 0) return undefined;

  const hasColon = text[close + 1] === ":";
  const rest = text.slice(close + (hasColon ? 2 : 1));
  const standsApart = !/^\S/.test(rest);
  if (!standsApart || !(hasColon || PLAIN_TYPE.test(type))) return undefined;

  return { type: type.replace(/\s+/g, " "), rest: withRemarks(rest.trimStart(), remarks) };
}

/** The index of the first `wanted` from `from` on that is outside brackets and strings, or -1. */
function indexAtTopLevel(text: string, wanted: string, from: number): number {
  let depth = 0;
  let inString = false;
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    const previous = text.charAt(at - 1);

    if (inString) {
      if (character === "\\") at++;
      else if (character === '"') inString = false;
    } else if (character === '"') {
      inString = true;
    } else if (depth === 0 && character === wanted) {
      return at;
    } else if (opensBracket(character, previous)) {
      depth++;
    } else if (depth > 0 && closesBracket(character, previous)) {
      depth--;
    }
  }
  return -1;
}

/** The `<` of `list<int>` does, and that of `a < b` does not. */
function opensBracket(character: string, previous: string): boolean {
  return "([{".includes(character) || (character === "<" && /\w/.test(previous));
}

/** The `>` of `->` does not. */
function closesBracket(character: string, previous: string): boolean {
  return ")]}>".includes(character) && previous !== "-";
}

/** The index of the parenthesis that closes the one at `open`, or -1. */
export function closingBracket(text: string, open: number): number {
  return indexAtTopLevel(text, ")", open + 1);
}

/** The parts that are not empty. A comma within brackets or a string parts nothing. */
export function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  while (start < text.length) {
    const comma = indexAtTopLevel(text, ",", start);
    const end = comma < 0 ? text.length : comma;
    parts.push(text.slice(start, end).trim());
    start = end + 1;
  }
  return parts.filter(Boolean);
}
