/** Runs the statements of one BUILD file that may matter, each on its own. */
import { problemOf } from "../../base/failure.ts";
import type { Problem } from "../../base/problem.ts";
import { environmentFor } from "../../bazel/api/predeclared.ts";
import { NativeRule } from "../../bazel/api/rules.ts";
import { BzlModule } from "../../bazel/bzl-module.ts";
import type { Label } from "../../bazel/label.ts";
import type { Loader } from "../../bazel/loader.ts";
import {
  compile,
  type Program,
  type Source,
  toBytes,
  Unknown,
  type Value,
} from "../../starlark/index.ts";
import { boundNames, type Load, type Statement } from "../../starlark/syntax/ast.ts";
import type { Doubt } from "../../starlark/values/doubt.ts";
import type { Budget } from "./budget.ts";
import type { Recorder } from "./recorder.ts";
import { wordsOf } from "./relevance.ts";

export interface BuildRun {
  readonly label: Label;
  readonly loader: Loader;
  readonly recorder: Recorder;
  readonly budget: Budget;
  /** Whether a statement's own text has a call of interest. */
  isWanted(text: string): boolean;
  /** The text of the loaded file. Undefined if it is in another repository. */
  textOf(load: Load): string | undefined;
  isTellingName(name: string): boolean;
  mayDeclare(value: Value | undefined): boolean;
}

/** A statement that might have declared a target of interest, and did not run to its end. */
export interface Failure {
  readonly problem: Problem;
  readonly offset: number;
  readonly text: string;
}

/** Statements that declare nothing, but change what later ones do. */
const PREPARATION = /^package\s*\(|\.(append|extend|insert|remove|pop|update|setdefault|add)\(/;

/** Throws a `ProblemError` if the file does not compile. */
export function runBuildFile(source: Source, run: BuildRun): Failure[] {
  const environment = environmentFor(run.loader.bazelVersion, "bzl");
  const program = compile(source, {
    ...environment,
    script: true,
    maxNesting: run.loader.limits.nesting,
    onUndefined: () => true,
  });
  // All other names that a BUILD file has without loading them are native rules.
  const lookUp = (name: string): Value =>
    run.recorder.functions.get(name) ??
    (environment.predeclared.has(name) ? environment.lookUp(name) : new NativeRule(name));
  return new Execution(program, lookUp, run).runAll();
}

class Execution {
  private readonly module: BzlModule;
  /** The module runs again and again with the same globals, each time with this one statement. */
  private readonly current: Statement[] = [];
  private readonly slots: ReadonlyMap<string, number>;
  /** The load statements so far, by each name that they bind. */
  private readonly loads = new Map<string, Load>();
  /** The names whose load has not run yet. */
  private readonly waiting = new Set<string>();
  /** Why each name whose load or assignment failed has no value. */
  private readonly broken = new Map<string, Problem>();

  constructor(
    private readonly program: Program,
    lookUp: (name: string) => Value,
    private readonly run: BuildRun,
  ) {
    const { source, globals, loads, localCount, docComments } = program;
    const stepwise = { source, globals, loads, localCount, docComments, strings: [] };
    this.module = new BzlModule(run.label, { ...stepwise, statements: this.current }, lookUp);
    this.slots = new Map(globals.map(({ name }, slot) => [name, slot]));
  }

  runAll(): Failure[] {
    const failures: Failure[] = [];
    for (const statement of this.program.statements) {
      if (statement.kind === "load") {
        this.putOff(statement);
        continue;
      }
      const text = this.program.source.text.slice(statement.start, statement.end);
      const names = [...wordsOf(text)].filter((word) => this.slots.has(word));
      const isWanted = this.run.isWanted(text) || names.some((name) => this.mayDeclare(name));
      if (!isWanted && statement.kind === "expression" && !PREPARATION.test(text)) continue;

      const problem = this.runStatement(statement, names);
      const { isFileSpent } = this.run.budget;
      if (problem && (isWanted || isFileSpent)) {
        failures.push({ problem, offset: statement.start, text });
        if (isFileSpent) break;
      }
    }
    return failures;
  }

  private putOff(load: Load): void {
    for (const { local } of load.bindings) {
      this.loads.set(local.name, load);
      this.waiting.add(local.name);
    }
  }

  private mayDeclare(name: string): boolean {
    const load = this.loads.get(name);
    if (load) {
      const binding = load.bindings.find(({ local }) => local.name === name);
      if (binding && this.run.isTellingName(binding.original)) return true;

      const loadedText = this.run.textOf(load);
      if (loadedText === undefined) return false;
      this.bind(name);
      // A file that does not load has only its text to tell what is lost with it.
      if (this.broken.has(name)) return this.run.isWanted(loadedText);
    }
    return this.run.mayDeclare(this.module.values[this.slots.get(name) ?? -1]);
  }

  /** Gives the reason why the statement may not have done all that it should. */
  private runStatement(statement: Statement, names: readonly string[]): Problem | undefined {
    for (const name of names) this.bind(name);
    const inherited = names.map((name) => this.broken.get(name)).find(Boolean);
    const { failure, guess } = this.attempt(statement);
    if (failure && statement.kind === "assignment") {
      for (const { name } of boundNames(statement.target)) this.markBroken(name, failure);
    }
    return inherited ?? failure ?? (guess && this.problemOfGuess(guess, statement));
  }

  /** A loop or branch that had to guess at an unknown value may have skipped some targets. */
  private problemOfGuess({ expression, cause }: Doubt, statement: Statement): Problem {
    const message = `it depends on ${expression}, and ${toBytes(cause.message)}`;
    return this.program.source.problem(statement.start, cause.code, message);
  }

  private bind(name: string): void {
    const load = this.loads.get(name);
    if (!load || !this.waiting.delete(name)) return;

    const bindings = load.bindings.filter(({ local }) => local.name === name);
    const { failure } = this.attempt({ ...load, bindings });
    if (failure) this.markBroken(name, failure);
  }

  private markBroken(name: string, problem: Problem): void {
    this.broken.set(name, problem);
    const cause = { code: problem.code, message: problem.message };
    this.module.values[this.slots.get(name) as number] = new Unknown(name, cause);
  }

  private attempt(statement: Statement): { failure?: Problem; guess?: Doubt } {
    const { module } = this;
    const { budget, recorder, loader } = this.run;
    this.current[0] = statement;
    return budget.spend(recorder, (thread) => {
      try {
        module.run(thread, (load) => loader.follow(module, load));
        return { guess: thread.doubts[0] };
      } catch (error) {
        return { failure: problemOf(error) };
      }
    });
  }
}
