/** What lists, dicts and sets share: when they may change, and the doubts about their contents. */
import { currentThread, fail, type Thread } from "./thread.ts";
import { distinctDoubts, doubt, type Unknown } from "./unknown.ts";
import { StarlarkObject, type Value } from "./value.ts";

type ChangeWatcher = (collection: Mutable) => void;

let watcher: ChangeWatcher | undefined;

/** Runs `work`, and calls `beforeChange` whenever a collection is about to change. */
export function watchingChanges<T>(beforeChange: ChangeWatcher, work: () => T): T {
  const outer = watcher;
  watcher = (collection) => {
    outer?.(collection);
    beforeChange(collection);
  };
  try {
    return work();
  } finally {
    watcher = outer;
  }
}

/** A collection can change until its thread is frozen, except while a loop runs over it. */
export abstract class Mutable extends StarlarkObject {
  activeLoops = 0;
  /** The unknowns because of which this may have other contents than it seems to. */
  doubts: readonly Unknown[] | undefined = undefined;
  private readonly owner: Thread = currentThread();
  private readonly madeAtStep = this.owner.steps;

  abstract override elements(): readonly Value[];

  /** All the values that this holds. Those of a dict are its keys and its values. */
  contents(): readonly Value[] {
    return this.elements();
  }

  get frozen(): boolean {
    return this.owner.frozen;
  }

  /** Whether the running thread made this after it had taken `step` steps. */
  wasMadeSince(step: number): boolean {
    return this.owner === currentThread() && this.madeAtStep >= step;
  }

  /** A frozen collection takes none, since nothing can have changed it. */
  addDoubts(doubts: readonly Unknown[]): void {
    if (doubts.length === 0 || this.frozen) return;
    this.doubts = distinctDoubts([...(this.doubts ?? []), ...doubts]);
  }

  /** Everything that looks at the contents calls this first. */
  protected beforeReading(): void {
    if (this.doubts !== undefined) this.doubts.forEach(doubt);
  }

  /** Everything that changes the contents calls this first. */
  beforeChanging(): void {
    if (this.owner.frozen) {
      const hint = `Values are frozen once their file has loaded. Change a copy: ${this.type}(x).`;
      fail(`trying to mutate a frozen ${this.type} value`, hint);
    }
    if (this.activeLoops > 0) {
      const message = `${this.type} value is temporarily immutable due to active for-loop iteration`;
      fail(message, "Loop over a copy.");
    }
    watcher?.(this);
  }
}
