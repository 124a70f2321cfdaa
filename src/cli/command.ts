import type { Report } from "../base/problem.ts";
import type { Job } from "../base/reporter.ts";
import type { OptionTable, Settings } from "../settings/option.ts";

/** What a running command has of the outside world. */
export interface Context extends Job {
  /** Prints a problem even if it was printed before, and does not count it. */
  readonly show: Report;
  /** Writes a line of the command's result to standard output. */
  readonly print: (text: string) => void;
  /**
   * Like `print`, but lets GitHub's workflow commands through. The caller escapes what they quote.
   */
  readonly printAnnotations: (text: string) => void;
  /** Writes a line about the run, such as its summary, to standard error. `--quiet` drops it. */
  readonly note: (text: string) => void;
  /** The command line after `bzldoc`. */
  readonly args: readonly string[];
  /**
   * The keys of the options that come from the configuration's top level, which is `generate`'s.
   */
  readonly inherited: ReadonlySet<string>;
  /** Reads the configuration again, for a command that keeps running. */
  readonly reload: () => Promise<{
    readonly settings: object;
    readonly configurationFile: string | undefined;
  }>;
}

/**
 * Does a command's work. It fails by reporting an error, by throwing a `ProblemError` or by giving
 * "failed".
 */
export type Run<Table extends OptionTable> = (
  settings: Settings<Table>,
  context: Context,
) => Promise<"failed" | undefined>;

/**
 * Every run loads every command's definition, so a definition imports nothing but option tables.
 */
export interface Command<Table extends OptionTable = OptionTable> {
  readonly name: string;
  readonly summary: string;
  /**
   * An option that is the very object in `generate`'s table is read from the top level of
   * `bzldoc.json`. The command's section, such as `"serve": {…}`, can override it, and holds the
   * command's other options.
   */
  readonly options: Table;
  /** Command lines, each with what it does. */
  readonly examples: readonly (readonly [string, string])[];
  readonly load: () => Promise<{ run(...args: Parameters<Run<Table>>): ReturnType<Run<Table>> }>;
}
