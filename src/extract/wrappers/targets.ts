/** The calls of a trace in the model's terms: what each callee takes, and what reaches it. */

import { remembered } from "../../base/memo.ts";
import type {
  Attribute,
  Doc,
  DocSymbol,
  FunctionSymbol,
  Parameter,
  SymbolReference,
} from "../../model/documentation.ts";
import { isCommonAttribute, starlarkRuleAttributes } from "../../model/native-rules.ts";
import { StarlarkFunction, Unknown } from "../../starlark/index.ts";
import { unseenReference } from "../unseen.ts";
import { holdsKeywords, slotOf } from "./cells.ts";
import type { WrapperContext } from "./context.ts";
import type { CallEvent } from "./events.ts";
import type { Trace } from "./trace.ts";
import { type Abstract, Given, mayBeKeyword } from "./values.ts";

/** What a callee takes. */
interface Schema {
  /** Absent for a callee that cannot be seen. */
  readonly symbol?: DocSymbol;
  readonly reference: SymbolReference;
  /** A function's parameters count as attributes of unknown type. */
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** Those of the attributes that Bazel gives to all rules of this kind. */
  readonly common: ReadonlySet<string>;
  /** It may take more than `attributes`. */
  readonly open: boolean;
  /** For a function, the text of its `**kwargs`. */
  readonly keywordsDoc?: Doc;
}

/** One call that the wrapper makes, with what its callee takes. */
export interface ForwardTarget extends Schema {
  readonly call: CallEvent;
}

/** One of the caller's arguments, on its way to an attribute. */
export interface Flow {
  readonly target: ForwardTarget;
  readonly attribute: Attribute;
  /** All that the attribute may get. */
  readonly value: Abstract;
  /** The argument may arrive unchanged. */
  readonly exact: boolean;
}

const VISIBILITY: Attribute = {
  name: "visibility",
  type: "label_list",
  native: true,
  nonconfigurable: true,
};

/** Whether the call gets the caller's `**kwargs`. */
export function receivesKeywords({ call }: ForwardTarget): boolean {
  return holdsKeywords(call.named);
}

export function isFunction({ symbol }: ForwardTarget): boolean {
  return symbol?.kind === "function";
}

/** Whether this is a function with `**kwargs`, beyond which the keywords go on. */
export function isInnerWrapper(target: ForwardTarget): boolean {
  return isFunction(target) && target.open;
}

/** Whether this is the target that the caller named, and not one made on the side. */
export function isMainTarget({ call }: ForwardTarget): boolean {
  const name = call.named.slots.get("name");
  if (!name) return Boolean(call.named.rest);
  return name.some((alternative) => alternative instanceof Given && alternative.name === "name");
}

/** The flows that end at a rule, a macro or the like, and not at a function's parameter. */
export function toRules(flows: readonly Flow[]): Flow[] {
  return flows.filter(({ target }) => !isFunction(target));
}

/** Whether the flows all end at attributes of one name. */
export function shareOneName(flows: readonly Flow[]): boolean {
  return new Set(flows.map(({ attribute }) => attribute.name)).size === 1;
}

/** In the order of the calls, so an inner wrapper comes before the rule that it wraps. */
export function targetsOf({ run, complete }: Trace): ForwardTarget[] {
  const schemas = new Map<CallEvent["callee"], Schema | undefined>();
  const targets: ForwardTarget[] = [];
  for (const call of run.calls) {
    // A call that is neither a fact nor has companions lies only on paths that end in `fail()`.
    const isDoomed = complete && !run.state.facts.has(call) && !run.companions.of(call);
    if (isDoomed) continue;

    const { callee } = call;
    const schema = remembered(schemas, callee, () => schemaOf(callee, run.context));
    if (schema) targets.push({ call, ...schema });
  }
  return targets;
}

