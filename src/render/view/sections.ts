/** Groups a symbol's members under headings: attributes, parameters, fields and tag classes. */

import { extended } from "../../base/objects.ts";
import { COMMON_ATTRIBUTES_URL } from "../../link/bazel-docs.ts";
import { initAnchor, isVisible } from "../../link/members.ts";
import { standInUrl } from "../../link/outside-docs.ts";
import type {
  Attribute,
  DocSymbol,
  Field,
  ForwardedAttribute,
  Forwarding,
  FunctionSymbol,
  Parameter,
  TagClass,
} from "../../model/documentation.ts";
import { minimalCall } from "./calls.ts";
import type { PageContext } from "./context.ts";
import { describe } from "./described.ts";
import { attributeView, fieldView, type Owner, parameterView } from "./members.ts";
import { inReadingOrder } from "./order.ts";
import { codePart, filled, joined, textOf } from "./phrases.ts";
import { attributeSignature } from "./signatures.ts";
import type { MemberView, Phrase, SectionView } from "./types.ts";

/** Empty ones too, since a notice may yet give them content. */
export function sectionsOf(symbol: DocSymbol, context: PageContext): SectionView[] {
  const owner = { symbol, anchor: symbol.name, context };
  const sections: SectionView[] = [];

  if ("attributes" in symbol) sections.push(attributesSection(symbol.attributes, owner));
  if ("parameters" in symbol) sections.push(parametersSection(symbol.parameters, owner));
  if ("fields" in symbol) sections.push(fieldsSection(symbol.fields, owner));

  if (symbol.kind === "function" && symbol.forwards) {
    sections.push(forwardedSection(symbol.forwards, owner));
  }
  if (symbol.kind === "provider" && symbol.init) {
    sections.push(constructorSection(symbol.init, owner));
  }
  if (symbol.kind === "moduleExtension") {
    for (const tag of symbol.tagClasses.filter(isVisible)) sections.push(tagSection(tag, owner));
  }
  return sections;
}

export function hasContent(section: SectionView): boolean {
  const { members, warnings = [], history = [], notes = [] } = section;
  if ([members, warnings, history, notes].some((list) => list.length > 0)) return true;
  return Boolean(section.anchor || section.doc || section.commonAttributesUrl);
}

function attributesSection(attributes: readonly Attribute[], owner: Owner): SectionView {
  return {
    kind: "attributes",
    title: owner.context.words.attributes,
    members: attributeViews(attributes, owner),
    commonAttributesUrl: owner.symbol.kind === "rule" ? COMMON_ATTRIBUTES_URL : undefined,
    notes: standInNotes(attributes, owner.context),
  };
}

/** Says which attributes come from bzldoc's own schema of an absent module's rule. */
function standInNotes(
  attributes: readonly (Attribute | ForwardedAttribute)[],
  context: PageContext,
): Phrase[] {
  const urls = new Map<string, string | undefined>();
  for (const attribute of attributes) {
    const { standIn } = attribute;
    if (!standIn || urls.has(standIn)) continue;
    const rule = "from" in attribute ? attribute.from[0] : undefined;
    urls.set(standIn, standInUrl(standIn, rule?.origin?.name ?? rule?.name));
  }
  if (urls.size === 0) return [];

  const module = joined([...urls].map(([name, url]) => codePart(`@${name}`, url)));
  return [filled(context.words.standInFor, { module })];
}

function parametersSection(parameters: readonly Parameter[], owner: Owner): SectionView {
  return {
    kind: "parameters",
    title: owner.context.words.parameters,
    members: parameterViews(parameters, owner),
  };
}

function fieldsSection(fields: readonly Field[], owner: Owner): SectionView {
  return {
    kind: "fields",
    title: owner.context.words.fields,
    members: fields.filter(isVisible).map((field) => fieldView(field, owner)),
  };
}

/** What a wrapper macro takes through its `**kwargs`. */
function forwardedSection(forwards: Forwarding, owner: Owner): SectionView {
  const { context } = owner;
  const members = attributeViews(forwards.attributes, owner);
  const notes = standInNotes(forwards.attributes, context);
  if (forwards.stopped) notes.push([{ text: context.words.forwardingStopped }]);

  const section: SectionView = {
    kind: "forwarded",
    title: members.length > 0 ? context.words.attributes : "",
    members,
    notes,
    commonAttributesUrl: forwards.commonAttributes ? COMMON_ATTRIBUTES_URL : undefined,
  };

  const sources = new Set(members.map(({ from = [] }) => textOf(from)));
  if (sources.size !== 1) return section;

  // All come from the same rules, so the heading says that once.
  return extended(section, {
    from: members[0]?.from,
    members: members.map((member) => ({ ...member, from: undefined })),
  });
}

function constructorSection(init: FunctionSymbol, { symbol, context }: Owner): SectionView {
  const owner = { symbol, anchor: initAnchor(symbol.name), context };
  return {
    ...describe(init.doc, { level: 4, symbol, deprecation: init.deprecated }, context),
    kind: "constructor",
    title: context.words.constructorParameters,
    members: parameterViews(init.parameters, owner),
  };
}

function tagSection({ name, doc, attributes }: TagClass, { symbol, context }: Owner): SectionView {
  const title = `${symbol.name}.${name}`;
  const requiresAny = attributes.some(({ mandatory }) => mandatory);
  return {
    kind: "tagClass",
    title,
    ...context.anchored(title),
    ...describe(doc, { level: 4, symbol }, context),
    signature: attributeSignature(title, attributes),
    minimalCall: requiresAny ? minimalCall(title, attributes) : undefined,
    members: attributeViews(attributes, { symbol, anchor: title, context }),
  };
}

function attributeViews(attributes: readonly Attribute[], owner: Owner): MemberView[] {
  return inReadingOrder(attributes).map((attribute) => attributeView(attribute, owner));
}

function parameterViews(parameters: readonly Parameter[], owner: Owner): MemberView[] {
  return parameters.filter(isVisible).map((parameter) => parameterView(parameter, owner));
}
