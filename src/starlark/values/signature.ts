/** Matches a call's arguments to parameters, for Starlark's functions and built-ins alike. */
import { didYouMean } from "../../base/suggest.ts";
import { Dict } from "./hashed.ts";
import { Tuple } from "./sequences.ts";
import { fail, Thread } from "./thread.ts";
import { Guessed, Unknown } from "./unknown.ts";
import { UNBOUND, type Value } from "./value.ts";

export type NamedArguments = ReadonlyMap<string, Value>;

export interface SignatureParameter {
  readonly name: string;
  readonly kind: "positionalOnly" | "ordinary" | "keywordOnly" | "varargs" | "kwargs";
  /** Undefined if there is none. */
  readonly default: Value | undefined;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly SignatureParameter[];
}

export interface BindOptions {
  /** The doubts about a `*x` or `**x` that may hold more arguments than could be seen. */
  readonly unseen?: readonly Unknown[] | undefined;
  /** May accept a keyword that would be an error. */
  readonly onUnexpectedKeyword?: ((keyword: string, signature: Signature) => boolean) | undefined;
}

/** One value for each parameter, in their order. */
export function bindArguments(
  signature: Signature,
  positional: readonly Value[],
  named: NamedArguments | undefined,
  { unseen, onUnexpectedKeyword }: BindOptions,
): Value[] {
  const { name, parameters } = signature;
  const bound = bindPositional(signature, positional);
  const hasKwargs = parameters[parameters.length - 1]?.kind === "kwargs";
  const kwargs = hasKwargs ? (bound[parameters.length - 1] as Dict) : undefined;

  named?.forEach((value, keyword) => {
    const index = keywordIndex(parameters, keyword);
    if (index >= 0) {
      if (bound[index] !== undefined)
        fail(`${name}() got multiple values for parameter '${keyword}'`);
      bound[index] = value;
    } else if (kwargs) {
      kwargs.set(keyword, value);
    } else if (!onUnexpectedKeyword?.(keyword, signature)) {
      unexpectedKeyword(name, parameters, keyword);
    }
  });
  if (unseen) doubtParameters(parameters, bound, unseen);

  for (let i = 0; i < parameters.length; i++) {
    if (bound[i] !== undefined) continue;
    const parameter = parameters[i] as SignatureParameter;
    if (parameter.default === undefined) {
      fail(`${name}() is missing the required argument '${parameter.name}'`);
    }
    bound[i] = parameter.default;
  }
  return bound as Value[];
}

/** The value of each parameter that the positional arguments give, and an empty `**kwargs`. */
function bindPositional(
  { name, parameters }: Signature,
  positional: readonly Value[],
): (Value | undefined)[] {
  const bound: (Value | undefined)[] = [];
  let taken = 0;
  for (let i = 0; i < parameters.length; i++) {
    const { kind } = parameters[i] as SignatureParameter;
    if (kind === "varargs") {
      bound.push(new Tuple(positional.slice(taken)));
      taken = positional.length;
    } else if (kind === "kwargs") {
      bound.push(new Dict());
    } else {
      const isGiven = kind !== "keywordOnly" && taken < positional.length;
      bound.push(isGiven ? positional[taken++] : undefined);
    }
  }

  if (taken < positional.length) {
    const most = `${taken} positional argument${taken === 1 ? "" : "s"}`;
    fail(`${name}() accepts no more than ${most} but got ${positional.length}`);
  }
  return bound;
}

/** In `f(a = 1, **MISSING)`, only `a` is certain. Any other parameter may have been given too. */
function doubtParameters(
  parameters: readonly SignatureParameter[],
  bound: (Value | undefined)[],
  unseen: readonly Unknown[],
): void {
  const because = unseen[0] as Unknown;
  parameters.forEach((parameter, index) => {
    const given = bound[index];
    if (parameter.kind === "kwargs") {
      (given as Dict).addDoubts(unseen);
    } else if (parameter.kind === "varargs") {
      bound[index] = new Guessed(given as Tuple, because);
    } else if (given === undefined && parameter.default !== undefined) {
      const fallback = parameter.default;
      bound[index] = fallback instanceof Unknown ? fallback : new Guessed(fallback, because);
    }
  });
}

function keywordIndex(parameters: readonly SignatureParameter[], keyword: string): number {
  for (let i = 0; i < parameters.length; i++) {
    const parameter = parameters[i] as SignatureParameter;
    if (parameter.name === keyword) return takesKeyword(parameter) ? i : -1;
  }
  return -1;
}

function takesKeyword({ kind }: SignatureParameter): boolean {
  return kind === "ordinary" || kind === "keywordOnly";
}

function unexpectedKeyword(
  name: string,
  parameters: readonly SignatureParameter[],
  keyword: string,
): never {
  const byPosition = parameters.some(
    (parameter) => parameter.name === keyword && parameter.kind === "positionalOnly",
  );
  const keywords = parameters.filter(takesKeyword).map((parameter) => parameter.name);
  const hint = byPosition ? "Pass it by position." : didYouMean(keyword, keywords);
  return fail(`${name}() got unexpected keyword argument '${keyword}'`, hint);
}

/**
 * Reads a built-in's declaration, such as `replace(old, new, count=-1, /)`. As in Python, what
 * stands before a `/` is given by position, and what stands after a `*` by keyword.
 */
export function parseSignature(declaration: string): Signature {
  const open = declaration.indexOf("(");
  const list = declaration.slice(open + 1, -1);
  const words = list === "" ? [] : list.split(", ");

  const parameters: SignatureParameter[] = [];
  let kind: SignatureParameter["kind"] = words.includes("/") ? "positionalOnly" : "ordinary";
  for (const word of words) {
    if (word === "/") {
      kind = "ordinary";
    } else if (word.startsWith("**")) {
      parameters.push({ name: word.slice(2), kind: "kwargs", default: undefined });
    } else if (word.startsWith("*")) {
      if (word !== "*")
        parameters.push({ name: word.slice(1), kind: "varargs", default: undefined });
      kind = "keywordOnly";
    } else {
      const [name = "", text] = word.split("=");
      parameters.push({ name, kind, default: text === undefined ? undefined : parseDefault(text) });
    }
  }
  return { name: declaration.slice(0, open), parameters };
}

function parseDefault(text: string): Value {
  if (text === "unbound") return UNBOUND;
  if (text === "None") return null;
  if (text === "True" || text === "False") return text === "True";
  if (text === "[]" || text === "()") return EMPTY.tuple;
  if (text === "{}") return EMPTY.dict;
  return text.startsWith("'") ? text.slice(1, -1) : Number(text);
}

/** All built-ins share these defaults, so they belong to a thread that is frozen. */
const EMPTY = frozenDefaults();

function frozenDefaults(): { tuple: Tuple; dict: Dict } {
  const thread = new Thread();
  const defaults = thread.run(() => ({ tuple: new Tuple([]), dict: new Dict() }));
  thread.frozen = true;
  return defaults;
}
