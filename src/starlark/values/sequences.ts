import type { Printer } from "./print.ts";
import { currentThread, fail, reserveElements, spend, type Thread } from "./thread.ts";
import { StarlarkObject, type Value } from "./value.ts";

/** A list, dict or set: it can change until its thread is frozen, except while a loop runs over it. */
export abstract class Mutable extends StarlarkObject {
  activeLoops = 0;
  private readonly owner: Thread = currentThread();

  abstract override elements(): readonly Value[];

  get frozen(): boolean {
    return this.owner.frozen;
  }

  checkMutable(): void {
    if (this.owner.frozen) {
      const hint = `Values are frozen once their file has loaded. Change a copy: ${this.type}(x).`;
      fail(`trying to mutate a frozen ${this.type} value`, hint);
    }
    if (this.activeLoops > 0) {
      fail(
        `${this.type} value is temporarily immutable due to active for-loop iteration`,
        "Loop over a copy.",
      );
    }
  }
}

export class List extends Mutable {
  constructor(readonly items: Value[] = []) {
    super();
    spend(4);
  }

  get type(): string {
    return "list";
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
    this.checkMutable();
    reserveElements(this.items.length + 1, 1);
    this.items.push(value);
  }

  extend(values: readonly Value[]): void {
    this.checkMutable();
    const count = values.length;
    reserveElements(this.items.length + count, count);
    for (let i = 0; i < count; i++) this.items.push(values[i] as Value);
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
