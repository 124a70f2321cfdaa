/** Decides which keywords a caller can pass, and describes each. */

import { extended } from "../../base/objects.ts";
import type { Attribute, ForwardedAttribute } from "../../model/documentation.ts";
import { isCommonAttribute } from "../../model/native-rules.ts";
import { presenceOf } from "./presence.ts";
import {
  distinctReferences,
  type Flow,
  isFunction,
  receivesKeywords,
  shareOneName,
  toRules,
} from "./targets.ts";
import { type Findings, type Uses, usesOf } from "./uses.ts";

export interface ListOptions {
  /** The wrapper's own parameters, which never arrive through `**kwargs`. */
  readonly parameters: ReadonlySet<string>;
  /** List Bazel's common attributes too, such as `tags`. */
  readonly withCommon: boolean;
}

export function listKeywords(findings: Findings, options: ListOptions): ForwardedAttribute[] {
  const listed: ForwardedAttribute[] = [];
  for (const keyword of candidates(findings)) {
    const isPublic = /^[A-Za-z]\w*$/.test(keyword);
    if (!isPublic || options.parameters.has(keyword)) continue;
    if (!options.withCommon && isCommonToAllRules(findings, keyword)) continue;

    const uses = usesOf(findings, keyword);
    if (uses.takers.length === 0 && uses.reads.length === 0) continue;
    if (!options.withCommon && isCommon(findings, uses)) continue;
    listed.push(describeKeyword(findings, uses));
  }
  return listed;
}

/** All the names that may be keywords, in the order in which they are listed. */
function candidates({ run, flows, targets }: Findings): Set<string> {
  const receivers = targets.filter(receivesKeywords);
  return new Set([
    "name",
    ...receivers.flatMap(({ attributes }) => [...attributes.keys()]),
    ...flows.keys(),
    ...[...run.reads].map(({ keyword }) => keyword),
  ]);
}

/** Most candidates are of this kind, and need not be followed to know that they are common. */
function isCommonToAllRules({ targets }: Findings, keyword: string): boolean {
  const rules = targets.filter((target) => !isFunction(target) && target.attributes.has(keyword));
  return rules.length > 0 && rules.every(({ common }) => common.has(keyword));
}

function isCommon({ targets }: Findings, { keyword, takers }: Uses): boolean {
  const rules = toRules(takers);
  if (rules.length > 0) return rules.every(({ target }) => target.common.has(keyword));
  if (keyword === "name") return false;
  return isCommonAttribute(keyword) || targets.some(({ common }) => common.has(keyword));
}

function describeKeyword(findings: Findings, uses: Uses): ForwardedAttribute {
  const wrappers = uses.takers.filter(({ target }) => isFunction(target));
  const rules = describingRules(uses);
  const mainRule = rules.find(({ target }) => receivesKeywords(target)) ?? rules[0];

  // The text nearest to the caller wins, so an inner wrapper's comes before a rule's.
  const docs = [...wrappers, mainRule, ...rules].map((flow) => flow?.attribute.doc);
  const doc = docs.find((candidate) => candidate?.markdown);

  const source = (mainRule ?? wrappers[0])?.attribute;
  const presence = presenceOf(findings, uses, mainRule !== undefined);
  const isTyped = source && source.type !== "unknown";
  const owners = rules.length > 0 ? rules : wrappers.slice(0, 1);
  return extended(source ? lastingFacts(source, rules) : {}, {
    name: uses.keyword,
    type: isTyped ? source.type : typeOfDefault(presence.default),
    ...(doc && { doc }),
    ...presence,
    from: distinctReferences(owners.map(({ target }) => target.reference)),
  });
}

/** The attributes of the keyword's own name or, failing those, of the one name that it takes on. */
function describingRules({ takers, renamed }: Uses): Flow[] {
  const namesakes = toRules(takers);
  if (namesakes.length > 0) return namesakes;
  const others = toRules(renamed);
  return shareOneName(others) ? others : [];
}

/** What is true of an attribute for the wrapper's caller too, apart from its text and default. */
function lastingFacts(attribute: Attribute, rules: readonly Flow[]): Partial<Attribute> {
  const { mandatory, default: fallback, doc, ...facts } = attribute;

  // A rule's limits on a value hold only if the value arrives unchanged, and the rules agree.
  const arrivesUnchanged = rules.every(({ exact }) => exact);
  if (arrivesUnchanged && haveSameLimits(rules)) return facts;
  const { values, providers, allowFiles, nonEmpty, ...withoutLimits } = facts;
  return withoutLimits;
}

function haveSameLimits(rules: readonly Flow[]): boolean {
  if (rules.length < 2) return true;
  const limits = rules.map(({ attribute: { values, providers, allowFiles } }) => {
    return JSON.stringify([values, providers, allowFiles]);
  });
  return new Set(limits).size === 1;
}

function typeOfDefault(text = ""): Attribute["type"] {
  if (text === "True" || text === "False") return "bool";
  return /^-?\d+$/.test(text) ? "int" : "unknown";
}
