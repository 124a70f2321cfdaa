/**
 * Runs Starlark that is not a .bzl file but has its names: a WORKSPACE file, or the examples in a
 * docstring.
 */
import { compile, type Source, Thread, type Value } from "../starlark/index.ts";
import { environmentFor } from "./api/predeclared.ts";
import { type BazelHost, BzlModule } from "./bzl-module.ts";
import type { Label } from "./label.ts";
import type { Loader } from "./loader.ts";

export class Session {
  readonly thread: Thread;
  /** What earlier pieces of code defined, over the built-ins. */
  private readonly names: Map<string, Value>;

  constructor(
    private readonly loader: Loader,
    /** The file that relative labels start from. */
    private readonly label: Label,
    extraNames: ReadonlyMap<string, Value> = new Map(),
    host?: BazelHost,
  ) {
    this.thread = new Thread(loader.limits, host);
    this.names = new Map([
      ...environmentFor(loader.bazelVersion, "bzl").predeclared,
      ...extraNames,
    ]);
  }

  /**
   * Runs a piece of code, and gives the value of its last statement if that is an expression. Its
   * globals stay for the next piece, unfrozen. Throws a `ProblemError`.
   */
  run(source: Source): Value | undefined {
    const { loader, names } = this;
    const environment = environmentFor(loader.bazelVersion, "bzl");
    const options = {
      ...environment,
      predeclared: names,
      maxNesting: loader.limits.nesting,
      script: true,
      topLevelFlow: true,
    };
    const program = compile(source, options);
    const lookUp = (name: string): Value | undefined =>
      names.has(name) ? names.get(name) : environment.lookUp(name);
    const module = new BzlModule(this.label, program, lookUp);

    // A piece may assign again to a name of an earlier one, and read it before that.
    program.globals.forEach(({ name }, slot) => {
      module.values[slot] = names.get(name);
    });
    try {
      return module.run(this.thread, (statement) => loader.follow(module, statement));
    } finally {
      program.globals.forEach(({ name }, slot) => {
        const value = module.values[slot];
        if (value !== undefined) names.set(name, value);
      });
    }
  }
}
