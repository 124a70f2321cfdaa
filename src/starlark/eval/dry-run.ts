/**
 * Finds the collections that some code might change, without running it.
 *
 * After a guess, the code that was skipped matters as much as the code that ran. Here the body
 * never runs, because no element of `MISSING` is known, and yet `attrs` may lack entries:
 *
 *     for name in MISSING:
 *         _add(attrs, name)
 *
 * A dry run goes once through every branch and loop, and into the functions that are called. For
 * each expression it keeps only the existing objects that the expression might give.
 */
import { findField } from "../library/fields.ts";
import type { Call, Comprehension, Expression, Identifier, Statement } from "../syntax/ast.ts";
import { Builtin } from "../values/callable.ts";
import { contentsOf } from "../values/carried-doubts.ts";
import { Dict } from "../values/hashed.ts";
import { Mutable } from "../values/mutable.ts";
import { Tuple } from "../values/sequences.ts";
import { spend, unlessItFails } from "../values/thread.ts";
import { collectDoubts, guessOf } from "../values/unknown.ts";
import { isObject, type StarlarkObject, type Value } from "../values/value.ts";
import type { Frame } from "./frame.ts";
import { StarlarkFunction } from "./function.ts";

/** The objects that an expression might give. */
type Candidates = readonly StarlarkObject[];

/** The variables of one call. */
interface Scope {
  /** A variable's value from before the dry run. */
  readonly lookUp: (name: Identifier) => Value | undefined;
  /** What the dry run has assigned to the call's own variables, by slot. */
  readonly assigned: Map<number, Candidates>;
  readonly returned: StarlarkObject[];
}

/** The collections that these statements and expressions might change if they ran in `frame`. */
export function mightChange(code: readonly (Statement | Expression)[], frame: Frame): Set<Mutable> {
  const run = new DryRun();
  const scope = {
    lookUp: (name: Identifier) => frame.lookUp(name),
    assigned: new Map(),
    returned: [],
  };
  // The run reads collections, but assumes nothing about them.
  collectDoubts(() => run.visitAll(code, scope));
  return run.changed;
}

class DryRun {
  readonly changed = new Set<Mutable>();
  private readonly calling = new Set<StarlarkFunction>();

  visitAll(nodes: readonly (Statement | Expression | undefined)[], scope: Scope): Candidates {
    return objectsAmong(nodes.flatMap((node) => (node ? this.visit(node, scope) : [])));
  }

  private visit(node: Statement | Expression, scope: Scope): Candidates {
    spend(16);
    switch (node.kind) {
      case "expression":
        return this.visit(node.expression, scope);
      case "assignment":
        if (node.operator) this.change(this.visit(node.target, scope));
        this.assign(node.target, this.visit(node.value, scope), scope);
        return [];
      case "if":
        return this.visitAll([node.condition, ...node.ifTrue, ...node.ifFalse], scope);
      case "for":
        this.assign(node.target, heldBy(this.visit(node.iterable, scope)), scope);
        return this.visitAll(node.body, scope);
      case "return":
        for (const object of this.visitAll([node.value], scope)) scope.returned.push(object);
        return [];
      case "identifier":
        return this.read(node, scope);
      case "dot":
        return fieldsOf(this.visit(node.object, scope), node.name);
      case "index":
        this.visit(node.index, scope);
        return entriesOf(this.visit(node.object, scope), node.index);
      case "call":
        return this.call(node, scope);
      case "conditional":
        this.visit(node.condition, scope);
        return this.visitAll([node.ifTrue, node.ifFalse], scope);
      case "binary": {
        const operands = this.visitAll([node.left, node.right], scope);
        const givesOperand = node.operator === "and" || node.operator === "or";
        return givesOperand ? operands : newCollection(heldBy(operands));
      }
      case "unary":
        this.visit(node.operand, scope);
        return [];
      case "slice":
        return newCollection(heldBy(this.visit(node.object, scope)));
      case "list":
      case "tuple":
        return newCollection(this.visitAll(node.elements, scope));
      case "dict": {
        const values = node.entries.map((entry) => entry.value);
        return newCollection(this.visitAll(values, scope));
      }
      case "comprehension":
        return this.comprehension(node, scope);
      default:
        return [];
    }
  }

  private change(objects: Candidates): void {
    for (const object of objects) {
      if (object instanceof Mutable) this.changed.add(object);
    }
  }

  private read(name: Identifier, scope: Scope): Candidates {
    if (name.scope === "predeclared") return [];
    const assigned = isOwnVariable(name) ? scope.assigned.get(name.slot) : undefined;
    return objectsAmong([scope.lookUp(name), ...(assigned ?? [])]);
  }

