/**
 * Keeps a run short when many of its modules never end.
 *
 * Reaching a limit takes a module seconds, so a hundred such modules would take minutes. The first
 * few may use the whole limit. After that, modules get fewer steps: still far more than an ordinary
 * file needs, and few enough that each further refusal takes a moment.
 */
import { DEFAULT_LIMITS, type Limits, limitMessage } from "../base/limits.ts";
import { type Problem, ProblemError } from "../base/problem.ts";
import { Thread } from "../starlark/index.ts";

/** This many costly refusals leave the limit of the other modules as it is. */
const TOLERATED_REFUSALS = 1;
/** Each further refusal divides the steps by this, until they are `SMALLEST_SHARE` of the limit. */
const DIVISOR = 8;
const SMALLEST_SHARE = 1 / 64;
/**
 * No module is held to less than this unless the user says so. A refusal below it is not costly.
 */
const FEWEST_STEPS = DEFAULT_LIMITS.steps * SMALLEST_SHARE;

export class Allowance {
  private refusals = 0;

  constructor(private readonly limits: Limits) {}

  /** Gives `work` a new thread, with the steps that one module may take by now. */
  spend<T>(work: (thread: Thread) => T): T {
    const steps = this.steps();
    const thread = new Thread({ ...this.limits, steps });
    try {
      return work(thread);
    } catch (error) {
      if (!(error instanceof ProblemError) || error.problem.code !== "limit") throw error;
      if (thread.steps > FEWEST_STEPS) this.refusals++;

      const isForOthers = steps < this.limits.steps && thread.steps > steps;
      throw isForOthers ? new ProblemError(this.explained(error.problem)) : error;
    }
  }

  private steps(): number {
    const cuts = Math.max(0, this.refusals - TOLERATED_REFUSALS);
    const share = Math.max(DIVISOR ** -cuts, SMALLEST_SHARE);
    const reduced = Math.max(Math.round(this.limits.steps * share), FEWEST_STEPS);
    return Math.min(reduced, this.limits.steps);
  }

  private explained(problem: Problem): Problem {
    const { hint } = limitMessage("steps", this.limits.steps);
    return {
      ...problem,
      message: `${problem.message}, the most allowed once other modules have passed a limit`,
      hint: `Mend or exclude those modules first. ${hint}`,
    };
  }
}
