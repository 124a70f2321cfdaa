/**
 * Decides which thread renders which batch of a format's files, through memory that they share.
 *
 * The main thread goes through the batches in order, and renders each that nobody has claimed.
 * Workers claim batches a little ahead of it. So whichever is quicker does more, and the main
 * thread seldom has to wait.
 */

export const FILES_IN_BATCH = 8;

/** A worker leaves this many batches to the main thread, so as to be done when that arrives. */
const LEAD = 4;
/** Rendered pages wait in memory, so a worker pauses when it is this many batches ahead. */
const FURTHEST = 64;

/**
 * The first cell holds the main thread's place, and each further one says whether a batch is taken.
 */
const PLACE = 0;

export class Claims {
  private readonly cells: Int32Array;
  readonly batches: number;

  constructor(readonly memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory);
    this.batches = this.cells.length - 1;
  }

  static forFiles(count: number): Claims {
    const cells = Math.ceil(count / FILES_IN_BATCH) + 1;
    return new Claims(new SharedArrayBuffer(cells * Int32Array.BYTES_PER_ELEMENT));
  }

  /** Moves the main thread on to a batch, and says whether it is to render that itself. */
  arriveAt(batch: number): boolean {
    Atomics.store(this.cells, PLACE, batch);
    Atomics.notify(this.cells, PLACE);
    return this.claim(batch);
  }

  /** Gives a worker its next batch, or undefined if none is left. It may block. */
  claimAhead(): number | undefined {
    for (;;) {
      const place = Atomics.load(this.cells, PLACE);
      for (let batch = place + LEAD; batch <= place + FURTHEST; batch++) {
        if (batch >= this.batches) return undefined;
        if (this.claim(batch)) return batch;
      }
      Atomics.wait(this.cells, PLACE, place);
    }
  }

  private claim(batch: number): boolean {
    return Atomics.compareExchange(this.cells, batch + 1, 0, 1) === 0;
  }
}

export function filesOfBatch<File>(files: readonly File[], batch: number): File[] {
  return files.slice(batch * FILES_IN_BATCH, (batch + 1) * FILES_IN_BATCH);
}
