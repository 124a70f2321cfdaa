/**
 * Wrapper macros: what a caller can pass through `**kwargs`. docs/wrapper-macros.md has the rules.
 *
 * The wrapper's body is interpreted abstractly, over the real syntax tree and the real globals, with symbols for the
 * caller's arguments. That gives a trace of the rules it calls and the keywords it reads (`trace.ts`, and below it
 * `statements.ts`, `expressions.ts` and `calls.ts`), from which the model is made (`targets.ts`, `keywords.ts`).
 */
import type {
  Doc,
  DocSymbol,
  ForwardedAttribute,
  FunctionSymbol,
  Parameter,
} from "../../model/documentation.ts";
import { doubt, type StarlarkFunction, Unknown } from "../../starlark/index.ts";
import { takeKeywordDocs } from "../docs/index.ts";
import { borrow, stem, withDelegatedDocs } from "./delegation.ts";
import { distinctReferences, type Findings, listKeywords } from "./keywords.ts";
import type { Describe } from "./run.ts";
import {
  type Flow,
  type ForwardTarget,
  flowsOf,
  isFunction,
  receivesKeywords,
  targetsOf,
} from "./targets.ts";
import { traceAnyCall, tracePlainCall } from "./trace.ts";
import { Given } from "./values.ts";

export interface WrapperContext {
  /** The symbol of a rule, macro, repository rule or function. A function's has no `forwards`. */
  readonly describe: Describe;
  /** The unknowns behind a symbol from `describe`. */
  readonly doubtsOf: (symbol: DocSymbol) => readonly Unknown[];
  readonly bazelVersion: string;
}

type Analysis = Pick<FunctionSymbol, "doc" | "parameters" | "forwards"> & {
  readonly doubts?: readonly Unknown[];
};

/** Public files often export the same function. */
const analyses = new WeakMap<StarlarkFunction, Analysis>();

export function withForwarding(
  symbol: FunctionSymbol,
  fn: StarlarkFunction,
  context: WrapperContext,
): FunctionSymbol {
  const described = withDelegatedDocs(symbol, fn, context.describe);
  const analysis = analyses.get(fn) ?? analyse(described.parameters, fn, context);
  analyses.set(fn, analysis);
  const { doubts, ...found } = analysis;
  doubts?.forEach(doubt);
  return { ...described, ...found, doc: described.doc ?? found.doc };
}

function analyse(
  declared: readonly Parameter[],
  fn: StarlarkFunction,
  context: WrapperContext,
): Analysis {
  const kwargs = declared.find(({ kind }) => kind === "kwargs");
  if (!isWorthFollowing(declared, fn)) return { parameters: declared };

  const { run, complete } = traceAnyCall(fn, context.describe);
  if (run.state.dead && complete) return { parameters: declared };
  const targets = targetsOf(run, context.bazelVersion);
  const flows = flowsOf(targets);
  const parameters = declared.map((parameter) =>
    withInheritedDoc(parameter, flows.get(parameter.name)),
  );
  const ends = targets.filter(
    (target) => !isFunction(target) || !(target.open || target.call.wraps),
  );
  if (!kwargs || ends.length === 0) return { parameters };

  let plain: ForwardTarget[] | undefined;
  const plainTargets = (): ForwardTarget[] => {
    plain ??= targetsOf(tracePlainCall(fn, context.describe).run, context.bazelVersion);
    return plain;
  };
  const findings: Findings = { run, targets, flows, plainTargets };
  const receivers = targets.filter(
    (target) => receivesKeywords(target) && !(isFunction(target) && target.open),
  );
  const commonAttributes = receivers.some(
    ({ common, call }) => common.has("tags") && !call.named.vague,
  );
  const own = new Set(declared.filter((parameter) => parameter !== kwargs).map(({ name }) => name));
  const found = complete ? listKeywords(findings, own, !commonAttributes) : [];
  // Without a callee that gets all the keywords, the targets are those that get some.
  const unseen = targets.filter(({ symbol }) => !symbol).map(({ reference }) => reference);
  const references = distinctReferences(
    receivers.length > 0
      ? receivers.map(({ reference }) => reference)
      : [...found.flatMap(({ from }) => from), ...unseen],
  );
  if (references.length === 0 && found.length === 0) return { parameters };

  const { attributes, rest } = withOwnDocs(found, kwargs.doc, targets);
  const doubted = !complete || run.leaked || run.inspectsKeys || run.guesses.size > 0;
  const uncertain = doubted || receivers.some(({ open, call }) => open || call.named.vague);
  const namesake = receivers.find(
    ({ symbol }) => symbol?.doc && stem(symbol.name) === stem(fn.name),
  );
  return {
    doc: borrow(namesake?.symbol?.doc),
    // A wrapper is as incomplete as what it wraps.
    doubts: [
      ...run.guesses,
      ...receivers.flatMap(({ symbol, call: { callee } }) =>
        callee instanceof Unknown ? [callee] : symbol ? context.doubtsOf(symbol) : [],
      ),
    ],
    parameters: parameters.map((parameter) =>
      parameter.kind === "kwargs" && rest ? { ...parameter, doc: rest } : parameter,
    ),
    forwards: {
      targets: references,
      attributes,
      ...(commonAttributes && { commonAttributes }),
      ...(uncertain && { uncertain }),
    },
  };
}

