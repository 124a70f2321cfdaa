/**
 * The site that `serve` shows. A build describes only the modules that a change reaches, and
 * renders nothing: a page is rendered when a browser asks for it.
 */

import { problemOf } from "../../base/failure.ts";
import { type Problem, type Report, UsageError } from "../../base/problem.ts";
import { ProblemLog } from "../../base/problem-log.ts";

/** For the path of each file of the site, the function that renders it. */
export type Pages = ReadonlyMap<string, () => string | Uint8Array>;

export class Preview {
  /** Differs for each build, also across restarts, so that a page can tell that it is stale. */
  build = "";
  onBuilt = (): void => {};

  private log = new ProblemLog();
  private pages: Pages = new Map();
  private builds = 0;
  /** Resolves when the last build that was asked for is done. */
  private running: Promise<void> = Promise.resolve();
  /** A build has been asked for, and has not begun. */
  private waiting = false;

  constructor(
    private readonly open: (log: ProblemLog) => Promise<Pages>,
    /** Hears of each error, and of each warning that the build before did not have. */
    private readonly announce: Report,
  ) {}

  get problems(): readonly Problem[] {
    return this.log.problems;
  }

  /** The first build. Unlike a later one, it rejects for wrong usage. */
  start(): Promise<void> {
    const first = this.buildNow();
    this.running = first.catch(() => {});
    return first;
  }

  /** Builds after the present build, once however often it is asked meanwhile. */
  rebuild(): Promise<void> {
    if (!this.waiting) this.running = this.running.then(() => this.buildNow());
    this.waiting = true;
    return this.running;
  }

  /** Resolves once the pages are those of the latest change. */
  settled(): Promise<void> {
    return this.running;
  }

  has(path: string): boolean {
    return this.pages.has(path);
  }

  /** Undefined if the site has no such file, or it cannot be rendered. */
  read(path: string): string | Uint8Array | undefined {
    try {
      return this.pages.get(path)?.();
    } catch (error) {
      this.log.report(problemOf(error));
      return undefined;
    }
  }

  private async buildNow(): Promise<void> {
    this.waiting = false;
    const known = new Set(this.problems.map(({ message }) => message));
    const log = new ProblemLog((problem) => {
      if (problem.severity === "error" || !known.has(problem.message)) this.announce(problem);
    });

    // A build that fails leaves the pages of the one before.
    try {
      this.pages = await this.open(log);
    } catch (error) {
      if (this.builds === 0 && error instanceof UsageError) throw error;
      log.report(problemOf(error));
    }

    this.log = log;
    this.builds++;
    this.build = `${process.pid}-${this.builds}`;
    this.onBuilt();
  }
}
