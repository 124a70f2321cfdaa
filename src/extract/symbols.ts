/**
 * Turns a module's globals into symbols, and decides which of them are listed.
 *
 * A function, a rule or the like is always a symbol, and so is a struct that holds one. Plain data
 * is a constant. A struct of nothing but plain data is one constant, not one for each field, so
 * that a table of a thousand versions stays a single entry.
 *
 * What is listed only because it is public is `unmarked`: it fails no gate, and Bazel's views skip
 * it.
 */
import { extended } from "../base/objects.ts";
import { Struct } from "../bazel/values/struct.ts";
import type { DocSymbol } from "../model/documentation.ts";
import { guessOf, StarlarkFunction, Unknown } from "../starlark/index.ts";
import { wrapperContextFor } from "./callees.ts";
import { docComment, plainComment } from "./comments.ts";
import { DataDescriber, type Described, wholeValue } from "./constants.ts";
import { type Context, fileName } from "./context.ts";
import { doubtsOfValue, type PartDoubt, withDoubts } from "./doubts.ts";
import { isPublic, type NamedValue, pointAt } from "./globals.ts";
import { type Binding, bindingsOf } from "./locations.ts";
import { describeValue } from "./values.ts";
import { type WrapperContext, withForwarding } from "./wrappers/index.ts";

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
  return context.entries.flatMap((entry) => lister.symbolsOf(entry) ?? lister.unmarkedOf(entry));
}

class SymbolLister {
  private readonly data = new DataDescriber();
  private readonly wrappers: WrapperContext;

  constructor(
    private readonly context: Context,
    private readonly isSelected: Selection,
    private readonly onDoubt: OnDoubt,
  ) {
    this.wrappers = wrapperContextFor(context);
  }

  /** The symbol for an entry, then those of its members. Undefined for unmarked plain data. */
  symbolsOf(entry: NamedValue): DocSymbol[] | undefined {
    const members = this.membersOf(entry);
    const isSelected = this.isSelected(entry.name);
    if (members.length === 0 && !isSelected) return undefined;

    pointAt(this.context.module, entry.global);
    const described = this.describeCallable(entry) ?? this.describeOther(entry, members);
    if (!described) return undefined;

    // Bazel has no symbol for a private name, nor for a struct of which only a member was chosen.
    const isBazels = isSelected && isPublic(entry.global);
    const symbol = isBazels ? described.symbol : { ...described.symbol, skippedByBazel: true };
    for (const { unknown } of described.doubts) this.onDoubt(unknown, symbol);
    return [withDoubts(symbol, described.doubts), ...members];
  }

  /** The symbol for plain data that no `#:` comment marks. Its doubts are worth no warning. */
  unmarkedOf(entry: NamedValue): DocSymbol[] {
    if (this.context.options.bazelViewOnly || !this.isSelected(entry.name)) return [];

    pointAt(this.context.module, entry.global);
    const { symbol, doubts } = this.describeUnmarked(entry);
    return [withDoubts(symbol, doubts)];
  }

  /** A struct's constants are listed one by one only beside other members. */
  private membersOf({ members }: NamedValue): DocSymbol[] {
    const described = members.map((member) => this.symbolsOf(member));
    if (described.every((symbols) => symbols === undefined)) return [];
    return members.flatMap((member, index) => described[index] ?? this.unmarkedOf(member));
  }

  /** Describes a function, rule or the like. Undefined for any other entry. */
  private describeCallable(entry: NamedValue): Described | undefined {
    const { context } = this;
    const value = guessOf(entry.value) ?? null;
    let symbol = describeValue(entry.name, value, context);
    if (!symbol) return undefined;

    const doubts = [...identityDoubts(entry), ...doubtsOfValue(value)];
    const isFollowed = value instanceof StarlarkFunction && !context.options.bazelViewOnly;
    if (isFollowed && symbol.kind === "function") {
      const wrapper = withForwarding(symbol, value, this.wrappers);
      symbol = wrapper.symbol;
      doubts.push(...wrapper.doubts);
    }

    const comment = docComment(bindingsOfEntry(entry, context), context);
    const doc = symbol.doc ?? (comment && { ...comment.doc, bazelText: "" });
    const position = symbol.position ?? placeOf(entry, context).position;
    return { symbol: extended(symbol, { doc, position }), doubts };
  }

  /** Describes a namespace, marked data, or an unknown that may be callable. */
  private describeOther(entry: NamedValue, members: readonly DocSymbol[]): Described | undefined {
    const { context } = this;
    const { name } = entry;
    const comment = docComment(bindingsOfEntry(entry, context), context);
    const value = wholeValue(entry.value);
    const mayBeCallable = value instanceof Unknown && !isNamedLikeConstant(name);
    if (members.length === 0 && !comment && !mayBeCallable) return undefined;

    // Bazel takes a doc comment only from the global itself.
    const skippedByBazel = name !== entry.global || !comment?.isOwn;
    const common = { doc: comment?.doc, ...placeOf(entry, context), skippedByBazel };

    if (members.length > 0) {
      const unmarked = !comment && members.every((member) => member.unmarked);
      const symbol: DocSymbol = { kind: "namespace", name, ...common, unmarked };
      return { symbol, doubts: identityDoubts(entry) };
    }

    // `missing(attrs = {...})` is guessed to be a dict, and may as well be a macro.
    const looksLikeData = guessOf(value) !== undefined;
    if (!comment && looksLikeData) return this.describeUnmarked(entry);

    const { symbol, doubts } = this.data.describe(entry, { isMarked: true });
    return { symbol: { ...common, ...symbol }, doubts };
  }

  private describeUnmarked(entry: NamedValue): Described {
    const { context } = this;
    const { symbol, doubts } = this.data.describe(entry, { isMarked: false });
    const doc = plainComment(bindingsOfEntry(entry, context), context);
    const place = placeOf(entry, context);
    const details = { doc, ...place, skippedByBazel: true, unmarked: true };
    return { symbol: extended(symbol, details), doubts };
  }
}

/** With all repositories at hand, the name might stand for another value altogether. */
function identityDoubts({ unknown }: NamedValue): PartDoubt[] {
  return unknown ? [{ unknown, part: "identity" }] : [];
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

/** Where a value is defined that, unlike a function or a rule, does not know that itself. */
function placeOf(entry: NamedValue, context: Context): Pick<DocSymbol, "origin" | "position"> {
  const { name, global } = entry;
  const ofGlobal = bindingsOf(context.module, global);
  const definition = bindingsOfEntry(entry, context).at(-1) ?? ofGlobal[0];
  const site = definition && { module: definition.module, offset: definition.statement.start };

  // After `DEFAULT = LATEST` the two are equal today, but they are not one constant.
  const namesake = ofGlobal.findLast((binding) => binding.name === global);
  const origin = namesake && { name, file: fileName(namesake.module) };
  return { origin, position: context.position(site) };
}
