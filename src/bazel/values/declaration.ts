/** What rules, providers, aspects and the like have in common. */
import {
  asString,
  Callable,
  fail,
  isUnknown,
  type NamedArguments,
  settle,
  type Value,
} from "../../starlark/index.ts";
import { BzlModule, type CreationSite, callSite, currentHost } from "../bzl-module.ts";
import type { ArgumentDoubt } from "./argument-doubts.ts";

/** The global that a value was first assigned to. */
export interface Home {
  readonly name: string;
  readonly module: BzlModule;
}

/**
 * A rule, provider, aspect or the like. It gets its name from the first top-level assignment that
 * binds it.
 */
export abstract class Declaration extends Callable {
  readonly site: CreationSite = callSite();
  readonly doc: string | undefined;
  argumentDoubts: readonly ArgumentDoubt[] = [];
  home: Home | undefined;

  constructor(doc: Value) {
    super();
    this.doc = docText(doc);
  }

  override onAssigned(name: string, module: object): void {
    if (module instanceof BzlModule) this.home ??= { name, module };
  }

  call(_positional: readonly Value[], _named?: NamedArguments): Value {
    return fail(`'${this.type}' object is not callable`);
  }
}

/** Calls something that declares a target or repository, which a file may not do while it loads. */
export function instantiate(rule: Value, named: NamedArguments | undefined): Value {
  const { callRule } = currentHost();
  if (callRule) return callRule(rule, named ?? new Map());
  return fail(
    "a rule or macro cannot be called while a .bzl file loads",
    "Call it from a function that a BUILD file calls.",
  );
}

/** The text of a `doc` argument. One that cannot be seen is no error, and counts as none. */
export function docText(doc: Value): string | undefined {
  if (isUnknown(doc)) {
    const guess = settle(doc);
    return typeof guess === "string" ? guess : undefined;
  }
  return doc === null ? undefined : asString(doc, "doc");
}
