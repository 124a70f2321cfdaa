/** The one place that prints: problems, progress and results. */

import { count, formatProblem, printable } from "../base/format-problem.ts";
import type { Problem } from "../base/problem.ts";
import { ProblemLog } from "../base/problem-log.ts";
import type { Stream } from "../host/streams.ts";
import { withoutWorkflowCommands } from "./workflow-commands.ts";

const WARNINGS_OF_A_KIND = 5;
const PROGRESS_DELAY_MS = 400;
const PROGRESS_INTERVAL_MS = 80;
const CLEAR_LINE = "\r\x1b[K";

export class Terminal {
  quiet = false;
  verbose = false;
  private readonly log = new ProblemLog((problem) => this.showUnlessTooMany(problem));
  private readonly warningsByCode = new Map<string, number>();
  private readonly notices = new Set<string>();
  private unshownWarnings = 0;
  private progressShown = false;
  private nextProgress: number;

  readonly problems = this.log.problems;
  readonly report = this.log.report;

  constructor(
    private readonly stdout: Stream,
    private readonly stderr: Stream,
    private readonly now: () => number = Date.now,
  ) {
    this.nextProgress = now() + PROGRESS_DELAY_MS;
  }

  readonly progress = (activity: string): void => {
    const { columns } = this.stderr;
    if (columns === undefined || this.quiet || this.now() < this.nextProgress) return;
    this.nextProgress = this.now() + PROGRESS_INTERVAL_MS;
    const line = withoutWorkflowCommands(printable(activity).replaceAll("\n", " "));
    this.stderr.write(CLEAR_LINE + line.slice(0, columns - 1));
    this.progressShown = true;
  };

  readonly print = (text: string): void => this.writeLine(this.stdout, text);

  readonly printAnnotations = (text: string): void => {
    this.clearProgress();
    this.stdout.write(`${text}\n`);
  };

  readonly show = (problem: Problem): void =>
    this.writeLine(this.stderr, formatProblem(problem, this.stderr.colour));

  readonly note = (text: string): void => {
    this.flush();
    if (!this.quiet) this.writeLine(this.stderr, printable(text));
  };

  /** Writes a line that no setting can silence, once. Unlike a warning, it never fails the run. */
  readonly notice = (text: string): void => {
    if (this.notices.has(text)) return;
    this.notices.add(text);
    this.writeLine(this.stderr, `note: ${printable(text).replaceAll("\n", "\\n")}`);
  };

  /** Ends the progress line, and says how many warnings were held back. */
  flush(): void {
    this.clearProgress();
    if (this.unshownWarnings === 0) return;
    this.writeLine(
      this.stderr,
      `… and ${count(this.unshownWarnings, "more warning")}, which --verbose shows`,
    );
    this.unshownWarnings = 0;
  }

  private showUnlessTooMany(problem: Problem): void {
    if (problem.severity === "warning" && !this.verbose) {
      const earlier = this.warningsByCode.get(problem.code) ?? 0;
      this.warningsByCode.set(problem.code, earlier + 1);
      if (earlier >= WARNINGS_OF_A_KIND) {
        this.unshownWarnings++;
        return;
      }
    }
    this.show(problem);
  }

  private writeLine(stream: Stream, text: string): void {
    this.clearProgress();
    stream.write(`${withoutWorkflowCommands(text)}\n`);
  }

  private clearProgress(): void {
    if (this.progressShown) this.stderr.write(CLEAR_LINE);
    this.progressShown = false;
  }
}
