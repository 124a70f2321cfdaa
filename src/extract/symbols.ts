/** Turns a module's globals into symbols: decides what is worth documenting, and notes what rests on a guess. */
import { NativeRule, Rule } from "../bazel/api/rules.ts";
import { Declaration } from "../bazel/values/declaration.ts";
import { NativeProvider, STRUCT, Struct } from "../bazel/values/struct.ts";
import type { Doc, DocSymbol } from "../model/documentation.ts";
import { nativeRule } from "../model/native-rules.ts";
import {
  currentThread,
  doubt,
  fromBytes,
  guessOf,
  isObject,
  Namespace,
  StarlarkFunction,
  type StarlarkObject,
  Thread,
  typeOf,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import { docCommentOf } from "../starlark/syntax/doc-comments.ts";
import { TARGET_NAME } from "./attributes.ts";
import { Context, valueText } from "./context.ts";
import { describeDeclaration } from "./declarations.ts";
import { describeFunction } from "./functions.ts";
import { type NamedValue, pointAt } from "./globals.ts";
import { type Binding, bindingsOf } from "./locations.ts";
import { withForwarding } from "./wrappers/index.ts";

/** Whether a dotted name was asked for. */
export type Selection = (name: string) => boolean;

/** Learns of each unknown value that changed what a symbol says. */
export type OnDoubt = (unknown: Unknown, symbol: DocSymbol) => void;

export function describeSymbols(
  context: Context,
  isSelected: Selection,
  onDoubt: OnDoubt,
): DocSymbol[] {
  const { module } = context;
  const thread = currentThread();
  const visit = (entry: NamedValue): DocSymbol[] => {
    const members = entry.members.flatMap(visit);
    if (members.length === 0 && !isSelected(entry.name)) return [];
    const isGlobal = entry.name === entry.global;
    pointAt(module, entry.global);
    thread.doubts = isGlobal
      ? [...(module.doubts[module.exports.get(entry.global) ?? -1] ?? [])]
      : [];
    const described = describeEntry(entry, members.length > 0, context);
    if (!described) return [];
    const symbol = isSelected(entry.name) ? described : { ...described, skippedByBazel: true };
    for (const unknown of thread.doubts) onDoubt(unknown, symbol);
    return [withDoubts(symbol, thread.doubts), ...members];
  };
  return context.entries.flatMap(visit);
}

/** Describes a function, rule or the like under the given name; undefined for plain data. */
function describeValue(name: string, value: Value, context: Context): DocSymbol | undefined {
  if (value instanceof StarlarkFunction) return describeFunction(name, value, context);
  if (value instanceof Declaration) return describeDeclaration(name, value, context);
  if (value instanceof NativeProvider && value !== STRUCT) {
    return {
      kind: "provider",
      name,
      origin: { name: value.name, file: "<native>" },
      skippedByBazel: true,
      fields: [],
    };
  }
  if (value instanceof Namespace) {
    return {
      kind: "namespace",
      name,
      origin: { name: value.type, file: "<native>" },
      skippedByBazel: true,
    };
  }
  const rule =
    value instanceof NativeRule ? nativeRule(value.name, context.options.bazelVersion) : undefined;
  return (
    rule && {
      ...rule,
      name,
      skippedByBazel: true,
      attributes: [TARGET_NAME, ...rule.attributes.slice(1)],
    }
  );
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

function describeEntry(
  { name, value, global }: NamedValue,
  hasMembers: boolean,
  context: Context,
): DocSymbol | undefined {
  const known = guessOf(value);
  const home = known instanceof Struct ? known.home : undefined;
  const bindings =
    name === global
      ? bindingsOf(context.module, name)
      : home
        ? bindingsOf(home.module, home.name)
        : [];
  const [comment, commentedAt] = firstComment(bindings, context);
  const definition = bindings.at(-1) ?? bindingsOf(context.module, global)[0];
  const position = context.position(
    definition && { module: definition.module, offset: definition.statement.start },
  );
  if (value instanceof Unknown) doubt(value);

  let symbol = known === undefined ? undefined : describeValue(name, known, context);
  if (
    symbol?.kind === "function" &&
    known instanceof StarlarkFunction &&
    !context.options.bazelViewOnly
  ) {
    const { bazelVersion } = context.options;
    symbol = withForwarding(symbol, known, {
      bazelVersion,
      describe: (target) => describeTarget(target, context),
      doubtsOf: (target) => targetDoubts.get(target) ?? [],
    });
  }
  if (symbol) {
    const doc = symbol.doc ?? (comment && { ...comment, bazelText: "" });
    return { ...symbol, doc, position: symbol.position ?? position };
  }
  // Bazel takes a doc comment only from the global itself.
  const base = {
    name,
    doc: comment,
    position,
    skippedByBazel: name !== global || commentedAt !== 0,
  };
  if (hasMembers) return { kind: "namespace", ...base };
  if (
    value instanceof Unknown &&
    (comment || (known === undefined && !/(^|\.)[A-Z\d_]+$/.test(name)))
  ) {
    return {
      kind: "unknown",
      ...base,
      skippedByBazel: true,
      expression: fromBytes(value.expression),
    };
  }
  return comment && { kind: "constant", ...base, type: typeOf(value), value: valueText(value) };
}

/** The `#:` comment nearest to the documented name, and the index of its binding. */
function firstComment(bindings: readonly Binding[], context: Context): [Doc?, number?] {
  for (const [index, { module, statement }] of bindings.entries()) {
    const comment =
      module.program.docComments.length > 0 ? docCommentOf(module.program, statement) : undefined;
    if (!comment) continue;
    const position = context.position({
      module,
      offset: Math.min(comment.start + "#: ".length, comment.end),
    });
    return [{ markdown: fromBytes(comment.text), position }, index];
  }
  return [];
}

function abridged(expression: string): string {
  const line = expression.replace(/\s+/g, " ");
  return line.length > 80 ? `${line.slice(0, 79)}…` : line;
}
