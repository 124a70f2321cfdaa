import { type Problem, ProblemError, type Report } from "../model/problem.ts";
import type { OptionTable, Settings } from "./options/option.ts";

/** How work tells of itself, on the command line and in the library alike. */
export interface Reporter {
  readonly report: Report;
  /** Says what is going on. Shown on a terminal only, and cheap enough to call for every file. */
  readonly progress: (activity: string) => void;
}

/** What a running command has of the outside world. */
export interface Context extends Reporter {
  /** All that was reported so far. An error among them makes the exit code 1. */
  readonly problems: readonly Problem[];
  /** Prints a problem even if it was printed before, and does not count it. */
  readonly show: Report;
  /** Writes a line of the command's result to standard output. */
  readonly print: (text: string) => void;
  /** Writes a line about the run, such as its summary, to standard error. `--quiet` drops it. */
  readonly note: (text: string) => void;
  /** The command line after `bzldoc`. */
  readonly args: readonly string[];
  /** The keys of the options that this very run was given, as against those of the configuration. */
  readonly given: ReadonlySet<string>;
  /** Reads the configuration again, for a command that keeps running. */
  readonly reload: () => Promise<{
    readonly settings: object;
    readonly configurationFile: string | undefined;
  }>;
}

/** Does a command's work. It fails by reporting an error, by throwing a `ProblemError` or by giving "failed". */
export type Run<Table extends OptionTable> = (
  settings: Settings<Table>,
  context: Context,
) => Promise<"failed" | undefined>;

/** Every run loads every command's definition, so a definition imports nothing but option tables. */
export interface Command<Table extends OptionTable = OptionTable> {
  readonly name: string;
  readonly summary: string;
  /**
   * An option that is the very object in `generate`'s table is read from the top level of `bzldoc.json`. The
   * command's section, such as `"serve": {…}`, can override it, and holds the command's other options.
   */
  readonly options: Table;
  /** Command lines, each with what it does. */
  readonly examples: readonly (readonly [string, string])[];
  readonly load: () => Promise<{ run(...args: Parameters<Run<Table>>): ReturnType<Run<Table>> }>;
}

/** Flags or a configuration that make no sense. The exit code is 2. */
export class UsageError extends ProblemError {
  constructor(message: string, details: Pick<Problem, "hint" | "position" | "sourceLine"> = {}) {
    super({ code: "usage", severity: "error", message, ...details });
  }
}
