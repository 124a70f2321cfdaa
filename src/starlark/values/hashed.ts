/** Dicts and sets, on JavaScript's insertion-ordered `Map`. */
import { hashKey } from "./hash-key.ts";
import { Mutable } from "./mutable.ts";
import type { Printer } from "./print.ts";
import { List, Tuple } from "./sequences.ts";
import { allocate, checkSize, reserveElements, spend } from "./thread.ts";
import { Guessed, Unknown } from "./unknown.ts";
import type { Value } from "./value.ts";

export type SetOperator = "|" | "&" | "-" | "^";

const BYTES_PER_TABLE = 260;
const BYTES_PER_ENTRY = 48;
const BYTES_PER_PAIR = 72;

function reserveEntry({ size }: ReadonlyMap<Value, Value>): void {
  checkSize(size + 1);
  // A `Map` that is full moves to a table of twice the size, all at once.
  const isFull = size >= 1024 && (size & (size - 1)) === 0;
  allocate(isFull ? size * BYTES_PER_ENTRY : BYTES_PER_ENTRY);
  // A large table no longer fits the processor's cache.
  if (size > 50_000) spend(3);
}

export class Dict extends Mutable {
  private readonly valuesByHash = new Map<Value, Value>();
  /** Only the keys that differ from their hash. */
  private keysByHash: Map<Value, Value> | undefined;

  constructor(entries?: Iterable<readonly [Value, Value]>) {
    super();
    allocate(BYTES_PER_TABLE);
    if (!entries) return;
    for (const [key, value] of entries) this.set(key, value);
  }

  get type(): string {
    return "dict";
  }

  get size(): number {
    this.beforeReading();
    return this.valuesByHash.size;
  }

  override print(printer: Printer): string {
    const entryText = ([key, value]: [Value, Value]): string =>
      `${printer.repr(key)}: ${printer.repr(value)}`;
    return `{${printer.join(this.entries(), entryText)}}`;
  }

  override truth(): boolean {
    return this.size > 0;
  }

  get(key: Value): Value | undefined {
    this.beforeReading();
    return this.valuesByHash.get(hashKey(key));
  }

  set(key: Value, value: Value): void {
    this.beforeChanging();
    reserveEntry(this.valuesByHash);

    const hash = hashKey(key);
    // An entry keeps the key that made it, so after `d[1] = 0` and `d[1.0] = 0` the key is 1.
    if (typeof key === "object" && hash !== key && !this.valuesByHash.has(hash)) {
      this.keysByHash ??= new Map();
      this.keysByHash.set(hash, key);
    }
    this.valuesByHash.set(hash, value);
  }

  delete(key: Value): Value | undefined {
    this.beforeChanging();
    this.beforeReading();
    const hash = hashKey(key);
    const value = this.valuesByHash.get(hash);
    this.valuesByHash.delete(hash);
    this.keysByHash?.delete(hash);
    return value;
  }

  clear(): void {
    this.beforeChanging();
    this.valuesByHash.clear();
    this.keysByHash = undefined;
  }

  update(other: Dict): this {
    this.beforeChanging();
    other.forEach((key, value) => {
      this.set(key, value);
    });
    return this;
  }

  forEach(visit: (key: Value, value: Value) => void): void {
    spend(this.size);
    this.valuesByHash.forEach((value, hash) => {
      visit(this.keysByHash?.get(hash) ?? hash, value);
    });
  }

  firstKey(): Value | undefined {
    // To find its first key, a `Map` walks over the places of those that were deleted.
    spend(this.size >> 7);
    for (const hash of this.valuesByHash.keys()) return this.keysByHash?.get(hash) ?? hash;
    return undefined;
  }

  /** The elements of a dict are its keys. */
  elements(): Value[] {
    reserveElements(this.size);
    const hashes = [...this.valuesByHash.keys()];
    return this.keysByHash ? hashes.map((hash) => this.keysByHash?.get(hash) ?? hash) : hashes;
  }

  override contents(): readonly Value[] {
    return this.elements().concat(this.values());
  }

  values(): Value[] {
    reserveElements(this.size);
    return [...this.valuesByHash.values()];
  }

  entries(): [Value, Value][] {
    allocate(this.size * BYTES_PER_PAIR);
    const entries: [Value, Value][] = [];
    this.forEach((key, value) => {
      entries.push([key, value]);
    });
    return entries;
  }

  items(): List {
    return new List(this.entries().map((entry) => new Tuple(entry)));
  }

  /** The entries as they are now, in a form that only `doubtEntriesSince` reads. */
  snapshot(): Map<Value, Value> {
    allocate(this.valuesByHash.size * BYTES_PER_ENTRY);
    return new Map(this.valuesByHash);
  }

  /** Marks each value that was added or replaced since the snapshot as chosen by a guess. */
  doubtEntriesSince(snapshot: ReadonlyMap<Value, Value>, because: Unknown): void {
    for (const [hash, value] of this.valuesByHash) {
      const isCertain = snapshot.get(hash) === value;
      if (isCertain || value instanceof Unknown) continue;
      this.valuesByHash.set(hash, new Guessed(value, because));
    }
  }
}

export class StarlarkSet extends Mutable {
  private readonly members = new Map<Value, Value>();

  constructor(values: readonly Value[] = []) {
    super();
    allocate(BYTES_PER_TABLE);
    for (const value of values) this.add(value);
  }

  get type(): string {
    return "set";
  }

  get size(): number {
    this.beforeReading();
    return this.members.size;
  }

  override print(printer: Printer): string {
    return this.size === 0 ? "set()" : `set([${printer.list(this.elements())}])`;
  }

  override truth(): boolean {
    return this.size > 0;
  }

  has(value: Value): boolean {
    this.beforeReading();
    return this.members.has(hashKey(value));
  }

  add(value: Value): void {
    this.beforeChanging();
    reserveEntry(this.members);
    const hash = hashKey(value);
    if (!this.members.has(hash)) this.members.set(hash, value);
  }

  delete(value: Value): boolean {
    this.beforeChanging();
    this.beforeReading();
    return this.members.delete(hashKey(value));
  }

  clear(): void {
    this.beforeChanging();
    this.members.clear();
  }

  elements(): Value[] {
    reserveElements(this.size);
    return [...this.members.values()];
  }

  /** Changes this set to `this <operator> other`. */
  combine(operator: SetOperator, other: StarlarkSet): this {
    this.beforeChanging();
    if (operator === "&") {
      for (const value of this.elements()) {
        if (!other.has(value)) this.delete(value);
      }
      return this;
    }

    for (const value of other.elements()) {
      const removes = operator === "-" || (operator === "^" && this.has(value));
      if (removes) this.delete(value);
      else this.add(value);
    }
    return this;
  }
}
