/** The calls of a trace in the model's terms: what each callee takes, and which arguments of the caller reach it. */

import type {
  Attribute,
  Doc,
  DocSymbol,
  Parameter,
  SymbolReference,
} from "../../model/documentation.ts";
import { isCommonAttribute, starlarkRuleAttributes } from "../../model/native-rules.ts";
import { fromBytes, StarlarkFunction, Unknown } from "../../starlark/index.ts";
import type { CallEvent, Run } from "./run.ts";
import { slotOf } from "./state.ts";
import { type Abstract, Given, isKeyword } from "./values.ts";

export interface ForwardTarget {
  readonly call: CallEvent;
  /** Absent for a callee that cannot be seen. */
  readonly symbol?: DocSymbol;
  readonly reference: SymbolReference;
  /** A function's parameters count as attributes of unknown type. */
  readonly attributes: ReadonlyMap<string, Attribute>;
  /** Those of the attributes that Bazel gives to all rules of this kind. */
  readonly common: ReadonlySet<string>;
  /** It may take more than `attributes`. */
  readonly open: boolean;
  /** For a function: the text of its `**kwargs`. */
  readonly keywordsDoc?: Doc;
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

export function receivesKeywords({ call }: Pick<ForwardTarget, "call">): boolean {
  return Boolean(call.named.rest || call.named.vague);
}

export function isFunction({ symbol }: ForwardTarget): boolean {
  return symbol?.kind === "function";
}

/** In the order of the calls, so an inner wrapper comes before the rule that it wraps. Mere helpers are left out. */
export function targetsOf(run: Run, bazelVersion: string): ForwardTarget[] {
  const schemas = new Map<CallEvent["callee"], Omit<ForwardTarget, "call"> | undefined>();
  return run.calls.flatMap((call) => {
    const { callee } = call;
    if (callee instanceof StarlarkFunction && !call.wraps && !receivesKeywords({ call })) return [];
    if (!schemas.has(callee)) schemas.set(callee, schemaOf(run, callee, bazelVersion));
    const schema = schemas.get(callee);
    return schema ? [{ ...schema, call }] : [];
  });
}

function schemaOf(
  run: Run,
  callee: CallEvent["callee"],
  bazelVersion: string,
): Omit<ForwardTarget, "call"> | undefined {
  if (callee instanceof Unknown) {
    return {
      reference: { name: fromBytes(callee.expression) },
      attributes: new Map(),
      common: new Set(),
      open: true,
    };
  }
  const symbol = callee instanceof StarlarkFunction ? run.describe(callee) : callee;
  if (!symbol) return undefined;
  const reference = { name: symbol.name, ...(symbol.origin && { origin: symbol.origin }) };
  if (symbol.kind === "function") {
    const kwargs = symbol.parameters.find(({ kind }) => kind === "kwargs");
    const named = symbol.parameters.filter(({ kind }) => kind !== "kwargs" && kind !== "varargs");
    const attributes = named.map(asAttribute);
    return {
      symbol,
      reference,
      attributes: byName(attributes),
      common: new Set(),
      open: !!kwargs,
      keywordsDoc: kwargs?.doc,
    };
  }
  const declared = "attributes" in symbol ? symbol.attributes : [];
  const implied = impliedAttributes(symbol, bazelVersion);
  const impliedNames = new Set(implied.map(({ name }) => name));
  const attributes = byName([...declared, ...implied]);
  const isCommon = ({ name, native, implicit }: Attribute): boolean =>
    name !== "name" &&
    Boolean(native || implicit) &&
    (isCommonAttribute(name) || impliedNames.has(name));
  const common = new Set([...attributes.values()].filter(isCommon).map(({ name }) => name));
  return { symbol, reference, attributes, common, open: symbol.incomplete !== undefined };
}

function asAttribute({ name, doc, position, mandatory, default: fallback }: Parameter): Attribute {
  const facts = {
    ...(doc && { doc }),
    ...(position && { position }),
    ...(mandatory && { mandatory }),
  };
  return { name, type: "unknown", ...facts, ...(fallback && { default: fallback }) };
}

function impliedAttributes(symbol: DocSymbol, bazelVersion: string): Attribute[] {
  if (symbol.kind !== "rule") return [];
  const visibility: Attribute = {
    name: "visibility",
    type: "label_list",
    native: true,
    nonconfigurable: true,
  };
  return [visibility, ...starlarkRuleAttributes(symbol, bazelVersion)];
}

/** Of two with one name, the first. */
function byName(attributes: readonly Attribute[]): Map<string, Attribute> {
  const result = new Map<string, Attribute>();
  for (const attribute of attributes)
    if (!result.has(attribute.name)) result.set(attribute.name, attribute);
  return result;
}

/** By the name of the caller's argument. A changed value counts only if it keeps its name, like `deps + [extra]`. */
export function flowsOf(targets: readonly ForwardTarget[]): Map<string, Flow[]> {
  const flows = new Map<string, Flow[]>();
  for (const target of targets) {
    const { named, changed } = target.call;
    for (const attribute of target.attributes.values()) {
      const value = slotOf(named, attribute.name);
      const given = value
        .filter((one) => one instanceof Given)
        .filter((one) => !(named.vague && one.isKeyword));
      const names = new Set(given.map(({ name }) => name));
      if (!named.vague && changed.has(attribute.name)) names.add(attribute.name);
      for (const name of names) {
        if (!flows.has(name)) flows.set(name, []);
        flows.get(name)?.push({
          target,
          attribute,
          value,
          exact: given.some((one) => one.name === name && !one.converted),
        });
      }
    }
  }
  return flows;
}

/** Whether the call fails if the caller gives this keyword. */
export function rejects({ call, attributes, open }: ForwardTarget, keyword: string): boolean {
  if (call.clashes.has(keyword)) return true;
  if (open || call.named.vague || attributes.has(keyword)) return false;
  return (
    call.changed.has(keyword) ||
    slotOf(call.named, keyword).some((alternative) => isKeyword(alternative, keyword))
  );
}
