/** Splits source text into tokens, one at a time. Indentation becomes `indent` and `outdent`. */
import type { DocComment } from "./ast.ts";
import type { Source } from "./source.ts";
import { decodeEscapes, findClosingQuote, quoteAt } from "./string-literal.ts";
import { FIXED_TOKENS, LONGEST_KEYWORD } from "./tokens.ts";

const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HASH = 0x23;
const BACKSLASH = 0x5c;

/** By character code, 1 for the letters, digits and underscore of which names are made. */
const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);
const NUMBER = /0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|(?:\d+\.\d*|\.\d+|\d+)(?:[eE][+-]?\d+)?/y;
const OPERATOR = /\*\*|->|\.\.\.|(?:\/\/|<<|>>|[-+*/%&|^<>=])=?|!=|[~;]/y;

export class Scanner {
  /**
   * The kind of the current token. A keyword or punctuation mark is its own text. The other kinds
   * are `identifier`, `string`, `int`, `float`, `reserved`, `newline`, `indent`, `outdent` and
   * `eof`.
   */
  token = "";
  /** The token's precedence as a binary operator, or 0. */
  precedence = 0;
  start = 0;
  end = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** An identifier's name, a string's contents or a number's digits. */
  value = "";
  readonly docComments: DocComment[] = [];

  private readonly text: string;
  /** The widths of the blocks that are open, outermost first. */
  private readonly indents = [0];
  private pendingOutdents = 0;
  private openBrackets = 0;
  private atLineStart = true;
  /** Where the search for the next token begins. */
  private offset = 0;

  constructor(readonly source: Source) {
    this.text = source.text;
  }

  next(): void {
    this.previousEnd = this.end;
    this.precedence = 0;
    if (this.atLineStart && this.readIndentation()) return;
    if (this.pendingOutdents > 0) {
      this.pendingOutdents--;
      this.token = "outdent";
      return;
    }

    const at = this.skipSpace(this.offset);
    const code = this.text.charCodeAt(at);
    this.start = at;
    if (code === LINE_FEED || at >= this.text.length) {
      this.offset = at + 1;
      this.atLineStart = true;
      // Within brackets a line break is only space, so this is the end of the text.
      this.token = this.openBrackets > 0 ? "eof" : "newline";
      return;
    }
    this.end = this.scanToken(at, code);
    this.offset = this.end;
  }

  /** Moves to the first token at or after `offset`, which must be within a line of code. */
  protected moveTo(offset: number): void {
    this.offset = offset;
    this.end = offset;
    this.atLineStart = false;
    this.next();
  }

