/**
 * Bounds the work that BUILD files cause. There may be hundreds of them, and one loop can declare a
 * `config_setting` for each pair of a long list, so all together get the steps of one module.
 */
import type { Limits } from "../../base/limits.ts";
import { Thread } from "../../starlark/index.ts";

/** A target costs about this much to describe and show. One statement can so declare a thousand. */
export const STEPS_PER_TARGET = 5000;

/** The most that one statement gets, so that those after it still run. */
const SHARE_OF_STATEMENT = 1 / 16;
/** What each file still gets once all is spent. An ordinary one needs far less. */
const LEAST_SHARE_OF_FILE = 1 / 128;

export class Budget {
  private leftInAll: number;
  private leftInFile = 0;

  constructor(private readonly limits: Limits) {
    this.leftInAll = limits.steps;
  }

  get isFileSpent(): boolean {
    return this.leftInFile <= 0;
  }

  startFile(): void {
    this.leftInFile = Math.max(this.leftInAll, this.limits.steps * LEAST_SHARE_OF_FILE);
  }

  /** Gives `work` a thread with the steps for one statement. */
  spend<T>(host: unknown, work: (thread: Thread) => T): T {
    const steps = Math.ceil(Math.min(this.leftInFile, this.limits.steps * SHARE_OF_STATEMENT));
    const thread = new Thread({ ...this.limits, steps }, host);
    try {
      return work(thread);
    } finally {
      this.leftInAll -= thread.steps;
      this.leftInFile -= thread.steps;
    }
  }
}
