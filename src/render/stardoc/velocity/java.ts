/** The Java methods that Stardoc's templates call on strings, lists, maps and messages. */
import { javaTrim } from "../cell.ts";
import { accessorOf, type Method } from "./messages.ts";
import { VelocityError } from "./syntax.ts";

type Methods<T> = Readonly<Record<string, (self: T, ...args: never[]) => unknown>>;

const STRING: Methods<string> = {
  isEmpty: (self) => self === "",
  isBlank: (self) => self.trim() === "",
  length: (self) => self.length,
  // An enum's value is a string here.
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
  matches(self, pattern: string) {
    const { source, flags } = regExp(pattern);
    return new RegExp(`^(?:${source})$`, flags).test(self);
  },
  split(self, pattern: string) {
    const parts = self.split(regExp(pattern));
    if (self === "") return parts;
    // Java drops the empty parts at the end.
    return parts.slice(0, parts.findLastIndex(Boolean) + 1);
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

/** `$a.name` is a key of a map, and otherwise `getName()` or `isName()`. */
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

/** What Java's `toString()` gives. */
export function javaString(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(javaString).join(", ")}]`;
  if (typeof value === "object") {
    throw new VelocityError(`Only a property of ${kindOf(value)} can be shown`);
  }
  return String(value ?? null);
}

/** Only own members count, so that no template reaches JavaScript's, such as `constructor`. */
function findMethod(self: unknown, name: string): Method | undefined {
  if (name === "toString") return () => javaString(self);
  if (name === "equals") return (other) => self === other;

  if (typeof self === "string") return boundMethod(STRING, self, name);
  if (Array.isArray(self)) return boundMethod(LIST, self, name);
  if (self instanceof Map) return boundMethod(MAP, self, name);
  if (typeof self !== "object" || self === null) return undefined;

  // What is left is `$util`, which holds functions, or a message.
  const members = self as Record<string, unknown>;
  const own = Object.hasOwn(members, name) ? members[name] : undefined;
  return typeof own === "function" ? (own as Method) : accessorOf(members, name);
}

function boundMethod<T>(methods: Methods<T>, self: T, name: string): Method | undefined {
  if (!Object.hasOwn(methods, name)) return undefined;
  return (...args) => (methods[name] as Method)(self, ...args);
}

function kindOf(value: unknown): string {
  if (value === undefined) return "a null value";
  if (Array.isArray(value)) return "a list";
  if (value instanceof Map) return "a map";
  return typeof value === "object" ? "this object" : `a ${typeof value}`;
}

/** Java has flags at the pattern's start, as in `(?i)tea`. */
function regExp(pattern: string, flags = ""): RegExp {
  const [, ownFlags = "", source = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(pattern) ?? [];
  return new RegExp(source, flags + ownFlags);
}

/** In Java a backslash quotes the next character, and `$0` is the whole match. */
function replacement(java: string): string {
  return java.replace(/\\(.)|\$0/gs, (_, quoted?: string) => {
    if (quoted === undefined) return "$&";
    return quoted === "$" ? "$$" : quoted;
  });
}
