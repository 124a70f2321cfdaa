/**
 * The state of one evaluation: its call stack, its budget, and the guesses that it had to make.
 *
 * Evaluation is synchronous, so the running thread is kept here rather than passed to every
 * operation on a value.
 */
import { fromBytes } from "../../base/byte-strings.ts";
import { fullHeapMessage } from "../../base/heap.ts";
import { DEFAULT_LIMITS, type Limits, limitMessage } from "../../base/limits.ts";
import { type ChainStep, type Problem, ProblemError } from "../../base/problem.ts";
import type { Source } from "../syntax/source.ts";
import type { Doubt } from "./doubt.ts";
import { MemoryMeter, wouldFillHeap } from "./memory.ts";

export interface CallSite {
  /** The running function; empty at the top level. */
  readonly name: string;
  readonly source: Source;
  /** The offset of the operation under way. */
  at: number;
}

export class Thread {
  readonly stack: CallSite[] = [];
  /** The unknowns about which something was assumed during the current top-level statement. */
  doubts: Doubt[] = [];
  /** Those that the operations under way have raised, and not yet left on a value. */
  readonly pendingDoubts: Doubt[] = [];
  /** Once set, the lists, dicts and sets that this thread made cannot change. */
  frozen = false;
  steps = 0;
  readonly memory: MemoryMeter;

  constructor(
    readonly limits: Limits = DEFAULT_LIMITS,
    /** Whatever the embedding program's built-ins need to know about this evaluation. */
    readonly host?: unknown,
  ) {
    this.memory = new MemoryMeter(limits.memory);
  }

  forgetDoubts(): void {
    if (this.doubts.length === 0) return;
    this.doubts = [];
    this.pendingDoubts.length = 0;
  }

  /** Makes this the running thread while `work` runs. */
  run<T>(work: () => T): T {
    const outer = running;
    const depth = this.stack.length;
    running = this;
    try {
      return work();
    } catch (error) {
      // Deep syntax within deep calls can exhaust the stack, though each stays below the limit.
      if (error instanceof RangeError && /call stack/.test(error.message)) exceed("nesting");
      throw error;
    } finally {
      this.stack.length = depth;
      running = outer;
    }
  }
}

let running: Thread | undefined;

/** Outside any evaluation, each operation gets a thread, and so a budget, of its own. */
export function currentThread(): Thread {
  return running ?? new Thread();
}

/** Stops the evaluation with an error at the operation under way. */
export function fail(message: string, hint?: string, code = "evaluation"): never {
  throw new ProblemError(problemHere(code, message, hint));
}

/** A problem at the operation under way, with the chain of calls that led to it. */
export function problemHere(code: string, message: string, hint?: string): Problem {
  const stack = currentThread().stack.toReversed();
  const [innermost, ...callers] = stack;
  if (!innermost) {
    return { code, severity: "error", message: fromBytes(message), ...(hint ? { hint } : {}) };
  }

  const problem = innermost.source.problem(innermost.at, code, message, hint);
  const chain = callers.map(
    (caller, index): ChainStep => ({
      description: `in ${stack[index]?.name}(), called from`,
      position: caller.source.position(caller.at),
    }),
  );
  return chain.length > 0 ? { ...problem, chain } : problem;
}

/** Stops the evaluation because it has passed a limit. */
export function exceed(limit: keyof Limits): never {
  const { message, hint } = limitMessage(limit, currentThread().limits[limit]);
  return fail(message, hint, "limit");
}

/** Call on the way into a value, with the number of values around it. */
export function checkNesting(depth: number): void {
  if (depth > (running?.limits ?? DEFAULT_LIMITS).nesting) exceed("nesting");
}

/**
 * Counts work against the limit. A step is about the time that one simple expression takes, and
 * dearer operations spend more, so that the limit bounds time whatever a file does.
 */
export function spend(steps: number): void {
  if (!running) return;
  running.steps += steps;
  if (running.steps > running.limits.steps) exceed("steps");
}

/** Making this many bytes of objects takes about as long as one step. */
const BYTES_PER_STEP = 24;
const BYTES_PER_ELEMENT = 8;
const BYTES_PER_EMPTY_STRING = 24;

/** Call before making something of about this many bytes. That counts as work too. */
export function allocate(bytes: number): void {
  spend(Math.ceil(bytes / BYTES_PER_STEP));
  checkMemory(bytes);
}

function checkMemory(bytes: number): void {
  if (!running) return;
  if (running.memory.isExceededBy(bytes)) exceed("memory");

  if (wouldFillHeap(bytes)) {
    const { message, hint } = fullHeapMessage();
    fail(message, hint, "limit");
  }
}

/**
 * Call for something that a page will show, with the bytes that writing it will take. One string
 * can be the doc of thousands of attributes, so the heap of today says nothing about that.
 */
export function reserveForPages(bytes: number): void {
  if (!running) return;
  spend(bytes >> 5);
  running.memory.reserved += bytes;
  if (running.memory.reserved > running.limits.memory) exceed("memory");
}

/** Call before a string or collection grows to this many bytes or elements. */
export function checkSize(size: number): void {
  if (size > (running?.limits ?? DEFAULT_LIMITS).valueSize) exceed("valueSize");
}

/** Call before making a sequence of `total` elements, or before adding some to reach that total. */
export function reserveElements(total: number, added = total): void {
  checkSize(total);
  allocate(added * BYTES_PER_ELEMENT);
}

/** Call before making a string. */
export function reserveBytes(length: number): void {
  checkSize(length);
  spend(2 + (length >> 5));
  checkMemory(BYTES_PER_EMPTY_STRING + length);
}

/** Call on cutting a string of this length into pieces. */
export function reservePieces(count: number, length: number): void {
  checkSize(count);
  allocate(count * (BYTES_PER_ELEMENT + BYTES_PER_EMPTY_STRING) + length);
}

/** Call before reading through a string. */
export function spendOnBytes(length: number): void {
  spend(length >> 6);
}

/** An error finds its place in the source, and the engine records its own stack. */
const STEPS_PER_ERROR = 1000;

/** Runs `work`, and gives undefined if it fails with an error other than a limit. */
export function unlessItFails<T>(work: () => T): T | undefined {
  const { stack, pendingDoubts } = currentThread();
  const depth = stack.length;
  const mark = pendingDoubts.length;
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.code === "limit") throw error;
    stack.length = depth;
    pendingDoubts.length = mark;
    spend(STEPS_PER_ERROR + ((error.problem.sourceLine?.length ?? 0) >> 2));
    return undefined;
  }
}
