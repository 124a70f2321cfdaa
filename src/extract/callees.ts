/** Describes what wrapper macros call, under its own name, for the analysis in `wrappers/`. */
import { NativeRule } from "../bazel/api/rules.ts";
import { Declaration } from "../bazel/values/declaration.ts";
import type { DocSymbol } from "../model/documentation.ts";
import {
  currentThread,
  isObject,
  StarlarkFunction,
  type StarlarkObject,
  Thread,
  Unknown,
  type Value,
} from "../starlark/index.ts";
import { Context } from "./context.ts";
import { doubtsOfValue, type PartDoubt } from "./doubts.ts";
import { asStandIns, coreRule, unknownBehind } from "./stand-ins.ts";
import { unseenReference } from "./unseen.ts";
import { describeValue } from "./values.ts";
import { WrapperContext } from "./wrappers/index.ts";

/** A callee reads the same in every file that wraps it. */
const symbols = new WeakMap<StarlarkObject, DocSymbol | undefined>();
const doubts = new WeakMap<DocSymbol, readonly PartDoubt[]>();

/** What the analysis needs in order to follow the wrappers of one module. */
export function wrapperContextFor({ module, options }: Context): WrapperContext {
  // The analysis has tight limits of its own, which a rule with thousands of attributes would pass.
  const { limits } = currentThread();
  const anonymous = new Context(module, [], options);

  const describe = (value: Value): DocSymbol | undefined => {
    if (!isObject(value)) return undefined;
    if (!symbols.has(value)) {
      const symbol = new Thread(limits).run(() => describeCallee(value, anonymous));
      symbols.set(value, symbol);
    }
    return symbols.get(value);
  };
  return new WrapperContext(describe, (symbol) => doubts.get(symbol) ?? [], options.bazelVersion);
}

function describeCallee(value: StarlarkObject, context: Context): DocSymbol | undefined {
  const described =
    value instanceof Unknown
      ? coreRule(value, context.options.bazelVersion)
      : describeValue(ownName(value), value, context);
  if (!described) return undefined;

  const unseen = value instanceof Unknown ? value : unknownBehind(value);
  if (!unseen || described.kind !== "rule") {
    doubts.set(described, doubtsOfValue(value));
    return described;
  }

  // The real rule may have attributes that our stand-in lacks.
  const attributes = asStandIns(described.attributes, unseen);
  const standIn = { ...described, attributes, origin: unseenReference(unseen).origin };
  doubts.set(standIn, [{ unknown: unseen, part: "members" }]);
  return standIn;
}

function ownName(value: StarlarkObject): string {
  if (value instanceof StarlarkFunction || value instanceof NativeRule) return value.name;
  const home = value instanceof Declaration ? value.home : undefined;
  return home?.name ?? value.type;
}
