/** Runs a file's top level, and holds its globals. */
import { ProblemError } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";
import { boundNames, type Load, type Statement } from "../syntax/ast.ts";
import type { Program } from "../syntax/resolver.ts";
import { Mutable } from "../values/sequences.ts";
import { fail, type Thread } from "../values/thread.ts";
import { guessOf, Unknown, type UnknownCause } from "../values/unknown.ts";
import { isObject, type Value } from "../values/value.ts";
import { evaluate, unknownAt } from "./expressions.ts";
import { Frame } from "./frame.ts";
import { execute } from "./statements.ts";

/** What a `load` statement finds: a module, or the reason why it cannot be seen. */
export type Loaded = Module | UnknownCause;

export class Module {
  /** By slot. */
  readonly values: (Value | undefined)[] = [];
  /** For each global, the unknowns that were guessed at to make it. */
  readonly doubts: (readonly Unknown[] | undefined)[] = [];
  /** Set if this is only a stand-in for the real file, so that a name that it lacks is unknown. */
  partial: UnknownCause | undefined;
  private exportSlots: Map<string, number> | undefined;

  constructor(
    /** How functions print their file. */
    readonly name: string,
    readonly program: Program,
    readonly predeclared: (name: string) => Value | undefined,
  ) {}

  /** The slots of the globals that this file binds itself, by name, in order of binding. */
  get exports(): ReadonlyMap<string, number> {
    if (!this.exportSlots) {
      this.exportSlots = new Map();
      this.program.globals.forEach(({ name, statement }, slot) => {
        if (statement.kind !== "load") this.exportSlots?.set(name, slot);
      });
    }
    return this.exportSlots;
  }

  get(name: string): Value | undefined {
    return this.values[this.exports.get(name) ?? -1];
  }

  /** Runs the statements, and gives the last one's value if it is an expression. It is for the caller to freeze the thread. */
  run(thread: Thread, load: (statement: Load) => Loaded): Value | undefined {
    const frame = new Frame(thread, this, []);
    let last: Value | undefined;
    thread.run(() => {
      thread.stack.push(frame);
      for (const statement of this.program.statements) {
        if (statement.kind === "load") this.bindLoaded(statement, load(statement), frame);
        else last = this.runStatement(statement, frame);
      }
    });
    return last;
  }

  private bindLoaded({ bindings, label }: Load, loaded: Loaded, frame: Frame): void {
    const module = loaded instanceof Module ? loaded : undefined;
    const cause = loaded instanceof Module ? loaded.partial : loaded;
    for (const { local, original } of bindings) {
      const slot = module?.exports.get(original);
      frame.at = local.start;
      if (module && slot !== undefined) {
        this.values[local.slot] = module.values[slot];
        if (module.doubts[slot]) this.doubts[local.slot] = module.doubts[slot];
      } else if (cause) this.values[local.slot] = new Unknown(original, cause);
      else {
        const reloaded = module?.program.globals.some(({ name }) => name === original);
        const hint = reloaded
          ? "That file only loads it. Load it from where it is defined, or assign it there to export it."
          : didYouMean(original, module?.exports.keys() ?? []);
        fail(`file '${label.value}' does not contain symbol '${original}'`, hint);
      }
    }
  }

  private runStatement(statement: Statement, frame: Frame): Value | undefined {
    const { thread } = frame;
    const depth = thread.stack.length;
    const names =
      statement.kind === "assignment" || statement.kind === "def"
        ? boundNames(statement.target)
        : [];
    let result: Value | undefined;
    if (thread.doubts.length > 0) thread.doubts = [];
    try {
      frame.at = statement.start;
      if (statement.kind === "expression") result = evaluate(statement.expression, frame);
      else execute(statement, frame);
    } catch (error) {
      // After a guess, an error may be the guess's fault, so it costs only this statement.
      const [doubted] = thread.doubts;
      if (!doubted || !(error instanceof ProblemError) || error.problem.code === "limit")
        throw error;
      thread.stack.length = depth;
      const source = statement.kind === "assignment" ? statement.value : statement;
      for (const { slot } of names) this.values[slot] = unknownAt(source, frame, doubted);
    }
    for (const { name, slot } of names) {
      const value = guessOf(this.values[slot] ?? null);
      if (isObject(value)) value.onAssigned?.(name, this);
    }
    if (thread.doubts.length > 0)
      this.recordDoubts(statement, names, [...new Set(thread.doubts)].slice(0, 8));
    return result;
  }

  /** A statement that binds nothing is there for its effect, on any collection that it names. */
  private recordDoubts(
    statement: Statement,
    bound: readonly { slot: number }[],
    doubts: readonly Unknown[],
  ): void {
    const words = new Set(
      this.program.source.text.slice(statement.start, statement.end).match(/\w+/g),
    );
    const changed = [...this.exports].filter(
      ([name, slot]) => words.has(name) && this.values[slot] instanceof Mutable,
    );
    for (const slot of bound.length > 0
      ? bound.map((name) => name.slot)
      : changed.map(([, slot]) => slot)) {
      this.doubts[slot] = doubts;
    }
  }
}
