/** Lists, tuples and ranges. */
import { Mutable } from "./mutable.ts";
import type { Printer } from "./print.ts";
import { allocate, reserveElements } from "./thread.ts";
import { StarlarkObject, type Value } from "./value.ts";

export class List extends Mutable {
  constructor(private readonly array: Value[] = []) {
    super();
    allocate(96);
  }

  get type(): string {
    return "list";
  }

  get items(): readonly Value[] {
    this.beforeReading();
    return this.array;
  }

  /** The list's own array, for a caller that changes it at once. */
  itemsToChange(): Value[] {
    this.beforeChanging();
    this.beforeReading();
    return this.array;
  }

  override print(printer: Printer): string {
    return `[${printer.list(this.items)}]`;
  }

  override truth(): boolean {
    return this.items.length > 0;
  }

  elements(): readonly Value[] {
    return this.items;
  }

  override parts(): readonly Value[] {
    return this.items;
  }

  append(value: Value): void {
    this.beforeChanging();
    reserveElements(this.array.length + 1, 1);
    this.array.push(value);
  }

  extend(values: readonly Value[]): void {
    this.beforeChanging();
    // The count is taken first, because in `x.extend(x)` the values grow too.
    const count = values.length;
    reserveElements(this.array.length + count, count);
    for (let i = 0; i < count; i++) this.array.push(values[i] as Value);
  }
}

export class Tuple extends StarlarkObject {
  constructor(readonly items: readonly Value[]) {
    super();
    allocate(64 + 8 * items.length);
  }

  get type(): string {
    return "tuple";
  }

  override print(printer: Printer): string {
    const comma = this.items.length === 1 ? "," : "";
    return `(${printer.list(this.items)}${comma})`;
  }

  override truth(): boolean {
    return this.items.length > 0;
  }

  override elements(): readonly Value[] {
    return this.items;
  }

  override parts(): readonly Value[] {
    return this.items;
  }
}

/** A range computes its elements, so that a long one takes no memory. */
export class Range extends StarlarkObject {
  readonly length: number;

  constructor(
    readonly start: number,
    readonly stop: number,
    readonly step: number,
  ) {
    super();
    allocate(48);
    this.length = Math.max(0, Math.ceil((stop - start) / step));
  }

  get type(): string {
    return "range";
  }

  override print(): string {
    const step = this.step === 1 ? "" : `, ${this.step}`;
    return `range(${this.start}, ${this.stop}${step})`;
  }

  override truth(): boolean {
    return this.length > 0;
  }

  at(index: number): number {
    return this.start + index * this.step;
  }

  override elements(): readonly Value[] {
    reserveElements(this.length);
    const elements: number[] = [];
    for (let i = 0; i < this.length; i++) elements.push(this.at(i));
    return elements;
  }

  /** Ranges are equal if their elements are, so `range(0)` equals `range(5, 5, 2)`. */
  override parts(): readonly Value[] {
    const start = this.length > 0 ? this.start : 0;
    const step = this.length > 1 ? this.step : 0;
    return [this.length, start, step];
  }
}
