/** `select()`, and the sums that it is a part of. No branch is ever chosen. */
import {
  allocate,
  asDict,
  builtin,
  Dict,
  fail,
  joinWithinLimits,
  type Printer,
  StarlarkObject,
  Unknown,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import type { BinaryOperator } from "../../starlark/syntax/ast.ts";
import { Label } from "../label.ts";

/** One `select({...})` among the parts of a sum. */
class Choice extends StarlarkObject {
  constructor(private readonly branches: Dict) {
    super();
  }

  get type(): string {
    return "selector";
  }

  override print(printer: Printer): string {
    return `select(${printer.repr(this.branches)})`;
  }

  override parts(): readonly Value[] {
    return [this.branches];
  }
}

class Select extends StarlarkObject {
  constructor(private readonly terms: readonly Value[]) {
    super();
    allocate(64 + 8 * terms.length);
  }

  get type(): string {
    return "select";
  }

  override print(printer: Printer): string {
    return joinWithinLimits(this.terms, " + ", (term) => printer.repr(term));
  }

  override parts(): readonly Value[] {
    return this.terms;
  }

  override operate(operator: BinaryOperator, other: Value, isLeft: boolean): Value | undefined {
    const mergesDicts = operator === "|" && (other instanceof Dict || other instanceof Select);
    if (operator !== "+" && !mergesDicts) return undefined;

    const terms = other instanceof Select ? other.terms : [other];
    return new Select(isLeft ? this.terms.concat(terms) : terms.concat(this.terms));
  }
}

export const SELECT = builtin("select(x, /, no_match_error='')", (x) => {
  const branches = asDict(x, "x");
  if (branches.size === 0) fail("select({}) with an empty dictionary can never resolve");
  for (const key of branches.elements()) {
    const isCondition = typeof key === "string" || key instanceof Label || key instanceof Unknown;
    if (!isCondition) wrongType(key, "a key of select", "string or Label");
  }
  return new Select([new Choice(new Dict().update(branches))]);
});
