/** A symbol's attributes, parameters, fields and tag classes. */
import { bazelDocsUrl, COMMON_ATTRIBUTES_URL } from "../../link/bazel-docs.ts";
import { initAnchor, isVisible, memberAnchor } from "../../link/members.ts";
import type {
  Attribute,
  DocSymbol,
  Field,
  ForwardedAttribute,
  Forwarding,
  Parameter,
  SymbolReference,
  TagClass,
} from "../../model/documentation.ts";
import { starredName } from "../../model/symbols.ts";
import { attributeSignature, inReadingOrder, minimalCall } from "./calls.ts";
import type { PageContext } from "./context.ts";
import { type Description, describe } from "./described.ts";
import {
  alternatives,
  attributeTypeCode,
  factsOf,
  joined,
  referencePart,
  textOf,
  typeCode,
  valueCode,
} from "./phrases.ts";
import type { MemberView, Phrase, SectionView } from "./types.ts";

/** What members belong to: a symbol, and within it the anchor of the symbol, a tag class or a constructor. */
interface Owner {
  readonly symbol: DocSymbol;
  readonly anchor: string;
  readonly context: PageContext;
}

export function sectionsOf(symbol: DocSymbol, context: PageContext): SectionView[] {
  const { words } = context;
  const owner = { symbol, anchor: symbol.name, context };
  const sections: SectionView[] = [];
  if ("attributes" in symbol) {
    const members = inReadingOrder(symbol.attributes).map((attribute) =>
      attributeView(attribute, owner),
    );
    const commonAttributesUrl = symbol.kind === "rule" ? COMMON_ATTRIBUTES_URL : undefined;
    sections.push({ kind: "attributes", title: words.attributes, members, commonAttributesUrl });
  }
  if ("parameters" in symbol) {
    sections.push({
      kind: "parameters",
      title: words.parameters,
      members: parameterViews(symbol.parameters, owner),
    });
  }
  if (symbol.kind === "function" && symbol.forwards)
    sections.push(forwardedSection(symbol.forwards, owner));
  if ("fields" in symbol) {
    const fields = symbol.fields.filter(isVisible);
    const members = fields.map((field) =>
      memberView(field, owner, { type: typeCode(field.type, context) }),
    );
    sections.push({ kind: "fields", title: words.fields, members });
  }
  if (symbol.kind === "provider" && symbol.init) {
    const { doc, deprecated: deprecation, parameters } = symbol.init;
    const described = describe(doc, { level: 4, symbol, deprecation }, context);
    const members = parameterViews(parameters, { ...owner, anchor: initAnchor(symbol.name) });
    sections.push({
      ...described,
      kind: "constructor",
      title: words.constructorParameters,
      members,
    });
  }
  if (symbol.kind === "moduleExtension") {
    sections.push(...symbol.tagClasses.filter(isVisible).map((tag) => tagSection(tag, owner)));
  }
  return sections.filter(hasContent);
}

function hasContent({
  members,
  anchor,
  doc,
  warnings = [],
  history = [],
  commonAttributesUrl,
}: SectionView): boolean {
  return (
    members.length + warnings.length + history.length > 0 ||
    Boolean(anchor || doc || commonAttributesUrl)
  );
}

export function forwardingTargets(forwards: Forwarding | undefined, context: PageContext): Phrase {
  const describeTarget = (target: SymbolReference): Phrase => {
    const part = referencePart(target, context);
    // A rule with no page often has its wrapper's name, so its file tells them apart.
    const file = part.url || target.origin?.file === "<native>" ? undefined : target.origin?.file;
    return file ? [part, { text: ` (${file})` }] : [part];
  };
  return joined((forwards?.targets ?? []).map(describeTarget));
}

