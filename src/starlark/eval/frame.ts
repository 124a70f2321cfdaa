/** The variables of one call, or of a file's top level. */
import type { FunctionDefinition, Identifier } from "../syntax/ast.ts";
import type { Source } from "../syntax/source.ts";
import type { CallSite, Thread } from "../values/thread.ts";
import type { Value } from "../values/value.ts";
import type { Module } from "./module.ts";

/** Beyond the end of any file, and still a small integer to the engine. */
const NOWHERE = 2 ** 30 - 1;

export class Frame implements CallSite {
  readonly name: string;
  readonly source: Source;
  at = 0;
  result: Value = null;
  /** The offset of the first statement that may or may not have jumped, by a guess. */
  firstGuessedJump = NOWHERE;

  constructor(
    readonly thread: Thread,
    readonly module: Module,
    readonly locals: (Value | undefined)[],
    readonly definition?: FunctionDefinition,
    /** The frame in which the function was defined, whose variables it can read. */
    readonly enclosing?: Frame,
  ) {
    this.name = definition?.name ?? "";
    this.source = module.program.source;
  }

  /**
   * The value of any name that this frame's code can use. Undefined before its first assignment.
   */
  lookUp(name: Identifier): Value | undefined {
    if (name.scope === "local") return this.local(name);
    if (name.scope === "global") return this.module.values[name.slot];
    return this.module.predeclared(name.name);
  }

  /** The value of a local of this frame, or of the one that is `depth` levels around it. */
  local({ slot, depth }: Pick<Identifier, "slot" | "depth">): Value | undefined {
    let frame: Frame | undefined = this;
    for (let level = 0; level < depth; level++) frame = frame?.enclosing;
    return frame?.locals[slot];
  }

  assign(name: Identifier, value: Value): void {
    const variables = name.scope === "local" ? this.locals : this.module.values;
    variables[name.slot] = value;
  }
}
