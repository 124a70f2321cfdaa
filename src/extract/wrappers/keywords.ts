/** Decides which keywords a caller can pass, and what is true of each. */

import type { Attribute, ForwardedAttribute, SymbolReference } from "../../model/documentation.ts";
import { isCommonAttribute } from "../../model/native-rules.ts";
import type { ReadEvent, Run } from "./run.ts";
import { type Event, slotOf } from "./state.ts";
import { type Flow, type ForwardTarget, isFunction, receivesKeywords, rejects } from "./targets.ts";
import { ABSENT, type Abstract, isKeyword, sole } from "./values.ts";

export interface Findings {
  readonly run: Run;
  readonly targets: readonly ForwardTarget[];
  readonly flows: ReadonlyMap<string, readonly Flow[]>;
  /** The targets of the call that gives no optional argument. */
  readonly plainTargets: () => readonly ForwardTarget[];
}

/** How one keyword is used. `takers` take it under its own name. */
interface Uses {
  readonly keyword: string;
  readonly takers: readonly Flow[];
  readonly renamed: readonly Flow[];
  readonly reads: readonly ReadEvent[];
}

type Presence = Pick<Attribute, "mandatory" | "default">;

/** `skip` has the wrapper's own parameters. */
export function listKeywords(
  findings: Findings,
  skip: ReadonlySet<string>,
  withCommon: boolean,
): ForwardedAttribute[] {
  const { run, flows, targets } = findings;
  const inOrder = targets
    .filter(receivesKeywords)
    .flatMap(({ attributes }) => [...attributes.keys()]);
  const keywords = new Set([
    "name",
    ...inOrder,
    ...flows.keys(),
    ...run.reads.map(({ keyword }) => keyword),
  ]);
  return [...keywords]
    .filter((keyword) => !skip.has(keyword) && /^[A-Za-z]\w*$/.test(keyword))
    .map((keyword) => usesOf(findings, keyword))
    .filter(({ takers, reads }) => takers.length > 0 || reads.length > 0)
    .filter((uses) => withCommon || !isCommon(findings, uses))
    .map((uses) => describeKeyword(findings, uses));
}

function usesOf({ run, targets, flows }: Findings, keyword: string): Uses {
  const always = run.state.facts;
  const objectors = targets.filter((target) => rejects(target, keyword));
  const isPossible = ({ companions }: Event, laterCalls: boolean): boolean =>
    !always.has(`missing ${keyword}`) &&
    !companions?.has(`missing ${keyword}`) &&
    !objectors.some(
      ({ call }) => companions?.has(call) || ((laterCalls || !companions) && always.has(call)),
    );

  // After a `pop` on some paths, later calls get the keyword only on the others.
  const reads = run.reads.filter(
    (read) =>
      read.keyword === keyword && isPossible(read, false) && (read.pops || objectors.length === 0),
  );
  const reached = (flows.get(keyword) ?? []).filter(({ target }) => isPossible(target.call, true));
  const takers = reached.filter(({ attribute }) => attribute.name === keyword);
  if (reads.length > 0 && takers.length === 0) takers.push(...chosenByKeyword(targets, keyword));
  return {
    keyword,
    reads,
    takers,
    renamed: reached.filter(({ attribute }) => attribute.name !== keyword),
  };
}

/** The wrapper reads a keyword, and chooses among values for the attribute of that name. */
function chosenByKeyword(targets: readonly ForwardTarget[], keyword: string): Flow[] {
  return targets.flatMap((target) => {
    const attribute = target.attributes.get(keyword);
    const value = target.call.named.slots.get(keyword);
    return attribute && value && value.length > 1
      ? [{ target, attribute, value, exact: false }]
      : [];
  });
}

function isCommon({ targets }: Findings, { keyword, takers }: Uses): boolean {
  const rules = takers.filter(({ target }) => !isFunction(target));
  if (rules.length > 0) return rules.every(({ target }) => target.common.has(keyword));
  return (
    keyword !== "name" &&
    (isCommonAttribute(keyword) || targets.some(({ common }) => common.has(keyword)))
  );
}