function forwardedSection({ attributes, commonAttributes }: Forwarding, owner: Owner): SectionView {
  const members = inReadingOrder(attributes).map((attribute) => attributeView(attribute, owner));
  // Where all come from the same rules, that is said once.
  const hasOneSource = new Set(members.map(({ from = [] }) => textOf(from))).size === 1;
  return {
    kind: "forwarded",
    from: hasOneSource ? members[0]?.from : undefined,
    title: members.length > 0 ? owner.context.words.attributes : "",
    members: hasOneSource ? members.map((member) => ({ ...member, from: undefined })) : members,
    commonAttributesUrl: commonAttributes ? COMMON_ATTRIBUTES_URL : undefined,
  };
}

function tagSection({ name, doc, attributes }: TagClass, { symbol, context }: Owner): SectionView {
  const title = `${symbol.name}.${name}`;
  return {
    kind: "tagClass",
    title,
    ...context.anchored(title),
    ...describe(doc, { level: 4, symbol }, context),
    signature: attributeSignature(title, attributes),
    minimalCall: attributes.some(({ mandatory }) => mandatory)
      ? minimalCall(title, attributes)
      : undefined,
    members: inReadingOrder(attributes).map((attribute) =>
      attributeView(attribute, { symbol, anchor: title, context }),
    ),
  };
}

/** What differs between attributes, parameters and fields. */
interface Particulars
  extends Partial<Pick<MemberView, "name" | "type" | "required" | "default" | "from" | "facts">> {
  readonly traits?: Description["traits"];
}

function memberView({ name, doc }: Field, owner: Owner, particulars: Particulars): MemberView {
  const { symbol, context } = owner;
  const { type, required, from, facts = [], traits } = particulars;
  const { anchor, url } = context.anchored(memberAnchor(owner.anchor, name));
  const described = describe(doc, { level: 4, nested: true, symbol, traits }, context);
  // Spelled out, because a site has many members and spreading objects is slow.
  return {
    name: particulars.name ?? name,
    anchor,
    url,
    type,
    required: required === true,
    optional: required === false,
    default: particulars.default,
    from,
    facts,
    doc: described.doc,
    badges: described.badges,
    warnings: described.warnings,
    history: described.history,
  };
}

function parameterViews(parameters: readonly Parameter[], owner: Owner): MemberView[] {
  const { symbol, context } = owner;
  const { words } = context;
  const targets = forwardingTargets(
    symbol.kind === "function" ? symbol.forwards : undefined,
    context,
  );
  return parameters.filter(isVisible).map((parameter) =>
    memberView(parameter, owner, {
      traits: [parameter.kind === "positionalOnly" && words.positionalOnly],
      type: typeCode(parameter.type, context),
      name: starredName(parameter),
      required: Boolean(parameter.mandatory),
      default: valueCode(parameter.default, context),
      facts: parameter.kind === "kwargs" ? factsOf([words.forwardsTo, targets]) : [],
    }),
  );
}

function attributeView(attribute: Attribute | ForwardedAttribute, owner: Owner): MemberView {
  const { name, doc, allowFiles, cfg } = attribute;
  const { context } = owner;
  const { words } = context;
  const traits = [
    attribute.singleFile && words.singleFile,
    attribute.nonEmpty && words.nonEmpty,
    attribute.executable && words.executable,
    attribute.nonconfigurable && attribute.type !== "name" && words.nonconfigurable,
  ];
  const from =
    "from" in attribute
      ? joined(attribute.from.map((target) => referencePart(target, context)))
      : [];
  const nativeUrl =
    attribute.native && !doc?.markdown && (bazelDocsUrl(name) ?? COMMON_ATTRIBUTES_URL);
  return memberView(attribute, owner, {
    traits,
    type: attributeTypeCode(attribute.type, context),
    required: Boolean(attribute.mandatory),
    default: valueCode(attribute.default, context),
    from: from.length > 0 ? from : undefined,
    facts: factsOf(
      [words.allowedValues, attribute.values],
      [words.allowedFiles, allowFiles === true ? [{ text: words.anyFile }] : allowFiles],
      [words.mustProvide, alternatives(attribute.providers, context)],
      [words.configuration, cfg && cfg !== "target" ? [cfg] : undefined],
      [words.definedBy, nativeUrl ? [{ text: "Bazel", url: nativeUrl }] : undefined],
    ),
  });
}