  /** Gives the offset after the spaces, comments and joined lines that start at `from`. */
  private skipSpace(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === TAB || code === CARRIAGE_RETURN) at++;
      else if (code === LINE_FEED && this.openBrackets > 0) at++;
      else if (code === HASH) at = this.skipComment(at);
      else if (code === BACKSLASH && text.charCodeAt(at + 1) === LINE_FEED) at += 2;
      else break;
    }
    return at;
  }

  /** Sets `token`, and gives its end. So do the other methods whose names start with `scan`. */
  private scanToken(at: number, code: number): number {
    if (IS_WORD[code] === 1) return isDigit(code) ? this.scanNumber(at) : this.scanWord(at);

    const character = this.text[at] as string;
    switch (character) {
      case "(":
      case "[":
      case "{":
        this.openBrackets++;
        break;
      case ")":
      case "]":
      case "}":
        this.openBrackets--;
        break;
      case ",":
      case ":":
        break;
      case "=":
        if (this.text[at + 1] === "=") return this.scanOperator(at);
        break;
      case '"':
      case "'":
        return this.scanString(at, false);
      case ".":
        if (isDigit(this.text.charCodeAt(at + 1))) return this.scanNumber(at);
        if (this.text.startsWith("...", at)) return this.scanOperator(at);
        break;
      default:
        return this.scanOperator(at);
    }
    this.token = character;
    return at + 1;
  }

  private scanWord(at: number): number {
    let end = at + 1;
    while (IS_WORD[this.text.charCodeAt(end)] === 1) end++;
    const word = this.text.slice(at, end);
    const next = this.text[end];
    const isRawPrefix = (next === '"' || next === "'") && word === "r";
    if (isRawPrefix) return this.scanString(end, true);

    this.value = word;
    this.token = "identifier";
    if (word.length <= LONGEST_KEYWORD) this.setFixed(word);
    return end;
  }

  private scanString(at: number, raw: boolean): number {
    const { text } = this;
    const quote = quoteAt(text, at);
    const from = at + quote.length;
    const close = findClosingQuote(text, from, quote);
    if (close < 0)
      this.source.refuse(this.start, "unclosed string literal", `End it with ${quote}.`);

    const body = text.slice(from, close);
    this.token = "string";
    this.value = raw ? body : decodeEscapes(body, this.source, from);
    return close + quote.length;
  }

  private scanNumber(at: number): number {
    const end = this.match(NUMBER, at);
    this.value = this.text.slice(at, end);
    this.token = /^[\d.]*[.eE]/.test(this.value) ? "float" : "int";
    if (this.token === "int" && /^0\d/.test(this.value)) {
      const hint = `Write 0o${this.value.slice(1)}.`;
      this.source.refuse(at, `invalid octal literal: ${this.value}`, hint);
    }
    return end;
  }

  private scanOperator(at: number): number {
    const end = this.match(OPERATOR, at);
    if (end === 0) {
      // A character beyond ASCII is up to four bytes.
      const character = /[\x80-\xff]+|[\s\S]/.exec(this.text.slice(at, at + 4))?.[0];
      const message = `invalid character: ${JSON.stringify(character)}`;
      this.source.refuse(at, message, "Remove it, or put it in a string.");
    }
    this.setFixed(this.text.slice(at, end));
    return end;
  }

  private setFixed(text: string): void {
    const fixed = FIXED_TOKENS.get(text);
    if (fixed === undefined) return;
    this.token = fixed.token;
    this.precedence = fixed.precedence;
  }

  /** Skips blank lines and measures the next one. Gives true if that made a token. */
  private readIndentation(): boolean {
    const { text } = this;
    let lineStart = this.offset;
    let at = lineStart;
    let lastTab = -1;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === SPACE) at++;
      else if (code === HASH) at = this.skipComment(at);
      else if (code === TAB) lastTab = at++;
      else if (code === LINE_FEED || code === CARRIAGE_RETURN) lineStart = ++at;
      else break;
    }
    this.offset = Math.min(at, text.length);
    this.start = this.offset;

    if (at >= text.length) {
      // The end of the text closes the open blocks, one at each call.
      const isInBlock = this.indents.length > 1;
      if (isInBlock) this.indents.pop();
      this.token = isInBlock ? "outdent" : "eof";
      return true;
    }
    if (lastTab >= lineStart) {
      this.source.refuse(lastTab, "tab characters are not allowed for indentation", "Use spaces.");
    }
    this.atLineStart = false;
    return this.indentTo(at - lineStart);
  }

  /** Opens or closes blocks for a line of this width. Gives true if it opened one. */
  private indentTo(width: number): boolean {
    const { indents } = this;
    if (width > (indents[indents.length - 1] as number)) {
      indents.push(width);
      this.token = "indent";
      return true;
    }

    while (width < (indents[indents.length - 1] as number)) {
      indents.pop();
      this.pendingOutdents++;
    }
    if (width !== indents[indents.length - 1]) {
      this.source.refuse(this.start, "indentation error", "Line this up with an enclosing block.");
    }
    return false;
  }

  /** Gives the end of a comment, and keeps it if it is a doc comment. */
  private skipComment(start: number): number {
    const lineEnd = this.text.indexOf("\n", start);
    const end = lineEnd < 0 ? this.text.length : lineEnd;
    if (this.text[start + 1] === ":") {
      const text = this.text.slice(start + "#:".length, end).replace(/^ /, "");
      this.docComments.push({ start, end, text });
    }
    return end;
  }

  /** The end of the match at `at`, or 0. */
  private match(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    pattern.test(this.text);
    return pattern.lastIndex;
  }
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}