  private assign(target: Expression, objects: Candidates, scope: Scope): void {
    if (target.kind === "index") {
      this.change(this.visit(target.object, scope));
    } else if (target.kind === "identifier" && isOwnVariable(target)) {
      const earlier = scope.assigned.get(target.slot) ?? [];
      scope.assigned.set(target.slot, objectsAmong([...earlier, ...objects]));
    } else if (target.kind === "tuple" || target.kind === "list") {
      for (const element of target.elements) this.assign(element, heldBy(objects), scope);
    }
  }

  private comprehension(node: Comprehension, scope: Scope): Candidates {
    for (const clause of node.clauses) {
      if (clause.kind === "if") this.visit(clause.condition, scope);
      else this.assign(clause.target, heldBy(this.visit(clause.iterable, scope)), scope);
    }
    return newCollection(this.visitAll([node.key, node.value], scope));
  }

  private call(node: Call, scope: Scope): Candidates {
    const dot = node.callee.kind === "dot" ? node.callee : undefined;
    const first = this.visit(dot ? dot.object : node.callee, scope);
    const args = node.args.map((argument) => this.visit(argument.value, scope));

    const callees = dot ? fieldsOf(first, dot.name) : first;
    const results = callees.flatMap((callee) => {
      if (callee instanceof StarlarkFunction) return this.enter(callee, node, args);
      return callee instanceof Builtin ? this.callMethod(callee) : [];
    });
    // The tuple that stands for a new dict lacks a dict's methods.
    const standIns = first.filter((object) => object instanceof Tuple);
    return objectsAmong(dot ? [...results, ...methodResult(dot.name, standIns)] : results);
  }

  private callMethod({ method, self }: Builtin<unknown>): Candidates {
    if (!(self instanceof Mutable)) return [];
    if (method.changesReceiver) this.changed.add(self);
    return methodResult(method.name, [self]);
  }

  private enter(fn: StarlarkFunction, call: Call, args: readonly Candidates[]): Candidates {
    if (this.calling.has(fn)) return [];

    const scope: Scope = {
      lookUp: (name) => fn.outerValue(name),
      assigned: bindCandidates(fn, call, args),
      returned: [],
    };
    this.calling.add(fn);
    // A body that does not compile could not have changed anything.
    unlessItFails(() => this.visitAll(fn.definition.body, scope));
    this.calling.delete(fn);
    return scope.returned;
  }
}

/** What each parameter might be, by slot. After `*x` or `**x`, any might be a part of `x`. */
function bindCandidates(
  fn: StarlarkFunction,
  call: Call,
  args: readonly Candidates[],
): Map<number, Candidates> {
  const bound = new Map<number, Candidates>();
  fn.parameters.forEach((parameter, slot) => {
    const isCollector = parameter.kind === "varargs" || parameter.kind === "kwargs";
    const given = call.args.flatMap((argument, index) => {
      const objects = args[index] ?? [];
      if (argument.kind === "varargs" || argument.kind === "kwargs") return heldBy(objects);

      const matches = argument.kind === "named" ? argument.name === parameter.name : index === slot;
      return matches || isCollector ? objects : [];
    });
    bound.set(slot, isCollector ? newCollection(given) : given);
  });
  return bound;
}

function isOwnVariable({ scope, depth }: Identifier): boolean {
  return scope === "local" && depth === 0;
}

/** Each object once. An unknown counts as its guess, since changing the one changes the other. */
function objectsAmong(values: readonly (Value | undefined)[]): Candidates {
  spend(values.length);
  const known = values.map((value) => guessOf(value ?? null));
  return [...new Set(known.filter(isObject))];
}

function heldBy(objects: Candidates): Candidates {
  return objectsAmong(objects.flatMap(contentsOf));
}

/** A tuple stands for any new collection, since only changes to what it holds can matter. */
function newCollection(held: Candidates): Candidates {
  return held.length > 0 ? [new Tuple(held)] : [];
}

function methodResult(name: string, receivers: Candidates): Candidates {
  const held = heldBy(receivers);
  if (name === "items") return newCollection(newCollection(held));
  return name === "values" ? newCollection(held) : held;
}

function entriesOf(objects: Candidates, key: Expression): Candidates {
  const entries = objects.flatMap((object) =>
    object instanceof Dict && key.kind === "string"
      ? [object.get(key.value) ?? null]
      : contentsOf(object),
  );
  return objectsAmong(entries);
}

/** Only plain data is asked: the field of a host's object may take work, or fail. */
function fieldsOf(objects: Candidates, name: string): Candidates {
  const plain = objects.filter((object) => object instanceof Mutable || object.parts);
  return objectsAmong(plain.map((object) => findField(object, name)));
}
