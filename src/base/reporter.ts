import type { Problem, Report } from "./problem.ts";

/** How work tells of itself, on the command line and in the library alike. */
export interface Reporter {
  readonly report: Report;
  /** Says what is going on. Shown on a terminal only, and cheap enough to call for every file. */
  readonly progress: (activity: string) => void;
  /** Adds a line to the run's summary. Absent where nothing prints one, as in the library. */
  readonly note?: (text: string) => void;
  /** Explains a choice that was made, for `--verbose`. Absent when nobody asks. */
  readonly explain?: (text: string) => void;
}

/** A reporter for a whole run, which also knows how the run has gone and what it was asked. */
export interface Job extends Reporter {
  /** All that was reported so far. An error among them makes the exit code 1. */
  readonly problems: readonly Problem[];
  /**
   * The keys of the options that this very run was given, as against those of the configuration.
   */
  readonly given: ReadonlySet<string>;
}
