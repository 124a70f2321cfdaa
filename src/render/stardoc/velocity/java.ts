/** The Java methods that Stardoc's templates call on strings, lists, maps and protobuf messages. */

import type { Field, MessageType } from "../../../codecs/protobuf/fields.ts";
import { ModuleInfo } from "../../../codecs/protobuf/stardoc-output.ts";
import { javaTrim } from "../cell.ts";
import { VelocityError } from "./parse.ts";

type Methods<T> = Readonly<Record<string, (self: T, ...args: never[]) => unknown>>;

const STRING: Methods<string> = {
  isEmpty: (self) => self === "",
  isBlank: (self) => self.trim() === "",
  length: (self) => self.length,
  name: (self) => self,
  trim: javaTrim,
  strip: (self) => self.trim(),
  toLowerCase: (self) => self.toLowerCase(),
  toUpperCase: (self) => self.toUpperCase(),
  contains: (self, part: string) => self.includes(part),
  startsWith: (self, part: string) => self.startsWith(part),
  endsWith: (self, part: string) => self.endsWith(part),
  indexOf: (self, part: string, from?: number) => self.indexOf(part, from),
  lastIndexOf: (self, part: string) => self.lastIndexOf(part),
  charAt: (self, index: number) => self[index],
  substring: (self, start: number, end?: number) => self.slice(start, end),
  concat: (self, other: string) => self + other,
  repeat: (self, count: number) => self.repeat(count),
  equalsIgnoreCase: (self, other: string) => self.toLowerCase() === other.toLowerCase(),
  replace: (self, old: string, replacement: string) => self.replaceAll(old, () => replacement),
  replaceAll: (self, pattern: string, by: string) =>
    self.replace(regExp(pattern, "g"), replacement(by)),
  replaceFirst: (self, pattern: string, by: string) =>
    self.replace(regExp(pattern), replacement(by)),
  matches: (self, pattern: string) => regExp(pattern, "", (source) => `^(?:${source})$`).test(self),
  split(self, pattern: string) {
    const parts = self.split(regExp(pattern));
    return self ? parts.slice(0, parts.findLastIndex(Boolean) + 1) : parts;
  },
};

const LIST: Methods<unknown[]> = {
  isEmpty: (self) => self.length === 0,
  size: (self) => self.length,
  get: (self, index: number) => self.at(index),
  contains: (self, value: unknown) => self.includes(value),
  indexOf: (self, value: unknown) => self.indexOf(value),
  subList: (self, start: number, end: number) => self.slice(start, end),
  add: (self, value: unknown) => self.push(value) > 0,
};

const MAP: Methods<Map<unknown, unknown>> = {
  isEmpty: (self) => self.size === 0,
  size: (self) => self.size,
  get: (self, key: unknown) => self.get(key),
  containsKey: (self, key: unknown) => self.has(key),
  keySet: (self) => [...self.keys()],
  values: (self) => [...self.values()],
  entrySet: (self) => [...self].map(([key, value]) => new Map(Object.entries({ key, value }))),
  put(self, key: unknown, value: unknown) {
    const previous = self.get(key);
    self.set(key, value);
    return previous;
  },
};

export function readProperty(self: unknown, name: string): unknown {
  if (self instanceof Map) return self.get(name);
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  const getter = findMethod(self, `get${capitalised}`) ?? findMethod(self, `is${capitalised}`);
  if (!getter) throw new VelocityError(`There is no property '${name}' on ${kindOf(self)}`);
  return getter();
}

export function callMethod(self: unknown, name: string, args: readonly unknown[]): unknown {
  const method = findMethod(self, name);
  if (!method) throw new VelocityError(`bzldoc knows no method '${name}' on ${kindOf(self)}`);
  return method(...args);
}

export function javaString(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(javaString).join(", ")}]`;
  if (typeof value === "object")
    throw new VelocityError(`Only a property of ${kindOf(value)} can be shown`);
  return String(value ?? null);
}

type Method = (...args: unknown[]) => unknown;

function findMethod(self: unknown, name: string): Method | undefined {
  if (name === "toString") return () => javaString(self);
  if (name === "equals") return (other) => self === other;
  const methods =
    typeof self === "string"
      ? STRING
      : Array.isArray(self)
        ? LIST
        : self instanceof Map
          ? MAP
          : undefined;
  if (methods)
    return Object.hasOwn(methods, name)
      ? (...args) => (methods[name] as Method)(self, ...args)
      : undefined;
  if (typeof self !== "object" || self === null) return undefined;
  const members = self as Record<string, unknown>;
  const own = Object.hasOwn(members, name) ? members[name] : undefined;
  return typeof own === "function" ? (own as Method) : accessor(members, name);
}

/** `getName()`, `hasInit()`, `getAttributeList()`, `getAttributeCount()` and `getAttribute(0)`. */
function accessor(message: Record<string, unknown>, method: string): Method | undefined {
  const [, verb, initial = "", rest = "", suffix] =
    /^(get|has)([A-Z])(\w*?)(List|Count)?$/.exec(method) ?? [];
  const name = initial.toLowerCase() + rest;
  const value = message[name];
  const single = !suffix && !Array.isArray(value) && findField(ModuleInfo, name, false);
  if (single) return () => (verb === "has" ? value !== undefined : (value ?? defaultOf(single)));
  if (verb !== "get" || !findField(ModuleInfo, name, true)) return undefined;
  const list = Array.isArray(value) ? [...value] : [];
  return (index) => (suffix === "List" ? list : suffix ? list.length : list[index as number]);
}

/** Stardoc's messages agree on what a name means, so values need not carry their type. */
function findField(type: MessageType, name: string, repeated: boolean): Field | undefined {
  for (const [key, field] of Object.entries(type)) {
    if (key === name && !!field.repeated === repeated) return field;
    const found = field.kind === "message" && findField(field.type, name, repeated);
    if (found) return found;
  }
  return undefined;
}

function defaultOf(field: Field): unknown {
  return field.kind === "enum"
    ? field.names[0]
    : { string: "", bool: false, int: 0, message: {} }[field.kind];
}

function kindOf(value: unknown): string {
  if (value === undefined) return "a null value";
  if (typeof value !== "object") return `a ${typeof value}`;
  return Array.isArray(value) ? "a list" : value instanceof Map ? "a map" : "this object";
}

function regExp(pattern: string, flags = "", wrap = (source: string): string => source): RegExp {
  const [, inlineFlags = "", source = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern) ?? [];
  return new RegExp(wrap(source), flags + inlineFlags);
}

/** In Java a backslash quotes the next character, and `$0` is the whole match. */
function replacement(java: string): string {
  return java.replace(/\\(.)|\$0/gs, (_, quoted?: string) =>
    quoted === "$" ? "$$" : (quoted ?? "$&"),
  );
}
