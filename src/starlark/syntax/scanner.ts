/** Splits source text into tokens, one at a time, and turns indentation into `indent` and `outdent`. */
import type { DocComment } from "./ast.ts";
import type { Source } from "./source.ts";
import { decodeEscapes, findClosingQuote, hasLineBreak } from "./string-literal.ts";
import { FIXED_TOKENS, LONGEST_KEYWORD } from "./tokens.ts";

const IS_WORD = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);
const NUMBER = /0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+|(?:\d+\.\d*|\.\d+|\d+)(?:[eE][+-]?\d+)?/y;
const OPERATOR = /\*\*|->|\.\.\.|(?:\/\/|<<|>>|[-+*/%&|^<>=])=?|!=|[~;]/y;

export class Scanner {
  /** A keyword or punctuation itself, or `identifier`, `string`, `int`, `float`, `newline`, `indent`, `outdent`, `eof`. */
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
  private readonly indents = [0];
  private pendingOutdents = 0;
  private openBrackets = 0;
  private atLineStart = true;
  private offset = 0;

  constructor(readonly source: Source) {
    this.text = source.text;
  }

  next(): void {
    this.previousEnd = this.end;
    this.precedence = 0;
    if (this.atLineStart && this.scanIndentation()) return;
    if (this.pendingOutdents > 0) {
      this.pendingOutdents--;
      this.token = "outdent";
      return;
    }
    const { text } = this;
    let at = this.offset;
    let code = text.charCodeAt(at);
    while (code <= 0x23 || code === 0x5c) {
      if (
        code === 0x20 ||
        code === 0x09 ||
        code === 0x0d ||
        (code === 0x0a && this.openBrackets > 0)
      )
        at++;
      else if (code === 0x23) at = this.skipComment(at);
      else if (code === 0x5c && text.charCodeAt(at + 1) === 0x0a) at += 2;
      else break;
      code = text.charCodeAt(at);
    }
    this.start = at;
    if (code === 0x0a || at >= text.length) {
      this.offset = at + 1;
      this.atLineStart = true;
      this.token = this.openBrackets > 0 ? "eof" : "newline";
      return;
    }
    this.end = this.offset = this.scanToken(at, code);
  }

  /** Sets `token` and gives its end. */
  private scanToken(at: number, code: number): number {
    if ((code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f)
      return this.scanWord(at);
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
        return isDigit(code) ? this.scanNumber(at) : this.scanOperator(at);
    }
    this.token = character;
    return at + 1;
  }

  private scanWord(at: number): number {
    let end = at + 1;
    while (IS_WORD[this.text.charCodeAt(end)] === 1) end++;
    const word = this.text.slice(at, end);
    if (end === at + 1 && word === "r" && (this.text[end] === '"' || this.text[end] === "'"))
      return this.scanString(end, true);
    this.value = word;
    this.token = "identifier";
    if (word.length <= LONGEST_KEYWORD) this.setFixed(word);
    return end;
  }

  private scanString(at: number, raw: boolean): number {
    const { text } = this;
    const mark = text[at] as string;
    const quote = text[at + 1] === mark && text[at + 2] === mark ? mark + mark + mark : mark;
    const from = at + quote.length;
    const close = findClosingQuote(text, from, quote);
    const body = text.slice(from, close);
    if (close < 0 || (quote === mark && hasLineBreak(body))) {
      this.source.refuse(this.start, "unclosed string literal", `End it with ${quote}.`);
    }
    this.token = "string";
    this.value = raw || !body.includes("\\") ? body : decodeEscapes(body, this.source, from);
    return close + quote.length;
  }

  private scanNumber(at: number): number {
    const end = this.match(NUMBER, at);
    this.value = this.text.slice(at, end);
    this.token = /^[\d.]*[.eE]/.test(this.value) ? "float" : "int";
    if (this.token === "int" && /^0\d/.test(this.value)) {
      this.source.refuse(
        at,
        `invalid octal literal: ${this.value}`,
        `Write 0o${this.value.slice(1)}.`,
      );
    }
    return end;
  }

  private scanOperator(at: number): number {
    const end = this.match(OPERATOR, at);
    if (end === 0) {
      const character = /[\x80-\xff]+|[\s\S]/.exec(this.text.slice(at, at + 4))?.[0];
      this.source.refuse(
        at,
        `invalid character: ${JSON.stringify(character)}`,
        "Remove it, or put it in a string.",
      );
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

  /** Skips blank lines and measures the next one. True if that made a token. */
  private scanIndentation(): boolean {
    const { text, indents } = this;
    let lineStart = this.offset;
    let at = lineStart;
    let tab = -1;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === 0x20) at++;
      else if (code === 0x23) at = this.skipComment(at);
      else if (code === 0x09) tab = at++;
      else if (code === 0x0a || code === 0x0d) lineStart = ++at;
      else break;
    }
    this.start = this.offset = Math.min(at, text.length);
    if (at >= text.length) {
      this.token = indents.length > 1 && indents.pop() ? "outdent" : "eof";
      return true;
    }
    if (tab >= lineStart)
      this.source.refuse(tab, "tab characters are not allowed for indentation", "Use spaces.");
    this.atLineStart = false;
    const width = at - lineStart;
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
      this.source.refuse(at, "indentation error", "Line this up with an enclosing block.");
    }
    return false;
  }

  private skipComment(start: number): number {
    const lineEnd = this.text.indexOf("\n", start);
    const end = lineEnd < 0 ? this.text.length : lineEnd;
    if (this.text[start + 1] === ":") {
      this.docComments.push({
        start,
        end,
        text: this.text.slice(start + 2, end).replace(/^ /, ""),
      });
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
