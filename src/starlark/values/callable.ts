/** What can be called, and the built-in functions and methods among that. */
import { Mutable } from "./mutable.ts";
import { bindArguments, type NamedArguments, parseSignature, type Signature } from "./signature.ts";
import { allocate, fail, spend } from "./thread.ts";
import {
  acceptGuess,
  collectDoubts,
  doubt,
  Guessed,
  guessFrom,
  isUnknown,
  Unknown,
} from "./unknown.ts";
import { StarlarkObject, typeOf, type Value } from "./value.ts";

export abstract class Callable extends StarlarkObject {
  /** `unseen` has the doubts about a `*x` or `**x` that may hold more arguments than are given. */
  abstract call(
    positional: readonly Value[],
    named?: NamedArguments,
    unseen?: readonly Unknown[],
  ): Value;
}

/** Calls any value from TypeScript. */
export function callValue(
  callee: Value,
  positional: readonly Value[],
  named?: NamedArguments,
  unseen?: readonly Unknown[],
): Value {
  const known = acceptGuess(callee);
  if (known instanceof Callable) return known.call(positional, named, unseen);
  if (known instanceof Unknown) return new Unknown(`${known.expression}(...)`, known.cause);
  return fail(`'${typeOf(known)}' object is not callable`);
}

export interface BuiltinOptions {
  /** It deals with unknown arguments itself. Otherwise one of them makes the result unknown. */
  readonly takesUnknowns?: boolean;
  /** It is a method that changes its list, dict or set. */
  readonly changesReceiver?: boolean;
  /** Decides whether to pass over a keyword that the declaration lacks. */
  readonly onUnexpectedKeyword?: (keyword: string, signature: Signature) => boolean;
}

/** What a built-in does. One that gives nothing gives None. */
// biome-ignore lint/suspicious/noConfusingVoidType: a method such as `append` has no result
type Body<Self> = (self: Self, ...args: Value[]) => Value | void;

/** A built-in function or method. Its body gets one value for each declared parameter. */
export class Method<Self> {
  readonly name: string;
  private parsed: Signature | undefined;
  private indices: Map<string, number> | undefined;

  constructor(
    /** Such as `replace(old, new, count=-1, /)`. Parsed on first use, to keep start-up short. */
    readonly declaration: string,
    private readonly body: Body<Self>,
    private readonly options: BuiltinOptions = {},
  ) {
    this.name = declaredName(declaration);
  }

  get signature(): Signature {
    this.parsed ??= parseSignature(this.declaration);
    return this.parsed;
  }

  get changesReceiver(): boolean {
    return this.options.changesReceiver === true;
  }

  /** The position of a parameter, or -1 if there is none of that name. */
  indexOf(name: string): number {
    this.indices ??= new Map(this.signature.parameters.map((each, index) => [each.name, index]));
    return this.indices.get(name) ?? -1;
  }

  invoke(
    self: Self,
    positional: readonly Value[],
    named: NamedArguments | undefined,
    unseen?: readonly Unknown[],
  ): Value {
    spend(6);
    const { onUnexpectedKeyword } = this.options;
    const args = bindArguments(this.signature, positional, named, { unseen, onUnexpectedKeyword });
    if (!this.changesReceiver || !(self instanceof Mutable)) return this.run(self, args);

    // Whatever the change assumed, as in `attrs.update(MISSING)`, stays with the collection.
    const [result, doubts] = collectDoubts(() => this.run(self, args));
    self.addDoubts(doubts);
    doubts.forEach(doubt);
    return result;
  }

  private run(self: Self, args: readonly Value[]): Value {
    const unknown = this.options.takesUnknowns ? undefined : args.find(isUnknown);
    if (!unknown) return this.body(self, ...args) ?? null;

    const isWhole = args.every((value) => !isUnknown(value) || value instanceof Guessed);
    if (isWhole) return this.body(self, ...args.map(acceptGuess)) ?? null;

    if (this.changesReceiver) doubt(unknown);
    const guess = guessFrom(args, (...known) => this.body(self, ...known) ?? null);
    return new Unknown(`${this.name}(${unknown.expression})`, unknown.cause, guess);
  }
}

function declaredName(declaration: string): string {
  return declaration.slice(0, declaration.indexOf("("));
}

/** A method with its receiver, or a built-in function, whose receiver is undefined. */
export class Builtin<Self = undefined> extends Callable {
  constructor(
    readonly method: Method<Self>,
    readonly self: Self,
    private readonly ownerType?: string,
  ) {
    super();
    allocate(48);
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

  call(positional: readonly Value[], named?: NamedArguments, unseen?: readonly Unknown[]): Value {
    return this.method.invoke(this.self, positional, named, unseen);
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

/** For built-ins with too many parameters to take by position. An undeclared name gives None. */
export function keywordBuiltin(
  declaration: string,
  body: (arg: Arguments) => Value,
  options?: BuiltinOptions,
): Builtin {
  const byPosition = (...args: Value[]): Value =>
    body((name) => args[result.method.indexOf(name)] ?? null);
  const result: Builtin = builtin(declaration, byPosition, options);
  return result;
}

export type Methods<Self> = ReadonlyMap<string, Method<Self>>;

/** A table of methods from their declarations. The lists name the methods that have each option. */
export function methods<Self>(
  bodies: Record<string, Body<Self>>,
  lists: { takesUnknowns?: readonly string[]; changesReceiver?: readonly string[] } = {},
): Methods<Self> {
  const table = new Map<string, Method<Self>>();
  for (const [declaration, body] of Object.entries(bodies)) {
    const name = declaredName(declaration);
    const options = {
      takesUnknowns: lists.takesUnknowns?.includes(name) ?? false,
      changesReceiver: lists.changesReceiver?.includes(name) ?? false,
    };
    table.set(name, new Method(declaration, body, options));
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
