/**
 * Turns a module's globals into symbols, and decides which of them are listed.
 *
 * A function, a rule or the like is always a symbol, and so is a struct that holds one. Plain data
 * is a constant. A struct of nothing but plain data is one constant, not one for each field, so
 * that a table of a thousand versions stays a single entry.
 */
import { NativeRule, Rule } from "../bazel/api/rules.ts";
import { Declaration } from "../bazel/values/declaration.ts";
import { Struct } from "../bazel/values/struct.ts";
import type { DocSymbol, Origin } from "../model/documentation.ts";
import {
  currentThread,
  doubt,
  fromBytes,
  guessOf,
  isObject,
  StarlarkFunction,
  type StarlarkObject,
  Thread,
  typeOf,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import { docComment, plainComment } from "./comments.ts";
import { Context, fileName } from "./context.ts";
import { type NamedValue, pointAt } from "./globals.ts";
import { loadOrigin } from "./load-origins.ts";
import { type Binding, bindingsOf } from "./locations.ts";
import { abridgedText } from "./value-text.ts";
import { describeValue } from "./values.ts";
import { withForwarding } from "./wrappers/index.ts";

/** How much of a constant's value is shown, in bytes. A `#:` comment says that it matters. */
const VALUE_LENGTH = { marked: 20_000, unmarked: 800 };

/** Once a module's constants have taken this many bytes, each further one gets a single line. */
const VALUES_PER_MODULE = 40_000;
const SHORT_VALUE_LENGTH = 80;

/** Whether a dotted name was asked for. */
export type Selection = (name: string) => boolean;

/** Learns of each unknown value that changed what a symbol says. */
export type OnDoubt = (unknown: Unknown, symbol: DocSymbol) => void;

export function describeSymbols(
  context: Context,
  isSelected: Selection,
  onDoubt: OnDoubt,
): DocSymbol[] {
  const lister = new SymbolLister(context, isSelected, onDoubt);
  return context.entries.flatMap((entry) => lister.symbolsOf(entry) ?? lister.dataOf(entry));
}

class SymbolLister {
  private valueBytes = 0;

  constructor(
    private readonly context: Context,
    private readonly isSelected: Selection,
    private readonly onDoubt: OnDoubt,
  ) {}

  /** The symbol for an entry, then those of its members. Undefined for unmarked plain data. */
  symbolsOf(entry: NamedValue): DocSymbol[] | undefined {
    const members = this.membersOf(entry);
    const isSelected = this.isSelected(entry.name);
    if (members.length === 0 && !isSelected) return undefined;

    this.begin(entry);
    const described = this.describe(entry, members);
    if (!described) return undefined;

    // A struct that is listed only for a chosen member's sake is nothing to Bazel.
    const symbol = isSelected ? described : { ...described, skippedByBazel: true };
    const { doubts } = currentThread();
    for (const unknown of doubts) this.onDoubt(unknown, symbol);
    return [withDoubts(symbol, doubts), ...members];
  }

  /** The symbol for plain data that no `#:` comment marks. Its doubts are worth no warning. */
  dataOf(entry: NamedValue): DocSymbol[] {
    const { context } = this;
    if (context.options.bazelViewOnly || !this.isSelected(entry.name)) return [];

    this.begin(entry);
    const bindings = bindingsOfEntry(entry, context);
    const symbol = this.describeData(entry, bindings, VALUE_LENGTH.unmarked);
    const doc = plainComment(bindings, context);
    const unmarked = { ...symbol, doc, skippedByBazel: true, unmarked: true };
    return [withDoubts(unmarked, currentThread().doubts)];
  }

  /** A struct's constants are listed one by one only beside other members. */
  private membersOf({ members }: NamedValue): DocSymbol[] {
    const described = members.map((member) => this.symbolsOf(member));
    if (described.every((symbols) => symbols === undefined)) return [];
    return members.flatMap((member, index) => described[index] ?? this.dataOf(member));
  }

  /** Makes errors point to the entry, and starts its doubts with those of its global. */
  private begin({ name, global, value }: NamedValue): void {
    const { module } = this.context;
    pointAt(module, global);
    const slot = name === global ? module.exports.get(global) : undefined;
    currentThread().doubts = [...(module.doubts[slot ?? -1] ?? [])];
    if (value instanceof Unknown) doubt(value);
  }

  private describe(entry: NamedValue, members: readonly DocSymbol[]): DocSymbol | undefined {
    const { context } = this;
    const { name, value } = entry;
    const bindings = bindingsOfEntry(entry, context);
    const comment = docComment(bindings, context);

    const callable = describeCallable(entry, context);
    if (callable) {
      const doc = callable.doc ?? (comment && { ...comment.doc, bazelText: "" });
      const position = callable.position ?? placeOf(entry, bindings, context).position;
      return { ...callable, doc, position };
    }

    // Bazel takes a doc comment only from the global itself.
    const skippedByBazel = name !== entry.global || !comment?.isOwn;
    if (members.length > 0) {
      const unmarked = !comment && members.every((member) => member.unmarked);
      const place = placeOf(entry, bindings, context);
      return { kind: "namespace", name, doc: comment?.doc, ...place, skippedByBazel, unmarked };
    }
    if (comment) {
      const data = this.describeData(entry, bindings, VALUE_LENGTH.marked);
      return { skippedByBazel, ...data, doc: comment.doc };
    }

    // By its name, this may well be a rule or macro that we cannot see.
    if (value instanceof Unknown && !isNamedLikeConstant(name)) {
      const unknown = this.describeData(entry, bindings, VALUE_LENGTH.marked);
      if (value.guess === undefined) return unknown;
      return { ...unknown, doc: plainComment(bindings, context), unmarked: true };
    }
    return undefined;
  }

  private describeData(entry: NamedValue, bindings: Binding[], maxLength: number): DocSymbol {
    const { name, value } = entry;
    const place = placeOf(entry, bindings, this.context);
    const isPageFull = this.valueBytes > VALUES_PER_MODULE && maxLength === VALUE_LENGTH.unmarked;
    const text = abridgedText(value, isPageFull ? SHORT_VALUE_LENGTH : maxLength);
    this.valueBytes += text.value.length;

    if (!(value instanceof Unknown)) {
      return { kind: "constant", name, ...place, type: typeOf(value), ...text };
    }
    return {
      kind: "unknown",
      name,
      ...place,
      skippedByBazel: true,
      expression: text.cut ? `${text.value} …` : text.value,
      loadedFrom: loadOrigin(value, this.context.module),
    };
  }
}

function isNamedLikeConstant(name: string): boolean {
  return /(^|\.)[A-Z\d_]+$/.test(name);
}

/** The statements that bind an entry. Of a struct's members, only another struct can have any. */
function bindingsOfEntry({ name, value, global }: NamedValue, context: Context): Binding[] {
  if (name === global) return bindingsOf(context.module, name);
  const known = guessOf(value);
  const home = known instanceof Struct ? known.home : undefined;
  return home ? bindingsOf(home.module, home.name) : [];
}

/** Where a value that has no identity of its own is defined. */
function placeOf(
  { name, global }: NamedValue,
  bindings: readonly Binding[],
  context: Context,
): Pick<DocSymbol, "origin" | "position"> {
  const ofGlobal = name === global ? bindings : bindingsOf(context.module, global);
  const definition = bindings.at(-1) ?? ofGlobal[0];
  const site = definition && { module: definition.module, offset: definition.statement.start };

  // After `DEFAULT = LATEST` the two are equal today, but they are not one constant.
  const namesake = ofGlobal.findLast((binding) => binding.name === global);
  const origin: Origin | undefined = namesake && { name, file: fileName(namesake.module) };
  return { origin, position: context.position(site) };
}

function describeCallable({ name, value }: NamedValue, context: Context): DocSymbol | undefined {
  const known = guessOf(value);
  if (known === undefined) return undefined;

  const symbol = describeValue(name, known, context);
  const { bazelVersion, bazelViewOnly } = context.options;
  if (bazelViewOnly || symbol?.kind !== "function" || !(known instanceof StarlarkFunction)) {
    return symbol;
  }
  return withForwarding(symbol, known, {
    bazelVersion,
    describe: (target) => describeTarget(target, context),
    doubtsOf: (target) => targetDoubts.get(target) ?? [],
  });
}

const targets = new WeakMap<StarlarkObject, DocSymbol | undefined>();
const targetDoubts = new WeakMap<DocSymbol, readonly Unknown[]>();

/** What a wrapper macro calls, under its own name. The result is the same for every file that wraps it. */
function describeTarget(value: Value, context: Context): DocSymbol | undefined {
  if (!isObject(value)) return undefined;
  if (!targets.has(value)) {
    const isNamed = value instanceof StarlarkFunction || value instanceof NativeRule;
    const name = isNamed ? value.name : value instanceof Declaration ? value.home?.name : undefined;
    const thread = new Thread(currentThread().limits);
    const symbol = thread.run(() =>
      describeValue(name ?? value.type, value, new Context(context.module, [], context.options)),
    );
    // A wrapper shows only a rule's attributes.
    const isBeside = (unknown: Unknown): boolean =>
      value instanceof Rule &&
      value.doubts.includes(unknown) &&
      !value.schema.attributeDoubts.includes(unknown);
    const doubts = thread.doubts.filter((unknown) => !isBeside(unknown));
    const target = symbol && withDoubts(symbol, doubts);
    targets.set(value, target);
    if (target) targetDoubts.set(target, doubts);
  }
  return targets.get(value);
}

function withDoubts(symbol: DocSymbol, doubts: readonly Unknown[]): DocSymbol {
  const incomplete = [...new Set(doubts.map(({ expression }) => abridged(fromBytes(expression))))];
  return incomplete.length > 0 ? { ...symbol, incomplete } : symbol;
}

function abridged(expression: string): string {
  const line = expression.replace(/\s+/g, " ");
  return line.length > 80 ? `${line.slice(0, 79)}…` : line;
}
