/**
 * Runs a parsed template by the rules of Stardoc's engine. The evaluator of velocityjs would differ
 * silently: it prints a reference that it cannot resolve, and takes an empty string for false.
 *
 * What always holds:
 *
 * - What Stardoc would refuse or we do not know is an error with a place, and never odd text.
 * - A template reaches only the methods that java.ts lists, and ends within `MAX_STEPS`.
 * - All variables share one table. A loop or macro hides its own names there only while it runs.
 *
 * For example, `#foreach ($a in $ruleInfo.attributeList)$a.name#end` is a block: a `foreach`
 * directive and a body of one reference. `attributeList` becomes a call of `getAttributeList()` on
 * the rule's message, and the body is rendered for each item, with `$a` and `$foreach` set.
 */
import { evaluate, follow, holds, type Scope } from "./expressions.ts";
import { javaString } from "./java.ts";
import { parseVelocity } from "./parse.ts";
import {
  type Block,
  type Directive,
  type Expression,
  isBlock,
  type Node,
  type Reference,
  VelocityError,
} from "./syntax.ts";

const MAX_STEPS = 1_000_000;

/** Throws a `VelocityError`. */
export function evaluateVelocity(
  nodes: readonly Node[],
  variables: Readonly<Record<string, unknown>>,
): string {
  return new Evaluation(nodes, new Map(Object.entries(variables))).render(nodes);
}

class Evaluation implements Scope {
  private readonly macros = new Map<string, Block>();
  private steps = 0;
  /** From a `#break` until its loop ends, nothing is rendered. */
  private isBreaking = false;

  constructor(
    nodes: readonly Node[],
    readonly variables: Map<string, unknown>,
  ) {
    this.defineMacros(nodes);
  }

  render(nodes: readonly Node[]): string {
    let text = "";
    for (const node of nodes) {
      if (this.isBreaking) break;
      if (typeof node === "string") {
        text += node;
      } else {
        const [directive, ...body]: Block = isBlock(node) ? node : [node];
        text += placingErrors(directive, () => this.run(directive, body));
      }
    }
    return text;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) {
      throw new VelocityError(`The template takes more than ${MAX_STEPS} steps`);
    }
  }

  interpolate(text: string): string {
    try {
      return this.render(parseVelocity(text));
    } catch (error) {
      // A place within the string would mislead; the enclosing directive gives its own.
      throw new VelocityError((error as Error).message);
    }
  }

  /** A macro can be called above its definition, and the first definition of a name counts. */
  private defineMacros(nodes: readonly Node[]): void {
    for (const block of nodes.filter(isBlock)) {
      const [head] = block;
      if (head.type === "macro" && !this.macros.has(head.id)) this.macros.set(head.id, block);
      this.defineMacros(block);
    }
  }

  private run(node: Directive, body: readonly Node[]): string {
    this.spend(1);
    switch (node.type) {
      case "references":
        return this.show(node);
      case "raw":
        return node.value;
      case "comment":
      case "macro":
        return "";
      case "set":
        this.assign(...node.equal);
        return "";
      case "if":
        return this.render(this.chosenBranch([node, ...body]));
      case "foreach":
        return this.loop(node.to, evaluate(node.from, this), body);
      case "break":
        this.isBreaking = true;
        return "";
      case "macro_call":
        return this.callMacro(node.id, node.args || []);
      default:
        throw new VelocityError(`#${node.type} is not supported here`);
    }
  }

  private show(reference: Reference): string {
    const isQuiet = reference.leader === "$!";
    const value = follow(reference, this, isQuiet);
    if (value !== undefined) return javaString(value);
    if (isQuiet) return "";
    throw new VelocityError(
      `This reference to $${reference.id} is null; $! in place of $ would show nothing`,
    );
  }

  private assign(target: Reference, value: Expression): void {
    if (target.path) throw new VelocityError("#set can assign only to a variable");
    this.variables.set(target.id, evaluate(value, this));
  }

  /** `#if`, `#elseif` and `#else` stand in one flat list with the nodes of their branches. */
  private chosenBranch(nodes: readonly Node[]): readonly Node[] {
    const start = nodes.findIndex((node) => startsBranch(node) && this.isTaken(node));
    if (start < 0) return [];

    const rest = nodes.slice(start + 1);
    const end = rest.findIndex(startsBranch);
    return end < 0 ? rest : rest.slice(0, end);
  }

  private isTaken(branch: Directive): boolean {
    if (!("condition" in branch)) return true;
    return placingErrors(branch, () => holds(branch.condition, this));
  }

  private loop(name: string, collection: unknown, body: readonly Node[]): string {
    const items = collection instanceof Map ? [...collection.values()] : (collection ?? []);
    if (!Array.isArray(items)) throw new VelocityError("#foreach needs a list or a map");
    this.spend(items.length);

    const parts = items.map((item, index) => {
      const last = index === items.length - 1;
      const state = { index, count: index + 1, first: index === 0, last, hasNext: !last };
      const locals = { [name]: item, foreach: new Map(Object.entries(state)) };
      return this.renderWith(new Map(Object.entries(locals)), body);
    });
    this.isBreaking = false;
    return parts.join("");
  }

  private callMacro(name: string, args: readonly Expression[]): string {
    const [head, ...body] = this.macros.get(name) ?? [];
    if (head?.type !== "macro") {
      throw new VelocityError(`#${name} is neither a supported directive nor a #macro`);
    }
    const parameters = head.args || [];
    if (parameters.length !== args.length) {
      throw new VelocityError(`#${name} takes ${parameters.length} arguments`);
    }

    const values = args.map((argument) => evaluate(argument, this));
    return this.renderWith(new Map(parameters.map(({ id }, index) => [id, values[index]])), body);
  }

  private renderWith(locals: ReadonlyMap<string, unknown>, body: readonly Node[]): string {
    const hidden = [...this.variables].filter(([name]) => locals.has(name));
    for (const [name, value] of locals) this.variables.set(name, value);

    const text = this.render(body);

    for (const name of locals.keys()) this.variables.delete(name);
    for (const [name, value] of hidden) this.variables.set(name, value);
    return text;
  }
}

function startsBranch(node: Node): node is Directive {
  if (typeof node === "string" || isBlock(node)) return false;
  return node.type === "if" || node.type === "elseif" || node.type === "else";
}

/** An error gets the place of the innermost directive that it passes. */
function placingErrors<T>({ pos }: Directive, work: () => T): T {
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
