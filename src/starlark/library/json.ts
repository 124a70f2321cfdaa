/**
 * The `json` module. JavaScript's own would lose big integers, and the difference between 1 and
 * 1.0.
 */
import { builtin, byName } from "../values/callable.ts";
import { asString } from "../values/convert.ts";
import { Dict } from "../values/hashed.ts";
import { Namespace } from "../values/namespace.ts";
import { joinWithinLimits, repr } from "../values/print.ts";
import { checkNesting, fail, reserveBytes, unlessItFails } from "../values/thread.ts";
import { acceptGuess } from "../values/unknown.ts";
import { Float, isInt, isObject, typeOf, UNBOUND, type Value } from "../values/value.ts";
import { decodeJson, jsonTokens } from "./json-decode.ts";

export const JSON_MODULE = new Namespace(
  "json",
  byName([
    builtin("decode(x, /, default=unbound)", decode),
    builtin("encode(x, /)", (value) => encode(value, 0)),
    builtin("encode_indent(x, /, *, prefix='', indent='\t')", (value, prefix, unit) =>
      indent(encode(value, 0), prefix, unit),
    ),
    builtin("indent(s, /, *, prefix='', indent='\t')", (text, prefix, unit) =>
      indent(asString(text, "s"), prefix, unit),
    ),
  ]),
);

function decode(given: Value, fallback: Value): Value {
  const text = asString(given, "x");
  if (fallback === UNBOUND) return decodeJson(text);

  const value = unlessItFails(() => decodeJson(text));
  return value === undefined ? fallback : value;
}

function encode(given: Value, depth: number): string {
  checkNesting(depth);
  const value = acceptGuess(given);
  if (typeof value === "string") return encodeString(value);
  if (isInt(value)) return repr(value);
  if (!isObject(value)) return String(value);

  if (value instanceof Float) {
    if (!Number.isFinite(value.value)) fail(`cannot encode ${repr(value)} as JSON`);
    return repr(value);
  }
  if (value instanceof Dict) {
    const keys = value.elements().map((key) => asString(key, "a JSON object's key"));
    return encodeObject(keys, (key) => value.get(key), depth);
  }
  if (value.elements) {
    return `[${joinWithinLimits(value.elements(), ",", (item) => encode(item, depth + 1))}]`;
  }
  if (value.fieldNames && value.type === "struct") {
    return encodeObject(value.fieldNames(), (key) => value.field?.(key), depth);
  }
  return fail(`cannot encode ${typeOf(value)} as JSON`);
}

function encodeString(text: string): string {
  const encoded = JSON.stringify(text);
  reserveBytes(encoded.length);
  return encoded;
}

function encodeObject(
  keys: readonly string[],
  get: (key: string) => Value | undefined,
  depth: number,
): string {
  const member = (key: string): string =>
    `${encodeString(key)}:${encode(get(key) ?? null, depth + 1)}`;
  return `{${joinWithinLimits(keys.toSorted(), ",", member)}}`;
}

/** Puts each element and member on a line of its own. An empty array or object stays on one. */
function indent(text: string, prefix: Value, unit: Value): string {
  const margin = asString(prefix, "prefix");
  const step = asString(unit, "indent");
  const tokens = jsonTokens(text);
  let depth = 0;
  let index = 0;

  const newline = (): string => {
    if (depth < 0) fail("invalid JSON: a bracket closes that was not opened");
    reserveBytes(margin.length + depth * step.length);
    return `\n${margin}${step.repeat(depth)}`;
  };
  const layOut = (token: string): string => {
    const previous = tokens[index - 1];
    const next = tokens[index + 1];
    index++;

    if (opens(token)) {
      depth++;
      return closes(next) ? token : token + newline();
    }
    if (closes(token)) {
      depth--;
      return opens(previous) ? token : newline() + token;
    }
    if (token === ",") return token + newline();
    return token === ":" ? ": " : token;
  };

  const result = joinWithinLimits(tokens, "", layOut);
  if (depth !== 0 || tokens.length === 0) fail("invalid JSON: unexpected end of text");
  return result;
}

function opens(token: string | undefined): boolean {
  return token === "[" || token === "{";
}

function closes(token: string | undefined): boolean {
  return token === "]" || token === "}";
}
