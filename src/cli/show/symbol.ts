/** Writes the entry of a symbol, or of one of its members, for a terminal. */
import type { SymbolMatch } from "../../build/show/namesakes.ts";
import { isVisible, type Member } from "../../link/members.ts";
import type {
  Attribute,
  DocModule,
  DocSymbol,
  Field,
  FunctionSymbol,
  Parameter,
  TagClass,
} from "../../model/documentation.ts";
import { ownerOf, starredName } from "../../model/symbols.ts";
import { docLines, factLines, noticeLines, sectionLines, titleLines } from "./blocks.ts";
import {
  attributeFacts,
  attributeTypeOf,
  type Fact,
  gapsOf,
  kindOf,
  symbolFacts,
} from "./facts.ts";
import { INDENT, indented, type Layout, type Span, spaced } from "./layout.ts";

const MEMBER_KINDS: Readonly<Record<Member["kind"], string>> = {
  attribute: "attribute",
  parameter: "parameter",
  field: "field",
  tagClass: "tag class",
};

export function symbolEntry(match: SymbolMatch, layout: Layout): string[] {
  const { source, module, symbol, member, alsoIn, variants } = match;
  const gaps = factLines(gapsOf(symbol), layout);
  if (member) {
    const kind = `${MEMBER_KINDS[member.kind]} of the ${kindOf(symbol)} ${symbol.name}`;
    return spaced([
      titleLines(`${symbol.name}.${member.name}`, [kind, source.title], layout),
      memberLines(member, symbol, layout),
      gaps,
    ]);
  }

  return spaced([
    titleLines(symbol.name, [kindOf(symbol), source.title], layout),
    layout.code(usageOf(symbol, module)),
    symbol.kind === "function" ? deprecationLines(symbol, layout) : [],
    docLines(symbol.doc, layout),
    factLines(
      [
        ...symbolFacts(symbol),
        ["Also exported by", alsoIn],
        ["Variants of it are in", variants.map((variant) => variant.module.label)],
      ],
      layout,
    ),
    wrappedRuleLines(match, layout),
    ...sectionsOf(symbol, module, layout),
    gaps,
  ]);
}

/** The line that brings a symbol into a file, and its value if it has one to show. */
function usageOf(symbol: DocSymbol, module: DocModule): string {
  const global = symbol.name.replace(/\..*/s, "");
  const names = `${JSON.stringify(module.label)}, ${JSON.stringify(global)}`;
  if (symbol.kind === "moduleExtension") return `${global} = use_extension(${names})`;

  const lines = [global.startsWith("_") ? `# Private to ${module.label}` : `load(${names})`];
  if (symbol.kind === "unknown") lines.push(`${symbol.name} = ${symbol.expression}`);
  if (symbol.kind === "constant" && symbol.value !== undefined) {
    lines.push(`${symbol.name} = ${symbol.value}`);
  }
  return lines.join("\n");
}

/** A macro's own text often says no more than "See the rule". */
function wrappedRuleLines({ symbol, variants }: SymbolMatch, layout: Layout): string[] {
  const rule = variants.find((variant) => variant.symbol.kind === "rule")?.symbol;
  if (!rule || rule.doc?.markdown === symbol.doc?.markdown) return [];
  return sectionLines("The rule that it wraps", layout, (inside) => [docLines(rule.doc, inside)]);
}

function deprecationLines({ deprecated }: FunctionSymbol, layout: Layout): string[] {
  if (!deprecated) return [];
  const notice = { ...deprecated.deprecated, markdown: deprecated.markdown };
  return noticeLines("Deprecated", notice, "warning", layout);
}

