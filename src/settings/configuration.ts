/** Reads `bzldoc.json`, and checks it against the commands' option tables. */

import { isUtf8 } from "node:buffer";
import { dirname } from "node:path";
import { positionInJson } from "../base/json-position.ts";
import { UsageError } from "../base/problem.ts";
import { didYouMean } from "../base/suggest.ts";
import { isFile } from "../host/disk.ts";
import { decodeText } from "../host/encoding.ts";
import { readBytes } from "../host/files.ts";
import { shownPath } from "../host/shown-path.ts";
import {
  configurable,
  flagName,
  type Located,
  type Option,
  type OptionTable,
  type OptionValue,
  type Section,
} from "./option.ts";
import { alternatives, checkKey, checkScalar, describe, type ValueSource } from "./values.ts";

export interface Layout {
  readonly top: OptionTable;
  readonly sections: readonly Section[];
}

export interface Configuration {
  readonly top: ReadonlyMap<string, OptionValue>;
  readonly sections: ReadonlyMap<string, ReadonlyMap<string, OptionValue>>;
}

interface Place {
  /** The keys and indices that lead to a value. */
  readonly path: readonly (string | number)[];
  /** The fault is in the last key, rather than in its value. */
  readonly inKey?: boolean;
}

interface Source {
  /** The folder from which relative paths start. */
  readonly base: string;
  readonly refuse: (place: Place, message: string, hint?: string) => never;
  /** Absent where the values come from no file. */
  readonly locate?: (place: Place) => ReturnType<Located["locate"]>;
}

export function readConfiguration(file: string, layout: Layout): Configuration {
  const text = readConfigurationText(file);
  const locate = (place: Place) => locateIn(text, file, place);
  return checkConfiguration(parseJson(text, file), layout, {
    base: dirname(file),
    locate,
    refuse: (place, message, hint) => {
      throw new UsageError(message, { ...locate(place), hint });
    },
  });
}

/** With no place, it is where the text stops being JSON. */
function locateIn(text: string, file: string, place?: Place) {
  const position = positionInJson(text, shownPath(file), place?.path);
  const sourceLine = text.split("\n")[position.line - 1] ?? "";
  if (!place?.inKey) return { position, sourceLine };

  // The key is to the left of its value, unless it is on an earlier line.
  const keyStart = sourceLine.lastIndexOf(JSON.stringify(place.path.at(-1)), position.column - 2);
  const column = keyStart < 0 ? position.column : keyStart + 1;
  return { position: { ...position, column }, sourceLine };
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const { position, sourceLine } = locateIn(text, file);
    const rest = sourceLine.slice(position.column - 1);
    const hint = text.trim() === "" ? "An empty configuration is {}." : syntaxHint(rest);
    throw new UsageError("the configuration is not valid JSON", { position, sourceLine, hint });
  }
}

function readConfigurationText(file: string): string {
  if (!isFile(file)) {
    throw new UsageError(`the configuration ${shownPath(file)} does not exist, or is not a file`);
  }
  const bytes = readBytes(file);
  // UTF-16 shows by its zero bytes, but nothing tells one code page from another.
  if (isUtf8(bytes) || bytes.includes(0)) return decodeText(bytes);

  const lines = bytes.toString().split("\n");
  const line = lines.findIndex((text) => text.includes("\uFFFD")) + 1;
  throw new UsageError("this line of the configuration is not UTF-8", {
    position: { file: shownPath(file), line, column: 1 },
    hint: "Save the file as UTF-8.",
  });
}

