/** Runs a file's top level, and holds its globals. */
import { ProblemError } from "../../base/problem.ts";
import { didYouMean } from "../../base/suggest.ts";
import { boundNames, type Identifier, type Load, type Statement } from "../syntax/ast.ts";
import type { Program } from "../syntax/resolver.ts";
import { fail, type Thread } from "../values/thread.ts";
import { distinctDoubts, guessOf, Unknown, type UnknownCause } from "../values/unknown.ts";
import { isObject, type Value } from "../values/value.ts";
import { doubtChanges } from "./branches.ts";
import { unknownAt } from "./expressions.ts";
import { Frame } from "./frame.ts";
import { evaluateForEffect, execute } from "./statements.ts";

/** What a `load` statement finds: a module, or the reason why it cannot be seen. */
export type Loaded = Module | UnknownCause;

export class Module {
  /** By slot. */
  readonly values: (Value | undefined)[] = [];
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

  /**
   * Runs the statements, and gives the last one's value if it is an expression. It is for the
   * caller to freeze the thread.
   */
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

  /** The label by which a reader knows the file that a statement loads. */
  protected loadedFile(statement: Load): string {
    return statement.label.value;
  }

  private bindLoaded(statement: Load, loaded: Loaded, frame: Frame): void {
    const module = loaded instanceof Module ? loaded : undefined;
    const cause = loaded instanceof Module ? loaded.partial : loaded;

    for (const { local, original } of statement.bindings) {
      frame.at = local.start;
      if (module?.exports.has(original)) {
        this.values[local.slot] = module.get(original);
      } else if (cause) {
        const loadedFrom = { file: this.loadedFile(statement), name: original };
        this.values[local.slot] = new Unknown(original, cause, undefined, loadedFrom);
      } else {
        const message = `file '${statement.label.value}' does not contain symbol '${original}'`;
        fail(message, module?.hintForMissing(original));
      }
    }
  }

  private hintForMissing(name: string): string | undefined {
    const isLoaded = this.program.globals.some((global) => global.name === name);
    if (!isLoaded) return didYouMean(name, this.exports.keys());
    return "That file only loads it. Load it from where it is defined, or assign it there to export it.";
  }

  private runStatement(statement: Statement, frame: Frame): Value | undefined {
    const { thread } = frame;
    const depth = thread.stack.length;
    thread.forgetDoubts();
    frame.at = statement.start;

    let result: Value | undefined;
    try {
      if (statement.kind === "expression") result = evaluateForEffect(statement.expression, frame);
      else execute(statement, frame);
    } catch (error) {
      // After a guess, an error may be the guess's fault, so it costs only this statement.
      const isMistake = error instanceof ProblemError && error.problem.code !== "limit";
      if (!isMistake || thread.doubts.length === 0) throw error;
      thread.stack.length = depth;
      this.giveUpOn(statement, frame);
    }

    for (const { name, slot } of namesBoundBy(statement)) {
      const value = guessOf(this.values[slot] ?? null);
      if (isObject(value)) value.onAssigned?.(name, this);
    }
    return result;
  }

  /** Makes unknown all that a statement would have bound or changed, had it run to its end. */
  private giveUpOn(statement: Statement, frame: Frame): void {
    const doubts = distinctDoubts(frame.thread.doubts);
    doubtChanges([statement], doubts, frame);

    const source = statement.kind === "assignment" ? statement.value : statement;
    for (const name of namesBoundBy(statement)) {
      frame.assign(name, unknownAt(source, frame, doubts[0] as Unknown));
    }
  }
}

function namesBoundBy(statement: Statement): Identifier[] {
  const binds = statement.kind === "assignment" || statement.kind === "def";
  return binds ? boundNames(statement.target) : [];
}