function sectionsOf(symbol: DocSymbol, module: DocModule, layout: Layout): string[][] {
  const sections: string[][] = [];
  const add = <Item extends { readonly doc?: DocSymbol["doc"] }>(
    title: string,
    items: readonly Item[] | undefined,
    linesOf: (item: Item, inside: Layout) => string[],
  ): void => {
    const visible = items?.filter(isVisible) ?? [];
    sections.push(
      sectionLines(title, layout, (inside) => visible.map((it) => linesOf(it, inside))),
    );
  };

  if ("attributes" in symbol) add("Attributes", requiredFirst(symbol.attributes), attributeLines);
  if ("parameters" in symbol) add("Parameters", symbol.parameters, parameterLines);
  if ("fields" in symbol) add("Fields", symbol.fields, fieldLines);
  if (symbol.kind === "provider") add("Constructor", symbol.init?.parameters, parameterLines);
  if (symbol.kind === "function") {
    add("Attributes", requiredFirst(symbol.forwards?.attributes ?? []), attributeLines);
    add("Returns", symbol.returns && [symbol.returns], returnLines);
  }
  if (symbol.kind === "moduleExtension") {
    add("Tag classes", symbol.tagClasses, (tag, inside) => tagClassLines(tag, symbol, inside));
  }

  // A namespace's members are symbols themselves, and can be shown one by one.
  const inner = module.symbols.filter(({ name }) => ownerOf(name) === symbol.name);
  add("Members", inner, innerSymbolLines);
  return sections;
}

function memberLines(member: Member, symbol: DocSymbol, layout: Layout): string[] {
  switch (member.kind) {
    case "attribute":
      return attributeLines(member.item, layout);
    case "parameter":
      return parameterLines(member.item, layout);
    case "field":
      return fieldLines(member.item, layout);
    case "tagClass":
      return tagClassLines(member.item, symbol, layout);
  }
}

/** `name` comes first, then what is required, then the rest, each in alphabetical order. */
function requiredFirst(attributes: readonly Attribute[]): Attribute[] {
  const rank = ({ name, mandatory }: Attribute): number => {
    if (name === "name") return 0;
    return mandatory ? 1 : 2;
  };
  return attributes.toSorted((a, b) => rank(a) - rank(b) || (a.name < b.name ? -1 : 1));
}

function attributeLines(attribute: Attribute, layout: Layout): string[] {
  const item = { ...attribute, type: attributeTypeOf(attribute) };
  return itemLines(item, attributeFacts(attribute), layout);
}

function parameterLines(parameter: Parameter, layout: Layout): string[] {
  return itemLines({ ...parameter, name: starredName(parameter) }, [], layout);
}

function fieldLines(field: Field, layout: Layout): string[] {
  return itemLines(field, [], layout);
}

function returnLines({ type, doc }: Pick<Field, "type" | "doc">, layout: Layout): string[] {
  return [...layout.wrap([{ text: type ?? "", style: "code" }]), ...docLines(doc, layout)];
}

function tagClassLines(tag: TagClass, extension: DocSymbol, layout: Layout): string[] {
  const inside = layout.inside(INDENT);
  const attributes = requiredFirst(tag.attributes).filter(isVisible);
  return spaced([
    itemLines({ name: `${extension.name}.${tag.name}`, doc: tag.doc }, [], layout),
    ...attributes.map((attribute) => indented(attributeLines(attribute, inside))),
  ]);
}

/** Only the first paragraph, since a namespace may hold dozens. */
function innerSymbolLines(symbol: DocSymbol, layout: Layout): string[] {
  const text = docLines(symbol.doc, layout.inside(INDENT));
  const end = text.includes("") ? text.indexOf("") : text.length;
  return [...titleLines(symbol.name, [kindOf(symbol)], layout), ...indented(text.slice(0, end))];
}

/** A head such as `deps: list[Label] = []`, with the text and the facts indented below it. */
function itemLines(
  item: Omit<Parameter, "kind">,
  facts: readonly Fact[],
  layout: Layout,
): string[] {
  const head: Span[] = [{ text: item.name, style: "strong" }];
  if (item.type) head.push({ text: ": " }, { text: item.type, style: "code" });
  if (item.mandatory) head.push({ text: " (required)", style: "emphasis" });
  else if (item.default !== undefined) head.push({ text: ` = ${item.default}` });

  const inside = layout.inside(INDENT);
  const body = [...docLines(item.doc, inside), ...factLines(facts, inside)];
  return [...layout.wrap(head), ...indented(body)];
}
