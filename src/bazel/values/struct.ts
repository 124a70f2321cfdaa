/** Structs and providers. A struct is an instance of the built-in provider `struct`. */

import { didYouMean } from "../../base/suggest.ts";
import {
  allocate,
  asDict,
  asString,
  Callable,
  callValue,
  fail,
  type NamedArguments,
  type Printer,
  StarlarkObject,
  spend,
  Unknown,
  type UnknownCause,
  type Value,
} from "../../starlark/index.ts";
import type { BinaryOperator } from "../../starlark/syntax/ast.ts";
import { BzlModule, standInCause } from "../bzl-module.ts";
import { Declaration, type Home } from "./declaration.ts";

export class Struct extends StarlarkObject {
  home: Home | undefined;

  constructor(
    readonly provider: Provider | NativeProvider,
    readonly fields: NamedArguments,
    /** Set if a stand-in made this, so that the real struct may have more fields. */
    private readonly partial?: UnknownCause,
  ) {
    super();
    allocate(260 + 48 * fields.size);
  }

  get type(): string {
    return this.provider instanceof NativeProvider ? this.provider.name : "struct";
  }

  override print(printer: Printer): string {
    const fieldText = (name: string): string =>
      `${name} = ${printer.repr(this.field(name) ?? null)}`;
    return `struct(${printer.join(this.fieldNames(), fieldText)})`;
  }

  override field(name: string): Value | undefined {
    return this.fields.get(name);
  }

  override missingField(name: string): Value | undefined {
    const expression = this.home ? `${this.home.name}.${name}` : name;
    return this.partial && new Unknown(expression, this.partial);
  }

  override isPartial(): boolean {
    return this.partial !== undefined;
  }

  override fieldNames(): readonly string[] {
    spend(8 + 6 * this.fields.size);
    return [...this.fields.keys()].sort();
  }

  override parts(): readonly Value[] {
    return [
      this.provider,
      ...this.fieldNames().flatMap((name) => [name, this.field(name) ?? null]),
    ];
  }

  override operate(operator: BinaryOperator, other: Value): Value | undefined {
    if (operator !== "+" || !(other instanceof Struct)) return undefined;
    if (other.provider !== this.provider) {
      fail("cannot use '+' on instances of different providers");
    }
    const shared = this.fieldNames().find((name) => other.fields.has(name));
    if (shared) fail(`cannot add struct instances with common field '${shared}'`);
    return new Struct(this.provider, new Map([...this.fields, ...other.fields]));
  }

  override onAssigned(name: string, module: object): void {
    if (module instanceof BzlModule) this.home ??= { name, module };
  }
}

/** A provider that Bazel itself defines. We do not check its fields. */
export class NativeProvider extends Callable {
  constructor(
    /** What Bazel calls it in messages and in its own documentation. */
    readonly name: string,
    /** How a file refers to it, as in `platform_common.ToolchainInfo`. */
    readonly expression: string = name,
  ) {
    super();
  }

  get type(): string {
    return "Provider";
  }

  override print(): string {
    return `<function ${this.name}>`;
  }

  call(positional: readonly Value[], named: NamedArguments = new Map()): Value {
    if (this === STRUCT && positional.length > 0) fail("struct() takes only keyword arguments");
    return new Struct(this, named, standInCause());
  }
}

export const STRUCT = new NativeProvider("struct");

export function struct(fields: Record<string, Value>): Struct {
  return new Struct(STRUCT, new Map(Object.entries(fields)));
}

export class Provider extends Declaration {
  constructor(
    doc: Value,
    /** Each field's doc; undefined if any field is allowed. */
    readonly fields: ReadonlyMap<string, string | undefined> | undefined,
    readonly init: Value,
  ) {
    super(doc);
  }

  get type(): string {
    return "Provider";
  }

  override print(): string {
    return "<provider>";
  }

  override call(positional: readonly Value[], named?: NamedArguments): Value {
    if (this.init === null) return this.construct(positional, named);

    const result = asDict(callValue(this.init, positional, named), "the result of init");
    const fields = new Map<string, Value>();
    for (const [name, value] of result.entries()) {
      fields.set(asString(name, "a field's name"), value);
    }
    return this.construct([], fields);
  }

  construct(positional: readonly Value[], named: NamedArguments = new Map()): Struct {
    const name = this.home?.name ?? "the provider";
    if (positional.length > 0) fail(`${name} takes only keyword arguments`);
    for (const field of named.keys()) {
      if (!this.fields || this.fields.has(field)) continue;
      const message = `got unexpected field '${field}' in call to instantiate ${name}`;
      fail(message, didYouMean(field, this.fields.keys()));
    }
    return new Struct(this, named);
  }
}

/** The second result of `provider(init = ...)`, which goes around `init`. */
export class RawConstructor extends Callable {
  constructor(private readonly provider: Provider) {
    super();
  }

  get type(): string {
    return "RawConstructor";
  }

  call(positional: readonly Value[], named?: NamedArguments): Value {
    return this.provider.construct(positional, named);
  }
}
