/** What the analyses of one module's functions share. */
import type { DocSymbol } from "../../model/documentation.ts";
import type { StarlarkFunction, Value } from "../../starlark/index.ts";
import type { PartDoubt } from "../doubts.ts";
import { Budget } from "./budget.ts";
import type { Summary } from "./summaries.ts";

/** Gives the symbol of a rule, macro, repository rule or function, without any `forwards`. */
export type Describe = (value: Value) => DocSymbol | undefined;

export class WrapperContext {
  readonly budget = new Budget();
  /** For each function, what it does with each set of arguments that it has been given. */
  readonly summaries = new Map<StarlarkFunction, Map<string, Summary>>();

  constructor(
    readonly describe: Describe,
    /** Gives the doubts about a symbol from `describe`. */
    readonly doubtsOf: (symbol: DocSymbol) => readonly PartDoubt[],
    readonly bazelVersion: string,
  ) {}
}
