/** Follows one function, and puts together what its page says of the calls that it makes. */
import type {
  DocSymbol,
  ForwardedAttribute,
  Forwarding,
  Parameter,
  SymbolReference,
} from "../../model/documentation.ts";
import { type StarlarkFunction, Unknown } from "../../starlark/index.ts";
import type { PartDoubt } from "../doubts.ts";
import { slotOf } from "./cells.ts";
import type { WrapperContext } from "./context.ts";
import { bodyOf } from "./functions.ts";
import { listKeywords } from "./keywords.ts";
import type { Run } from "./run.ts";
import {
  distinctReferences,
  type ForwardTarget,
  flowsOf,
  isFunction,
  isInnerWrapper,
  isMainTarget,
  receivesKeywords,
  targetsOf,
} from "./targets.ts";
import { withInheritedDoc, withOwnDocs } from "./texts.ts";
import { type Trace, traceAnyCall, tracePlainCall } from "./trace.ts";
import type { Findings } from "./uses.ts";
import { ABSENT, sole } from "./values.ts";

/**
 * What each attribute of a target costs from the budget. One of a rule may fill a row of a page.
 */
const WORK_PER_RULE_ATTRIBUTE = 25;
const WORK_PER_PARAMETER = 2;

export interface Analysis {
  /** With the texts that they take from attributes. */
  readonly parameters: readonly Parameter[];
  readonly forwards?: Forwarding;
  /** The symbols at which the keywords end. */
  readonly receivers?: readonly DocSymbol[];
  readonly doubts?: readonly PartDoubt[];
}

export function analyse(
  declared: readonly Parameter[],
  fn: StarlarkFunction,
  context: WrapperContext,
): Analysis {
  if (!isWorthFollowing(declared, fn)) return { parameters: declared };

  const trace = traceAnyCall(fn, context);
  const alwaysFails = trace.complete && trace.run.state.dead;
  if (alwaysFails) return { parameters: declared };

  const findings = findingsOf(trace, fn);
  const parameters = declared.map((parameter) => {
    return withInheritedDoc(parameter, findings.flows.get(parameter.name));
  });
  if (!parameters.some(({ kind }) => kind === "kwargs")) return { parameters };
  if (!findings.stopped && !findings.targets.some(isEnd)) return { parameters };
  return analyseKeywords(parameters, findings);
}

function isWorthFollowing(parameters: readonly Parameter[], fn: StarlarkFunction): boolean {
  const takesKeywords = parameters.some(({ kind }) => kind === "kwargs");
  const takesName = parameters.some(({ name }) => name === "name");
  const lacksText = parameters.some(({ doc }) => !doc?.markdown);
  if (!takesKeywords && !(takesName && lacksText)) return false;

  const body = bodyOf(fn.definition);
  if (!body) return false;

  // Without a `name`, a function that ends by returning a variable builds a value, not a target.
  const last = body.at(-1);
  return takesName || !(last?.kind === "return" && last.value?.kind === "identifier");
}

function findingsOf(trace: Trace, fn: StarlarkFunction): Findings {
  const { run, complete } = trace;
  const targets = targetsOf(trace);
  run.context.budget.startPass();
  const isAffordable = run.context.budget.trySpending(workFor(targets));

  // Most wrappers supply no defaults, and never need this second pass.
  let plain: ForwardTarget[] | undefined;
  const tracePlainTargets = (): ForwardTarget[] => {
    const plainTrace = tracePlainCall(fn, run.context);
    if (plainTrace.complete) return targetsOf(plainTrace);
    findings.stopped = true;
    return [];
  };

  const findings: Findings = {
    run,
    targets,
    flows: isAffordable ? flowsOf(targets) : new Map(),
    plainTargets: () => {
      plain ??= tracePlainTargets();
      return plain;
    },
    stopped: !complete || !isAffordable,
  };
  return findings;
}

function workFor(targets: readonly ForwardTarget[]): number {
  let work = 0;
  for (const target of targets) {
    const mayBeListed = receivesKeywords(target) && !isFunction(target);
    work += target.attributes.size * (mayBeListed ? WORK_PER_RULE_ATTRIBUTE : WORK_PER_PARAMETER);
  }
  return work;
}

