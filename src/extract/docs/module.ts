/** Reads the markup in every text of a module, and applies what it declares: types, hiding, built-ins. */
import type {
  Doc,
  DocModule,
  DocSymbol,
  FunctionSymbol,
  Parameter,
} from "../../model/documentation.ts";
import { ownerOf } from "../../model/symbols.ts";
import { TYPEDEF_SUFFIX } from "./function.ts";
import { type MarkupContext, MarkupReader, withText } from "./markup.ts";
import { takeLeadingType } from "./notes.ts";
import { type DeclaredType, declareType } from "./typedef.ts";

interface Documented {
  readonly doc?: Doc;
}

export function readMarkup(module: DocModule, context: MarkupContext): DocModule {
  const reader = new MarkupReader(module.path, context);
  const described = read(module, reader);
  const builtin = reader.builtin;

  const names = new Set(module.symbols.map(({ name }) => name));
  const types = new Map<string, DeclaredType>();
  for (const symbol of module.symbols.filter(isTypedef)) {
    const declared = declareType(symbol, names, reader, (field) => readTyped(field, reader));
    types.set(declared.type.name, declared);
  }
  const symbols = module.symbols.flatMap((symbol): DocSymbol[] => {
    // Bazel knows a `TYPEDEF` as a plain function, so it stays in the model for the formats that follow Bazel.
    if (isTypedef(symbol)) return [hide(symbol)];
    const converted = readSymbol(symbol, reader);
    const declared = symbol.kind === "namespace" && types.get(symbol.name);
    if (declared) return [asType(converted, declared), ...declared.methods];
    return [
      converted.kind === "function" && types.has(ownerOf(symbol.name))
        ? withoutSelf(converted)
        : converted,
    ];
  });
  return {
    ...described,
    ...(builtin && { builtin }),
    symbols: hideMembers(symbols, described.doc?.hidden),
  };
}

function readSymbol(original: DocSymbol, reader: MarkupReader): DocSymbol {
  if (original.kind === "function") return readFunction(original, reader);
  const symbol = read(original, reader);
  const readAll = <T extends Documented>(items: readonly T[]): T[] =>
    items.map((item) => read(item, reader));
  switch (symbol.kind) {
    case "provider": {
      const fields = symbol.fields.map((field) => readTyped(field, reader));
      return { ...symbol, fields, ...(symbol.init && { init: readFunction(symbol.init, reader) }) };
    }
    case "moduleExtension": {
      const tagClasses = readAll(symbol.tagClasses).map((tag) => ({
        ...tag,
        attributes: readAll(tag.attributes),
      }));
      return { ...symbol, tagClasses };
    }
    case "subrule":
      return {
        ...symbol,
        parameters: symbol.parameters.map((parameter) => readTyped(parameter, reader)),
      };
    default:
      return "attributes" in symbol
        ? { ...symbol, attributes: readAll(symbol.attributes) }
        : symbol;
  }
}

function readFunction(fn: FunctionSymbol, reader: MarkupReader): FunctionSymbol {
  const { returns, deprecated, forwards } = fn;
  return {
    ...read(fn, reader),
    parameters: fn.parameters.map((parameter) => readTyped(parameter, reader)),
    ...(returns && { returns: readTyped(returns, reader) }),
    ...(deprecated && { deprecated: reader.read(deprecated) }),
    ...(forwards && {
      forwards: { ...forwards, attributes: forwards.attributes.map((one) => read(one, reader)) },
    }),
  };
}

function read<T extends Documented>(item: T, reader: MarkupReader): T {
  const doc = item.doc && reader.read(item.doc);
  return doc === item.doc ? item : { ...item, doc };
}

/** For what may have its type at the start of its text. */
function readTyped<T extends Documented & { readonly type?: string }>(
  item: T,
  reader: MarkupReader,
): T {
  const leading = item.doc && takeLeadingType(item.doc.markdown);
  if (!item.doc || !leading || (item.type && item.type !== leading.type)) return read(item, reader);
  const { markdown, position } = item.doc;
  const skipped = Math.max(0, markdown.split("\n").length - leading.rest.split("\n").length);
  const moved = position && { position: { ...position, line: position.line + skipped } };
  return read(
    { ...item, type: leading.type, doc: withText(item.doc, { markdown: leading.rest, ...moved }) },
    reader,
  );
}

function isTypedef(symbol: DocSymbol): symbol is FunctionSymbol {
  return symbol.kind === "function" && symbol.name.endsWith(TYPEDEF_SUFFIX);
}

/** The struct's own doc comment, which Bazel extracts, comes before the `TYPEDEF`'s text. */
function asType(struct: DocSymbol, { type }: DeclaredType): DocSymbol {
  const markdown = [struct.doc?.markdown, type.doc?.markdown].filter(Boolean).join("\n\n");
  const doc = struct.doc ? withText(struct.doc, { ...type.doc, markdown }) : type.doc;
  return {
    ...struct,
    kind: "type",
    fields: type.fields,
    ...(doc && { doc }),
    position: type.position,
  };
}

function withoutSelf(method: FunctionSymbol): FunctionSymbol {
  const [first, ...others] = method.parameters;
  return first?.name === "self"
    ? { ...method, parameters: [hide<Parameter>(first), ...others] }
    : method;
}

function hideMembers(symbols: readonly DocSymbol[], moduleHidden = false): DocSymbol[] {
  const hidden = new Set(moduleHidden ? [""] : []);
  return symbols.map((symbol) => {
    if (!symbol.doc?.hidden && !hidden.has(ownerOf(symbol.name))) return symbol;
    hidden.add(symbol.name);
    return hide(symbol);
  });
}

function hide<T extends Documented>(item: T): T {
  return { ...item, doc: { markdown: "", ...item.doc, hidden: true } };
}
