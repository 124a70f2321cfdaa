/** Functions that are written in Starlark, with `def` or `lambda`. */
import type { FunctionDefinition, Identifier } from "../syntax/ast.ts";
import { Callable } from "../values/callable.ts";
import {
  bindArguments,
  type NamedArguments,
  type Signature,
  type SignatureParameter,
} from "../values/signature.ts";
import { allocate, type CallSite, currentThread, exceed, fail, spend } from "../values/thread.ts";
import { takeDoubts, type Unknown } from "../values/unknown.ts";
import type { Value } from "../values/value.ts";
import { finishGuessedCall } from "./branches.ts";
import { evaluate } from "./expressions.ts";
import { Frame } from "./frame.ts";
import type { Module } from "./module.ts";
import { executeBlock } from "./statements.ts";

export class StarlarkFunction extends Callable implements Signature {
  readonly name: string;
  readonly module: Module;
  /** With their evaluated defaults. */
  readonly parameters: readonly SignatureParameter[];

  constructor(
    readonly definition: FunctionDefinition,
    private readonly enclosing: Frame,
  ) {
    super();
    // It keeps its defaults and the variables around it alive.
    allocate(240 + 64 * definition.parameters.length + 8 * enclosing.locals.length);
    this.name = definition.name;
    this.module = enclosing.module;
    this.parameters = definition.parameters.map((parameter) => ({
      name: parameter.name,
      kind: parameter.kind,
      default: parameter.default && evaluate(parameter.default, enclosing),
    }));
  }

  get type(): string {
    return "function";
  }

  override print(): string {
    return `<function ${this.name} from ${this.module.name}>`;
  }

  call(positional: readonly Value[], named?: NamedArguments, unseen?: readonly Unknown[]): Value {
    const thread = currentThread();
    const { definition } = this;
    this.refuseRecursion(thread.stack);
    if (thread.stack.length >= thread.limits.nesting) exceed("nesting");

    const firstStep = thread.steps;
    const mark = thread.pendingDoubts.length;
    const locals = bindArguments(this, positional, named, { unseen });
    spend(4 + locals.length);
    const frame = new Frame(thread, this.module, locals, definition, this.enclosing);

    thread.stack.push(frame);
    executeBlock(definition.body, frame);
    const doubts = takeDoubts(thread, mark);
    const result =
      doubts.length > 0
        ? finishGuessedCall(definition.body, doubts, frame, firstStep)
        : frame.result;
    thread.stack.pop();
    return result;
  }

  private refuseRecursion(stack: readonly CallSite[]): void {
    spend(stack.length >> 3);
    for (let i = 0; i < stack.length; i++) {
      if ((stack[i] as Frame).definition !== this.definition) continue;
      fail(`function '${this.name}' called recursively`, "Starlark has no recursion: use a loop.");
    }
  }

  /**
   * The value of a name in this function's body that is not its own local: a global, a predeclared
   * name or a variable of an enclosing call. `nesting` counts the functions between the name and
   * this one.
   */
  outerValue(identifier: Identifier, nesting = 0): Value | undefined {
    if (identifier.scope === "global") return this.module.values[identifier.slot];
    if (identifier.scope === "predeclared") return this.module.predeclared(identifier.name);
    const depth = identifier.depth - nesting - 1;
    return depth < 0 ? undefined : this.enclosing.local({ slot: identifier.slot, depth });
  }
}