/** `rest` is the line from the fault on. */
function syntaxHint(rest: string): string {
  if (/^(\/[/*]|#)/.test(rest)) return "JSON has no comments.";
  if (/^[}\]]/.test(rest))
    return "Look for a comma before it that nothing follows, or a bracket that does not match.";
  if (/^"[^"]*\\/.test(rest)) return "Write paths with /, and a backslash as \\\\.";
  if (/^['‘’“”\w]/.test(rest)) return 'Keys and strings take straight double quotes: "like this".';
  return "Look for a missing comma, colon, quote or bracket.";
}

/** Checks all of it, so that a fault in one command's section shows whichever command runs. */
export function checkConfiguration(value: unknown, layout: Layout, source: Source): Configuration {
  const top = membersOf(value, [], source);
  top.delete("$schema");
  const sections = new Map<string, ReadonlyMap<string, OptionValue>>();
  for (const { name, options } of layout.sections) {
    if (!top.has(name)) continue;
    const members = membersOf(top.get(name), [name], source);
    sections.set(name, checkSection(members, [name], { top: options, sections: [] }, source));
    top.delete(name);
  }
  return { top: checkSection(top, [], layout, source), sections };
}

function checkSection(
  members: ReadonlyMap<string, unknown>,
  parent: Place["path"],
  layout: Layout,
  source: Source,
): Map<string, OptionValue> {
  const options = new Map(configurable(layout.top));
  const values = new Map<string, OptionValue>();
  for (const [key, value] of members) {
    const path = [...parent, key];
    const option = options.get(key);
    if (!option) return refuseKey(path, hintForKey(key, layout), source);
    values.set(key, checkValue(option, value, path, source));
  }
  return values;
}

function refuseKey(path: Place["path"], hint: string, source: Source): never {
  return source.refuse({ path, inKey: true }, `there is no option '${path.join(".")}'`, hint);
}

function hintForKey(key: string, { top, sections }: Layout): string {
  const home = sections.find(({ options }) => Object.hasOwn(options, key));
  if (home) return `It belongs in the section "${home.name}": {…}.`;
  const keys = [...configurable(top).map(([known]) => known), ...sections.map(({ name }) => name)];
  const spelledAsFlag = keys.find((known) => flagName(known) === key.replace(/^--/, ""));
  if (spelledAsFlag) return `Did you mean '${spelledAsFlag}'?`;
  return didYouMean(key, keys) ?? "The keys are the flags that --help lists, in camel case.";
}

function checkValue(
  option: Option,
  value: unknown,
  path: Place["path"],
  source: Source,
): OptionValue {
  const at = (steps: Place["path"], inKey?: boolean): ValueSource => ({
    base: source.base,
    refuse: (complaint, hint) =>
      source.refuse({ path: [...path, ...steps], inKey }, `'${path.join(".")}' ${complaint}`, hint),
  });
  if (option.shape === undefined) return checkScalar(option, value, at([]));
  if (option.shape === "list") {
    if (!Array.isArray(value)) {
      return at([]).refuse(`takes a list, not ${describe(value)}`, "Put it in square brackets.");
    }
    const { fields } = option;
    if (!fields) return value.map((item, index) => checkScalar(option, item, at([index])));
    return value.map((item, index) => checkObject(fields, item, [...path, index], source));
  }
  return new Map(
    [...membersOf(value, path, source)].map(([key, item]) => [
      checkKey(option, key, at([key], true)),
      checkScalar(option, item, at([key])),
    ]),
  );
}

/** One object of a list, such as an entry of the page map. */
function checkObject(
  fields: OptionTable,
  value: unknown,
  path: Place["path"],
  source: Source,
): Located {
  const keys = Object.keys(fields);
  const values = new Map<string, OptionValue>();
  for (const [key, member] of membersOf(value, path, source)) {
    if (!keys.includes(key)) {
      refuseKey([...path, key], didYouMean(key, keys) ?? `Use ${alternatives(keys)}.`, source);
    }
    values.set(key, checkValue(fields[key] as Option, member, [...path, key], source));
  }

  for (const [key, { required, describe: hint }] of Object.entries(fields)) {
    const isAbsent = [values.get(key) ?? []].flat().length === 0;
    if (required && isAbsent) source.refuse({ path }, `'${path.join(".")}' needs '${key}'`, hint);
  }

  const locate: Located["locate"] = (...steps) =>
    source.locate?.({ path: [...path, ...steps] }) ?? {};
  return { ...Object.fromEntries(values), locate };
}

function membersOf(value: unknown, path: Place["path"], { refuse }: Source): Map<string, unknown> {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    return new Map(Object.entries(value).filter(([, member]) => member !== undefined));
  }
  const what = path.length > 0 ? `'${path.join(".")}'` : "the configuration";
  return refuse({ path }, `${what} takes an object, not ${describe(value)}`);
}
