/** Follows one function, and puts together what its page says of the calls that it makes. */
import type {
  DocSymbol,
  ForwardedAttribute,
  Forwarding,
  Parameter,
  SymbolReference,
} from "../../model/documentation.ts";
import { type StarlarkFunction, Unknown } from "../../starlark/index.ts";
import { listKeywords } from "./keywords.ts";
import type { Describe, Run } from "./run.ts";
import {
  distinctReferences,
  type ForwardTarget,
  flowsOf,
  isFunction,
  isInnerWrapper,
  receivesKeywords,
  targetsOf,
} from "./targets.ts";
import { withInheritedDoc, withOwnDocs } from "./texts.ts";
import { traceAnyCall, tracePlainCall } from "./trace.ts";
import type { Findings } from "./uses.ts";

export interface WrapperContext {
  readonly describe: Describe;
  /** The unknowns behind a symbol from `describe`. */
  readonly doubtsOf: (symbol: DocSymbol) => readonly Unknown[];
  readonly bazelVersion: string;
}

export interface Analysis {
  /** With the texts that they take from attributes. */
  readonly parameters: readonly Parameter[];
  readonly forwards?: Forwarding;
  /** The symbols at which the keywords end. */
  readonly receivers?: readonly DocSymbol[];
  readonly doubts?: readonly Unknown[];
}

export function analyse(
  declared: readonly Parameter[],
  fn: StarlarkFunction,
  context: WrapperContext,
): Analysis {
  if (!isWorthFollowing(declared, fn)) return { parameters: declared };

  const { run, complete } = traceAnyCall(fn, context.describe);
  const alwaysFails = complete && run.state.dead;
  if (alwaysFails) return { parameters: declared };

  const findings = findingsOf(run, fn, context);
  const parameters = declared.map((parameter) => {
    return withInheritedDoc(parameter, findings.flows.get(parameter.name));
  });
  const takesKeywords = parameters.some(({ kind }) => kind === "kwargs");
  if (!takesKeywords || !findings.targets.some(isEnd)) return { parameters };
  return analyseKeywords(parameters, findings, complete, context);
}

function isWorthFollowing(parameters: readonly Parameter[], fn: StarlarkFunction): boolean {
  const takesKeywords = parameters.some(({ kind }) => kind === "kwargs");
  if (parameters.some(({ name }) => name === "name")) {
    return takesKeywords || parameters.some(({ doc }) => !doc?.markdown);
  }
  if (!takesKeywords) return false;

  // Without a `name`, a function that ends by returning a variable builds a value, not a target.
  const last = fn.definition.body.at(-1);
  return !(last?.kind === "return" && last.value?.kind === "identifier");
}

function findingsOf(run: Run, fn: StarlarkFunction, context: WrapperContext): Findings {
  const { describe, bazelVersion } = context;
  const targets = targetsOf(run, bazelVersion);

  // Most wrappers supply no defaults, and never need this second pass.
  let plain: ForwardTarget[] | undefined;
  const plainTargets = (): ForwardTarget[] => {
    plain ??= targetsOf(tracePlainCall(fn, describe).run, bazelVersion);
    return plain;
  };
  return { run, targets, flows: flowsOf(targets), plainTargets };
}

/** Whether this is a rule, or a function that uses its arguments up. */
function isEnd(target: ForwardTarget): boolean {
  return !isFunction(target) || !(target.open || target.call.wraps);
}

function analyseKeywords(
  parameters: readonly Parameter[],
  findings: Findings,
  complete: boolean,
  context: WrapperContext,
): Analysis {
  const { run, targets } = findings;
  const receivers = targets.filter((target) => receivesKeywords(target) && !isInnerWrapper(target));
  const commonAttributes = receivers.some(({ common, call }) => {
    return common.has("tags") && !call.named.vague;
  });

  const kwargs = parameters.find(({ kind }) => kind === "kwargs");
  const ownNames = new Set(parameters.filter((one) => one !== kwargs).map(({ name }) => name));
  const options = { parameters: ownNames, withCommon: !commonAttributes };
  const listed = complete ? listKeywords(findings, options) : [];

  const references = namedTargets(targets, receivers, listed);
  if (references.length === 0 && listed.length === 0) return { parameters };

  const { attributes, kwargsDoc } = withOwnDocs(listed, kwargs?.doc, targets);
  const uncertain = !complete || mayTakeMore(run, receivers);
  return {
    parameters: parameters.map((one) => (one === kwargs ? { ...one, doc: kwargsDoc } : one)),
    forwards: { targets: references, attributes, commonAttributes, uncertain },
    receivers: receivers.flatMap(({ symbol }) => symbol ?? []),
    // A wrapper is as incomplete as what it wraps.
    doubts: [...run.guesses, ...receivers.flatMap((target) => doubtsOfTarget(target, context))],
  };
}

/** The callees that get all the keywords or, failing those, the ones that get some. */
function namedTargets(
  targets: readonly ForwardTarget[],
  receivers: readonly ForwardTarget[],
  listed: readonly ForwardedAttribute[],
): SymbolReference[] {
  if (receivers.length > 0) return distinctReferences(receivers.map(({ reference }) => reference));
  const unseen = targets.filter(({ symbol }) => !symbol).map(({ reference }) => reference);
  return distinctReferences([...listed.flatMap(({ from }) => from), ...unseen]);
}

/** Whether a caller may be able to pass keywords that are not listed. */
function mayTakeMore(run: Run, receivers: readonly ForwardTarget[]): boolean {
  if (run.leaked || run.inspectsKeys || run.guesses.size > 0) return true;
  return receivers.some(({ open, call }) => open || call.named.vague);
}

function doubtsOfTarget(
  { symbol, call }: ForwardTarget,
  context: WrapperContext,
): readonly Unknown[] {
  if (call.callee instanceof Unknown) return [call.callee];
  return symbol ? context.doubtsOf(symbol) : [];
}
