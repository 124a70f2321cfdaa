/** What the functions of the load-time API share: how they take arguments, and what they do about ones too new. */
import { didYouMean } from "../../base/suggest.ts";
import {
  type Arguments,
  asBool,
  asSequence,
  asString,
  type Builtin,
  Callable,
  currentThread,
  doubt,
  keywordBuiltin,
  List,
  Namespace,
  type Signature,
  settle,
  spend,
  str,
  Tuple,
  UNBOUND,
  Unknown,
  type UnknownCause,
  type Value,
  wrongType,
} from "../../starlark/index.ts";
import { NativeProvider, Provider } from "../values/struct.ts";

/** For the memory that a rule, an attribute or the like takes. */
const STEPS_PER_CALL = 50;

/** A built-in that we do not know, or whose result only Bazel can compute. */
export function unknownBuiltin(expression: string): Unknown {
  const cause: UnknownCause = {
    code: "unknown-builtin",
    message: `bzldoc does not know Bazel's ${expression}`,
    hint: "Unless it is misspelt, only Bazel can tell its value. The pages show what is known without it.",
  };
  return new Unknown(expression, cause);
}

/** A keyword close to a known one is a typo; any other may be newer than we are. */
function acceptNewKeyword(keyword: string, { name, parameters }: Signature): boolean {
  if (
    didYouMean(
      keyword,
      parameters.map((parameter) => parameter.name),
    )
  )
    return false;
  doubt(unknownBuiltin(`${name}(${keyword} = ...)`));
  return true;
}

/** `isMisplaced` tells a keyword that we know, but from another function. */
export function apiFunction(
  declaration: string,
  body: (arg: Arguments) => Value,
  isMisplaced?: (keyword: string) => boolean,
): Builtin {
  const onUnexpectedKeyword = (keyword: string, signature: Signature): boolean =>
    !isMisplaced?.(keyword) && acceptNewKeyword(keyword, signature);
  const paidFor = (arg: Arguments): Value => {
    spend(STEPS_PER_CALL + currentThread().doubts.length);
    return body(arg);
  };
  return keywordBuiltin(declaration, paidFor, { takesUnknowns: true, onUnexpectedKeyword });
}

/** One of Bazel's modules, in which a missing member is unknown unless it looks like a typo. */
export function apiModule(
  name: string,
  members: ReadonlyMap<string, Value>,
  standIn = (member: string): Value | undefined => unknownBuiltin(`${name}.${member}`),
): Namespace {
  return new Namespace(name, members, (member) =>
    didYouMean(member, members.keys()) ? undefined : standIn(member),
  );
}

export function flag(arg: Arguments, name: string, fallback = false): boolean {
  const value = settle(arg(name));
  return value === undefined || value === null || value === UNBOUND
    ? fallback
    : asBool(value, name);
}

export function sequence(arg: Arguments, name: string): readonly Value[] {
  return arg(name) === null ? [] : asSequence(arg(name), name);
}

export function strings(arg: Arguments, name: string): string[] {
  return sequence(arg, name).map((item) =>
    item instanceof Unknown ? str(item) : asString(item, `an element of ${name}`),
  );
}

export function implementation(arg: Arguments): Value {
  const value = arg("implementation");
  return value instanceof Callable || value instanceof Unknown
    ? value
    : wrongType(value, "implementation", "function");
}

/** A legacy provider is a string. A provider that we cannot see is as good as its name. */
export type ProviderKey = Provider | NativeProvider | Unknown | string;

export function providerList(values: readonly Value[], what: string): ProviderKey[] {
  const keys = values.map((value) => {
    const known = value instanceof Unknown && value.guess instanceof Provider ? value.guess : value;
    const isKey =
      known instanceof Provider || known instanceof NativeProvider || known instanceof Unknown;
    return isKey || typeof known === "string"
      ? known
      : wrongType(known, `an element of ${what}`, "Provider");
  });
  return [...new Set(keys)];
}

/** A flat list is one group, a list of lists is several, and an empty group allows everything. */
export function providerGroups(arg: Arguments, name: string): ProviderKey[][] {
  const given = sequence(arg, name);
  const isNested = given.some((item) => item instanceof List || item instanceof Tuple);
  const groups = (isNested ? given.map((item) => asSequence(item, name)) : [given]).map((group) =>
    providerList(group, name),
  );
  return groups.some((group) => group.length === 0) ? [] : groups;
}
