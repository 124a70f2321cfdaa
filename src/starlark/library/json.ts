/** The `json` module. JavaScript's own would lose big integers and the difference between 1 and 1.0. */
import { toBytes } from "../../base/byte-strings.ts";
import { builtin, byName } from "../values/callable.ts";
import { asString, normalise } from "../values/convert.ts";
import { Dict } from "../values/hashed.ts";
import { Namespace } from "../values/namespace.ts";
import { joinWithinLimits, repr } from "../values/print.ts";
import { List } from "../values/sequences.ts";
import {
  currentThread,
  exceed,
  fail,
  reserveBytes,
  spend,
  unlessItFails,
} from "../values/thread.ts";
import { Float, isInt, isObject, typeOf, UNBOUND, type Value } from "../values/value.ts";
import { checkIntSize } from "./arithmetic.ts";

export const JSON_MODULE = new Namespace(
  "json",
  byName([
    builtin("decode(x, /, default=unbound)", (x, fallback) => {
      const text = asString(x, "x");
      const value = fallback === UNBOUND ? decode(text) : unlessItFails(() => decode(text));
      return value === undefined ? fallback : value;
    }),
    builtin("encode(x, /)", (x) => encode(x)),
    builtin("encode_indent(x, /, *, prefix='', indent='\t')", (x, prefix, unit) =>
      indent(encode(x), prefix, unit),
    ),
    builtin("indent(s, /, *, prefix='', indent='\t')", (s, prefix, unit) =>
      indent(asString(s, "s"), prefix, unit),
    ),
  ]),
);

function paidFor(text: string): string {
  reserveBytes(text.length);
  return text;
}

function encode(value: Value, depth = 0): string {
  if (depth > currentThread().limits.nesting) exceed("nesting");
  if (typeof value === "string") return paidFor(JSON.stringify(value));
  if (!isObject(value)) return isInt(value) ? repr(value) : String(value);
  if (value instanceof Float)
    return Number.isFinite(value.value)
      ? repr(value)
      : fail(`cannot encode ${repr(value)} as JSON`);
  const object = (keys: string[], get: (key: string) => Value | undefined): string =>
    `{${joinWithinLimits(keys.sort(), ",", (key) => `${encode(key)}:${encode(get(key) ?? null, depth + 1)}`)}}`;
  if (value instanceof Dict) {
    const keys = value.elements().map((key) => asString(key, "a JSON object's key"));
    return object(keys, (key) => value.get(key));
  }
  if (value.elements)
    return `[${joinWithinLimits(value.elements(), ",", (item) => encode(item, depth + 1))}]`;
  if (value.fieldNames && value.type === "struct")
    return object([...value.fieldNames()], (key) => value.field?.(key));
  return fail(`cannot encode ${typeOf(value)} as JSON`);
}

const TOKEN =
  /[ \t\r\n]*("[^"\\]*(?:\\.[^"\\]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[{}[\]:,]|$)/y;

function tokenise(text: string): string[] {
  const tokens: string[] = [];
  spend(text.length >> 4);
  for (let at = 0; ; at = TOKEN.lastIndex) {
    spend(1);
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text)?.[1] ?? fail(`invalid JSON at offset ${at}`);
    if (token === "") return tokens;
    tokens.push(token);
  }
}

function decode(text: string): Value {
  const tokens = tokenise(text).reverse();
  const accept = (token: string): boolean => tokens.at(-1) === token && tokens.pop() === token;
  const expect = (token: string): true =>
    accept(token) || fail(`invalid JSON: expected '${token}'`);
  const until = (closer: string, readOne: () => void): void => {
    if (accept(closer)) return;
    do readOne();
    while (accept(","));
    expect(closer);
  };
  const read = (depth: number): Value => {
    if (depth > currentThread().limits.nesting) exceed("nesting");
    if (accept("[")) {
      const list = new List();
      until("]", () => list.append(read(depth + 1)));
      return list;
    }
    if (!accept("{")) return scalar(tokens.pop() ?? "");
    const dict = new Dict();
    until("}", () =>
      dict.set(asString(read(depth + 1), "a JSON object's key"), expect(":") && read(depth + 1)),
    );
    return dict;
  };
  const value = read(0);
  return tokens.length === 0 ? value : fail("invalid JSON: unexpected text after the value");
}

function scalar(token: string): Value {
  if (/^-?\d+$/.test(token)) {
    checkIntSize(token.length * 4);
    return normalise(BigInt(token));
  }
  try {
    // Escapes are turned into bytes first, so that the result is bytes throughout.
    const bytes = token.replace(/\\\\|(?:\\u[\da-fA-F]{4})+/g, (run) =>
      JSON.stringify(toBytes(JSON.parse(`"${run}"`))).slice(1, -1),
    );
    const value: Value = JSON.parse(bytes);
    return isInt(value) ? new Float(Number(value)) : value;
  } catch {
    return fail(`invalid JSON: unexpected ${token || "end of text"}`);
  }
}

function indent(text: string, prefix: Value, unit: Value): string {
  const [margin, step] = [asString(prefix, "prefix"), asString(unit, "indent")];
  const tokens = tokenise(text);
  let depth = 0;
  let index = 0;
  const newline = (): string => {
    if (depth < 0) fail("invalid JSON: a bracket closes that was not opened");
    return `\n${margin}${joinWithinLimits(Array<string>(depth).fill(step), "", String)}`;
  };
  const result = joinWithinLimits(tokens, "", (token) => {
    const [previous, next] = [tokens[index - 1], tokens[++index]];
    if (token === "[" || token === "{")
      return ++depth && (next === "]" || next === "}") ? token : token + newline();
    if (token !== "]" && token !== "}")
      return token === "," ? token + newline() : token === ":" ? ": " : token;
    depth--;
    return previous === "[" || previous === "{" ? token : newline() + token;
  });
  return depth === 0 && tokens.length > 0 ? result : fail("invalid JSON: unexpected end of text");
}
