/**
 * What the functions of the load-time API share: how they take their arguments, and what they do
 * about ones that are newer than bzldoc.
 */
import {
  type Arguments,
  acceptGuess,
  allocate,
  asBool,
  asSequence,
  asString,
  Builtin,
  bindArguments,
  Callable,
  collectDoubts,
  doubt,
  List,
  Method,
  type NamedArguments,
  Namespace,
  settle,
  spend,
  str,
  suggestion,
  Tuple,
  UNBOUND,
  Unknown,
  type UnknownCause,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import {
  type ArgumentDoubt,
  doubtsOfArgument,
  keepsArgumentDoubts,
} from "../values/argument-doubts.ts";
import { NativeProvider, Provider } from "../values/struct.ts";

/** About what a rule, an attribute or the like takes. */
const BYTES_PER_CALL = 1200;

/** A built-in that we do not know, or whose result only Bazel can compute. */
export function unknownBuiltin(expression: string): Unknown {
  const cause: UnknownCause = {
    code: "unknown-builtin",
    message: `bzldoc does not know Bazel's ${expression}`,
    hint: "Unless it is misspelt, only Bazel can tell its value. The pages show what is known without it.",
  };
  return new Unknown(expression, cause);
}

/** A function of Bazel's API. It takes unknown arguments, and leaves their doubts on its result. */
class ApiFunction extends Method<undefined> {
  constructor(
    declaration: string,
    private readonly make: (arg: Arguments) => Value,
    private readonly isMisplaced?: (keyword: string) => boolean,
  ) {
    super(declaration, () => null);
  }

  override invoke(
    _self: undefined,
    positional: readonly Value[],
    named: NamedArguments | undefined,
    unseen?: readonly Unknown[],
  ): Value {
    allocate(BYTES_PER_CALL);
    spend(4 * this.signature.parameters.length);
    const doubts: ArgumentDoubt[] = [];
    const onUnexpectedKeyword = (keyword: string): boolean => {
      if (!this.mayBeNewer(keyword)) return false;
      const unknown = unknownBuiltin(`${this.name}(${keyword} = ...)`);
      doubts.push({ unknown, argument: keyword });
      return true;
    };
    const args = bindArguments(this.signature, positional, named, { unseen, onUnexpectedKeyword });

    const [result, raised] = collectDoubts(() => this.make((name) => this.argument(args, name)));
    // `provider(init = ...)` gives the provider in a pair.
    const made = result instanceof Tuple ? result.items[0] : result;
    if (!keepsArgumentDoubts(made)) {
      raised.forEach(doubt);
      return result;
    }

    this.signature.parameters.forEach((parameter, index) => {
      const value = args[index] as Value;
      if (typeof value !== "object" || value === parameter.default) return;
      for (const found of doubtsOfArgument(parameter.name, value)) doubts.push(found);
    });
    if (doubts.length > 0) made.argumentDoubts = made.argumentDoubts.concat(doubts);
    return result;
  }

  /** A name that this function does not declare gives None. */
  private argument(args: readonly Value[], name: string): Value {
    return acceptGuess(args[this.indexOf(name)] ?? null);
  }

  /** A keyword close to a known one is a typo. Any other may be newer than bzldoc. */
  private mayBeNewer(keyword: string): boolean {
    const names = this.signature.parameters.map((parameter) => parameter.name);
    return !this.isMisplaced?.(keyword) && !suggestion(keyword, names);
  }
}

/** `isMisplaced` tells a keyword that bzldoc knows, but from another function. */
export function apiFunction(
  declaration: string,
  body: (arg: Arguments) => Value,
  isMisplaced?: (keyword: string) => boolean,
): Builtin {
  return new Builtin(new ApiFunction(declaration, body, isMisplaced), undefined);
}

/** One of Bazel's modules, in which a missing member is unknown unless it looks like a typo. */
export function apiModule(
  name: string,
  members: ReadonlyMap<string, Value>,
  standIn = (member: string): Value | undefined => unknownBuiltin(`${name}.${member}`),
): Namespace {
  return new Namespace(name, members, (member) =>
    suggestion(member, [...members.keys()]) ? undefined : standIn(member),
  );
}

/** A boolean argument. One that is left out or cannot be seen is `fallback`. */
export function flag(arg: Arguments, name: string, fallback = false): boolean {
  const value = settle(arg(name));
  if (value === undefined || value === null || value === UNBOUND) return fallback;
  return asBool(value, name);
}

export function sequence(arg: Arguments, name: string): readonly Value[] {
  const value = arg(name);
  return value === null ? [] : asSequence(value, name).map(acceptGuess);
}

export function strings(arg: Arguments, name: string): string[] {
  return sequence(arg, name).map((item) =>
    item instanceof Unknown ? str(item) : asString(item, `an element of ${name}`),
  );
}

export function implementation(arg: Arguments): Value {
  const value = arg("implementation");
  if (value instanceof Callable || value instanceof Unknown) return value;
  return wrongType(value, "implementation", "function");
}

/** A legacy provider is a string. A provider that we cannot see is as good as its name. */
export type ProviderKey = Provider | NativeProvider | Unknown | string;

export function providerList(values: readonly Value[], what: string): ProviderKey[] {
  return [...new Set(values.map((value) => providerKey(value, what)))];
}

function providerKey(value: Value, what: string): ProviderKey {
  if (value instanceof Unknown) return value.guess instanceof Provider ? value.guess : value;
  if (value instanceof Provider || value instanceof NativeProvider) return value;
  return typeof value === "string" ? value : wrongType(value, `an element of ${what}`, "Provider");
}

/** A flat list is one group, a list of lists is several, and an empty group allows everything. */
export function providerGroups(arg: Arguments, name: string): ProviderKey[][] {
  const given = sequence(arg, name);
  const isNested = given.some((item) => item instanceof List || item instanceof Tuple);
  const lists = isNested ? given.map((item) => asSequence(item, name)) : [given];
  const groups = lists.map((list) => providerList(list, name));
  return groups.some((group) => group.length === 0) ? [] : groups;
}
