/** Lists, tuples and ranges. */
import { Mutable } from "./mutable.ts";
import type { Printer } from "./print.ts";
import { reserveElements, spend } from "./thread.ts";
import { StarlarkObject, type Value } from "./value.ts";

export class List extends Mutable {
  constructor(private readonly contents: Value[] = []) {
    super();
    spend(4);
  }

  get type(): string {
    return "list";
  }

  get items(): readonly Value[] {
    this.beforeReading();
    return this.contents;
  }

  /** The list's own array, for a caller that changes it at once. */
  itemsToChange(): Value[] {
    this.beforeChanging();
    this.beforeReading();
    return this.contents;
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
    reserveElements(this.contents.length + 1, 1);
    this.contents.push(value);
  }

  extend(values: readonly Value[]): void {
    this.beforeChanging();
    // The count is taken first, because in `x.extend(x)` the values grow too.
    const count = values.length;
    reserveElements(this.contents.length + count, count);
    for (let i = 0; i < count; i++) this.contents.push(values[i] as Value);
  }
}

export class Tuple extends StarlarkObject {
  constructor(readonly items: readonly Value[]) {
    super();
    spend(6);
  }

  get type(): string {
    return "tuple";
  }

  override print(printer: Printer): string {
    return `(${printer.list(this.items)}${this.items.length === 1 ? "," : ""})`;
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

export class Range extends StarlarkObject {
  readonly length: number;

  constructor(
    readonly start: number,
    readonly stop: number,
    readonly step: number,
  ) {
    super();
    this.length = Math.max(0, Math.ceil((stop - start) / step));
  }

  get type(): string {
    return "range";
  }

  override print(): string {
    return `range(${this.start}, ${this.stop}${this.step === 1 ? "" : `, ${this.step}`})`;
  }

  override truth(): boolean {
    return this.length > 0;
  }

  at(index: number): number {
    return this.start + index * this.step;
  }

  override elements(): readonly Value[] {
    reserveElements(this.length);
    return Array.from({ length: this.length }, (_, index) => this.at(index));
  }

  override parts(): readonly Value[] {
    return [this.length, this.length > 0 ? this.start : 0, this.length > 1 ? this.step : 0];
  }
}
