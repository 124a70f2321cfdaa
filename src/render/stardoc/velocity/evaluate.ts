/**
 * Runs a parsed template by the rules of Stardoc's engine. The evaluator of velocityjs would differ silently: it
 * prints a reference that it cannot resolve, and takes an empty string for false.
 */
import { callMethod, javaString, readProperty } from "./java.ts";
import {
  type Block,
  type Directive,
  type Expression,
  type Node,
  parseVelocity,
  type Reference,
  VelocityError,
} from "./parse.ts";

const MAX_STEPS = 1_000_000;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** Throws a `VelocityError`. */
export function evaluateVelocity(
  nodes: readonly Node[],
  variables: Readonly<Record<string, unknown>>,
): string {
  return new Evaluation(nodes, new Map(Object.entries(variables))).render(nodes);
}

class Evaluation {
  private readonly macros = new Map<string, Block>();
  private steps = 0;
  private breaking = false;

  constructor(
    nodes: readonly Node[],
    private readonly variables: Map<string, unknown>,
  ) {
    this.defineMacros(nodes);
  }

  /** A macro can be called above its definition, and the first definition of a name counts. */
  private defineMacros(nodes: readonly Node[]): void {
    for (const block of nodes.filter((node) => Array.isArray(node))) {
      const [head] = block;
      if (head.type === "macro" && !this.macros.has(head.id)) this.macros.set(head.id, block);
      this.defineMacros(block);
    }
  }

  render(nodes: readonly Node[]): string {
    let text = "";
    for (const node of nodes) {
      if (this.breaking) break;
      if (typeof node === "string") text += node;
      else if (Array.isArray(node))
        text += this.at(node[0], () => this.run(node[0], node.slice(1)));
      else text += this.at(node, () => this.run(node, []));
    }
    return text;
  }

