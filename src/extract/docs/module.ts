/** Reads the markup in all of a module's text, and applies it: types, hiding and built-ins. */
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

/** Converts one text of a symbol. */
type Read = (doc: Doc) => Doc;

export function readMarkup(module: DocModule, context: MarkupContext): DocModule {
  const reader = new MarkupReader(module.path, context);
  const described = withDoc(module, (doc) => reader.read(doc));
  // Only the module's own docstring can say so.
  const builtin = reader.builtin;

  const types = declaredTypes(module, reader);
  const symbols = withoutDeclared(module.symbols, types).flatMap((symbol): DocSymbol[] => {
    // Bazel knows a `TYPEDEF` as a plain function, so it stays for the formats that follow Bazel.
    if (isTypedef(symbol)) return [hide(symbol)];

    const subject = { memberNames: memberNamesOf(symbol) };
    const converted = readSymbol(symbol, (doc) => reader.read(doc, subject));

    const declared = symbol.kind === "namespace" && types.get(symbol.name);
    if (declared) return [asType(converted, declared), ...declared.methods];

    const isMethod = converted.kind === "function" && types.has(ownerOf(symbol.name));
    return [isMethod ? withoutSelf(converted) : converted];
  });

  return {
    ...described,
    ...(builtin && { builtin }),
    symbols: hideMembers(symbols, described.doc?.hidden),
  };
}

function declaredTypes({ symbols }: DocModule, reader: MarkupReader): Map<string, DeclaredType> {
  const names = new Set(symbols.filter(({ unmarked }) => !unmarked).map(({ name }) => name));
  const read: Read = (doc) => reader.read(doc);

  const types = new Map<string, DeclaredType>();
  for (const typedef of symbols.filter(isTypedef)) {
    const declared = declareType(typedef, names, reader, (field) => withTypedDoc(field, read));
    types.set(declared.type.name, declared);
  }
  return types;
}

/** A constant that a `TYPEDEF` declares as a member is documented there, and is no symbol. */
function withoutDeclared(
  symbols: readonly DocSymbol[],
  types: ReadonlyMap<string, DeclaredType>,
): readonly DocSymbol[] {
  const declared = new Set<string>();
  for (const { type, methods } of types.values()) {
    for (const field of type.fields) declared.add(`${type.name}.${field.name}`);
    for (const method of methods) declared.add(method.name);
  }
  return symbols.filter(({ name, unmarked }) => !(unmarked && declared.has(name)));
}

function memberNamesOf(symbol: DocSymbol): Set<string> {
  const members = [
    ...("attributes" in symbol ? symbol.attributes : []),
    ...("parameters" in symbol ? symbol.parameters : []),
    ...("fields" in symbol ? symbol.fields : []),
    ...("forwards" in symbol ? (symbol.forwards?.attributes ?? []) : []),
  ];
  return new Set(members.map(({ name }) => name));
}

function readSymbol(original: DocSymbol, read: Read): DocSymbol {
  if (original.kind === "function") return readFunction(original, read);

  const symbol = withDoc(original, read);
  switch (symbol.kind) {
    case "provider": {
      const fields = symbol.fields.map((field) => withTypedDoc(field, read));
      return { ...symbol, fields, ...(symbol.init && { init: readFunction(symbol.init, read) }) };
    }
    case "moduleExtension": {
      const tagClasses = symbol.tagClasses.map((tag) => readAttributes(withDoc(tag, read), read));
      return { ...symbol, tagClasses };
    }
    case "subrule": {
      const parameters = symbol.parameters.map((parameter) => withTypedDoc(parameter, read));
      return { ...symbol, parameters };
    }
    default:
      return "attributes" in symbol ? readAttributes(symbol, read) : symbol;
  }
}

function readFunction(fn: FunctionSymbol, read: Read): FunctionSymbol {
  const { returns, deprecated, forwards } = fn;
  return {
    ...withDoc(fn, read),
    parameters: fn.parameters.map((parameter) => withTypedDoc(parameter, read)),
    ...(returns && { returns: withTypedDoc(returns, read) }),
    ...(deprecated && { deprecated: read(deprecated) }),
    ...(forwards && { forwards: readAttributes(forwards, read) }),
  };
}

function readAttributes<Owner extends { readonly attributes: readonly Documented[] }>(
  owner: Owner,
  read: Read,
): Owner {
  return { ...owner, attributes: owner.attributes.map((attribute) => withDoc(attribute, read)) };
}

function withDoc<Item extends Documented>(item: Item, read: Read): Item {
  const doc = item.doc && read(item.doc);
  return doc === item.doc ? item : { ...item, doc };
}

/** For what may have its type at the start of its text. */
function withTypedDoc<Item extends Documented & { readonly type?: string }>(
  item: Item,
  read: Read,
): Item {
  const leading = item.doc && takeLeadingType(item.doc.markdown);
  const contradicts = item.type && item.type !== leading?.type;
  if (!item.doc || !leading || contradicts) return withDoc(item, read);

  // The text may now begin some lines further down.
  const { markdown, position } = item.doc;
  const linesTaken = Math.max(0, markdown.split("\n").length - leading.rest.split("\n").length);
  const moved = position && { position: { ...position, line: position.line + linesTaken } };
  const doc = withText(item.doc, { markdown: leading.rest, ...moved });
  return { ...item, type: leading.type, doc: read(doc) };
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
  if (first?.name !== "self") return method;
  return { ...method, parameters: [hide<Parameter>(first), ...others] };
}

/** Hides the members of what is hidden. A top-level symbol's owner is the module, called "". */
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