function describeKeyword(findings: Findings, uses: Uses): ForwardedAttribute {
  const { keyword, takers, renamed } = uses;
  const direct = takers.filter(({ target }) => !isFunction(target));
  const others = renamed.filter(({ target }) => !isFunction(target));
  const rules =
    direct.length > 0
      ? direct
      : new Set(others.map(({ attribute }) => attribute.name)).size === 1
        ? others
        : [];
  const main = rules.find(({ target }) => receivesKeywords(target)) ?? rules[0];
  const wrappers = takers.filter(({ target }) => isFunction(target));
  const doc = [...wrappers, ...(main ? [main] : []), ...rules].find(
    ({ attribute }) => attribute.doc?.markdown,
  )?.attribute.doc;
  const presence = presenceOf(findings, uses, main);
  const {
    mandatory: _,
    default: __,
    doc: ___,
    ...facts
  } = (main ?? wrappers[0])?.attribute ?? { type: "unknown" };
  const from = (rules.length > 0 ? rules : wrappers.slice(0, 1)).map(
    ({ target }) => target.reference,
  );
  return {
    ...constraints(facts, rules),
    name: keyword,
    type: facts.type === "unknown" ? typeOfDefault(presence.default) : facts.type,
    ...(doc && { doc }),
    ...presence,
    from: distinctReferences(from),
  };
}

/** A rule's limits on a value hold for the caller only if the value arrives unchanged, and the rules agree. */
function constraints(facts: Partial<Attribute>, rules: readonly Flow[]): Partial<Attribute> {
  const { values, providers, allowFiles, nonEmpty, ...rest } = facts;
  const written = ({ attribute }: Flow): string =>
    JSON.stringify([attribute.values, attribute.providers, attribute.allowFiles]);
  const hold =
    rules.every(({ exact }) => exact) &&
    (rules.length < 2 || new Set(rules.map(written)).size === 1);
  return hold ? facts : rest;
}

function typeOfDefault(text = ""): Attribute["type"] {
  return text === "True" || text === "False" ? "bool" : /^-?\d+$/.test(text) ? "int" : "unknown";
}

/** Whether the keyword must be given, and what it is otherwise. The outermost place that decides it counts. */
function presenceOf(
  findings: Findings,
  { keyword, takers, reads }: Uses,
  main: Flow | undefined,
): Presence {
  const { run, targets } = findings;
  if (run.state.facts.has(`given ${keyword}`)) return { mandatory: true };
  const popped = reads.find(
    ({ pops, hasFallback, fallback }) => pops && hasFallback && fallback !== "None",
  );
  if (popped) return popped.fallback ? { default: popped.fallback } : {};

  const direct = takers.filter(({ attribute }) => attribute.name === keyword);
  const parameter = direct.find(
    ({ target, value }) => isFunction(target) && value.includes(ABSENT),
  );
  const rules = direct.filter(({ target }) => !isFunction(target));
  const deciders = parameter && parameter.attribute.default !== "None" ? [parameter] : rules;
  if (deciders.length === 0) {
    const goesOn = targets.some((target) => !target.symbol || (target.open && !isFunction(target)));
    const read = reads.find(({ pops }) => pops || !goesOn);
    const fallback =
      parameter?.attribute.default ??
      (read && (read.fallback ?? (read.pops || main ? undefined : "None")));
    return fallback ? { default: fallback } : {};
  }

  const answers = deciders.map((flow) => ({ flow, ...presenceAt(findings, flow, keyword) }));
  const receivers = targets.filter((target) => receivesKeywords(target) && !isFunction(target));
  const demands = answers.filter(({ mandatory }) => mandatory).map(({ flow }) => flow.target);
  const isDemandedWith = ({ call }: ForwardTarget): boolean =>
    demands.some((demand) => demand.call === call || call.companions?.has(demand.call));
  const always = demands.some(({ call }) => run.state.facts.has(call));
  if (always || (receivers.length > 0 && receivers.every(isDemandedWith)))
    return { mandatory: true };
  const leading = answers.filter(({ flow }) => receivesKeywords(flow.target));
  const [first, ...others] = leading.length > 0 ? leading : answers;
  return first?.default && others.every((other) => other.default === first.default)
    ? { default: first.default }
    : {};
}

/** What one callee makes of it when the caller leaves the keyword out. */
function presenceAt(
  { plainTargets }: Findings,
  { target, attribute, value }: Flow,
  keyword: string,
): Presence {
  const isLeftOut = (slot: Abstract): boolean =>
    slot.every((one) => one === ABSENT || one === null || isKeyword(one, keyword));
  if (isLeftOut(value)) return attribute;
  const calls = plainTargets().filter(({ symbol }) => symbol === target.symbol);
  if (calls.length > 0 && calls.every(({ call }) => isLeftOut(slotOf(call.named, keyword))))
    return attribute;
  const text = sole([...new Set(calls.map(({ call }) => call.constants.get(keyword) ?? null))]);
  return typeof text === "string" ? { default: text } : {};
}

export function distinctReferences(references: readonly SymbolReference[]): SymbolReference[] {
  return [...new Map(references.map((one) => [`${one.origin?.file}%${one.name}`, one])).values()];
}
