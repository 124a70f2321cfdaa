/** The methods of strings. A string is bytes, so only ASCII has letters, digits and spaces. */
import { methods } from "../values/callable.ts";
import { asBool, asInt32, asIterable, asString, clampIndex, wrongType } from "../values/convert.ts";
import type { Dict } from "../values/hashed.ts";
import { joinWithinLimits } from "../values/print.ts";
import { List, Tuple } from "../values/sequences.ts";
import { search } from "../values/text.ts";
import { fail, reserveBytes, reserveElements, reservePieces, spend } from "../values/thread.ts";
import { Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { braceFormat, textOf } from "./string-format.ts";

/** What `strip()` removes. Bazel counts the four separators of ASCII as spaces here. */
const WHITESPACE = " \t\n\v\f\r\x1c\x1d\x1e\x1f";
const NO_LIMIT = -1;
const LINE = /[^\r\n]*(?:\r\n|[\r\n])|[^\r\n]+/g;

/** Which occurrence to look for, or which ends of a string to strip. */
type Occurrence = "first" | "last";
type Ends = "left" | "right" | "both";

export const STRING_METHODS = methods<string>({
  "capitalize()": (self) => upper(self.slice(0, 1)) + lower(self.slice(1)),
  "count(sub, start=0, end=None, /)": count,
  "elems()": (self) => new List(characters(self)),
  "endswith(sub, start=0, end=None, /)": endsWith,
  "find(sub, start=0, end=None, /)": (self, sub, start, end) =>
    find("first", self, sub, start, end),
  "format(*args, **kwargs)": (self, args, kwargs) =>
    braceFormat(self, (args as Tuple).items, kwargs as Dict),
  "index(sub, start=0, end=None, /)": (self, sub, start, end) =>
    mustFind("first", self, sub, start, end),
  "isalnum()": (self) => matches(self, /^[a-zA-Z\d]+$/),
  "isalpha()": (self) => matches(self, /^[a-zA-Z]+$/),
  "isdigit()": (self) => matches(self, /^\d+$/),
  "islower()": (self) => matches(self, /[a-z]/) && !matches(self, /[A-Z]/),
  "isspace()": (self) => matches(self, /^[ \t\n\v\f\r]+$/),
  "istitle()": (self) => matches(self, /[A-Z]/) && title(self) === self,
  "isupper()": (self) => matches(self, /[A-Z]/) && !matches(self, /[a-z]/),
  "join(elements, /)": join,
  "lower()": lower,
  "lstrip(chars=None, /)": (self, chars) => strip("left", self, chars),
  "partition(sep, /)": (self, sep) => partition("first", self, sep),
  "removeprefix(prefix, /)": removePrefix,
  "removesuffix(suffix, /)": removeSuffix,
  "replace(old, new, count=-1, /)": replace,
  "rfind(sub, start=0, end=None, /)": (self, sub, start, end) =>
    find("last", self, sub, start, end),
  "rindex(sub, start=0, end=None, /)": (self, sub, start, end) =>
    mustFind("last", self, sub, start, end),
  "rpartition(sep, /)": (self, sep) => partition("last", self, sep),
  "rsplit(sep, maxsplit=None)": splitFromRight,
  "rstrip(chars=None, /)": (self, chars) => strip("right", self, chars),
  "split(sep, maxsplit=None)": (self, sep, most) =>
    new List(split(self, asSeparator(sep), asSplitCount(most))),
  "splitlines(keepends=False, /)": splitLines,
  "startswith(sub, start=0, end=None, /)": startsWith,
  "strip(chars=None, /)": (self, chars) => strip("both", self, chars),
  "title()": title,
  "upper()": upper,
});

function matches(text: string, pattern: RegExp): boolean {
  spend(1 + (text.length >> 4));
  return pattern.test(text);
}

function changeCase(text: string, pattern: RegExp, change: (run: string) => string): string {
  reserveBytes(text.length);
  spend(8 + (text.length >> 4));
  return text.replace(pattern, (run) => {
    spend(8);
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
  const capitalise = (word: string): string =>
    word.slice(0, 1).toUpperCase() + word.slice(1).toLowerCase();
  return changeCase(text, /[a-zA-Z]+/g, capitalise);
}

function characters(text: string): string[] {
  reserveElements(text.length);
  return text.split("");
}

/** The part of a string that a method's `start` and `end` choose, and where that part begins. */
function substring(self: string, start: Value, end: Value): { text: string; offset: number } {
  const offset = clampIndex(start, self.length, 0, "start");
  const text = self.slice(offset, clampIndex(end, self.length, self.length, "end"));
  return { text, offset };
}

function count(self: string, sub: Value, start: Value, end: Value): number {
  const { text } = substring(self, start, end);
  // The empty string stands before and after every character.
  if (sub === "") return text.length + 1;
  return split(text, asString(sub, "sub"), NO_LIMIT).length - 1;
}

function find(occurrence: Occurrence, self: string, sub: Value, start: Value, end: Value): number {
  const { text, offset } = substring(self, start, end);
  const index = search(text, asString(sub, "sub"), occurrence);
  return index < 0 ? -1 : index + offset;
}

function mustFind(
  occurrence: Occurrence,
  self: string,
  sub: Value,
  start: Value,
  end: Value,
): number {
  const index = find(occurrence, self, sub, start, end);
  return index < 0 ? fail("substring not found") : index;
}

function startsWith(self: string, sub: Value, start: Value, end: Value): boolean {
  const { text } = substring(self, start, end);
  return asAffixes(sub).some((prefix) => text.startsWith(prefix));
}

function endsWith(self: string, sub: Value, start: Value, end: Value): boolean {
  const { text } = substring(self, start, end);
  return asAffixes(sub).some((suffix) => text.endsWith(suffix));
}

function asAffixes(value: Value): string[] {
  if (typeof value !== "string" && !(value instanceof Tuple)) {
    return wrongType(value, "sub", "string or tuple of strings");
  }
  const items = typeof value === "string" ? [value] : value.items;
  return items.map((item) => {
    const affix = asString(item, "an element of sub");
    spend(1 + (affix.length >> 4));
    return affix;
  });
}

function removePrefix(self: string, prefix: Value): string {
  const text = asString(prefix, "prefix");
  spend(text.length >> 4);
  return self.startsWith(text) ? self.slice(text.length) : self;
}

function removeSuffix(self: string, suffix: Value): string {
  const text = asString(suffix, "suffix");
  spend(text.length >> 4);
  return self.endsWith(text) ? self.slice(0, self.length - text.length) : self;
}

function join(separator: string, elements: Value): string {
  const elementText = (item: Value): string =>
    item instanceof Unknown ? textOf(item) : asString(item, "an element to join");
  return joinWithinLimits(asIterable(elements), separator, elementText);
}

function replace(self: string, old: Value, replacement: Value, count: Value): string {
  const most = asInt32(count, "count");
  const pieces = split(self, asString(old, "old"), most);
  return joinWithinLimits(pieces, asString(replacement, "new"), String);
}

function asSeparator(value: Value): string {
  const separator = asString(value, "sep");
  if (separator === "") fail("empty separator", "Use .elems() for a string's characters.");
  return separator;
}

function asSplitCount(value: Value): number {
  return value === null ? NO_LIMIT : asInt32(value, "maxsplit");
}

/** Splits at most `most` times, or without limit if that is negative. */
function split(text: string, separator: string, most: number): string[] {
  spend((text.length >> 5) * (1 + (separator.length >> 3)));
  // The empty separator also stands before the first character and after the last.
  const pieces = separator === "" ? ["", ...characters(text), ""] : text.split(separator);
  reservePieces(pieces.length, text.length);

  if (most < 0 || pieces.length <= most + 1) return pieces;
  return [...pieces.slice(0, most), pieces.slice(most).join(separator)];
}

/** Matches are looked for from the right too: `"aaa".rsplit("aa")` is `["a", ""]`. */
function splitFromRight(self: string, separator: Value, most: Value): List {
  const pieces = split(reverse(self), reverse(asSeparator(separator)), asSplitCount(most));
  return new List(pieces.map(reverse).reverse());
}

function reverse(text: string): string {
  reserveBytes(text.length);
  spend(8);
  return Buffer.from(text, "latin1").reverse().toString("latin1");
}

function splitLines(self: string, keepEnds: Value): List {
  spend(self.length >> 4);
  const lines = self.match(LINE) ?? [];
  reservePieces(lines.length, self.length);
  if (asBool(keepEnds, "keepends")) return new List(lines);
  return new List(lines.map((line) => strip("right", line, "\r\n")));
}

function partition(occurrence: Occurrence, self: string, sep: Value): Tuple {
  const separator = asSeparator(sep);
  const index = search(self, separator, occurrence);
  if (index < 0) return new Tuple(occurrence === "first" ? [self, "", ""] : ["", "", self]);
  return new Tuple([self.slice(0, index), separator, self.slice(index + separator.length)]);
}

function strip(ends: Ends, text: string, chars: Value): string {
  const stripped = chars === null ? WHITESPACE : asString(chars, "chars");
  const isStripped = (index: number): boolean => {
    spend(1 + (stripped.length >> 6));
    return stripped.includes(text[index] as string);
  };

  let start = 0;
  let end = text.length;
  while (ends !== "right" && start < end && isStripped(start)) start++;
  while (ends !== "left" && start < end && isStripped(end - 1)) end--;
  return text.slice(start, end);
}