/** Without a `name`, a function that ends by returning a variable builds a value, and makes no target. */
function isWorthFollowing(
  parameters: readonly Parameter[],
  { definition }: StarlarkFunction,
): boolean {
  const takesKeywords = parameters.some(({ kind }) => kind === "kwargs");
  if (parameters.some(({ name }) => name === "name"))
    return takesKeywords || parameters.some(({ doc }) => !doc?.markdown);
  const last = definition.body.at(-1);
  return takesKeywords && !(last?.kind === "return" && last.value?.kind === "identifier");
}

/** A wrapper may describe a keyword itself. The outermost that does so wins. */
function withOwnDocs(
  found: readonly ForwardedAttribute[],
  doc: Doc | undefined,
  targets: readonly ForwardTarget[],
): { attributes: ForwardedAttribute[]; rest: Doc | undefined } {
  const names = new Set(found.map(({ name }) => name));
  const inner = targets.filter(receivesKeywords).map(({ keywordsDoc }) => keywordsDoc);
  const taken = [doc, ...inner].map((one) => one && takeKeywordDocs(one, names));
  const attributes = found.map((attribute) => {
    const own = taken.map((one) => one?.docs.get(attribute.name)).find(Boolean);
    return own ? { ...attribute, doc: own } : attribute;
  });
  return { attributes, rest: taken[0]?.rest };
}

/** An undocumented parameter takes the text of the attribute that it becomes. */
function withInheritedDoc(parameter: Parameter, flows: readonly Flow[] = []): Parameter {
  if (parameter.doc?.markdown || parameter.kind === "kwargs" || parameter.kind === "varargs")
    return parameter;
  const isName = parameter.name === "name";
  const sameName = flows.filter(
    ({ attribute, exact }) => attribute.name === parameter.name && (exact || !isName),
  );
  const rules = flows.filter(({ target }) => !isFunction(target));
  const isUnambiguous = !isName && new Set(rules.map(({ attribute }) => attribute.name)).size === 1;
  const candidates = (sameName.length > 0 ? sameName : isUnambiguous ? rules : []).filter(
    ({ attribute }) => attribute.doc?.markdown,
  );
  const source = candidates.find(({ target }) => isMain(target)) ?? candidates[0];
  const doc = borrow(source?.attribute.doc, parameter.doc);
  return doc ? { ...parameter, doc } : parameter;
}

/** Whether this is the target that the caller named, and not one made on the side. */
function isMain({ call }: ForwardTarget): boolean {
  return (
    call.named.slots.get("name")?.some((one) => one instanceof Given && one.name === "name") ??
    Boolean(call.named.rest)
  );
}