function schemaOf(callee: CallEvent["callee"], context: WrapperContext): Schema | undefined {
  if (callee instanceof Unknown) {
    const reference = unseenReference(callee);
    return { reference, attributes: new Map(), common: new Set(), open: true };
  }
  const symbol = callee instanceof StarlarkFunction ? context.describe(callee) : callee;
  if (!symbol) return undefined;
  return symbol.kind === "function" ? schemaOfFunction(symbol) : schemaOfRule(symbol, context);
}

function schemaOfFunction(symbol: FunctionSymbol): Schema {
  const kwargs = symbol.parameters.find(({ kind }) => kind === "kwargs");
  const named = symbol.parameters.filter(({ kind }) => kind !== "kwargs" && kind !== "varargs");
  return {
    symbol,
    reference: referenceTo(symbol),
    attributes: firstByName(named.map(asAttribute)),
    common: new Set(),
    open: kwargs !== undefined,
    keywordsDoc: kwargs?.doc,
  };
}

function asAttribute({ name, doc, position, mandatory, default: fallback }: Parameter): Attribute {
  return { name, type: "unknown", doc, position, mandatory, default: fallback };
}

function schemaOfRule(symbol: DocSymbol, { bazelVersion, doubtsOf }: WrapperContext): Schema {
  const declared = "attributes" in symbol ? symbol.attributes : [];
  const added =
    symbol.kind === "rule" ? [VISIBILITY, ...starlarkRuleAttributes(symbol, bazelVersion)] : [];
  const attributes = firstByName([...declared, ...added]);

  const addedNames = new Set(added.map(({ name }) => name));
  const common = new Set<string>();
  for (const { name, native, implicit } of attributes.values()) {
    const isBazels = name !== "name" && (native || implicit);
    if (isBazels && (isCommonAttribute(name) || addedNames.has(name))) common.add(name);
  }

  const open = doubtsOf(symbol).some(({ part, member }) => part === "members" && !member);
  return { symbol, reference: referenceTo(symbol), attributes, common, open };
}

function referenceTo({ name, origin }: DocSymbol): SymbolReference {
  return origin ? { name, origin } : { name };
}

function firstByName(attributes: readonly Attribute[]): Map<string, Attribute> {
  const byName = new Map<string, Attribute>();
  for (const attribute of attributes) {
    if (!byName.has(attribute.name)) byName.set(attribute.name, attribute);
  }
  return byName;
}

/** The attributes that each of the caller's arguments reaches, by the argument's name. */
export function flowsOf(targets: readonly ForwardTarget[]): Map<string, Flow[]> {
  const flows = new Map<string, Flow[]>();
  for (const target of targets) {
    const { named, changed } = target.call;
    for (const attribute of target.attributes.values()) {
      const value = slotOf(named, attribute.name);
      const given = value
        .filter((alternative) => alternative instanceof Given)
        .filter(({ isKeyword }) => !(named.vague && isKeyword));

      // A changed value counts only if it keeps its name, as in `deps = deps + [extra]`.
      const names = new Set(given.map(({ name }) => name));
      if (!named.vague && changed.has(attribute.name)) names.add(attribute.name);

      for (const name of names) {
        const exact = given.some((argument) => argument.name === name && !argument.converted);
        remembered(flows, name, () => []).push({ target, attribute, value, exact });
      }
    }
  }
  return flows;
}

/** Whether the call fails if the caller gives this keyword. */
export function rejects({ call, attributes, open }: ForwardTarget, keyword: string): boolean {
  if (call.clashes.has(keyword)) return true;
  if (open || call.named.vague || attributes.has(keyword)) return false;
  return call.changed.has(keyword) || mayBeKeyword(slotOf(call.named, keyword), keyword);
}

export function distinctReferences(references: readonly SymbolReference[]): SymbolReference[] {
  const byIdentity = new Map<string, SymbolReference>();
  for (const reference of references) {
    byIdentity.set(`${reference.origin?.file}%${reference.name}`, reference);
  }
  return [...byIdentity.values()];
}
