/**
 * Decides whether a keyword must be given, and what it is otherwise. The outermost place that
 * decides it counts: a check in the wrapper, its `pop`, an inner wrapper's parameter, the rule.
 */
import type { Attribute } from "../../model/documentation.ts";
import { slotOf } from "./cells.ts";
import { type Flow, type ForwardTarget, isFunction, receivesKeywords, toRules } from "./targets.ts";
import type { Findings, Uses } from "./uses.ts";
import { ABSENT, type Abstract, isKeyword } from "./values.ts";

/** With neither property, the keyword is optional and its default cannot be shown. */
export type Presence = Pick<Attribute, "mandatory" | "default">;

/** `reachesRule` says that the keyword becomes some rule's attribute, under whichever name. */
export function presenceOf(findings: Findings, uses: Uses, reachesRule: boolean): Presence {
  const { keyword, takers, reads } = uses;
  if (findings.run.state.facts.has(`given ${keyword}`)) return { mandatory: true };

  // A default of None only says "not given", which leaves the decision to those further in.
  const popped = reads.find((read) => read.pops && read.hasFallback && read.fallback !== "None");
  if (popped) return optional(popped.fallback);

  const parameter = takers.find(({ target, value }) => {
    return isFunction(target) && value.includes(ABSENT);
  });
  if (parameter && parameter.attribute.default !== "None") {
    return presenceAmong(findings, keyword, [parameter]);
  }

  const rules = toRules(takers);
  if (rules.length > 0) return presenceAmong(findings, keyword, rules);
  if (parameter) return optional("None");
  return optional(defaultOfRead(findings, uses, reachesRule));
}

function optional(text: string | undefined): Presence {
  return text ? { default: text } : {};
}

/** The default of a keyword that the wrapper reads, and that no attribute of its name takes. */
function defaultOfRead(
  { targets }: Findings,
  { reads }: Uses,
  reachesRule: boolean,
): string | undefined {
  // After `get`, the keyword may go on to an attribute that we do not know, with its own default.
  const mayGoOn = targets.some((target) => target.open && !isFunction(target));
  const read = reads.find(({ pops }) => pops || !mayGoOn);
  if (!read) return undefined;
  if (read.fallback !== undefined) return read.fallback;

  // `kwargs.get("a")` gives None, but a rule that gets None takes its own default.
  return read.pops || reachesRule ? undefined : "None";
}

/** What holds for a keyword that goes to these attributes. */
function presenceAmong(findings: Findings, keyword: string, flows: readonly Flow[]): Presence {
  const answers = flows.map((flow) => {
    return { target: flow.target, presence: presenceAt(findings, flow, keyword) };
  });

  const demanding = answers
    .filter(({ presence }) => presence.mandatory)
    .map(({ target }) => target);
  if (isOneAlwaysCalled(findings, demanding)) return { mandatory: true };

  // The targets that get all the keywords have the say, and they must agree.
  const receivers = answers.filter(({ target }) => receivesKeywords(target));
  const deciders = receivers.length > 0 ? receivers : answers;
  const defaults = new Set(deciders.map(({ presence }) => presence.default));
  return defaults.size === 1 ? optional([...defaults][0]) : {};
}

/** Whether one of `demanding` is called on every path on which a rule gets the keywords. */
function isOneAlwaysCalled(
  { run, targets }: Findings,
  demanding: readonly ForwardTarget[],
): boolean {
  if (demanding.some(({ call }) => run.state.facts.has(call))) return true;

  const comesWithOne = ({ call }: ForwardTarget): boolean => {
    const companions = run.companions.of(call);
    return demanding.some((other) => other.call === call || companions?.has(other.call));
  };
  const receivers = targets.filter((target) => receivesKeywords(target) && !isFunction(target));
  return receivers.length > 0 && receivers.every(comesWithOne);
}

/** What one callee makes of it when the caller leaves the keyword out. */
function presenceAt({ plainTargets }: Findings, flow: Flow, keyword: string): Presence {
  const isLeftOut = (slot: Abstract): boolean => {
    return slot.every((one) => one === ABSENT || one === null || isKeyword(one, keyword));
  };
  if (isLeftOut(flow.value)) return flow.attribute;

  // The wrapper may supply a value, so see what the callee gets in the plainest call.
  const calls = plainTargets()
    .filter(({ symbol }) => symbol === flow.target.symbol)
    .map(({ call }) => call);
  if (calls.length === 0) return {};
  if (calls.every(({ named }) => isLeftOut(slotOf(named, keyword)))) return flow.attribute;

  const texts = new Set(calls.map(({ constants }) => constants.get(keyword)));
  return texts.size === 1 ? optional([...texts][0]) : {};
}