  private at<T>({ pos }: Directive, work: () => T): T {
    try {
      return work();
    } catch (error) {
      const failure =
        error instanceof VelocityError
          ? error
          : new VelocityError(`This failed: ${(error as Error).message}`);
      failure.place ??= pos;
      throw failure;
    }
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS)
      throw new VelocityError(`The template takes more than ${MAX_STEPS} steps`);
  }

  private run(node: Directive, body: readonly Node[]): string {
    this.spend(1);
    switch (node.type) {
      case "references": {
        const value = this.reference(node, node.leader === "$!");
        if (value !== undefined) return javaString(value);
        if (node.leader === "$!") return "";
        throw new VelocityError(
          `This reference to $${node.id} is null; $! in place of $ would show nothing`,
        );
      }
      case "raw":
        return node.value;
      case "comment":
      case "macro":
        return "";
      case "set":
        if (node.equal[0].path) throw new VelocityError("#set can assign only to a variable");
        this.variables.set(node.equal[0].id, this.value(node.equal[1]));
        return "";
      case "if":
        return this.render(this.chosenBranch([node, ...body]));
      case "foreach":
        return this.loop(node.to, this.value(node.from), body);
      case "break":
        this.breaking = true;
        return "";
      case "macro_call":
        return this.callMacro(node.id, node.args || []);
      default:
        throw new VelocityError(`#${node.type} is not supported here`);
    }
  }

  private chosenBranch(nodes: readonly Node[]): Node[] {
    let chosen: Node[] | undefined;
    for (const node of nodes) {
      if (
        typeof node === "string" ||
        Array.isArray(node) ||
        !["if", "elseif", "else"].includes(node.type)
      ) {
        chosen?.push(node);
      } else if (chosen) break;
      else if (!("condition" in node) || this.at(node, () => this.holds(node.condition)))
        chosen = [];
    }
    return chosen ?? [];
  }

  private loop(name: string, collection: unknown, body: readonly Node[]): string {
    const items = collection instanceof Map ? [...collection.values()] : (collection ?? []);
    if (!Array.isArray(items)) throw new VelocityError("#foreach needs a list or a map");
    this.spend(items.length);
    const parts = items.map((item, index) => {
      const last = index === items.length - 1;
      const state = new Map(
        Object.entries({ index, count: index + 1, first: index === 0, last, hasNext: !last }),
      );
      return this.renderWith(
        new Map([
          [name, item],
          ["foreach", state],
        ]),
        body,
      );
    });
    this.breaking = false;
    return parts.join("");
  }

  private callMacro(name: string, args: readonly Expression[]): string {
    const [head, ...body] = this.macros.get(name) ?? [];
    if (head?.type !== "macro")
      throw new VelocityError(`#${name} is neither a supported directive nor a #macro`);
    const parameters = head.args || [];
    if (parameters.length !== args.length)
      throw new VelocityError(`#${name} takes ${parameters.length} arguments`);
    return this.renderWith(
      new Map(parameters.map(({ id }, at) => [id, this.value(args[at] as Expression)])),
      body,
    );
  }

  private renderWith(locals: ReadonlyMap<string, unknown>, body: readonly Node[]): string {
    const hidden = [...this.variables].filter(([name]) => locals.has(name));
    for (const [name, value] of locals) this.variables.set(name, value);
    const text = this.render(body);
    for (const name of locals.keys()) this.variables.delete(name);
    for (const [name, value] of hidden) this.variables.set(name, value);
    return text;
  }

  private holds(condition: Expression): boolean {
    const value =
      condition.type === "references" ? this.reference(condition, true) : this.value(condition);
    return value !== undefined && value !== false;
  }

  private reference({ id, path = [] }: Reference, mayBeAbsent: boolean): unknown {
    if (!this.variables.has(id) && !mayBeAbsent) {
      throw new VelocityError(
        `$${id} is not defined; this template has $${[...this.variables.keys()].join(", $")}`,
      );
    }
    return path.reduce((value, step) => {
      if (value === undefined && mayBeAbsent) return undefined;
      if (step.type === "property") return readProperty(value, step.id);
      if (step.type === "index") return callMethod(value, "get", [this.value(step.id)]);
      return callMethod(
        value,
        step.id,
        (step.args || []).map((argument) => this.value(argument)),
      );
    }, this.variables.get(id));
  }

  private value(node: Expression): unknown {
    switch (node.type) {
      case "references":
        return this.reference(node, false);
      case "string":
        return node.isEval && /[$#]/.test(node.value) ? this.interpolate(node.value) : node.value;
      case "integer":
        return Number(node.value);
      case "bool":
        return node.value === "null" ? undefined : node.value === "true";
      case "map":
        return new Map(
          Object.entries(node.value ?? {}).map(([key, value]) => [key, this.value(value)]),
        );
      case "array": {
        const items = node.value.map((item) =>
          typeof item === "string" ? Number(item) : this.value(item),
        );
        if (!node.isRange) return items;
        const [first, last] = items as [number, number];
        const length = Math.abs(last - first) + 1;
        this.spend(length);
        return Array.from({ length }, (_, index) => first + index * Math.sign(last - first));
      }
      case "math":
        return this.operation(node.operator, ...node.expression);
      default:
        throw new VelocityError(`${node.value} is not a supported value`);
    }
  }

  private interpolate(text: string): string {
    try {
      return this.render(parseVelocity(text));
    } catch (error) {
      // A place within the string would mislead; the enclosing directive gives its own.
      throw new VelocityError((error as Error).message);
    }
  }

  private operation(operator: string, left: Expression, right: Expression = left): unknown {
    if (operator === "parenthesis") return this.value(left);
    if (operator === "not") return !this.holds(left);
    if (operator === "minus") return -Number(this.value(left));
    if (operator === "&&") return this.holds(left) && this.holds(right);
    if (operator === "||") return this.holds(left) || this.holds(right);
    const [a, b] = [this.value(left), this.value(right)];
    if (operator === "==" || operator === "!=") {
      return (
        (a === b || (typeof a !== typeof b && String(a) === String(b))) === (operator === "==")
      );
    }
    if (operator === "+" && (typeof a === "string" || typeof b === "string"))
      return javaString(a) + javaString(b);
    if (typeof a !== "number" || typeof b !== "number")
      throw new VelocityError(`${operator} needs two integers`);
    return ARITHMETIC[operator]?.(a, b);
  }
}
