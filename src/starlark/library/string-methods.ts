/** Strings are bytes, so letters and spaces are ASCII's. */
import { methods } from "../values/callable.ts";
import { asBool, asInt32, asIterable, asString, clampIndex, wrongType } from "../values/convert.ts";
import type { Dict } from "../values/hashed.ts";
import { joinWithinLimits } from "../values/print.ts";
import { List, Tuple } from "../values/sequences.ts";
import { fail, reserveBytes, reserveElements, spend, spendOnBytes } from "../values/thread.ts";
import { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { braceFormat, textOf } from "./string-format.ts";

const WHITESPACE = " \t\n\v\f\r\x1c\x1d\x1e\x1f";

export const STRING_METHODS = methods<string>({
  "capitalize()": (self) => upper(self.slice(0, 1)) + lower(self.slice(1)),
  "count(sub, start=0, end=None, /)": (self, sub, start, end) => {
    const { text } = window(self, start, end);
    return sub === "" ? text.length + 1 : split(text, asString(sub, "sub"), -1).length - 1;
  },
  "elems()": (self) => {
    reserveElements(self.length);
    return new List(self.split(""));
  },
  "endswith(sub, start=0, end=None, /)": (self, sub, start, end) =>
    affixes(sub).some((suffix) => window(self, start, end).text.endsWith(suffix)),
  "find(sub, start=0, end=None, /)": (self, sub, start, end) =>
    find(self, sub, start, end, "indexOf"),
  "format(*args, **kwargs)": (self, args, kwargs) =>
    braceFormat(self, (args as Tuple).items, kwargs as Dict),
  "index(sub, start=0, end=None, /)": (self, sub, start, end) =>
    found(find(self, sub, start, end, "indexOf")),
  "isalnum()": (self) => matches(self, /^[a-zA-Z\d]+$/),
  "isalpha()": (self) => matches(self, /^[a-zA-Z]+$/),
  "isdigit()": (self) => matches(self, /^\d+$/),
  "islower()": (self) => matches(self, /[a-z]/) && !/[A-Z]/.test(self),
  "isspace()": (self) => matches(self, /^[ \t\n\v\f\r]+$/),
  "istitle()": (self) => matches(self, /[A-Z]/) && title(self) === self,
  "isupper()": (self) => matches(self, /[A-Z]/) && !/[a-z]/.test(self),
  "join(elements, /)": (self, elements) =>
    joinWithinLimits(asIterable(elements), self, (item) =>
      item instanceof Unknown ? textOf(item) : asString(item, "an element to join"),
    ),
  "lower()": lower,
  "lstrip(chars=None, /)": (self, chars) => strip(self, chars, true, false),
  "partition(sep, /)": (self, sep) =>
    partition(self, separator(sep), "indexOf") ?? new Tuple([self, "", ""]),
  "removeprefix(prefix, /)": (self, prefix) => {
    const text = asString(prefix, "prefix");
    return self.startsWith(text) ? self.slice(text.length) : self;
  },
  "removesuffix(suffix, /)": (self, suffix) => {
    const text = asString(suffix, "suffix");
    return self.endsWith(text) ? self.slice(0, self.length - text.length) : self;
  },
  "replace(old, new, count=-1, /)": (self, old, replacement, count) => {
    const most = asInt32(count, "count");
    const pieces = old === "" ? gaps(self, most) : split(self, asString(old, "old"), most);
    return joinWithinLimits(pieces, asString(replacement, "new"), String);
  },
  "rfind(sub, start=0, end=None, /)": (self, sub, start, end) =>
    find(self, sub, start, end, "lastIndexOf"),
  "rindex(sub, start=0, end=None, /)": (self, sub, start, end) =>
    found(find(self, sub, start, end, "lastIndexOf")),
  "rpartition(sep, /)": (self, sep) =>
    partition(self, separator(sep), "lastIndexOf") ?? new Tuple(["", "", self]),
  "rsplit(sep, maxsplit=None)": (self, sep, most) => {
    const pieces = split(reverse(self), reverse(separator(sep)), splitCount(most));
    return new List(pieces.map(reverse).reverse());
  },
  "rstrip(chars=None, /)": (self, chars) => strip(self, chars, false, true),
  "split(sep, maxsplit=None)": (self, sep, most) =>
    new List(split(self, separator(sep), splitCount(most))),
  "splitlines(keepends=False, /)": (self, keepends) => {
    const lines = self.match(/[^\r\n]*(?:\r\n|[\r\n])|[^\r\n]+/g) ?? [];
    reserveElements(lines.length, lines.length + (self.length >> 5));
    return new List(
      asBool(keepends, "keepends") ? lines : lines.map((line) => strip(line, "\r\n", false, true)),
    );
  },
  "startswith(sub, start=0, end=None, /)": (self, sub, start, end) =>
    affixes(sub).some((prefix) => window(self, start, end).text.startsWith(prefix)),
  "strip(chars=None, /)": (self, chars) => strip(self, chars, true, true),
  "title()": title,
  "upper()": upper,
});

function matches(text: string, pattern: RegExp): boolean {
  spendOnBytes(text.length);
  return pattern.test(text);
}

function changeCase(text: string, pattern: RegExp, change: (run: string) => string): string {
  reserveBytes(text.length);
  return text.replace(pattern, (run) => {
    spend(1);
    return change(run);
  });
}

function upper(text: string): string {
  return changeCase(text, /[a-z]+/g, (run) => run.toUpperCase());
}

function lower(text: string): string {
  return changeCase(text, /[A-Z]+/g, (run) => run.toLowerCase());
}

function title(text: string): string {
  return changeCase(
    text,
    /[a-zA-Z]+/g,
    (word) => word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase(),
  );
}

function reverse(text: string): string {
  reserveBytes(text.length);
  return Buffer.from(text, "latin1").reverse().toString("latin1");
}

function window(text: string, start: Value, end: Value): { text: string; offset: number } {
  spendOnBytes(text.length);
  const offset = clampIndex(start, text.length, 0, "start");
  return { text: text.slice(offset, clampIndex(end, text.length, text.length, "end")), offset };
}

function find(
  self: string,
  sub: Value,
  start: Value,
  end: Value,
  search: "indexOf" | "lastIndexOf",
): number {
  const { text, offset } = window(self, start, end);
  const index = text[search](asString(sub, "sub"));
  return index < 0 ? -1 : index + offset;
}

function found(index: number): number {
  return index < 0 ? fail("substring not found") : index;
}

function affixes(value: Value): string[] {
  if (value instanceof Tuple) return value.items.map((item) => asString(item, "an element of sub"));
  return typeof value === "string"
    ? [value]
    : wrongType(value, "sub", "string or tuple of strings");
}

function separator(value: Value): string {
  return (
    asString(value, "sep") || fail("empty separator", "Use .elems() for a string's characters.")
  );
}

function splitCount(value: Value): number {
  return value === null ? -1 : asInt32(value, "maxsplit");
}

/** Splits at most `most` times; a negative number means no limit. */
function split(text: string, at: string, most: number): string[] {
  const pieces = text.split(at);
  reserveElements(pieces.length, pieces.length + (text.length >> 5));
  return most < 0 || pieces.length <= most + 1
    ? pieces
    : [...pieces.slice(0, most), pieces.slice(most).join(at)];
}

/** Splits at the empty string, which stands before and after every character. */
function gaps(text: string, most: number): string[] {
  const pieces = ["", ...text.split(""), ""];
  return most < 0 || pieces.length <= most + 1
    ? pieces
    : [...pieces.slice(0, most), pieces.slice(most).join("")];
}

function partition(text: string, at: string, search: "indexOf" | "lastIndexOf"): Tuple | undefined {
  spendOnBytes(text.length);
  const index = text[search](at);
  return index < 0
    ? undefined
    : new Tuple([text.slice(0, index), at, text.slice(index + at.length)]);
}

function strip(text: string, chars: Value, left: boolean, right: boolean): string {
  const stripped = chars === null ? WHITESPACE : asString(chars, "chars");
  const isStripped = (index: number): boolean => {
    spend(1 + (stripped.length >> 6));
    return stripped.includes(text[index] as string);
  };
  let start = 0;
  let end = text.length;
  while (left && start < end && isStripped(start)) start++;
  while (right && start < end && isStripped(end - 1)) end--;
  return text.slice(start, end);
}
