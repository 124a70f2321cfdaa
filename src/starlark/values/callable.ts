import { bindArguments, type NamedArguments, parseSignature, type Signature } from "./signature.ts";
import { fail } from "./thread.ts";
import { guessFrom, isUnknown, Unknown } from "./unknown.ts";
import { StarlarkObject, typeOf, type Value } from "./value.ts";

export abstract class Callable extends StarlarkObject {
  abstract call(positional: readonly Value[], named?: NamedArguments): Value;
}

/** Calls any value from TypeScript. */
export function callValue(
  callee: Value,
  positional: readonly Value[],
  named?: NamedArguments,
): Value {
  if (callee instanceof Callable) return callee.call(positional, named);
  if (callee instanceof Unknown) return new Unknown(`${callee.expression}(...)`, callee.cause);
  return fail(`'${typeOf(callee)}' object is not callable`);
}

export interface BuiltinOptions {
  /** It deals with unknown arguments itself. Otherwise one of them makes the result unknown. */
  readonly takesUnknowns?: boolean;
  /** Decides whether to pass over a keyword that the declaration lacks. */
  readonly onUnexpectedKeyword?: (keyword: string, signature: Signature) => boolean;
}

/** A built-in function or method. It gets one value for each declared parameter. */
export class Method<Self> {
  readonly name: string;
  private parsed: Signature | undefined;

  constructor(
    /** Such as `replace(old, new, count=-1, /)`. Parsed on first use, to keep start-up short. */
    readonly declaration: string,
    private readonly body: (self: Self, ...args: Value[]) => Value,
    private readonly options: BuiltinOptions = {},
  ) {
    this.name = declaration.slice(0, declaration.indexOf("("));
  }

  get signature(): Signature {
    this.parsed ??= parseSignature(this.declaration);
    return this.parsed;
  }

  invoke(self: Self, positional: readonly Value[], named: NamedArguments | undefined): Value {
    const { signature } = this;
    const { takesUnknowns, onUnexpectedKeyword } = this.options;
    const args = bindArguments(signature, positional, named, onUnexpectedKeyword);
    const unknown = takesUnknowns ? undefined : args.find(isUnknown);
    if (!unknown) return this.body(self, ...args);
    const guess = guessFrom(args, (...known) => this.body(self, ...known));
    return new Unknown(`${signature.name}(${unknown.expression})`, unknown.cause, guess);
  }
}

/** A method with its receiver, or a built-in function, whose receiver is undefined. */
export class Builtin<Self = undefined> extends Callable {
  constructor(
    readonly method: Method<Self>,
    readonly self: Self,
    private readonly ownerType?: string,
  ) {
    super();
  }

  get type(): string {
    return "builtin_function_or_method";
  }

  get name(): string {
    return this.method.name;
  }

  override print(): string {
    return this.ownerType
      ? `<built-in method ${this.name} of ${this.ownerType} value>`
      : `<built-in function ${this.name}>`;
  }

  call(positional: readonly Value[], named?: NamedArguments): Value {
    return this.method.invoke(this.self, positional, named);
  }
}

export function builtin(
  declaration: string,
  body: (...args: Value[]) => Value,
  options?: BuiltinOptions,
): Builtin {
  return new Builtin(
    new Method<undefined>(declaration, (_, ...args) => body(...args), options),
    undefined,
  );
}

/** Gives an argument by its parameter's name. */
export type Arguments = (name: string) => Value;

/** For built-ins with too many parameters to take by position. A name that is not declared gives None. */
export function keywordBuiltin(
  declaration: string,
  body: (arg: Arguments) => Value,
  options?: BuiltinOptions,
): Builtin {
  let indices: Map<string, number> | undefined;
  const result: Builtin = builtin(
    declaration,
    (...args) => {
      indices ??= new Map(
        result.method.signature.parameters.map(({ name }, index) => [name, index]),
      );
      return body((name) => args[indices?.get(name) ?? -1] ?? null);
    },
    options,
  );
  return result;
}

export type Methods<Self> = ReadonlyMap<string, Method<Self>>;

/** A table of methods from their declarations; those named in `takingUnknowns` deal with unknown arguments. */
export function methods<Self>(
  bodies: Record<string, (self: Self, ...args: Value[]) => Value>,
  takingUnknowns: readonly string[] = [],
): Methods<Self> {
  const table = new Map<string, Method<Self>>();
  for (const [declaration, body] of Object.entries(bodies)) {
    const name = declaration.slice(0, declaration.indexOf("("));
    table.set(
      name,
      new Method(declaration, body, { takesUnknowns: takingUnknowns.includes(name) }),
    );
  }
  return table;
}

/** Built-ins by their names, with any other values. */
export function byName(
  functions: readonly Builtin[],
  others: Record<string, Value> = {},
): Map<string, Value> {
  return new Map<string, Value>([
    ...functions.map((fn) => [fn.name, fn] as const),
    ...Object.entries(others),
  ]);
}
