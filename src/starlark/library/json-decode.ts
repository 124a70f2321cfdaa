/** Reads JSON text into Starlark values. */
import { toBytes } from "../../base/byte-strings.ts";
import { asString, normalise } from "../values/convert.ts";
import { Dict } from "../values/hashed.ts";
import { List } from "../values/sequences.ts";
import { allocate, checkNesting, fail, spend } from "../values/thread.ts";
import { Float, isInt, type Value } from "../values/value.ts";
import { checkIntSize } from "./arithmetic.ts";

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/.source;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/.source;
const WORD_OR_MARK = /true|false|null|[{}[\]:,]/.source;
/** The token is empty at the end of the text. */
const TOKEN = new RegExp(`[ \\t\\r\\n]*(${STRING}|${NUMBER}|${WORD_OR_MARK}|$)`, "y");

/**
 * A run of `\u` escapes. An escaped backslash matches too, so that `\\u0041` is not taken for one.
 */
const UNICODE_ESCAPES = /\\\\|(?:\\u[\da-fA-F]{4})+/g;

export function jsonTokens(text: string): string[] {
  spend(text.length >> 4);
  const tokens: string[] = [];
  for (let at = 0; ; at = TOKEN.lastIndex) {
    allocate(96);
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[1];
    if (token === undefined) fail(`invalid JSON at offset ${at}`);
    if (token === "") return tokens;
    tokens.push(token);
  }
}

export function decodeJson(text: string): Value {
  return new Decoder(jsonTokens(text)).document();
}

class Decoder {
  private index = 0;

  constructor(private readonly tokens: readonly string[]) {}

  document(): Value {
    const value = this.value(0);
    if (this.index < this.tokens.length) fail("invalid JSON: unexpected text after the value");
    return value;
  }

  private value(depth: number): Value {
    checkNesting(depth);
    if (this.accept("[")) return this.array(depth);
    if (this.accept("{")) return this.object(depth);
    return decodeScalar(this.tokens[this.index++] ?? "");
  }

  private array(depth: number): List {
    const list = new List();
    if (this.accept("]")) return list;

    do {
      list.append(this.value(depth + 1));
    } while (this.accept(","));
    this.expect("]");
    return list;
  }

  private object(depth: number): Dict {
    const dict = new Dict();
    if (this.accept("}")) return dict;

    do {
      const key = asString(this.value(depth + 1), "a JSON object's key");
      this.expect(":");
      dict.set(key, this.value(depth + 1));
    } while (this.accept(","));
    this.expect("}");
    return dict;
  }

  private accept(token: string): boolean {
    if (this.tokens[this.index] !== token) return false;
    this.index++;
    return true;
  }

  private expect(token: string): void {
    if (!this.accept(token)) fail(`invalid JSON: expected '${token}'`);
  }
}

function decodeScalar(token: string): Value {
  if (/^-?\d+$/.test(token)) {
    checkIntSize(token.length * 4);
    return normalise(BigInt(token));
  }

  try {
    const value: Value = JSON.parse(token.replace(UNICODE_ESCAPES, escapesAsBytes));
    return isInt(value) ? new Float(Number(value)) : value;
  } catch {
    return fail(`invalid JSON: unexpected ${token || "end of text"}`);
  }
}

/** The rest of a string is UTF-8 bytes already, so its escapes must become bytes too. */
function escapesAsBytes(escapes: string): string {
  const bytes = toBytes(JSON.parse(`"${escapes}"`));
  return JSON.stringify(bytes).slice(1, -1);
}
