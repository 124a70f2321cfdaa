/** The entry of one attribute, parameter or field. */

import { bazelDocsUrl, COMMON_ATTRIBUTES_URL, ENCYCLOPEDIA } from "../../link/bazel-docs.ts";
import { memberAnchor } from "../../link/members.ts";
import { encodePath } from "../../link/urls.ts";
import type {
  Attribute,
  DocSymbol,
  Field,
  ForwardedAttribute,
  Forwarding,
  Parameter,
  SymbolReference,
} from "../../model/documentation.ts";
import { isCommonAttribute } from "../../model/native-rules.ts";
import { starredName } from "../../model/symbols.ts";
import { attributeTypeCode, typeCode, valueCode } from "./code.ts";
import type { PageContext } from "./context.ts";
import { type Description, describe } from "./described.ts";
import {
  alternatives,
  codeList,
  codePart,
  factsOf,
  isTelling,
  joined,
  publicParts,
  referencePart,
  transitionPhrase,
} from "./phrases.ts";
import type { Code, Fact, MemberView, Phrase } from "./types.ts";

/** What members belong to. */
export interface Owner {
  readonly symbol: DocSymbol;
  /** That of the symbol itself, or of its tag class or constructor. */
  readonly anchor: string;
  readonly context: PageContext;
}

/** What differs between attributes, parameters and fields. */
interface MemberDetails {
  readonly shownName?: string;
  readonly type?: Code;
  /** Undefined for a field, which is neither required nor optional. */
  readonly required?: boolean;
  readonly default?: string;
  readonly from?: Phrase;
  readonly facts?: readonly Fact[];
  readonly traits?: Description["traits"];
}

export function fieldView(field: Field, owner: Owner): MemberView {
  return memberView(field, owner, { type: typeCode(field.type, owner.context) });
}

export function parameterView(parameter: Parameter, owner: Owner): MemberView {
  const { symbol, context } = owner;
  const { words } = context;

  const isPassedOn = parameter.kind === "kwargs" && symbol.kind === "function";
  const targets = isPassedOn ? forwardingTargets(symbol.forwards, context) : undefined;

  return memberView(parameter, owner, {
    shownName: starredName(parameter),
    type: typeCode(parameter.type, context),
    required: Boolean(parameter.mandatory),
    default: parameter.default,
    facts: factsOf([words.forwardsTo, targets]),
    traits: [parameter.kind === "positionalOnly" && words.positionalOnly],
  });
}

export function attributeView(attribute: Attribute | ForwardedAttribute, owner: Owner): MemberView {
  const { context } = owner;
  const { words } = context;

  const from = "from" in attribute ? joined(publicParts(attribute.from, context)) : [];

  return memberView(attribute, owner, {
    type: attributeTypeCode(attribute.type, context),
    required: Boolean(attribute.mandatory),
    default: attribute.default,
    from: from.length > 0 ? from : undefined,
    facts: attributeFacts(attribute, context),
    traits: [
      attribute.singleFile && words.singleFile,
      attribute.nonEmpty && words.nonEmpty,
      attribute.executable && words.executable,
      attribute.nonconfigurable && attribute.type !== "name" && words.nonconfigurable,
    ],
  });
}

function attributeFacts(attribute: Attribute, context: PageContext): Fact[] {
  const { allowFiles, cfg } = attribute;
  const { words } = context;

  const files = allowFiles === true ? [{ text: words.anyFile }] : codeList(allowFiles);

  return factsOf(
    [words.allowedValues, codeList(attribute.values)],
    [words.allowedFiles, files],
    [words.mustProvide, alternatives(attribute.providers, context)],
    [words.configuration, transitionPhrase(cfg, context)],
    [words.definedBy, definerOf(attribute, context)],
  );
}

/** Bazel's own attributes have no text here, so they link to where they are described. */
function definerOf(
  attribute: Attribute | ForwardedAttribute,
  context: PageContext,
): Phrase | undefined {
  const { name, native, doc } = attribute;
  if (!native || doc?.markdown) return undefined;

  const rule = "from" in attribute ? attribute.from[0] : undefined;
  if (!rule || isCommonAttribute(name)) {
    return [{ text: "Bazel", url: bazelDocsUrl(name) ?? COMMON_ATTRIBUTES_URL }];
  }

  const { text, url } = referencePart(rule, context);
  if (!url) return undefined;

  // The Build Encyclopedia has an anchor for each attribute, such as `#cc_library.hdrs`.
  return [codePart(text, url.startsWith(ENCYCLOPEDIA) ? `${url}.${encodePath(name)}` : url)];
}

/** The rules and macros that a wrapper passes its `**kwargs` to. */
export function forwardingTargets(forwards: Forwarding | undefined, context: PageContext): Phrase {
  const phrases = (forwards?.targets ?? []).map((target) => forwardingTarget(target, context));
  return joined(phrases.filter((phrase) => phrase.length > 0));
}

function forwardingTarget(target: SymbolReference, context: PageContext): Phrase {
  const part = referencePart(target, context);
  if (!isTelling(part)) return [];

  const file = target.origin?.file;
  if (part.url || !file || file === "<native>") return [part];

  // A rule with no page often has its wrapper's name, so its file tells them apart.
  return [part, { text: ` (${file})` }];
}

function memberView({ name, doc }: Field, owner: Owner, details: MemberDetails): MemberView {
  const { symbol, context } = owner;
  const { anchor, url } = context.anchored(memberAnchor(owner.anchor, name));
  const description = { level: 4, nested: true, symbol, traits: details.traits };
  const described = describe(doc, description, context);

  // Spelled out, because a site has many members and spreading objects is slow.
  return {
    name: details.shownName ?? name,
    anchor,
    url,
    type: details.type,
    required: details.required === true,
    optional: details.required === false,
    default: valueCode(details.default, context),
    from: details.from,
    facts: details.facts ?? [],
    doc: described.doc,
    badges: described.badges,
    warnings: described.warnings,
    history: described.history,
  };
}
