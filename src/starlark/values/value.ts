/**
 * Starlark's values. None, booleans, strings and integers are JavaScript's own, and an integer is a
 * `number` while that is exact and a `bigint` beyond. Everything else extends `StarlarkObject`.
 * Starlark can reach only the methods of that class, and never JavaScript's properties.
 */
import type { BinaryOperator } from "../syntax/ast.ts";

export type Int = number | bigint;
export type Value = null | boolean | Int | string | StarlarkObject;

/** Writes the parts of a value, within the limits. */
export interface ValuePrinter {
  repr(value: Value): string;
  list(values: readonly Value[]): string;
  join<T>(items: readonly T[], write: (item: T) => string): string;
  float(value: number): string;
}

export abstract class StarlarkObject {
  /** What `type()` gives. */
  abstract get type(): string;

  /** What `repr()` gives. */
  print(printer: ValuePrinter): string;
  print(): string {
    return `<${this.type}>`;
  }

  /** What `str()` gives, if that differs from `repr()`. */
  str?(): string;

  truth(): boolean {
    return true;
  }

  /** The value of `x.name`. */
  field?(name: string): Value | undefined;
  fieldNames?(): readonly string[];
  /** Stands in for a field that is missing; `hasattr` does not see it. */
  missingField?(name: string): Value | undefined;
  /** Whether the real object may have more fields, so that `hasattr` cannot say no. */
  isPartial?(): boolean;

  /** The elements, for an iterable value. */
  elements?(): readonly Value[];

  /** The result of a binary operator with this value on one side, if it defines one. */
  operate?(operator: BinaryOperator, other: Value, isLeft: boolean): Value | undefined;

  /** For values that are equal by content: those of one `type` are equal when their parts are. */
  parts?(): readonly Value[];
  /** Negative, zero or positive, for values of one class that have an order. */
  compareTo?(other: this): number;

  /** Runs when a top-level assignment binds this value. */
  onAssigned?(name: string, owner: object): void;
}

export class Float extends StarlarkObject {
  constructor(readonly value: number) {
    super();
  }

  get type(): string {
    return "float";
  }

  override print(printer: ValuePrinter): string {
    return printer.float(this.value);
  }

  override truth(): boolean {
    return this.value !== 0;
  }
}

/** A value with a name and nothing else to see. */
export class Opaque extends StarlarkObject {
  constructor(
    private readonly typeName: string,
    private readonly text = `<${typeName}>`,
  ) {
    super();
  }

  get type(): string {
    return this.typeName;
  }

  override print(): string {
    return this.text;
  }
}

/** What a built-in gets for an argument that was not given, where None means something else. */
export const UNBOUND = new Opaque("unbound");

export function isInt(value: Value): value is Int {
  return typeof value === "number" || typeof value === "bigint";
}

export function isObject(value: Value | undefined): value is StarlarkObject {
  return typeof value === "object" && value !== null;
}

export function typeOf(value: Value): string {
  if (value === null) return "NoneType";
  if (typeof value === "object") return value.type;
  if (typeof value === "string") return "string";
  return typeof value === "boolean" ? "bool" : "int";
}

export function truth(value: Value): boolean {
  return isObject(value) ? value.truth() : Boolean(value);
}