/** Whether this is a rule, or a function that uses its arguments up. */
function isEnd(target: ForwardTarget): boolean {
  return !isFunction(target) || !(target.open || target.call.wraps);
}

function analyseKeywords(parameters: readonly Parameter[], findings: Findings): Analysis {
  const { run, targets } = findings;
  const receivers = targets.filter((target) => receivesKeywords(target) && !isInnerWrapper(target));
  const commonAttributes = receivers.some(({ common, call }) => {
    return common.has("tags") && !call.named.vague;
  });

  const kwargs = parameters.find(({ kind }) => kind === "kwargs");
  const ownNames = new Set(parameters.filter((one) => one !== kwargs).map(({ name }) => name));
  const options = { parameters: ownNames, withCommon: !commonAttributes };
  const listed = findings.stopped ? [] : listKeywords(findings, options);

  const { stopped } = findings;
  const references = namedTargets(targets, receivers, listed);
  if (!stopped && references.length === 0 && listed.length === 0) return { parameters };

  const { attributes, kwargsDoc } = withOwnDocs(listed, kwargs?.doc, targets);
  const forwards: Forwarding = {
    targets: references,
    attributes,
    commonAttributes,
    uncertain: stopped || mayTakeMore(run, receivers),
    stopped,
    passesName: receivers.some(isUnseenAndNamed),
  };
  return {
    parameters: parameters.map((one) => (one === kwargs ? { ...one, doc: kwargsDoc } : one)),
    forwards,
    receivers: receivers.flatMap(({ symbol }) => symbol ?? []),
    doubts: doubtsOf(run, receivers, listed),
  };
}

/** The callees that get all the keywords or, failing those, the ones that get some. */
function namedTargets(
  targets: readonly ForwardTarget[],
  receivers: readonly ForwardTarget[],
  listed: readonly ForwardedAttribute[],
): SymbolReference[] {
  // A callee that cannot be seen is recorded only if it gets some keyword.
  const unseen = targets.filter(({ symbol }) => !symbol);
  if (receivers.length === 0) {
    const sources = listed.flatMap(({ from }) => from);
    return distinctReferences([...sources, ...unseen.map(({ reference }) => reference)]);
  }

  // No attribute can point to an unseen rule, so it is named if it makes the caller's own target.
  const unseenMain = unseen.filter((target) => !receivers.includes(target) && isMainTarget(target));
  return distinctReferences([...unseenMain, ...receivers].map(({ reference }) => reference));
}

/** Whether a caller may be able to pass keywords that are not listed. */
function mayTakeMore(run: Run, receivers: readonly ForwardTarget[]): boolean {
  if (run.leaked || run.inspectsKeys || run.guesses.size > 0) return true;
  return receivers.some(({ open, call }) => open || call.named.vague);
}

/** Whether an unseen callee is given a `name` by the wrapper, as only a rule or macro would be. */
function isUnseenAndNamed({ symbol, call }: ForwardTarget): boolean {
  if (symbol) return false;
  return call.named.slots.has("name") && sole(slotOf(call.named, "name")) !== ABSENT;
}

/** A wrapper shares the doubts about the attributes that it lists, and about there being more. */
function doubtsOf(
  run: Run,
  receivers: readonly ForwardTarget[],
  listed: readonly ForwardedAttribute[],
): PartDoubt[] {
  const names = new Set(listed.map(({ name }) => name));
  const isShared = ({ part, member }: PartDoubt): boolean => {
    return member ? names.has(member) : part === "members";
  };

  const doubts = [...run.guesses].map((unknown): PartDoubt => ({ unknown, part: "members" }));
  for (const { symbol, call } of receivers) {
    if (call.callee instanceof Unknown) doubts.push({ unknown: call.callee, part: "members" });
    if (symbol) doubts.push(...run.context.doubtsOf(symbol).filter(isShared));
  }
  return doubts;
}
