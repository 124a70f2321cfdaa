/**
 * Bounds the memory that one evaluation keeps, and the memory that all of a run keeps.
 *
 * Operations announce about how many bytes they will take. That sum alone would be a poor bound,
 * because most of it is garbage at once: a loop of `text += line` makes gigabytes and keeps
 * kilobytes. So the sum only says when to look at the heap, and an evaluation is stopped by what
 * the heap really holds. An ordinary file allocates too little to cause a single collection.
 */
import { heapCapacity, heapInUse, heapUsed } from "../../base/heap.ts";

/** The announced bytes between two looks at the heap. */
const BYTES_BETWEEN_LOOKS = 8_000_000;

/** Evaluation may fill this share of the heap. The rest is for describing and writing pages. */
const SHARE_OF_HEAP = 0.7;

/**
 * Garbage is collected only well past a bound, or values just below it would cause many
 * collections.
 */
const SLACK = 1.15;

/** What one evaluation has taken. */
export class MemoryMeter {
  private announced = 0;
  /** What `reserveForPages` has set aside, which the heap does not show yet. */
  reserved = 0;
  private nextLook: number;
  /** The heap's size without this evaluation's values. Unset while those are few. */
  private baseline: number | undefined;

  constructor(private readonly limit: number) {
    this.nextLook = limit / 8;
  }

  /** Notes that `bytes` more are about to be taken, and tells whether that passes the limit. */
  isExceededBy(bytes: number): boolean {
    this.announced += bytes;
    if (this.announced < this.nextLook) return false;
    this.nextLook = this.announced + Math.min(this.limit / 8, BYTES_BETWEEN_LOOKS);

    // What was taken before the first look is not counted. It is about an eighth of the limit.
    this.baseline ??= heapInUse();
    return exceeds(this.baseline + this.limit, bytes);
  }
}

let bytesUntilLook = BYTES_BETWEEN_LOOKS;
let refusalsInARow = 0;

/**
 * Notes that `bytes` more are about to be taken, and tells whether the heap has no room for them.
 */
export function wouldFillHeap(bytes: number): boolean {
  bytesUntilLook -= bytes;
  if (bytesUntilLook > 0) return false;

  const bound = SHARE_OF_HEAP * heapCapacity();
  // A refused file gives its memory back, so the next one gets a new look. If that does not help,
  // thousands of files may follow, and only the 2nd, 4th, 8th and so on pay for a collection.
  const isWorthCollecting = Number.isInteger(Math.log2(refusalsInARow));
  let isFull: boolean;
  if (refusalsInARow === 0) isFull = exceeds(bound, bytes);
  else isFull = (isWorthCollecting ? heapInUse() : heapUsed()) + bytes > bound;

  refusalsInARow = isFull ? refusalsInARow + 1 : 0;
  bytesUntilLook = isFull ? 0 : BYTES_BETWEEN_LOOKS;
  return isFull;
}

/** Whether the values in use, with `bytes` more, take more than `bound`. */
function exceeds(bound: number, bytes: number): boolean {
  return heapUsed() + bytes > bound * SLACK && heapInUse() + bytes > bound;
}
